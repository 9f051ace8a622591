package dev.lamina.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.io.SpectrumReader;
import dev.lamina.io.Touchstone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The commands {@code loss} and {@code deembed}, and the netlist of {@code layers}. */
class FixtureCommandsTest {
    private static final Path BOARD = Run.example("fixture.s2p");
    private static final Path THRU = Run.example("thru.s2p");
    private static final Path LONG = Run.example("thru-long.s2p");
    /** The row of the examples at 1 GHz, where their loss is stated. */
    private static final int ROW = 24;

    @TempDir
    Path folder;

    private static TwoPort read(Path file) throws IOException {
        return SpectrumReader.create().read(file).twoPort().orElseThrow();
    }

    private Path cropped(Path file, double lowHertz, double highHertz, double ohms) throws IOException {
        TwoPort whole = read(file);
        Spectrum[] parts = {
            whole.s11(), whole.s21(), whole.s12().orElseThrow(), whole.s22().orElseThrow()
        };
        for (int j = 0; j < parts.length; j++) {
            parts[j] = parts[j].crop(2 * Math.PI * lowHertz, 2 * Math.PI * highHertz);
        }
        Path part = folder.resolve("part-" + file.getFileName());
        Touchstone.of(TwoPort.of(parts[0], parts[1], parts[2], parts[3]), ohms).write(part);
        return part;
    }

    @Test
    void twoLengthsAndOneLineGiveTheLossOfTheTrace() {
        // To first order a line loses (skin + tangent)/2 nepers a radian, and is slower by skin/2.
        double decibels = 8.686 * 2 * Math.PI * 1e9 * 600e-12 * (0.01 + 0.018) / 2;
        for (Run run : new Run[] {
            Run.of("loss", THRU, LONG, "--length", "100mm"),
            Run.of("loss", LONG, THRU, "--length", "0.1"),
            Run.of("loss", THRU, "--length", "10cm")
        }) {
            assertThat(run.header()).isEqualTo("frequency_hz,loss_db,delay,loss_db_per_m,dk,df");
            assertThat(run.column("frequency_hz")[ROW]).isEqualTo(1e9);
            assertThat(run.column("loss_db")[ROW]).isCloseTo(decibels, withinPercentage(4));
            assertThat(run.column("loss_db_per_m")[ROW]).isCloseTo(10 * decibels, withinPercentage(4));
            assertThat(run.column("delay")[ROW]).isCloseTo(603e-12, within(2e-12));
            assertThat(run.column("dk")[ROW]).isCloseTo(Math.pow(2.998e8 * 603e-12 / 0.1, 2), withinPercentage(1));
            assertThat(run.column("df")[ROW]).isCloseTo(0.028, withinPercentage(4));
        }
        assertThat(Run.of("loss", THRU, LONG).header()).isEqualTo("frequency_hz,loss_db,delay");
    }

