package dev.lamina.io.internal.table;

import dev.lamina.core.LayeredMedium;
import dev.lamina.io.FormatException;
import dev.lamina.io.internal.DecimalWriter;
import dev.lamina.io.internal.Doubles;
import dev.lamina.io.internal.Limits;
import dev.lamina.io.internal.Lines;
import dev.lamina.io.internal.Messages;
import java.util.Arrays;

/** Reads a medium from a table whose first row is the source medium, and whose later rows each start a layer. */
public final class MediumTable {
    /** What the table holds. If it gave impedances, they stand in the medium for speeds. */
    public record Result(LayeredMedium medium, double source, boolean impedance) {}

    private final Lines lines;
    private final MediumColumns columns = new MediumColumns();
    private final TableScanner table;
    private final Doubles places = new Doubles();
    private final Doubles values = new Doubles();

    /** Whether to convert to SI units, which is safe only if no length is left in an unstated unit. */
    private final boolean scaled;

    /** The fault in the last row's thickness, which stands only if another row follows: the last layer has no end. */
    private int badThicknessLine;

    private boolean untrusted;

    private MediumTable(Lines lines, TableOptions options) throws FormatException {
        this.lines = lines;
        table = new TableScanner(lines, options, columns);
        Unit place = columns.place.unit;
        Unit value = columns.value.unit;
        if (columns.place.strangeWords > 0 && columns.axis != Role.THICKNESS) {
            lines.warn(0, columns.place.quoted() + " was taken as where each layer starts; --columns says otherwise");
        }
        scaled = columns.axis == Role.TIME || (place != null && value != null);
        if (!scaled && ((place != null && !place.isSi()) || (value != null && !value.isSi()))) {
            lines.warn(
                    0,
                    "only one of " + columns.place.quoted() + " and " + columns.value.quoted()
                            + " has a unit, so both were taken to use the same unit of length");
        }
    }

    public static Result read(Lines lines, TableOptions options) throws FormatException {
        MediumTable reader = new MediumTable(lines, options);
        while (reader.table.next()) {
            reader.readRow();
        }
        if (reader.values.size() == 0) {
            throw lines.fault(0, "the table has a header but no data");
        }
        try {
            return reader.build();
        } catch (IllegalArgumentException e) {
            throw lines.fault(
                    0, "the layers are too thin or too thick for their positions to be held: " + e.getMessage());
        }
    }

    private void readRow() throws FormatException {
        int row = values.size();
        if (row == Limits.ROWS) {
            throw lines.fault(table.line(), "there are more rows than the limit of " + Limits.ROWS);
        }
        if (badThicknessLine > 0) {
            throw lines.fault(badThicknessLine, columns.place.quoted() + " must be positive in all rows but the last");
        }
        double place;
        if (columns.axis == Role.THICKNESS) {
            place = table.numberOrNaN(columns.place, scaled);
            badThicknessLine = place > 0 || (place == 0 && row == 0) ? 0 : table.line();
        } else {
            place = table.number(columns.place, scaled) / (columns.place.has(Role.TWO_WAY) ? 2 : 1);
            // The first interface may lie right at the source.
            if (row > 0 && (row == 1 ? place < places.get(0) : place <= places.get(row - 1))) {
                throw fault(columns.place, "must increase from row to row");
            }
        }
        double value = table.number(columns.value, scaled);
        if (!(value > 0)) {
            throw fault(columns.value, "must be positive");
        }
        places.add(place);
        values.add(value);
        noteProfile(row);
    }

    /** A profile is a valid medium, but some of what it says does not carry over. */
    private void noteProfile(int row) throws FormatException {
        double start = row == 0 && columns.time != null ? table.numberOrNaN(columns.time, true) : 0;
        if (start < 0 || (start > 0 && columns.axis == Role.TIME)) {
            lines.warn(
                    table.line(),
                    "the source was put at the first row, so delays count from time " + DecimalWriter.format(start));
        }
        if (!untrusted && columns.trusted != null && table.text(columns.trusted).equalsIgnoreCase("false")) {
            untrusted = true;
            lines.warn(table.line(), "this row is marked as not trusted, but every row was used");
        }
    }

    private FormatException fault(Heading column, String rule) {
        return lines.fault(
                table.line(),
                column.quoted() + " " + rule + ", but is " + Messages.quote(table.text(column)) + " here");
    }

    private Result build() {
        double[] at = places.drain();
        double[] speeds = values.drain();
        if (columns.axis == Role.POSITION) {
            return new Result(LayeredMedium.of(Arrays.copyOfRange(at, 1, at.length), speeds), at[0], false);
        }
        double[] steps = new double[at.length - 1];
        for (int j = 0; j < steps.length; j++) {
            steps[j] = columns.axis == Role.TIME ? at[j + 1] - at[j] : at[j] + (j == 0 ? 0 : steps[j - 1]);
        }
        return columns.axis == Role.TIME
                ? new Result(LayeredMedium.ofTravelTimes(0, steps, speeds), 0, columns.impedance)
                : new Result(LayeredMedium.of(steps, speeds), 0, false);
    }
}
