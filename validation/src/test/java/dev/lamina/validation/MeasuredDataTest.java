package dev.lamina.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.fixtures.TestData;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.LayerInversion;
import dev.lamina.inverse.Layers;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Reconstruction;
import dev.lamina.io.SpectrumReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Network-analyser measurements, against impedances computed from their geometry or their transmission. */
class MeasuredDataTest {
    private static Reconstruction invert(String file, int port) throws IOException {
        return GridInversion.create().withSourceSpeed(50).invert(read(file, port));
    }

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

    @ParameterizedTest
    @CsvSource({
        "P1-MSL_Stepped_140-P2.s2p, 1, 120, 280, 48, 50.5",
        "P1-MSL_Stepped_140-P2.s2p, 1, 390, 440, 23.5, 26",
        "P1-MSL_Stepped_140-P2.s2p, 1, 510, 560, 78, 88",
        "P1-MSL_Stepped_140-P2.s2p, 1, 660, 840, 47.5, 52",
        "P1-MSL_Stepped_140-P2.s2p, 1, 1050, 1300, 49.3, 50.7",
        "P1-MSL_Stepped_140-P2.s2p, 2, 385, 435, 80, 88",
        "P1-MSL_Stepped_140-P2.s2p, 2, 505, 555, 23.5, 28",
        "rexolite_airline.derived.s2p, 1, 150, 650, 31.4, 32.1",
        "rexolite_airline.derived.s2p, 1, 950, 1450, 49.6, 50.4",
        "hatab_step90.derived.s2p, 1, 40, 85, 88, 93",
        "P1-MSL_Open_50.s1p, 1, 100, 280, 48, 50"
    })
    void everyPlateauIsInRangeAndTrusted(String file, int port, double from, double to, double low, double high)
            throws IOException {
        Reconstruction found = invert(file, port);
        double[] times = found.times();
        double[] ohms = found.speeds();
        double[] span = IntStream.range(0, times.length)
                .filter(j -> times[j] >= from * 1e-12 && times[j] <= to * 1e-12)
                .mapToDouble(j -> ohms[j])
                .sorted()
                .toArray();
        assertThat(span[span.length / 2]).isBetween(low, high);
        assertThat(times[found.trustedRows() - 1]).isBetween(to * 1e-12, 5e-9);
        assertThat(found.warnings()).isEmpty();
    }

    @Test
    void theOpenIsNamed() throws IOException {
        Reconstruction found = invert("P1-MSL_Open_50.s1p", 1);
        assertThat(found.limit()).isEqualTo(Limit.OPEN);
        assertThat(found.limitTime().orElseThrow()).isCloseTo(350e-12, within(found.resolution() / 2));
        Reconstruction deep =
                GridInversion.create().withSourceSpeed(50).withMaxTime(2e-9).invert(read("P1-MSL_Open_50.s1p", 1));
        assertThat(deep.trustedRows()).isEqualTo(found.trustedRows());
        assertThat(deep.warnings())
                .as("errors behind the open are not the data's fault")
                .isEmpty();
    }

    @Test
    void aTableGivesItsTwinsProfileAndItsOwnUncertainty() throws IOException {
        Reconstruction table = invert("rexolite_PAL.txt", 1);
        Reconstruction twin = invert("rexolite_airline.derived.s2p", 1);
        assertThat(table.speeds()).containsExactly(twin.speeds());
        assertThat(table.sigmas()[100]).isGreaterThan(3 * twin.sigmas()[100]);
    }
}
