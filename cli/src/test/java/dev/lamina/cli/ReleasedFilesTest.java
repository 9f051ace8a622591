package dev.lamina.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.LayeredMedium;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.fixtures.TestData;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.Reconstruction;
import dev.lamina.io.MediumFile;
import dev.lamina.io.MediumReader;
import dev.lamina.io.SpectrumReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables that release 1.0.0 wrote. They must open whole, and its lossless profiles must hold to rounding. */
class ReleasedFilesTest {
    private static Path file(String name) {
        return TestData.root().resolve("cli/src/test/resources/release-1.0.0/" + name + ".csv");
    }

    private static double[] column(String name, String heading) throws IOException {
        List<String> lines = Files.readAllLines(file(name));
        int index = List.of(lines.get(0).split(",")).indexOf(heading);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"spectrum-hertz, frequency_hz, 6.283185307179586, -1", "spectrum-omega, omega, 1, 1"})
    void aSpectrumOpensWhole(String name, String axis, double toOmega, int sign) throws IOException {
        Spectrum read = SpectrumReader.create().read(file(name)).spectrum();
        double[] omegas =
                Arrays.stream(column(name, axis)).map(f -> toOmega * f).toArray();
        assertThat(read.grid().omegas())
                .containsExactly(omegas, within(2 * Math.ulp(read.grid().last())));
        assertThat(read.real()).containsExactly(column(name, "re"));
        assertThat(Arrays.stream(read.imaginary()).map(im -> sign * im).toArray())
                .containsExactly(column(name, "im"));
    }

    @ParameterizedTest
    @CsvSource({"profile-line, impedance", "layers-line, impedance", "profile-medium, speed", "layers-medium, speed"})
    void aResultOpensWholeAsAMedium(String name, String values) throws IOException {
        MediumFile read = MediumReader.create().read(file(name));
        LayeredMedium medium = read.medium();
        assertThat(medium.speeds()).containsExactly(column(name, values));
        double[] times = column(name, "time");
        double[] crossings = medium.travelTimes(read.source());
        for (int j = 1; j < crossings.length; j++) {
            assertThat(crossings[j]).isCloseTo(times[j + 1] - times[j], within(1e-12 * times[times.length - 1]));
        }
        assertThat(Run.of("simulate", file(name), "--omega", "1:2:5").column("re"))
                .hasSize(5);
    }

    @ParameterizedTest
    @CsvSource({"spectrum-hertz, profile-line, impedance, 50", "spectrum-omega, profile-medium, speed, 1"})
    void theLosslessPeelKeepsItsValues(String spectrum, String profile, String values, double source)
            throws IOException {
        Reconstruction found = GridInversion.create()
                .withSourceSpeed(source)
                .withLoss(LossLaw.none())
                .invert(SpectrumReader.create().read(file(spectrum)).spectrum());
        // Rounding is amplified by the normal equations that fill the gap to zero frequency.
        assertThat(found.speeds()).containsExactly(column(profile, values), within(1e-9 * source));
        assertThat(found.times()).containsExactly(column(profile, "time"), within(1e-12 * found.resolution()));
    }
}
