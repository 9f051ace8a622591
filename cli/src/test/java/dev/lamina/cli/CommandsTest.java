package dev.lamina.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final Path BOARD = Run.example("board.s1p");
    private static final String SLAB = "x,speed\n0,2\n1,6\n7,4\n";

    @TempDir
    Path folder;

    @Test
    void invertsATouchstoneFileToATableAndAChart() throws IOException {
        Path table = folder.resolve("profile.csv");
        Path chart = folder.resolve("profile.png");
        assertThat(Run.of("invert", BOARD, "-o", table, "--plot", chart)
                        .succeeded()
                        .out())
                .isEmpty();
        Run piped = Run.of("invert", BOARD);
        assertThat(table).hasContent(piped.out());
        assertThat(piped.header()).isEqualTo("time,impedance,sigma,trusted");
        assertThat(piped.at("impedance", 850e-12)).isCloseTo(75, withinPercentage(1));
        assertThat(ImageIO.read(chart.toFile()).getWidth()).isGreaterThan(600);
    }

    @Test
    void optionsChooseTheColumnsAndTheDepth() {
        Run metres = Run.of("invert", BOARD, "--velocity-factor", 0.5, "--max-time", "1ns", "--z0", 100);
        assertThat(metres.header()).isEqualTo("time,impedance,sigma,trusted,distance");
        assertThat(metres.at("distance", 1)).isCloseTo(0.1499, within(1e-4));
        assertThat(metres.at("impedance", 550e-12)).isCloseTo(60, withinPercentage(1));
        assertThat(metres.err()).contains("does not renormalise");
        assertThat(Run.of("invert", BOARD, "--c0", 2e8).header()).isEqualTo("time,x,speed,sigma,trusted");
    }

    @Test
    void listsLayersFromABandThatInvertRefuses() {
        String data =
                Run.with(SLAB, false, "simulate", "-", "--omega", "11:14:200").out();
        Run.with(data, false, "invert", "-", "--c0", 2).wasRefused("layers");
        Path chart = folder.resolve("layers.png");
        Run run = Run.with(data, false, "layers", "-", "--c0", 2, "--plot", chart);
        assertThat(run.header()).isEqualTo("time,x,speed,sigma,time_sigma");
        assertThat(run.column("x")).containsExactly(new double[] {0, 1, 7}, within(1e-12));
        assertThat(run.column("speed")).containsExactly(new double[] {2, 6, 4}, within(1e-12));
        assertThat(run.err()).contains("a good fit");
        assertThat(chart).isNotEmptyFile();
        assertThat(Run.with(data, false, "layers", "-", "--count", 1)
                        .succeeded()
                        .err())
                .contains("Poor fit");
    }

    @Test
    void listsTheSectionsOfALine() {
        Run run = Run.of("layers", BOARD, "--velocity-factor", 0.5);
        assertThat(run.header()).isEqualTo("time,impedance,sigma,time_sigma,distance");
        assertThat(run.column("impedance")).containsExactly(new double[] {50, 30, 75, 50}, within(0.1));
        assertThat(run.column("time")).containsExactly(new double[] {0, 4e-10, 7e-10, 1e-9}, within(1e-13));
    }

    @Test
    void simulatesAirysFormula() {
        Run run = Run.with(SLAB, false, "simulate", "-", "--omega", "0:" + Math.PI + ":3");
        assertThat(run.header()).isEqualTo("omega,re,im");
        assertThat(run.column("re")).containsExactly(new double[] {1 / 3.0, 0, -1 / 3.0}, within(1e-15));
        assertThat(run.column("im")).containsExactly(new double[] {0, 0.7 / 1.1, 0}, within(1e-15));
        Run hertz = Run.with(SLAB, false, "simulate", "-", "--hertz", "0:0.5:3");
        assertThat(hertz.header()).isEqualTo("frequency_hz,re,im");
        assertThat(hertz.column("im")[1]).isCloseTo(-0.7 / 1.1, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "szego", "stripping", "schur", "superfast", "rational"})
    void fieldDataComeBackThroughAPipe(String method) {
        String band = "-3.125884690321844:3.125884690321844:200";
        String field = Run.with(
                        SLAB, false, "simulate", "-", "--omega", band, "--receiver", 0.5, "--source-strength", "paper")
                .succeeded()
                .out();
        Run run = Run.with(
                field,
                false,
                "invert",
                "-",
                "--c0",
                2,
                "--receiver",
                0.5,
                "--source-strength",
                "paper",
                "--period",
                "band",
                "--cells",
                4,
                "--method",
                method,
                "--verbose");
        assertThat(run.column("speed")).containsExactly(new double[] {2, 6, 6, 4, 4}, within(1e-12));
        assertThat(run.column("x")).containsExactly(new double[] {0, 1, 4, 7, 9}, within(1e-12));
        assertThat(run.err()).contains("Kernels: ").doesNotContain("warning");
        assertThat(Run.with(run.out(), false, "simulate", "-", "--omega", "0:0:1")
                        .column("re")[0])
                .isCloseTo(1 / 3.0, within(1e-12));
    }

    @Test
    void aPeriodForHertzDataIsInHertz() {
        String data =
                Run.with(SLAB, false, "simulate", "-", "--hertz", "0.1:1.6:700").out();
        assertThat(Run.with(data, false, "invert", "-", "--period", "1Hz", "--z0", 2)
                        .column("impedance"))
                .containsExactly(new double[] {2, 6, 6, 4}, within(1e-11));
    }

    @Test
    void descendingOrderAndTheOppositeSignGiveTheSameProfile() {
        List<String> rows = new ArrayList<>(
                Run.of("convert", BOARD).succeeded().out().lines().toList());
        assertThat(rows.remove(0)).isEqualTo("frequency_hz,re,im");
        Collections.reverse(rows);
        String expected = Run.of("invert", BOARD).out();
        assertThat(Run.with("frequency_hz,re,im\n" + String.join("\n", rows) + "\n", false, "invert", "-")
                        .out())
                .isEqualTo(expected);
        rows.replaceAll(row -> row.replaceFirst(",(?=[^,]*$)", ",-").replace("--", ""));
        String flipped = "frequency_hz,re,im\n" + String.join("\n", rows) + "\n";
        assertThat(Run.with(flipped, false, "invert", "-").err()).contains("sign convention", "--conjugate");
        assertThat(Run.with(flipped, false, "invert", "-", "--conjugate").out()).isEqualTo(expected);
    }

    @Test
    void aTerminalGetsASummaryInPlaceOfTheRows() {
        Run run = Run.with("", true, "invert", BOARD).succeeded();
        assertThat(run.out()).isEmpty();
        assertThat(run.err().split("\n", -1)).hasSizeLessThan(20);
        assertThat(run.err()).containsPattern("(29\\.9|30(\\.0)?)\\d* \\+- 0\\.\\d+ ohm");
        assertThat(Run.with("", true, "invert", BOARD, "-o", "-").header()).startsWith("time,");
    }

    @Test
    void aBatchGoesOnPastABadFileAndKeepsItsInputs() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.s1p"), "# GHz S RI\n1 0.5\n");
        Path table = Files.writeString(
                folder.resolve("table.csv"), Run.of("convert", BOARD).out());
        String before = Files.readString(table);
        Run run = Run.with("", true, "invert", bad, BOARD, table, BOARD, "--out", folder, "--plot", folder);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("bad.s1p:2", "3 of 4 files", "% file ");
        assertThat(table).hasContent(before);
        for (String name : new String[] {"board.s1p", "board.s1p-2", "table-2"}) {
            assertThat(folder.resolve(name + ".csv"))
                    .hasContent(Run.of("invert", BOARD).out());
            assertThat(folder.resolve(name + ".png")).isNotEmptyFile();
        }
    }

    @Test
    void theLocaleChangesNothing() {
        Run expected = Run.with("", true, "invert", BOARD, "-o", "-");
        Locale before = Locale.getDefault();
        try {
            for (String tag : new String[] {"tr-TR", "ar-EG"}) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(Run.with("", true, "invert", BOARD, "-o", "-")).isEqualTo(expected);
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"invert", "layers", "simulate", "convert", "reproduce", "completion"})
    void helpHasAnExample(String command) {
        assertThat(Run.of(command, "--help").succeeded().out()).containsSubsequence("Example", "lamina " + command);
        assertThat(Run.of("--help").succeeded().out()).containsSubsequence("Examples", "lamina " + command);
    }
}
