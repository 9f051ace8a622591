package dev.lamina.inverse.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplesTest {
    @Test
    void foldingConjugatesAndAveragesByWeight() {
        Samples folded = Samples.of(
                        Spectrum.of(FrequencyGrid.of(-2, -1, 2), new double[] {1, 7, 6}, new double[] {5, 3, 0})
                                .withNoise(Noise.of(new double[] {1, 3, 2})))
                .folded();
        assertThat(folded.omega()).containsExactly(new double[] {1, 2}, within(1e-15));
        assertThat(folded.re()).containsExactly(new double[] {7, 2}, within(1e-14));
        assertThat(folded.im()).containsExactly(new double[] {-3, -4}, within(1e-14));
        assertThat(folded.variance()).containsExactly(new double[] {9, 0.8}, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"5.5556e-8, 55.6 ns", "-2.1e-11, -21 ps", "9.997e-10, 1 ns", "0, 0 s", "1.5e-11, 15 ps", "2e3, 2000 s"})
    void timesHaveAPrefix(double seconds, String text) {
        assertThat(Units.SI.time(seconds)).isEqualTo(text);
    }

    @Test
    void frequenciesAreInHertzOnlyIfTimesAreInSeconds() {
        assertThat(Units.SI.frequency(2 * Math.PI * 9e6)).isEqualTo("9 MHz");
        assertThat(Units.PLAIN.frequency(12.345)).isEqualTo("12.3");
    }
}
