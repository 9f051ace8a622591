package dev.lamina.inverse.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Statistics and the tests of noise, against sorted arrays, tables and noise of known colour. */
class StatisticsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private double[] gaussian(int n) {
        return IntStream.range(0, n).mapToDouble(i -> random.nextGaussian()).toArray();
    }

    @Test
    void theMedianAndWindowSumsAreTheNaiveOnes() {
        for (int n = 1; n < 60; n++) {
            double[] values = random.ints(n, -5, 5).asDoubleStream().toArray();
            assertThat(Statistics.median(values))
                    .isEqualTo(Arrays.stream(values).sorted().toArray()[n / 2]);
            assertThat(Statistics.windowSums(values, 3)[n - 1])
                    .isEqualTo(Math.abs(
                            Arrays.stream(values, Math.max(0, n - 3), n).sum()));
        }
        assertThat(Statistics.smooth(new double[] {3, 0, 0, 0}, 1)).containsExactly(1, 1, 0, 1);
    }

    @ParameterizedTest
    @CsvSource({"10, 1.6449, 18.307", "100, 3.0902, 149.449"})
    void theChiSquareBoundMatchesTheTables(double dof, double z, double quantile) {
        assertThat(dof * Statistics.chiSquareBound(dof, z)).isCloseTo(quantile, withinPercentage(0.1));
    }

    @Test
    void consecutiveSignsAreExactlyUncorrelated() {
        for (int other = 6; other < 5 + 16; other++) {
            int variable = other;
            assertThat(IntStream.range(0, 16)
                            .map(draw -> RandomSigns.sign(draw, 5) * RandomSigns.sign(draw, variable))
                            .sum())
                    .isZero();
        }
    }

    @Test
    void noiseIsWhiteButAFaintEchoOrCorrelationIsNot() {
        for (int trial = 0; trial < 20; trial++) {
            double[] noise = gaussian(2000);
            double[] echo = noise.clone();
            double[] correlated = noise.clone();
            double[] burst = noise.clone();
            for (int i = 2; i < noise.length; i++) {
                int sample = i / 2;
                echo[i] += 0.4 * Math.cos(0.7 * sample - i % 2 * Math.PI / 2);
                correlated[i] += 0.5 * noise[i - 2];
                burst[i] *= i < 200 ? 2 : 1;
            }
            assertThat(Whiteness.isWhite(noise, 0, 1)).isTrue();
            assertThat(Whiteness.isStationary(noise, 0, 1)).isTrue();
            assertThat(Whiteness.isWhite(echo, 0, 1)).isFalse();
            assertThat(Whiteness.isWhite(correlated, 0, 1)).isFalse();
            assertThat(Whiteness.isStationary(burst, 0, 1)).isFalse();
        }
    }

    @Test
    void drawsFromASpectrumHaveItsAutocovariance() {
        // The angles lie on the bins, and the draws outnumber the variables, so both are exact.
        PowerSpectrum spectrum = new PowerSpectrum(k -> (k + 1) * Math.PI / 4, new double[] {2, 3});
        double[] expected = new double[4];
        Arrays.setAll(expected, lag -> 2 * Math.cos(lag * Math.PI / 4) + 3 * Math.cos(lag * Math.PI / 2));
        double[] drawn = new double[4];
        for (int draw = 0; draw < 32; draw++) {
            double[] error = spectrum.sampler(4, 1).apply(draw);
            Gram.add(drawn, error[0] / 32, error);
        }
        assertThat(spectrum.autocovariance(4)).containsExactly(expected, within(1e-14));
        assertThat(drawn).containsExactly(expected, within(1e-7));
    }

    @Test
    void aPeriodogramMeasuresNoiseAndSeesALineOrASpike() {
        int n = 4096;
        double[] flat = new double[n];
        Arrays.fill(flat, 1.0 / n);
        PowerSpectrum unit = new PowerSpectrum(k -> 2 * Math.PI * k / n, flat);
        double[] record = Arrays.stream(gaussian(n)).map(x -> 3 * x).toArray();
        Periodogram noise = new Periodogram(record, 0, n, unit, 1);
        assertThat(noise.scale()).isCloseTo(9, within(4 * 9 * Math.sqrt(2 / noise.dof())));
        assertThat(noise.isColoured() || noise.isSpiky()).isFalse();

        double[] ringing = record.clone();
        Arrays.setAll(ringing, j -> record[j] + 3 * Math.cos(j) + (j == 100 ? 50 : 0));
        Periodogram line = new Periodogram(ringing, 0, n, unit, 1);
        assertThat(line.isColoured() && line.isSpiky()).isTrue();
        assertThat(line.backgroundScale()).isCloseTo(9, withinPercentage(15));
    }
}
