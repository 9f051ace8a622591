package dev.lamina.forward;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.quicktheories.QuickTheory.qt;
import static org.quicktheories.generators.SourceDSL.integers;
import static org.quicktheories.generators.SourceDSL.longs;

import dev.lamina.core.ComplexVector;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.fixtures.TestData;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

class PolydiskTest {
    @Test
    void psiMatchesTheReference() {
        for (String[] row : TestData.reference("scattering-polynomials.csv")) {
            double[] x = Arrays.stream(row).mapToDouble(Double::parseDouble).toArray();
            Complex expected = Complex.ofCartesian(x[4], x[5]);
            Complex psi = ScatteringPolynomials.psi((int) x[0], (int) x[1], Complex.ofCartesian(x[2], x[3]));
            // The reference took ζ as a decimal; its rounding is magnified by the degree, and more near a zero of ψ.
            assertThat(psi.subtract(expected).abs())
                    .as(String.join(",", row))
                    .isLessThanOrEqualTo(2 * (x[0] + x[1]) * EPSILON * Math.max(expected.abs(), 0.1));
        }
    }

    /** ψ^(p,q) is the coefficient of v^q in ((v + ζ)/(1 + ζ̄v))^p, whose modulus on the unit circle is 1. */
    @Test
    void psiObeysParsevalAtAnOrderWhereItsFactorsOverflow() {
        Complex zeta = Complex.ofCartesian(0.2, -0.1);
        double sum = IntStream.range(400, 1600)
                .mapToDouble(q -> ScatteringPolynomials.psi(800, q, zeta).norm())
                .sum();
        assertThat(sum).isCloseTo(1, within(8 * EPSILON));
        assertThat(ScatteringPolynomials.psi(30_000, 20_000, Complex.ofCartesian(0.5, 0))
                        .abs())
                .isBetween(1e-6, 1.0);
    }

    @Test
    void psiHandlesItsEdgeCases() {
        assertThat(ScatteringPolynomials.psi(7, 7, Complex.ZERO).getReal()).isEqualTo(1);
        assertThat(ScatteringPolynomials.psi(7, 6, Complex.ZERO).abs()).isZero();
        assertThat(ScatteringPolynomials.psi(7, 6, Complex.I).abs()).isZero();
        assertThat(ScatteringPolynomials.psi(-1, 0, Complex.I).abs()).isZero();
        assertThat(ScatteringPolynomials.psi(1, 0, Complex.ofCartesian(-1e-200, 0))
                        .getReal())
                .isEqualTo(-1e-200);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ScatteringPolynomials.psi(900, 900, Complex.ofCartesian(3, 0)))
                .withMessageContaining("overflows");
    }

    @Test
    void theSeriesOfTheoremOneSumsToF() {
        Random random = new Random(5);
        ComplexVector r = inDisk(random, 3, 0.7);
        ComplexVector z = inDisk(random, 3, 0.4);
        Complex sum = Complex.ZERO;
        // Coefficients are at most 1 and 0.4⁴⁵ is below ε.
        for (int second = 0; second < 45; second++) {
            for (int third = 0; third < 45; third++) {
                Complex monomial = z.get(0)
                        .multiply(z.get(1).pow(second))
                        .multiply(z.get(2).pow(third));
                sum = sum.add(Polydisk.coefficient(r, 1, second, third).multiply(monomial));
            }
        }
        assertThat(sum.subtract(Polydisk.reflection(r, z)).abs()).isLessThan(4 * EPSILON);
        assertThat(Polydisk.coefficient(r, 2, 1, 1).abs()).isZero();
    }

    @Test
    void onTheTorusLineFIsR() {
        LayeredMedium medium = Oracle.medium(2, 8, 2);
        ComplexVector z = ComplexVector.of(Arrays.stream(medium.travelTimes(0))
                .mapToObj(time -> Complex.ofCis(2 * time))
                .toArray(Complex[]::new));
        Complex f = Polydisk.reflection(ComplexVector.ofReal(medium.reflectivities()), z);
        assertThat(Oracle.largestError(Scattering.reflection(medium, 0, FrequencyGrid.of(1)), omega -> f))
                .isLessThan(8 * EPSILON);
    }

    @Test
    void fObeysTheTanhBound() {
        qt().withFixedSeed(3)
                .withExamples(200)
                .forAll(longs().all(), integers().between(1, 6))
                .checkAssert((seed, n) -> {
                    Random random = new Random(seed);
                    ComplexVector r = inDisk(random, n, 0.9);
                    double sum = IntStream.range(0, n)
                            .mapToDouble(j -> Complex.ofCartesian(r.get(j).abs(), 0)
                                    .atanh()
                                    .getReal())
                            .sum();
                    assertThat(Polydisk.reflection(r, inDisk(random, n, 1)).abs())
                            .isLessThanOrEqualTo(Math.tanh(sum));
                });
    }

    @Test
    void pointsOutsideTheDisksAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Polydisk.reflection(ComplexVector.ofReal(1), ComplexVector.ofReal(1)))
                .withMessageContaining("reflectivities[0]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Polydisk.reflection(ComplexVector.ofReal(0.5), ComplexVector.ofReal(1.1)))
                .withMessageContaining("z[0]");
    }

    private static ComplexVector inDisk(Random random, int n, double radius) {
        return ComplexVector.of(IntStream.range(0, n)
                .mapToObj(j ->
                        Complex.ofPolar(radius * Math.sqrt(random.nextDouble()), 2 * Math.PI * random.nextDouble()))
                .toArray(Complex[]::new));
    }
}
