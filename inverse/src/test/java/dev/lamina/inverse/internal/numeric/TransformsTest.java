package dev.lamina.inverse.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast sums, against their definitions. */
class TransformsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @CsvSource({"1, 0", "37, -5", "200, 1"})
    void theNonUniformTransformAndItsAdjointAreTheirSums(int lags, int firstLag) {
        double[] turns = random.doubles(50, -3, 3).toArray();
        double[] h = random.doubles(lags, -1, 1).toArray();
        double[] values = random.doubles(100, -1, 1).toArray();
        double[] series = new double[100];
        double[][] sums = new double[2][lags];
        for (int k = 0; k < turns.length; k++) {
            for (int j = 0; j < lags; j++) {
                Complex phase = Complex.ofCis(2 * Math.PI * (turns[k] - Math.floor(turns[k])) * (j + firstLag));
                series[2 * k] += h[j] * phase.getReal();
                series[2 * k + 1] += h[j] * phase.getImaginary();
                Complex term =
                        Complex.ofCartesian(values[2 * k], values[2 * k + 1]).multiply(phase.conj());
                sums[0][j] += term.getReal();
                sums[1][j] += term.getImaginary();
            }
        }
        // The naive phases are themselves rounded, by 2π·200·ε each.
        Nufft nufft = new Nufft(turns, firstLag, lags);
        assertThat(nufft.evaluate(h)).containsExactly(series, within(1e-11));
        assertThat(nufft.project(values)[0]).containsExactly(sums[0], within(1e-11));
        assertThat(nufft.project(values)[1]).containsExactly(sums[1], within(1e-11));
        // Each value is under √2 in size, and their errors add as a random walk does.
        assertThat(new Nufft(turns, firstLag, lags, 6).project(values)[0])
                .containsExactly(sums[0], within(1e-6 * Math.sqrt(2 * turns.length)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 16, 17, 100})
    void squaresAndAutocorrelationsAreTheirSums(int n) {
        double[] x = random.doubles(n, -1, 1).toArray();
        double[] square = new double[2 * n];
        double[] auto = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                square[i + j] += x[i] * x[j];
                auto[Math.abs(i - j)] += i <= j ? x[i] * x[j] : 0;
            }
        }
        assertThat(Arrays.copyOf(Correlation.square(x, n), 2 * n)).containsExactly(square, within(1e-13));
        assertThat(Correlation.auto(x)).containsExactly(auto, within(1e-13));
    }

    @Test
    void theLatticeSolvesTheSameProblemAsTheNormalEquations() {
        int n = 40;
        int degree = 3;
        double[] angles = random.doubles(n, 0, Math.PI).toArray();
        double[] re = random.doubles(n, -1, 1).toArray();
        double[] im = random.doubles(n, -1, 1).toArray();
        double[] weights = random.doubles(n, 1, 2).toArray();
        // R = P − R·(Q − 1), with the unknowns p₁ … p₃ and q₁ … q₃.
        double[][] columns = new double[2 * degree][2 * n];
        double[] target = new double[2 * n];
        for (int k = 0; k < n; k++) {
            target[k] = weights[k] * re[k];
            target[n + k] = weights[k] * im[k];
            for (int j = 0; j < 2 * degree; j++) {
                Complex term = Complex.ofCis((j % degree + 1) * angles[k]).multiply(weights[k]);
                term = j < degree ? term : term.multiply(Complex.ofCartesian(-re[k], -im[k]));
                columns[j][k] = term.getReal();
                columns[j][n + k] = term.getImaginary();
            }
        }
        double[] x = RidgedCholesky.of(Gram.lower(columns)).solve(Gram.dots(columns, target));
        double[] cos = Arrays.stream(angles).map(Math::cos).toArray();
        double[] sin = Arrays.stream(angles).map(Math::sin).toArray();
        TwoChannelLattice lattice = new TwoChannelLattice(re, im, cos, sin, weights, degree);
        while (lattice.degree() < degree) {
            lattice.raiseDegree();
        }
        assertThat(lattice.numerator()).containsExactly(new double[] {0, x[0], x[1], x[2]}, within(1e-12));
        assertThat(lattice.denominator()).containsExactly(new double[] {1, x[3], x[4], x[5]}, within(1e-12));
    }
}
