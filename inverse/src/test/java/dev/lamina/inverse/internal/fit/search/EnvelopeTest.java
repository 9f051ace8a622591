package dev.lamina.inverse.internal.fit.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.fit.model.Band;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvelopeTest {
    private static Band echo(FrequencyGrid grid, double strength, double time) {
        double[] re = Arrays.stream(grid.omegas())
                .map(omega -> strength * Math.cos(2 * omega * time))
                .toArray();
        double[] im = Arrays.stream(grid.omegas())
                .map(omega -> strength * Math.sin(2 * omega * time))
                .toArray();
        return Band.of(List.of(Samples.of(Spectrum.of(grid, re, im))));
    }

    /**
     * Sharing a sample between two points loses under a tenth of an echo in the first half of the range. Noise sums to
     * about 10.
     */
    @ParameterizedTest
    @CsvSource({"0, 1e-9", "0.02, 0.1"})
    void itMatchesTheDirectSum(double skin, double tolerance) {
        FrequencyGrid grid = FrequencyGrid.uniform(0.013, 0.01, 150);
        Band band = echo(grid, 1, 0);
        double[] residual = new SplittableRandom(1).doubles(300, -1, 1).toArray();
        LossLaw law = LossLaw.of(0.05, skin, 0, 0);
        Envelope envelope = new Envelope(band, residual, 0, law);
        for (int m = -20; m * envelope.step() < band.range() / 2; m += 7) {
            Complex sum = Complex.ZERO;
            for (int k = 0; k < grid.size(); k++) {
                double phase = -2 * law.wavenumber(grid.omega(k)).real() * m * envelope.step();
                sum = sum.add(Complex.ofCartesian(residual[2 * k], residual[2 * k + 1])
                        .multiply(Complex.ofCis(phase)));
            }
            assertThat(Math.sqrt(envelope.power(m))).isCloseTo(sum.abs(), within(tolerance * Math.max(sum.abs(), 10)));
        }
    }

    @Test
    void anOnsetIsWhereThePhaseIsZero() {
        Band band = echo(FrequencyGrid.uniform(0.5, 0.005, 200), 0.3, -17.3);
        Envelope envelope = new Envelope(band, band.weightedValues(), 0, LossLaw.none());
        assertThat(envelope.onset(-50, 50)).isCloseTo(-17.3, within(1e-6));
    }

    @Test
    void thinningFollowsTheDepthOfTheEchoes() {
        FrequencyGrid grid = FrequencyGrid.uniform(2e-4, 2e-4, 6000);
        for (double time : new double[] {40, 700, 9000}) {
            Band kept = Thinning.of(echo(grid, 0.2, time)).forSearch(72);
            assertThat(kept.range()).isGreaterThan(Math.min(2.5 * time, Math.PI / 2e-4 * 0.999));
            assertThat(kept.size()).isLessThan((int) Math.max(150, 2.5 * time));
        }
    }
}
