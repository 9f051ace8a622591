package dev.lamina.opuc;

import static dev.lamina.opuc.Cases.EPS;
import static dev.lamina.opuc.Cases.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.quicktheories.QuickTheory.qt;
import static org.quicktheories.generators.SourceDSL.doubles;
import static org.quicktheories.generators.SourceDSL.integers;

import dev.lamina.core.ComplexVector;
import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.quicktheories.core.Gen;

class OrthogonalPolynomialsTest {
    private static final Gen<Complex> DISK =
            doubles().between(0, 1).zip(doubles().between(0, 6.28), (radius, angle) -> Complex.ofPolar(radius, angle));

    @Test
    void coefficientsMatchTheReference() {
        OrthogonalPolynomials polynomials = OrthogonalPolynomials.of(Cases.R);
        assertThat(distance(polynomials.phi(), Cases.PHI)).isLessThan(2 * EPS);
        assertThat(distance(polynomials.psi(), Cases.PSI)).isLessThan(2 * EPS);
        for (int k = 0; k <= 12; k++) {
            assertClose(polynomials.phiStar().get(k), Cases.PHI.get(12 - k).conj(), 2 * EPS);
            assertClose(polynomials.psiStar().get(k), Cases.PSI.get(12 - k).conj(), 2 * EPS);
        }
    }

    @Test
    void theMatrixIsTheProductOfItsFactors() {
        qt().withFixedSeed(1).withExamples(50).forAll(parameters(12, 0.9), DISK).checkAssert((r, z) -> {
            ZMatrixRMaj product = matrix(Complex.ONE, Complex.ONE, Complex.ONE.negate(), Complex.ONE);
            double growth = 1;
            for (int j = 0; j < r.size(); j++) {
                ZMatrixRMaj factor = matrix(z, z.multiply(r.get(j)), r.get(j).conj(), Complex.ONE);
                CommonOps_ZDRM.mult(product.copy(), factor, product);
                growth *= 1 + r.get(j).abs();
            }
            OrthogonalPolynomials p = OrthogonalPolynomials.of(r);
            Complex[] named = {p.psi(z), p.psiStar(z), p.phi(z).negate(), p.phiStar(z)};
            for (int k = 0; k < 4; k++) {
                Complex expected = Complex.ofCartesian(product.data[2 * k], product.data[2 * k + 1]);
                assertClose(named[k], expected, 12 * EPS * growth);
                assertThat(p.matrix(z)[k / 2][k % 2]).isEqualTo(named[k]);
            }
        });
    }

    @Test
    void thePolynomialsAreOrthogonalUnderTheDensity() {
        // These densities are smooth enough for the trapezoid rule on 512 points to be exact to rounding.
        int points = 512;
        qt().withFixedSeed(2).withExamples(8).forAll(parameters(4, 0.2)).checkAssert(r -> {
            OrthogonalPolynomials measure = OrthogonalPolynomials.of(r);
            int top = r.size() + 1;
            double[] weights = new double[points];
            Arrays.setAll(weights, k -> measure.density(2 * Math.PI * k / points) / points);
            Complex[][] values = new Complex[top + 1][points];
            for (int i = 0; i <= top; i++) {
                OrthogonalPolynomials p = measure.withDegree(i);
                Arrays.setAll(values[i], k -> p.phi(Complex.ofCis(2 * Math.PI * k / points)));
                for (int j = 0; j <= i; j++) {
                    Complex sum = Complex.ZERO;
                    for (int k = 0; k < points; k++) {
                        sum = sum.add(values[i][k].multiply(values[j][k].conj()).multiply(weights[k]));
                    }
                    assertClose(sum, Complex.ofCartesian(i == j ? p.norm() * p.norm() : 0, 0), 32 * EPS);
                }
            }
        });
    }

    @Test
    void theSchurFunctionKeepsTheTanhBound() {
        qt().withFixedSeed(3).withExamples(200).forAll(parameters(6, 0.6), DISK).check((r, z) -> {
            double sum = 0;
            for (int j = 0; j < r.size(); j++) {
                sum += Math.log((1 + r.get(j).abs()) / (1 - r.get(j).abs())) / 2;
            }
            return OrthogonalPolynomials.of(r).schurFunction(z).abs() <= Math.tanh(sum) + 4 * EPS;
        });
    }

    @Test
    void theFunctionsSumTheReferenceSeries() {
        OrthogonalPolynomials p = OrthogonalPolynomials.of(Cases.R);
        // The terms beyond the reference's twelve are below 0.05¹³ = 1e-17.
        Complex z = Complex.ofPolar(0.05, 1);
        Complex g = Complex.ZERO;
        Complex f = Complex.ZERO;
        for (int j = 12; j >= 1; j--) {
            g = g.add(Cases.ALPHA.get(j - 1)).multiply(z);
            f = f.add(Cases.MOMENTS.get(j)).multiply(z);
        }
        assertClose(p.schurFunction(z), g, EPS);
        assertClose(p.caratheodoryFunction(z), f.multiply(2).add(1), 12 * EPS);
        assertThat(p.density(1) / p.caratheodoryFunction(Complex.ofCis(1)).getReal())
                .isCloseTo(1, within(48 * EPS));
    }

    @Test
    void valuesStayAccurateWhereTheCoefficientsCancelOrOverflow() {
        // With every parameter r, Φ*(1) = (1 − r)ⁿ, while the coefficients reach (1 + r)ⁿ.
        double[] r = new double[200];
        Arrays.fill(r, 0.5);
        assertThat(OrthogonalPolynomials.of(r).phiStar(Complex.ONE).getReal()).isEqualTo(Math.pow(0.5, 200));
        // Here Φ*(1) = Ψ*(1) = 0.75³⁰⁰⁰ underflows, but their ratio is 1.
        double[] alternating = new double[6000];
        Arrays.setAll(alternating, k -> k % 2 == 0 ? 0.5 : -0.5);
        OrthogonalPolynomials p = OrthogonalPolynomials.of(alternating);
        assertClose(p.caratheodoryFunction(Complex.ONE), Complex.ONE, 6000 * EPS);
        assertThatIllegalArgumentException().isThrownBy(p::phi).withMessageContaining("overflow");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> p.phi(Complex.ONE.negate()))
                .withMessageContaining("overflow");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> p.schurFunction(Complex.ofCartesian(1, 1)))
                .withMessageContaining("unit disk");
    }

    private static Gen<ComplexVector> parameters(int most, double bound) {
        return integers().between(0, most).zip(integers().all(), (n, seed) -> Cases.complex(seed, n, bound));
    }

    private static ZMatrixRMaj matrix(Complex... entries) {
        ZMatrixRMaj matrix = new ZMatrixRMaj(2, 2);
        for (int k = 0; k < 4; k++) {
            matrix.set(k / 2, k % 2, entries[k].getReal(), entries[k].getImaginary());
        }
        return matrix;
    }

    private static void assertClose(Complex actual, Complex expected, double tolerance) {
        assertThat(actual.subtract(expected).abs()).isLessThan(tolerance);
    }
}
