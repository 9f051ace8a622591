package dev.lamina.io;

import java.io.IOException;

/**
 * An input that cannot be read as what was asked for. The message is meant for the user, and names the file, the line
 * and the cause: {@code board.s1p:412: expected 3 numbers, found 2; the file looks cut short}.
 */
public final class FormatException extends IOException {
    private static final long serialVersionUID = 1;

    /** The line at fault, or 0. */
    private final int line;

    /**
     * Describes a fault.
     *
     * @param name the name of the input
     * @param line the line at fault, from 1, or 0 if the fault is in no one line
     * @param problem what is wrong, and what to do
     */
    public FormatException(String name, int line, String problem) {
        super(name + (line > 0 ? ":" + line : "") + ": " + problem);
        this.line = line;
    }

    /** {@return the line at fault, from 1, or 0 if the fault is in no one line} */
    public int line() {
        return line;
    }
}
