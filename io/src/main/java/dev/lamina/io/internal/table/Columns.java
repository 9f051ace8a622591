package dev.lamina.io.internal.table;

import java.util.List;

/** The columns that one kind of table needs. */
interface Columns {
    /** Finds them among the headings, and returns those that must hold a number in every row. */
    List<Heading> match(List<Heading> headings) throws Mismatch;

    /** What to tell a user whose columns were not recognised. */
    String advice();
}
