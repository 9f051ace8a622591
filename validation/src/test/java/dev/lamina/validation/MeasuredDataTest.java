package dev.lamina.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.fixtures.TestData;
import dev.lamina.inverse.LayerInversion;
import dev.lamina.inverse.Layers;
import dev.lamina.inverse.Limit;
import dev.lamina.io.SpectrumReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Network-analyser measurements, against impedances computed from their geometry or their transmission. */
class MeasuredDataTest {
    private static Spectrum read(String file, int port) throws IOException {
        return SpectrumReader.create()
                .withPort(port)
                .read(TestData.shared("measured/" + file))
                .spectrum();
    }

    private static Layers layers(Spectrum reflection) {
        return LayerInversion.create().withSourceSpeed(50).invert(reflection);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rexolite_airline.derived.s2p", "rexolite_PAL.txt"})
    void theRexoliteIsOneLayer(String file) throws IOException {
        Layers found = layers(read(file, 1));
        double[] times = found.times();
        int inside = ~Arrays.binarySearch(times, 400e-12) - 1;
        assertThat(times.length).isLessThanOrEqualTo(8);
        assertThat(found.speeds()[inside]).isBetween(31.4, 32.1);
        assertThat(times[inside + 1]).isCloseTo(786e-12, within(8e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theSteppedLineIsAFewPlausibleSections(int port) throws IOException {
        Layers found = layers(read("P1-MSL_Stepped_140-P2.s2p", port));
        double[] ohms = Arrays.stream(found.speeds()).sorted().toArray();
        assertThat(ohms.length).isLessThanOrEqualTo(16);
        assertThat(ohms[0]).isBetween(23.0, 26.5);
        assertThat(ohms[ohms.length - 1]).isBetween(76.0, 92.0);
        assertThat(found.warnings()).singleElement().asString().startsWith("Approximate fit");
    }

    @Test
    void theOpenIsFoundFromOneToFiveGigahertz() throws IOException {
        Spectrum whole = read("P1-MSL_Open_50.s1p", 1);
        int[] kept = IntStream.range(0, whole.size())
                .filter(k -> Math.abs(whole.grid().omega(k) / (2 * Math.PI) - 3e9) <= 2e9)
                .toArray();
        Layers found = layers(Spectrum.of(
                FrequencyGrid.of(
                        Arrays.stream(kept).mapToDouble(whole.grid()::omega).toArray()),
                Arrays.stream(kept).mapToDouble(k -> whole.get(k).getReal()).toArray(),
                Arrays.stream(kept)
                        .mapToDouble(k -> whole.get(k).getImaginary())
                        .toArray()));
        assertThat(found.limit()).isEqualTo(Limit.OPEN);
        assertThat(found.times()[found.interfaceCount()]).isCloseTo(350e-12, within(10e-12));
    }
}
