package dev.lamina.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options for JSON, pages, limits and loss. */
class ReportOptionsTest {
    private static final Path BOARD = Run.example("board.s1p");

    @TempDir
    Path folder;

    private Path simulate(String name, String medium, Object... options) {
        List<Object> args = new ArrayList<>(List.of("simulate", "-", "--hertz", "40MHz:10GHz:250", "--noise", 0.002));
        args.addAll(List.of("-o", folder.resolve(name)));
        args.addAll(List.of(options));
        Run.with("time,impedance\n0,50\n" + medium, false, args.toArray()).succeeded();
        return folder.resolve(name);
    }

    private Path coupon(String name, double ohms) {
        return simulate(name, "40e-12," + ohms + "\n1e-9,50\n");
    }

    @ParameterizedTest
    @CsvSource({
        "30+-5%, 500ps:600ps, 0, PASS: mean (29\\.9|30\\.0)",
        "75±2, 80%:90%, 0, PASS: mean 7(4\\.[89]|5\\.[01])",
        "45:55, 30%:70%, 3, FAIL",
        "50:10%, 1.2ns:20ns, 4, UNTRUSTED"
    })
    void aLimitSetsTheExitStatus(String limit, String zone, int status, String said) {
        Run run = Run.of("invert", BOARD, "--limit", limit, "--zone", zone);
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.err()).containsPattern(said);
        assertThat(run.out()).startsWith("time,impedance,sigma,trusted\n");
    }

    @Test
    void aBatchOfCouponsGivesOneRowForEachAndOnePage() throws IOException {
        Path good = coupon("good.s1p", 53);
        Path bad = coupon("bad.s1p", 57);
        Path page = folder.resolve("lot.html");
        Path chart = folder.resolve("lot.png");
        Run run = Run.of("invert", good, bad, "--limit", "50+-10%", "--report", page, "--plot", chart);
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out().lines().toList())
                .satisfiesExactly(
                        header -> assertThat(header).isEqualTo("file,result,mean,least,greatest,start,end"),
                        row -> assertThat(row).containsPattern("good.s1p,pass,5(2\\.9|3\\.0)"),
                        row -> assertThat(row).containsPattern("bad.s1p,fail,5(6\\.9|7\\.0)"));
        assertThat(page).content().contains("1 passed, 1 failed", "good.s1p", "bad.s1p");
        assertThat(chart).isNotEmptyFile();

        Path json = folder.resolve("lot.json");
        assertThat(Run.of("invert", good, folder.resolve("lost.s1p"), "--limit", "50+-10%", "--json", json)
                        .status())
                .isEqualTo(2);
        assertThat(json).content().contains("\"result\": \"pass\"", "Left out", "lost.s1p");
        Run.of("invert", good, bad, "--report", page).succeeded();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"invert | tangent=0.02", "layers | 0.0925dB/in@1GHz,1800dB/100m@5GHz"})
    void aDataSheetsLossIsTaken(String command, String law) {
        Path board = simulate("board.s1p", "1e-10,40\n2e-9,80\n3e-9,50\n", "--loss", "tangent=0.02");
        Run run = Run.of(command, board, "--loss", law, "--velocity-factor", 0.5);
        assertThat(run.at("impedance", 2.5e-9)).isCloseTo(80, withinPercentage(1));
        assertThat(run.err()).containsPattern("Loss, as given: 3\\.6\\d dB/m at 1 GHz");
    }

    @Test
    void aTwoPortsLossComesFromItsTransmission() {
        Path board = simulate("board.s2p", "1e-10,40\n1e-9,50\n", "--loss", "tangent=0.02");
        assertThat(Run.of("layers", board, "--loss-at", "2GHz").succeeded().err())
                .contains("from the transmission", "at 2 GHz");
        assertThat(Run.of("layers", board, "--one-port").succeeded().err()).doesNotContain("transmission");
        assertThat(Run.of("layers", board, "--loss", "none", "--count", 2)
                        .succeeded()
                        .err())
                .contains("Loss: none");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "invert --limit 50 | 50+-10%",
                "invert --limit 55:45 | below the upper",
                "invert --limit 50+-5 --zone 30%:170% | within the trace",
                "invert --zone 30%:70% | needs --limit",
                "invert --json - | name a file",
                "invert --json same --report same | a file of its own",
                "layers --loss some | auto, none",
                "layers --loss tangent=-1 | loss tangent",
                "layers --loss 15dB/100m@100MHz | --velocity-factor",
                "layers --loss 15dB/furlong@100MHz | a length in"
            })
    void badUsageNamesItsCause(String line, String cause) {
        List<Object> args = new ArrayList<>(List.of(line.split(" ")));
        args.add(1, BOARD);
        Run.of(args.toArray()).wasRefused(cause);
    }

    @Test
    void filesAreWrittenTogetherAndNeverOverTheInput() throws IOException {
        Path json = folder.resolve("a.json");
        Run.of("invert", BOARD, "--json", json, "--report", folder.resolve("none/a.html"))
                .wasRefused("a.html");
        Run.of("invert", BOARD, "--json", json, "-o", folder.resolve("none/a.csv"))
                .wasRefused("a.csv");
        assertThat(folder).isEmptyDirectory();
        Path input = Files.copy(BOARD, folder.resolve("board.s1p"));
        Run.of("invert", BOARD, input, "--report", input).wasRefused("is the input");
        assertThat(input).hasSameBinaryContentAs(BOARD);
    }

    @Test
    @EnabledIfSystemProperty(named = "lamina.slow", matches = "true")
    void aPlainRunLoadsNothingForChartsJsonOrPages() throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-verbose:class",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "invert",
                        BOARD.toString())
                .redirectErrorStream(true)
                .start();
        String loaded = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();
        assertThat(loaded.lines()
                        .filter(line ->
                                line.matches(".* (com\\.fasterxml|org\\.knowm|java\\.awt|dev.*\\.(Page|Report) ).*")))
                .singleElement()
                .asString()
                .contains("report.Report ");
    }
}
