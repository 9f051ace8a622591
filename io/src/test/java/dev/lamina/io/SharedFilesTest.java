package dev.lamina.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Spectrum;
import dev.lamina.fixtures.TestData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's files, read in place. */
class SharedFilesTest {
    /** Both readers round a few times at magnitude 1, in a sine or a 2×2 solve. */
    private static final double TOLERANCE = 2e-15;

    @Test
    void agreesWithScikitRfWithOrWithoutTheName() throws IOException {
        List<String> expected = Files.readAllLines(TestData.shared("touchstone/expected.csv"));
        assertThat(expected).hasSizeGreaterThan(1);
        for (String line : expected.subList(1, expected.size())) {
            String[] cells = line.split(",");
            Path path = TestData.shared("touchstone/" + cells[0]);
            SpectrumFile file = SpectrumReader.create().read(path);
            String[] rows = Reading.rows(file).split(" ");
            assertThat(rows).as(cells[0]).hasSize(Integer.parseInt(cells[1]));
            for (int end = 0; end < 2; end++) {
                String[] row = rows[end * (rows.length - 1)].split(",");
                assertThat(Double.parseDouble(row[0])).as(cells[0]).isEqualTo(Double.parseDouble(cells[2 + end]));
                for (int part = 0; part < 2; part++) {
                    assertThat(Double.parseDouble(row[1 + part]))
                            .as(cells[0])
                            .isCloseTo(Double.parseDouble(cells[4 + 2 * end + part]), within(TOLERANCE));
                }
            }
            assertThat(file.warnings()).as(cells[0]).hasSize(cells[0].startsWith("ansys") ? 1 : 0);
            try (InputStream in = Files.newInputStream(path)) {
                assertThat(SpectrumReader.create().read(in, "-").spectrum()).isEqualTo(file.spectrum());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "hfss-variable-suffix.csv",
        "hfss-ang-rad-in-deg.csv",
        "hfss-named-db.csv",
        "hfss-variable-w.csv",
        "cst-two-blocks.txt",
        "zin.csv",
        "anritsu-two-traces.csv",
        "ltspice-polar.txt",
        "one-port.cti",
        "siglent-blocks.csv"
    })
    void readsOneReflectionFromEveryExport(String name) throws IOException {
        SpectrumReader reader = SpectrumReader.create();
        Spectrum expected =
                reader.read(TestData.shared("cases/tables/right-s11.csv")).spectrum();
        Spectrum read = reader.read(TestData.shared("cases/tables/" + name)).spectrum();
        assertThat(read.grid()).isEqualTo(expected.grid());
        // The files have eight decimals.
        assertThat(read.real()).containsExactly(expected.real(), within(2e-8));
        assertThat(read.imaginary()).containsExactly(expected.imaginary(), within(2e-8));
    }

    @Test
    void refusesAHeaderWithoutData() {
        Path path = TestData.shared("touchstone/Example5.s4p");
        assertThatThrownBy(() -> SpectrumReader.create().read(path)).hasMessageEndingWith("a header but no data");
    }

    @ParameterizedTest
    @CsvSource({
        "P1-MSL_Load_50.s1p,10000,1",
        "P1-MSL_Open_50.s1p,10000,1",
        "P1-MSL_Stepped_140-P2.s2p,10000,2",
        "P1-MSL_Thru_100-P2.s2p,10000,2",
        "hatab_step90.derived.s2p,279,2",
        "pcb_stripline_119mm.s2p,7000,2"
    })
    void readsMeasurementsWithoutComplaint(String name, int points, int ports) throws IOException {
        SpectrumFile file = SpectrumReader.create().withPort(ports).read(TestData.shared("measured/" + name));
        assertThat(file.spectrum().size()).isEqualTo(points);
        assertThat(file.portCount()).isEqualTo(ports);
        assertThat(file.spectrum().grid().isUniform()).isTrue();
        assertThat(file.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1", "2"})
    void readsTheRexoliteTableAsItsTwinButWithNoise(int port) throws IOException {
        SpectrumReader reader = SpectrumReader.create().withPort(port);
        Path path = TestData.shared("measured/rexolite_PAL.txt");
        Spectrum table = reader.read(path).spectrum();
        Spectrum twin = reader.read(TestData.shared("measured/rexolite_airline.derived.s2p"))
                .spectrum();
        assertThat(table.withNoise(twin.noise())).isEqualTo(twin);
        assertThat(table.noise().isKnown()).isTrue();
        String[] cells = Files.readAllLines(path).get(101).split("\t");
        int at = port == 1 ? 1 : 13;
        double across = Double.parseDouble(cells[at]) * Math.toRadians(Double.parseDouble(cells[at + 3]));
        assertThat(table.noise().level(100))
                .isCloseTo(Math.hypot(Double.parseDouble(cells[at + 1]), across), within(1e-17));
    }
}
