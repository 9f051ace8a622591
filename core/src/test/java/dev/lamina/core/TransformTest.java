package dev.lamina.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.quicktheories.QuickTheory.qt;
import static org.quicktheories.generators.SourceDSL.doubles;

import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quicktheories.core.Gen;

class TransformTest {
    private static final Gen<Double> ANGLES = doubles().between(-Math.PI, Math.PI);
    private static final Gen<Complex> DISK = doubles().between(0, 0.8).zip(ANGLES, Complex::ofPolar);
    private static final Gen<DiskAutomorphism> MAPS = ANGLES.map(Complex::ofCis).zip(DISK, DiskAutomorphism::of);
    /** A map with |ρ| ≤ 0.8 stretches by at most 9, and up to three act in turn on a few roundings. */
    private static final double TOLERANCE = 4 * 729 * Math.ulp(1.0);

    private static void assertClose(Complex actual, Complex expected) {
        assertThat(actual.subtract(expected).abs()).isLessThan(TOLERANCE);
    }

    private static Complex real(double x) {
        return Complex.ofCartesian(x, 0);
    }

    @Test
    void anAutomorphismFollowsItsFormulaAndKeepsTheDisk() {
        qt().withFixedSeed(1).forAll(MAPS, DISK).checkAssert((f, v) -> {
            Complex expected = f.rotation()
                    .multiply(v.add(f.offset()))
                    .divide(f.offset().conj().multiply(v).add(1));
            assertClose(f.apply(v), expected);
            assertThat(f.apply(v).abs()).isLessThan(1);
        });
    }

    @Test
    void automorphismsFormAGroup() {
        qt().withFixedSeed(2).forAll(MAPS, MAPS, MAPS, DISK).checkAssert((f, g, h, v) -> {
            Complex nested = f.apply(g.apply(h.apply(v)));
            assertClose(f.compose(g).compose(h).apply(v), nested);
            assertClose(f.compose(g.compose(h)).apply(v), nested);
            assertClose(f.inverse().apply(f.apply(v)), v);
            assertClose(f.compose(f.inverse()).apply(v), v);
        });
    }

    @Test
    void compositionIsTheMatrixProduct() {
        qt().withFixedSeed(3).forAll(MAPS, MAPS, DISK).checkAssert((f, g, v) -> {
            LinearFractional product = f.toLinearFractional().compose(g.toLinearFractional());
            assertClose(product.apply(v), f.apply(g.apply(v)));
            assertClose(product.inverse().apply(product.apply(v)), v);
            assertClose(product.compose(LinearFractional.IDENTITY).apply(v), product.apply(v));
        });
    }

    @Test
    void infinityIsAnOrdinaryPoint() {
        LinearFractional cayley = LinearFractional.of(real(1), real(1), real(-1), real(1));
        assertThat(cayley.apply(real(1))).isEqualTo(LinearFractional.INFINITY);
        assertClose(cayley.apply(LinearFractional.INFINITY), real(-1));
        assertClose(cayley.apply(real(1e308)), real(-1));
        assertThat(LinearFractional.IDENTITY.apply(LinearFractional.INFINITY)).isEqualTo(LinearFractional.INFINITY);
    }

    @Test
    void invalidValuesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LinearFractional.of(real(1), real(2), real(3), real(6)))
                .withMessageContaining("singular");
        assertThatIllegalArgumentException().isThrownBy(() -> LinearFractional.project(real(0), real(0)));
        assertThatIllegalArgumentException().isThrownBy(() -> DiskAutomorphism.of(real(1), real(1)));
        assertThatIllegalArgumentException().isThrownBy(() -> DiskAutomorphism.of(real(0.9), real(0)));
        assertClose(
                LinearFractional.of(real(1e-200), real(0), real(0), real(1e-200))
                        .apply(real(0.5)),
                real(0.5));
    }
}
