package dev.lamina.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where results go, and how much is said about them. */
final class OutputOptions {
    static final String SEE_ALL = "Use -o FILE, or a pipe, for the whole table.";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the table to FILE. Default: standard output, or a summary on a terminal.")
    @Nullable
    Path table;

    @Option(names = "--plot", paramLabel = "FILE.png", description = "Draw a chart.")
    @Nullable
    Path chart;

    @Option(
            names = {"-q", "--quiet"},
            description = "Say nothing but warnings and errors.")
    boolean quiet;

    @Option(
            names = {"-v", "--verbose"},
            description = "Say which kernels ran.")
    boolean verbose;

    Destination destination(Path input) throws IOException {
        Destination destination = new Destination(table, chart).checkedAgainst(input);
        if (chart != null) {
            Warmup.charts();
        }
        return destination;
    }

    void summarise(Console console, Iterable<String> lines) {
        if (!quiet) {
            lines.forEach(console::say);
        }
        if (verbose) {
            console.say(VectorModule.describe());
        }
    }
}
