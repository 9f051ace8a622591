package dev.lamina.inverse.internal.response.tapered;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Window;
import dev.lamina.inverse.internal.data.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The steps from a sweep to a record, against two echoes whose spectrum is known at every frequency. */
class HarmonicsTest {
    /** With a step of 1, the record is 2π long. */
    private static Complex echoes(double omega, double first) {
        return Complex.ofCis(first * omega)
                .multiply(0.4)
                .subtract(Complex.ofCis((first + 0.3) * omega).multiply(0.2));
    }

    private static double worstError(FrequencyGrid grid, RecordLayout layout, double first) {
        double[] re = Arrays.stream(grid.omegas())
                .map(w -> echoes(w, first).getReal())
                .toArray();
        double[] im = Arrays.stream(grid.omegas())
                .map(w -> echoes(w, first).getImaginary())
                .toArray();
        Harmonics found = new HarmonicGrid(grid).harmonics(Samples.of(Spectrum.of(grid, re, im)), layout);
        // The last few harmonics have neighbours on one side only, and the taper removes them.
        return IntStream.range(0, found.top() - 3)
                .mapToDouble(k -> echoes(k * found.step(), first)
                        .subtract(Complex.ofCartesian(found.re()[k], found.im()[k]))
                        .abs())
                .max()
                .orElseThrow();
    }

    @Test
    void gapFillingRecoversTheMissingHarmonics() {
        assertThat(worstError(FrequencyGrid.uniform(12, 1, 200), RecordLayout.ORDINARY, 1))
                .isLessThan(1e-4);
    }

    @Test
    void krigingFollowsAPhaseThatTurnsFarBetweenSamples() {
        // Straight lines between these samples would be out by half the signal.
        assertThat(worstError(FrequencyGrid.uniform(0.5, 1, 200), RecordLayout.ORDINARY, 2.5))
                .isLessThan(1e-3);
        assertThat(worstError(FrequencyGrid.uniform(0.5, 1, 200), RecordLayout.LATE, 5.2))
                .isLessThan(1e-3);
    }

    @ParameterizedTest
    @ValueSource(ints = {24, 1 << 16})
    void aRecordIsTheFourierSum(int length) {
        double[] re = {0.3, -0.2, 0.5};
        double[] im = {0, 0.7, 0.1};
        double[] weights = {1, 0.9, 0.4};
        double[] record = new Harmonics(1, re, im, new double[3], 0).record(weights, length);
        for (int j : new int[] {0, 1, 6, length - 1}) {
            double sum = re[0];
            for (int k = 1; k < 3; k++) {
                double angle = 2 * Math.PI * k * j / length;
                sum += 2 * weights[k] * (re[k] * Math.cos(angle) + im[k] * Math.sin(angle));
            }
            assertThat(length * record[j]).isCloseTo(sum, within(1e-13));
        }
    }

    @Test
    void theRiseOfAStepMatchesItsClosedForms() {
        // Si(1.4004) = 0.4π, and a Gaussian step rises in 2.5631 deviations.
        assertThat(new Taper(Window.NONE, 0).rise()).isCloseTo(2 * 1.4004, withinPercentage(0.1));
        assertThat(new Taper(Window.NONE, 20).rise()).isCloseTo(20 * 2.5631, withinPercentage(0.1));
    }
}
