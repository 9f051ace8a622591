package dev.lamina.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs a subcircuit in ngspice, between a source and a load of 50 ohms. Without ngspice the test is skipped. */
final class Ngspice {
    private Ngspice() {}

    /** Rows of hertz, then the real and imaginary part of S11 and of S21. */
    static double[][] sweep(Path folder, Spice spice, boolean twoPort, double first, double last, int points)
            throws IOException, InterruptedException {
        return run(folder, spice, twoPort, "AC 2", "ac lin " + points + " " + first + " " + last, "v(a)-1 v(b)");
    }

    /** Rows of time and the voltage at each port, for an incident step of one volt. */
    static double[][] step(Path folder, Spice spice, boolean twoPort, double rise, double end)
            throws IOException, InterruptedException {
        return run(folder, spice, twoPort, "PWL(0 0 " + rise + " 2)", "tran " + rise / 5 + " " + end, "v(a) v(b)");
    }

    private static double[][] run(
            Path folder, Spice spice, boolean twoPort, String source, String analysis, String outputs)
            throws IOException, InterruptedException {
        assumeTrue(
                Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                        .anyMatch(place -> new File(place, "ngspice").canExecute()),
                "ngspice is not installed");
        spice.write(folder.resolve("model.cir"));
        Files.deleteIfExists(folder.resolve("out.txt"));
        Files.writeString(
                folder.resolve("bench.cir"),
                String.join(
                        "\n",
                        "bench",
                        ".include model.cir",
                        "V1 s 0 DC 0 " + source,
                        "R1 s a 50",
                        twoPort ? "X1 a b lamina" : "X1 a lamina",
                        "R2 b 0 50",
                        ".control",
                        "set num_threads=1",
                        "set wr_singlescale",
                        "save v(a) v(b)",
                        analysis,
                        "wrdata out.txt " + outputs,
                        "quit",
                        ".endc",
                        ".end\n"));
        Path log = folder.resolve("log.txt");
        Process process = new ProcessBuilder("ngspice", "-n", "-b", "bench.cir")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        int status = process.waitFor();
        assertThat(Files.readString(log)).doesNotContainIgnoringCase("error", "warning", "aborted");
        assertThat(status).isZero();
        return Files.readAllLines(folder.resolve("out.txt")).stream()
                .map(line -> Arrays.stream(line.strip().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }
}
