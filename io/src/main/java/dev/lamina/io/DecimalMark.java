package dev.lamina.io;

/** The character between a number's whole part and its fraction, in a table. The other one may group thousands. */
public enum DecimalMark {
    /** Whichever the table's own numbers show. A table in which a number such as 1,500 stays in doubt is refused. */
    AUTO,
    /** As in 1,234.5. */
    POINT,
    /** As in 1.234,5. */
    COMMA
}
