package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Spectrum;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

class BoreInversionTest {
    private static final BoreInversion INVERSION = BoreInversion.of(0.01);

    /** Z/Zc of a closed tube, 10 mm in radius and half a metre long: coth ΓL, with Kirchhoff's loss. */
    private static Complex tube(double hertz) {
        double loss = 2.96e-5 * Math.sqrt(hertz) / 0.01;
        return Complex.ONE.divide(Complex.ofCartesian(loss, 2 * Math.PI * hertz / 343.4 + loss)
                .multiply(0.5)
                .tanh());
    }

    private static Spectrum sweep(int count, DoubleFunction<Complex> impedance) {
        double[] hertz = IntStream.range(0, count)
                .mapToDouble(k -> 50 * Math.pow(40, k / (count - 1.0)))
                .toArray();
        return Spectrum.ofHertz(
                hertz,
                Arrays.stream(hertz).map(f -> impedance.apply(f).real()).toArray(),
                Arrays.stream(hertz).map(f -> impedance.apply(f).imag()).toArray());
    }

    @Test
    void aClosedTubeComesBackFromALogarithmicSweep() {
        Bore bore = INVERSION.invertImpedance(sweep(300, BoreInversionTest::tube));
        assertThat(bore.pipe().isClosed()).isTrue();
        assertThat(bore.pipe().length()).isCloseTo(0.5, within(0.001));
        assertThat(bore.pipe().lossFactor()).isCloseTo(1, within(0.03));
        assertThat(Arrays.stream(bore.pipe().radii()))
                .allSatisfy(r -> assertThat(r).isCloseTo(0.01, within(2e-4)));
        assertThat(bore.trusted()).containsOnly(true);
        assertThat(bore.findings()).extracting(Finding::kind).containsExactly(Finding.Kind.CLOSED_END);
    }

    @Test
    void warmerAirMeansALongerPipe() {
        Bore bore = INVERSION.withTemperature(37).invertImpedance(sweep(300, BoreInversionTest::tube));
        assertThat(bore.pipe().length()).isCloseTo(0.5 * Math.sqrt(310.15 / 293.15), within(0.001));
    }

    @Test
    void aDiameterGivenAsTheRadiusShowsInTheLoss() {
        Bore bore = BoreInversion.of(0.02).invertImpedance(sweep(300, BoreInversionTest::tube));
        assertThat(bore.findings()).extracting(Finding::kind).contains(Finding.Kind.WALL_LOSS);
        assertThat(bore.trusted()).containsOnly(false);
    }

    @Test
    void dataWithNoEndInThemAreNotTrusted() {
        assertThat(INVERSION.invertImpedance(sweep(100, f -> Complex.ONE)).trusted())
                .containsOnly(false);
    }

    @Test
    void whatIsNoPipesImpedanceIsRefused() {
        refused(sweep(10, BoreInversionTest::tube), RefusalException.Kind.TOO_FEW_POINTS);
        refused(sweep(300, f -> tube(f).conj()), RefusalException.Kind.SIGN_CONVENTION);
        refused(sweep(300, f -> tube(f).negate()), RefusalException.Kind.NOT_PASSIVE);
        assertThatIllegalArgumentException().isThrownBy(() -> BoreInversion.of(9.5));
        assertThatIllegalArgumentException().isThrownBy(() -> INVERSION.withTemperature(293));
    }

    private static void refused(Spectrum impedance, RefusalException.Kind kind) {
        assertThatExceptionOfType(RefusalException.class)
                .isThrownBy(() -> INVERSION.invertImpedance(impedance))
                .extracting(RefusalException::kind)
                .isEqualTo(kind);
    }
}
