package dev.lamina.inverse.internal.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.peel.Peel;
import dev.lamina.inverse.internal.response.Disturbance;
import dev.lamina.opuc.Schur;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Error bars, against finite differences of the peel and against independent Gaussian draws. */
class PropagationTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private static double logLevel(double[] alpha) {
        return Arrays.stream(Schur.classical(alpha))
                .map(r -> Math.log((1 + r) / (1 - r)))
                .sum();
    }

    @Test
    void theDerivativesMatchFiniteDifferences() {
        double[] r = random.doubles(20, -0.3, 0.3).toArray();
        Sensitivity sensitivity = new Sensitivity(r.length);
        double h = 1e-6;
        for (int n = 1; n <= r.length; n++) {
            sensitivity.pass(r[n - 1]);
            double[] expected = new double[n];
            for (int k = 0; k < n; k++) {
                for (int side : new int[] {1, -1}) {
                    double[] alpha = Schur.coefficients(r, n);
                    alpha[k] += side * h;
                    expected[k] += side * logLevel(alpha) / (2 * h);
                }
            }
            // Rounding of 1e-15 over 2h, amplified a hundredfold by the peel.
            assertThat(sensitivity.derivatives()).containsExactly(expected, within(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0", "0.05, 0", "0.05, 1", "0.05, -1"})
    void interpolatedVariancesAreCloseToTheExactOnes(double strength, double colour) {
        // The error is a white one plus `colour` times its neighbour: flat, low-pass or high-pass.
        double[] covariance = {1 + colour * colour, colour};
        double[] r = random.doubles(400, -strength, strength).toArray();
        double[] found = LinearPropagation.variances(r, List.of(covariance))[0];
        double[] errors = new double[r.length];
        Sensitivity sensitivity = new Sensitivity(r.length);
        for (int j = 0; j < r.length; j++) {
            sensitivity.pass(r[j]);
            double[] k = sensitivity.derivatives();
            double exact = colour * colour * k[0] * k[0];
            for (int i = 0; i < k.length; i++) {
                exact += Math.pow(k[i] + (i + 1 < k.length ? colour * k[i + 1] : 0), 2);
            }
            errors[j] = Math.sqrt(found[j] / exact) - 1;
        }
        // The 128 draws that it replaces scatter by 1/16: this is to be within half that, and never twice.
        assertThat(Math.sqrt(Statistics.meanSquare(errors, 0, errors.length))).isLessThan(1.0 / 32);
        assertThat(Statistics.maxAbs(errors)).isLessThan(1.0 / 8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.02})
    void theSpreadMatchesGaussianDrawsWhetherOrNotThePeelIsLinear(double sigma) {
        double[] r = random.doubles(40, -0.3, 0.3).toArray();
        double[] alpha = Schur.coefficients(r, r.length);
        Spread found = ErrorPropagation.of(List.of(new Disturbance.White(Limit.NOISE, 128, sigma)), alpha, r)
                .get(0);
        Spread drawn = MonteCarlo.spread(
                Limit.NOISE,
                r,
                2000,
                draw -> Peel.disturbed(
                        alpha,
                        Arrays.stream(r)
                                .map(unused -> sigma * random.nextGaussian())
                                .toArray()));
        for (int j = 0; j < r.length; j++) {
            // Where draws break down, a few of them make up the whole variance.
            double tolerance = drawn.at(j) < 0.2 * 0.2 ? 15 : 50;
            assertThat(Math.sqrt(found.at(j))).isCloseTo(Math.sqrt(drawn.at(j)), withinPercentage(tolerance));
        }
    }
}
