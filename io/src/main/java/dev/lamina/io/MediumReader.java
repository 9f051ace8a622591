package dev.lamina.io;

import dev.lamina.io.internal.Lines;
import dev.lamina.io.internal.table.MediumTable;
import dev.lamina.io.internal.table.TableOptions;
import dev.lamina.io.internal.touchstone.TouchstoneParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Reads a layered medium from a table, however it was saved.
 *
 * <p>The first row is the source and its medium, and each later row starts a layer. The columns are the first of these
 * that the table has: {@code x,speed}, {@code thickness,speed}, {@code time,speed} or {@code time,impedance}, with time
 * one-way. Stated units are converted to metres and seconds. Time and memory are linear in the rows, of which there
 * may be 2,000,000. A reader is immutable.
 */
public final class MediumReader {
    private static final MediumReader DEFAULT = new MediumReader(TableOptions.DEFAULT);

    private final TableOptions table;

    private MediumReader(TableOptions table) {
        this.table = table;
    }

    /** {@return a reader that goes by the table's header} */
    public static MediumReader create() {
        return DEFAULT;
    }

    /**
     * {@return a reader that takes the columns as named here, whatever the header says}
     *
     * @param names headings from left to right, separated by commas, such as {@code x,speed}; {@code -} skips a column
     * @throws IllegalArgumentException if there are no names
     */
    public MediumReader withColumns(String names) {
        return new MediumReader(table.withColumns(names));
    }

    /**
     * {@return a reader that takes numbers to have the given decimal mark}
     *
     * @param mark the mark; {@link DecimalMark#AUTO} by default
     */
    public MediumReader withDecimalMark(DecimalMark mark) {
        return new MediumReader(table.withMark(mark));
    }

    /**
     * {@return what a file holds}
     *
     * @param file the file
     * @throws FormatException if it is missing, unreadable, damaged, ambiguous or beyond a limit
     * @throws IOException if it cannot be closed
     */
    public MediumFile read(Path file) throws IOException {
        try (InputStream in = Lines.open(file)) {
            return read(in, file.toString());
        }
    }

    /**
     * {@return what a stream holds} The stream needs no buffer, and is left open.
     *
     * @param in the bytes
     * @param name what to call it in messages
     * @throws FormatException if it is unreadable, damaged, ambiguous or beyond a limit
     */
    public MediumFile read(InputStream in, String name) throws FormatException {
        Lines lines = new Lines(in, name);
        if (!table.hasColumns() && TouchstoneParser.recognises(lines)) {
            throw lines.fault(0, "this is a Touchstone spectrum, but a medium is needed: a table headed x,speed");
        }
        MediumTable.Result result = MediumTable.read(lines, table);
        return new MediumFile(result.medium(), result.source(), result.impedance(), lines.warnings());
    }
}
