package dev.lamina.cli;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        description = "Print a tab-completion script for bash and zsh.",
        footerHeading = "%nExample:%n",
        footer = "  source <(lamina completion)")
final class CompletionCommand implements Runnable {
    private final Console console;

    CompletionCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        PrintWriter out = console.text();
        out.print(AutoComplete.bash("lamina", Main.commandLine(console, "")));
        out.flush();
    }
}
