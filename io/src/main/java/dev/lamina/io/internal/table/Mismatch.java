package dev.lamina.io.internal.table;

import dev.lamina.io.FormatException;

/** Why a line will not do as a table's header. Many lines are tried, and the one that came closest is reported. */
final class Mismatch extends Exception {
    /** Nothing suggests that the line is a header. */
    static final int FAR = 0;

    /** It names one needed column. */
    static final int PARTIAL = 1;

    /** It is surely the header, but is ambiguous or lacks something that naming the columns could supply. */
    static final int NEAR = 2;

    /** It is the header and is understood, but does not hold what was asked for. */
    static final int UNDERSTOOD = 3;

    private static final long serialVersionUID = 1;

    final int closeness;
    final String problem;
    final FormatException.Kind kind;

    Mismatch(int closeness, String problem) {
        this(closeness, problem, FormatException.Kind.OTHER);
    }

    Mismatch(int closeness, String problem, FormatException.Kind kind) {
        super(problem, null, false, false);
        this.closeness = closeness;
        this.problem = problem;
        this.kind = kind;
    }
}
