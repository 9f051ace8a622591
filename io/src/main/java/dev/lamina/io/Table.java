package dev.lamina.io;

import dev.lamina.core.Spectrum;
import dev.lamina.core.internal.Require;
import dev.lamina.io.internal.DecimalWriter;
import dev.lamina.io.internal.StagedFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * Named columns of equal length, to be written as CSV: a header row, commas, and {@code \n} after every row.
 *
 * <p>A number is written with as few digits as read back to the same bits, and a whole number has no fraction. Text
 * that a spreadsheet would take for a formula gets a leading apostrophe. Writing takes time linear in the cells and
 * constant memory. A table is immutable.
 */
public final class Table {
    private static final Table EMPTY = new Table(List.of(), List.of(), 0);

    private static final int BUFFER = 8192;

    private final List<String> names;

    /** Each is a double[], a boolean[] or a String[]. */
    private final List<Object> columns;

    private final int rowCount;

    private Table(List<String> names, List<Object> columns, int rowCount) {
        this.names = names;
        this.columns = columns;
        this.rowCount = rowCount;
    }

    /** {@return a table with no columns} */
    public static Table create() {
        return EMPTY;
    }

    /**
     * {@return the table {@code omega,re,im}}
     *
     * @param spectrum the samples
     */
    public static Table of(Spectrum spectrum) {
        return EMPTY.with("omega", spectrum.grid().omegas(), spectrum.size())
                .with("re", spectrum.real(), spectrum.size())
                .with("im", spectrum.imaginary(), spectrum.size());
    }

    /**
     * {@return this table with a column of numbers on its right}
     *
     * @param name the heading
     * @param values one for each row; an infinite one is written as {@code Infinity}
     * @throws IllegalArgumentException if the name is taken, the length differs from other columns', or a value is NaN
     */
    public Table withColumn(String name, double[] values) {
        double[] copy = values.clone();
        for (int row = 0; row < copy.length; row++) {
            if (Double.isNaN(copy[row])) {
                throw new IllegalArgumentException(name + "[" + row + "] is NaN");
            }
        }
        return with(name, copy, copy.length);
    }

    /**
     * {@return this table with a column of {@code true} and {@code false} on its right}
     *
     * @param name the heading
     * @param values one for each row
     * @throws IllegalArgumentException if the name is taken or the length differs from other columns'
     */
    public Table withColumn(String name, boolean[] values) {
        return with(name, values.clone(), values.length);
    }

    /**
     * {@return this table with a column of text on its right}
     *
     * @param name the heading
     * @param values one for each row
     * @throws IllegalArgumentException if the name is taken or the length differs from other columns'
     */
    public Table withColumn(String name, String[] values) {
        String[] cells = new String[values.length];
        for (int row = 0; row < cells.length; row++) {
            cells[row] = escape(values[row]);
        }
        return with(name, cells, cells.length);
    }

    /**
     * {@return this table with a column of numbers on its right, some of which may be missing}
     *
     * @param name the heading
     * @param values one for each row; NaN leaves the cell empty
     * @throws IllegalArgumentException if the name is taken or the length differs from other columns'
     */
    public Table withOptionalColumn(String name, double[] values) {
        return with(name, values.clone(), values.length);
    }

    /** Adds a column without copying it, so the caller must never change it. */
    Table with(String name, Object column, int length) {
        if (names.contains(name)) {
            throw new IllegalArgumentException("the table already has a column named " + name);
        }
        if (!names.isEmpty()) {
            Require.length("values (one for each row)", length, rowCount);
        }
        return new Table(Lists.append(names, name), Lists.append(columns, column), length);
    }

    /** {@return the headings, from left to right} */
    public List<String> columnNames() {
        return names;
    }

    /** {@return the number of rows below the header} */
    public int rowCount() {
        return rowCount;
    }

    /**
     * Writes the table, and flushes the writer without closing it.
     *
     * @param out where to write; it needs no buffer
     * @throws IOException if the writer fails
     */
    public void write(Writer out) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < names.size(); k++) {
            text.append(k == 0 ? "" : ",").append(escape(names.get(k)));
        }
        out.write(text.append('\n').toString());
        char[] buffer = new char[BUFFER + columns.size() * (DecimalWriter.MAX_LENGTH + 1)];
        Object[] cells = columns.toArray();
        int used = 0;
        for (int row = 0; row < rowCount; row++) {
            used = writeRow(cells, row, buffer, used, out);
            if (used >= BUFFER) {
                out.write(buffer, 0, used);
                used = 0;
            }
        }
        out.write(buffer, 0, used);
        out.flush();
    }

    /** Numbers and flags never need quotes, so they go straight into the buffer, whose new length is returned. */
    private static int writeRow(Object[] columns, int row, char[] buffer, int used, Writer out) throws IOException {
        int at = used;
        for (Object column : columns) {
            if (column instanceof double[] numbers) {
                at = Double.isNaN(numbers[row]) ? at : DecimalWriter.write(numbers[row], buffer, at);
            } else if (column instanceof boolean[] flags) {
                String word = Boolean.toString(flags[row]);
                word.getChars(0, word.length(), buffer, at);
                at += word.length();
            } else {
                out.write(buffer, 0, at);
                out.write(((String[]) column)[row]);
                at = 0;
            }
            buffer[at++] = ',';
        }
        buffer[at - 1] = '\n';
        return at;
    }
    /**
     * Writes the table in UTF-8, whole or not at all. A file that exists keeps its permissions, and stays as it was on
     * failure. Symbolic links are followed, and a device or a pipe is written in place.
     *
     * @param file where to write
     * @throws IOException with a plain message, if the file is read-only or cannot be written
     */
    public void write(Path file) throws IOException {
        StagedFile.write(file, this::writeBytes);
    }

    private void writeBytes(OutputStream out) throws IOException {
        write(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    }

    /** A cell's text as it goes into the file. */
    private static String escape(String text) {
        String cell = inert(text);
        if (cell.indexOf(',') < 0 && cell.indexOf('"') < 0 && cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0) {
            return cell;
        }
        return String.join(cell.replace("\"", "\"\""), "\"", "\"");
    }
    /** Spreadsheets start a cell at a semicolon or a tab in some locales, so a formula is disarmed there too. */
    private static String inert(String text) {
        StringBuilder safe = new StringBuilder();
        boolean startsCell = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (startsCell && "=+-@＝＋－＠".indexOf(c) >= 0) {
                safe.append('\'');
            }
            startsCell = ";\t\r\n".indexOf(c) >= 0 || (startsCell && (c == ' ' || c == '"'));
            safe.append(c);
        }
        return safe.toString();
    }

    @Override
    public String toString() {
        return "Table[" + rowCount + " rows of " + String.join(",", names) + "]";
    }
}
