package dev.lamina.io;

import java.io.IOException;

/**
 * An input that cannot be read as what was asked for. The message is meant for the user, and names the file, the line
 * and the cause: {@code board.s1p:412: expected 3 numbers, found 2; the file looks cut short}.
 */
public final class FormatException extends IOException {
    private static final long serialVersionUID = 1;

    /** Why an input was refused, for a program that can try something else. */
    public enum Kind {
        /** Any cause that has no kind of its own. */
        OTHER,

        /** The table runs against time or distance. It is no spectrum, and may be a waveform. */
        TIME_DOMAIN
    }

    /** Why the input was refused. */
    private final Kind kind;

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
        this(name, line, problem, Kind.OTHER);
    }

    /**
     * Describes a fault of a given kind.
     *
     * @param name the name of the input
     * @param line the line at fault, from 1, or 0 if the fault is in no one line
     * @param problem what is wrong, and what to do
     * @param kind why the input was refused
     */
    public FormatException(String name, int line, String problem, Kind kind) {
        super(name + (line > 0 ? ":" + line : "") + ": " + problem);
        this.line = line;
        this.kind = kind;
    }

    private FormatException(FormatException fault, Kind kind) {
        super(fault.getMessage(), fault.getCause());
        this.line = fault.line;
        this.kind = kind;
    }

    /**
     * {@return the same fault, of another kind}
     *
     * @param other why the input was refused
     */
    public FormatException withKind(Kind other) {
        return new FormatException(this, other);
    }

    /** {@return why the input was refused} */
    public Kind kind() {
        return kind;
    }

    /** {@return the line at fault, from 1, or 0 if the fault is in no one line} */
    public int line() {
        return line;
    }
}