    @Test
    void lossRefusesWhatCannotBe() throws IOException {
        Run.of("loss", THRU, LONG, "--length", "100").wasRefused("faster than light");
        Run.of("loss", THRU, LONG, "--length", "3 furlongs").wasRefused("a length");
        Run.of("loss", THRU, THRU).wasRefused("same length");
        Run.of("loss", THRU, cropped(LONG, 0, 5e9, 50)).wasRefused("different frequency grids");
        Run.of("loss", THRU, cropped(LONG, 0, 2e10, 75)).wasRefused("75 ohm");
        Run.of("loss", THRU, Run.example("board.s1p")).wasRefused("no transmission");
        Run.of("loss", Run.example("board.s1p")).wasRefused("an open or a short");
        Run.of("loss", Run.example("rock.csv"), LONG).wasRefused("rock.csv");
        Path copy = Files.copy(LONG, folder.resolve("long.s2p"));
        Run.of("loss", THRU, copy, "-o", copy).wasRefused("will not be overwritten");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theSavedFixturesAndTheDeviceMakeUpTheMeasurement() throws IOException {
        Path input = Files.copy(BOARD, folder.resolve("a\n# GHz Y MA R 1\n.s2p"));
        Path[] parts = {folder.resolve("l.s2p"), folder.resolve("d.s2p"), folder.resolve("r.s2p")};
        Path chart = folder.resolve("d.png");
        Run run = Run.of(
                        "deembed",
                        input,
                        "--thru",
                        THRU,
                        "--save-left",
                        parts[0],
                        "-o",
                        parts[1],
                        "--save-right",
                        parts[2],
                        "--plot",
                        chart)
                .succeeded();
        assertThat(run.err()).contains("Usable to 10 GHz", "IEEE 370").doesNotContain("warning");
        assertThat(chart).isNotEmptyFile();
        assertThat(Files.readAllLines(parts[1]))
                .filteredOn(line -> line.startsWith("#"))
                .containsExactly("# Hz S RI R 50");
        TwoPort whole = read(BOARD);
        TwoPort[] chain = {read(parts[2]), read(parts[1]), read(parts[0])};
        assertThat(chain[1].grid()).isEqualTo(whole.grid());
        for (int k = 0; k < whole.grid().size(); k++) {
            var echo = chain[0].s11().get(k);
            for (int j = 1; j < chain.length; j++) {
                TwoPort back = chain[j].reversed();
                var through = chain[j].s21().get(k).multiply(back.s21().get(k)).multiply(echo);
                echo = chain[j].s11()
                        .get(k)
                        .add(through.divide(back.s11().get(k).multiply(echo).subtractFrom(1)));
            }
            assertThat(echo.subtract(whole.s11().get(k)).abs()).isLessThan(1e-12);
        }
    }

    @Test
    void deembedRefusesWithNothingWritten() throws IOException {
        Path out = folder.resolve("device.s2p");
        Run.of("deembed", BOARD, "-o", out).wasRefused("--thru");
        Run.of("deembed", BOARD, "--left", "-1ps", "-o", out).wasRefused("not positive");
        Run.of("deembed", BOARD, "--left", "600ps", "--right", "600ps", "-o", out)
                .wasRefused("beyond the line");
        Run.of("deembed", BOARD, "--thru", LONG, "-o", out).wasRefused("coupon is longer");
        Run.of("deembed", cropped(BOARD, 0, 4e9, 50), "--thru", cropped(THRU, 5e9, 1e10, 50), "-o", out)
                .wasRefused("share no band");
        Run.of("deembed", Run.example("board.s1p"), "--left", "100ps", "-o", out)
                .wasRefused("one-port");
        Run.of("deembed", Run.example("board.s1p"), "--left", "1us", "-o", folder.resolve("d.s1p"))
                .wasRefused("trusted depth");
        Run.of("deembed", Run.example("board.s1p"), "--right", "100ps", "-o", folder.resolve("d.s1p"))
                .wasRefused("no right fixture");
        Run.of("deembed", BOARD, "--thru", THRU, "-o", out, "--save-left", out).wasRefused("file of its own");
        Run.of("deembed", BOARD, "--thru", THRU, "-o", out, "--save-left", folder.resolve("no/l.s2p"))
                .wasRefused("l.s2p");
        assertThat(out).doesNotExist();
        Path copy = Files.copy(THRU, folder.resolve("thru.s2p"));
        Run.of("deembed", BOARD, "--thru", copy, "-o", copy).wasRefused("will not be overwritten");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFilesNameIsNoLineOfItsNetlist() throws IOException {
        Path input = Files.copy(THRU, folder.resolve("a\n.control\nb.s2p"));
        Path netlist = folder.resolve("thru.cir");
        Run.of("layers", input, "--spice", netlist).succeeded();
        assertThat(Files.readAllLines(netlist))
                .filteredOn(line -> line.startsWith(".") && !line.startsWith(".model"))
                .containsExactly(".subckt lamina port1 port2", ".ends lamina");
    }
}
