package dev.lamina.benchmarks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The whole command, start-up included. The property {@code lamina.launcher} names this build's launcher, and
 * {@code lamina.sweep} a file to invert. The first run, which is not timed, makes the launcher's archive of classes.
 */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 1)
@Measurement(iterations = 10)
public class CommandBenchmark extends Timed {
    private static final String LAUNCHER = System.getProperty("lamina.launcher", "cli/target/lamina/bin/lamina");
    private static final String SWEEP = System.getProperty("lamina.sweep", "");

    static boolean isPossible() {
        return !SWEEP.isEmpty();
    }

    @Benchmark
    public void usual() throws IOException, InterruptedException {
        invert(Path.of(LAUNCHER));
    }

    @Benchmark
    public void lossless() throws IOException, InterruptedException {
        invert(Path.of(LAUNCHER), "--loss", "none");
    }

    @Benchmark
    public void release() throws IOException, InterruptedException {
        invert(Release.launcher());
    }

    private static void invert(Path launcher, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("sh", launcher.toString(), "invert", SWEEP));
        command.addAll(List.of(options));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
        // The command keeps to the vector width of this JVM.
        String width = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.contains("UseAVX") || option.contains("IgnoreUnrecognized"))
                .collect(Collectors.joining(" "));
        builder.environment().put("LAMINA_OPTS", width);
        if (builder.start().waitFor() != 0) {
            throw new IllegalStateException(String.join(" ", command) + " failed");
        }
    }
}
