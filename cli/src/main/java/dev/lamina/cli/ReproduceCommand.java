package dev.lamina.cli;

import dev.lamina.validation.Reproduction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Run the paper's three experiments, and the studies of accuracy.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
        footer = "  lamina reproduce --out paper")
final class ReproduceCommand implements Callable<Integer> {
    private final Console console;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for tables and figures.")
    Path folder = Path.of(".");

    @Option(names = "--full", description = "Use many more random media in the studies. It takes minutes.")
    boolean full;

    ReproduceCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Batch.makeFolder(folder);
        (full ? Reproduction.full() : Reproduction.quick())
                .withProgress(console.progress())
                .run(folder)
                .forEach(console::say);
        console.say("Tables and figures are in " + folder);
        return 0;
    }
}
