package dev.lamina.cli;

import dev.lamina.core.Progress;
import dev.lamina.io.Table;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The three standard streams. Results go to the output, and everything else to the error stream. */
final class Console {
    private final InputStream in;
    private final OutputStream out;
    private final PrintWriter messages;
    private final boolean outputIsTerminal;
    private final boolean messagesAreTerminal;
    private String progressLine = "";

    Console(InputStream in, OutputStream out, OutputStream err, boolean outputIsTerminal, boolean messagesAreTerminal) {
        this.in = in;
        this.out = out;
        messages = new PrintWriter(new OutputStreamWriter(err, Charset.defaultCharset()), true);
        this.outputIsTerminal = outputIsTerminal;
        this.messagesAreTerminal = messagesAreTerminal;
    }

    /** Java cannot tell which stream is a terminal, so the launcher lists their numbers in a property. */
    static Console system() {
        String terminals = System.getProperty("lamina.terminals");
        if (terminals == null) {
            terminals = hasConsole() ? "12" : "";
        }
        return new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                System.err,
                terminals.contains("1"),
                terminals.contains("2"));
    }

    /** Java 22 to 24 give a console even to redirected streams, and add a method that says so. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) java.io.Console.class
                                    .getMethod("isTerminal")
                                    .invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    InputStream input() {
        return in;
    }

    boolean outputIsTerminal() {
        return outputIsTerminal;
    }

    PrintWriter text() {
        return new PrintWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), true);
    }

    PrintWriter messages() {
        return messages;
    }

    /** Writes a result. A reader that has seen enough and closed the pipe is no failure. */
    void print(Table table) throws IOException {
        try {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
            table.write(writer);
            writer.flush();
        } catch (IOException e) {
            if (!String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
                throw new IOException("cannot write to standard output: " + e.getMessage(), e);
            }
        }
    }

    synchronized void say(String line) {
        showProgress("");
        // File names and contents are other people's text, and must not steer the terminal.
        line.codePoints()
                .forEach(c -> messages.print(Character.isISOControl(c) && c != '\n' ? "?" : Character.toString(c)));
        messages.println();
    }

    void warn(String name, String warning) {
        say("warning: " + (warning.startsWith(name) ? "" : name + ": ") + warning);
    }

    void error(String message) {
        say("lamina: " + message);
    }

    /** Progress on one line that is redrawn, on a terminal only. */
    Progress progress() {
        return (stage, fraction) -> showProgress(fraction >= 1 ? "" : Math.round(100 * fraction) + "% " + stage);
    }

    private synchronized void showProgress(String line) {
        if (messagesAreTerminal && !line.equals(progressLine)) {
            messages.print("\r" + " ".repeat(progressLine.length()) + "\r" + line);
            messages.flush();
            progressLine = line;
        }
    }
}
