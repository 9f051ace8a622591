package dev.lamina.io.internal;

/** The largest inputs that are read. Reading any input within them fits in a heap of 256 MB. */
public final class Limits {
    public static final long FILE_BYTES = 1L << 30;
    public static final int LINE_BYTES = 4 << 20;

    /** How much of a file may come before its data, since that part is read more than once. */
    public static final int HEAD_BYTES = 8 << 20;

    /** How many characters may be tried as headings. It bounds the time spent on a file that is not a table. */
    public static final int HEADING_CHARACTERS = 1 << 20;

    public static final int PORTS = 1000;
    public static final int COLUMNS = 20_000;

    /** Frequencies in a spectrum, or rows in a medium. */
    public static final int ROWS = 2_000_000;

    /** Frequencies up to which the far end of a two-port is kept, beside the reflection. */
    public static final int TWO_PORT_ROWS = 1_000_000;

    private Limits() {}
}
