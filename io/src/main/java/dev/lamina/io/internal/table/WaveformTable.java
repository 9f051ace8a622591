package dev.lamina.io.internal.table;

import dev.lamina.core.Waveform;
import dev.lamina.io.FormatException;
import dev.lamina.io.internal.DecimalWriter;
import dev.lamina.io.internal.Doubles;
import dev.lamina.io.internal.Limits;
import dev.lamina.io.internal.Lines;
import dev.lamina.io.internal.Messages;
import dev.lamina.io.internal.table.WaveformColumns.Holds;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Reads a waveform from a table of time against ρ, ohms or volts, or from one column under an instrument's settings.
 */
public final class WaveformTable {
    /** What the table holds, and the impedance that its ohms were referred to. */
    public record Result(Waveform waveform, OptionalDouble reference) {}

    private static final double USUAL_IMPEDANCE = 50;

    /** A level before time zero within this share of the usual impedance is that impedance, with an offset. */
    private static final double OFFSET = 0.1;

    /** Below this many ohms, a record has not yet met its incident step. */
    private static final double BEFORE_STEP = 7;

    /** Bare numbers are seconds only up to here. Larger ones may as well be frequencies or nanoseconds. */
    private static final double LONGEST_BARE = 0.1;

    private final Lines lines;
    private final ScopeHeader scope;
    private final WaveformColumns columns = new WaveformColumns();
    private final Doubles times = new Doubles();
    private final Doubles values = new Doubles();
    private Holds holds = Holds.SAMPLES;
    private double scale = 1;

    private WaveformTable(Lines lines) throws FormatException {
        this.lines = lines;
        scope = new ScopeHeader(lines);
    }

    /**
     * Reads one. A fault in what is surely a record against time has the kind {@code TIME_DOMAIN}.
     *
     * @param reference the impedance that ohms refer to, if the user has given it
     */
    public static Result read(Lines lines, TableOptions options, OptionalDouble reference) throws FormatException {
        WaveformTable reader = new WaveformTable(lines);
        boolean single = reader.scope.single && !options.hasColumns();
        boolean laidOut = !options.hasColumns() && !reader.scope.columns.isEmpty();
        if (laidOut && reader.scope.columns.endsWith("signal,signal")) {
            throw lines.fault(0, "there are several channels; " + reader.columns.advice())
                    .withKind(FormatException.Kind.TIME_DOMAIN);
        }
        TableScanner table = single
                ? null
                : new TableScanner(
                        lines, laidOut ? options.withColumns(reader.scope.columns) : options, reader.columns);
        boolean sure = !reader.columns.guessed || !reader.scope.timeUnit.isEmpty();
        try {
            if (table == null) {
                reader.readColumn();
            } else {
                reader.readRows(table, reader.scope.counted && reader.columns.time.column == 0, sure);
            }
            return reader.build(reference);
        } catch (FormatException e) {
            throw sure ? e.withKind(FormatException.Kind.TIME_DOMAIN) : e;
        }
    }

    /** Takes the unit that the settings state, where the heading has none that says more. */
    private void settleUnit(Heading value) {
        Heading stated = new Heading(0, "(" + scope.valueUnit + ")");
        Holds own = WaveformColumns.holds(value);
        Holds set = WaveformColumns.holds(stated);
        boolean open = value.unit == null && (own == Holds.SAMPLES || own == Holds.VOLTS);
        holds = open && set != Holds.NOTHING && set != Holds.SAMPLES ? set : own;
        scale = value.sign() * (open && holds == set ? Math.pow(10, stated.power()) : 1);
        if (holds == Holds.SAMPLES) {
            lines.warn(0, "the samples have no unit, and were taken as volts; --columns time,rho says otherwise");
        }
    }

    private void readRows(TableScanner table, boolean counted, boolean sure) throws FormatException {
        Heading time = columns.time;
        settleUnit(columns.value);
        Heading stated = new Heading(0, "time (" + scope.timeUnit + ")");
        if (time.unit == null && stated.unit != null && !stated.has(Unit.Kind.TIME)) {
            throw lines.fault(
                    0, "the samples run against " + Messages.quote(scope.timeUnit) + "; save them against time");
        }
        double factor = WaveformColumns.spelledFactor(time)
                * (time.unit == null && !WaveformColumns.isSpelt(time) ? Math.pow(10, stated.power()) : 1)
                * (Unit.fold(time.text).matches(".*(one.?way|\\bowt\\b).*") ? 2 : 1);
        boolean scaled = !WaveformColumns.isNode(columns.value);
        while (table.next()) {
            if (scope.gaps && table.text(columns.value).isEmpty()) {
                continue;
            }
            double at = table.number(time, true);
            at = counted ? scope.start + at * scope.step : at * factor;
            if (times.size() > 0 && at < times.get(times.size() - 1)) {
                throw lines.fault(
                        table.line(), "the time must not fall from row to row, but is " + table.text(time) + " here");
            }
            if (!sure && Math.abs(at) > LONGEST_BARE) {
                throw lines.fault(table.line(), "no header says what these numbers are; " + columns.advice());
            }
            boolean open =
                    holds == Holds.OHMS && Unit.fold(table.text(columns.value)).matches("[-+]?(inf(inity)?|∞)");
            add(at, open ? Double.POSITIVE_INFINITY : table.number(columns.value, scaled), table.line());
        }
        boolean bare = time.unit == null && stated.unit == null && factor == 1;
        if (bare && times.size() > 0 && times.get(times.size() - 1) - times.get(0) > 1) {
            lines.warn(0, time.quoted() + " has no unit, and was taken as seconds; --columns ns,rho says otherwise");
        }
    }

    private void readColumn() throws FormatException {
        settleUnit(new Heading(0, "samples"));
        Row row = new Row(',');
        Numerals numerals = new Numerals();
        while (lines.next()) {
            boolean number = lines.startsWithNumber();
            if (number) {
                row.read(lines);
                number = row.width() == 1 && numerals.read(row, 0, '.', 0) && numerals.im == 0 && numerals.unit == null;
            }
            if (number) {
                lines.release();
                add(scope.start + values.size() * scope.step, numerals.re, lines.number());
            } else if (values.size() > 0 && !Row.isComment(lines)) {
                throw lines.fault("expected one finite number, found "
                        + Messages.quote(lines.text().strip()));
            }
        }
    }

    private void add(double time, double value, int line) throws FormatException {
        if (values.size() == Limits.ROWS) {
            throw lines.fault(line, "there are more samples than the limit of " + Limits.ROWS);
        }
        times.add(time);
        values.add(scale * value);
    }

    private Result build(OptionalDouble given) throws FormatException {
        if (values.size() < Waveform.MIN_SAMPLES) {
            throw lines.fault(
                    0,
                    "a record against time needs at least " + Waveform.MIN_SAMPLES + " samples, and this has "
                            + values.size() + (holds == Holds.OHMS ? "; if it is a medium, simulate it first" : ""));
        }
        double[] at = times.drain();
        double[] samples = values.drain();
        try {
            if (holds != Holds.OHMS) {
                Waveform waveform = holds == Holds.RHO ? Waveform.ofRho(at, samples) : Waveform.ofVolts(at, samples);
                return new Result(waveform, OptionalDouble.empty());
            }
            double reference = given.orElseGet(() -> reference(at, samples));
            return new Result(Waveform.ofOhms(at, samples, reference), OptionalDouble.of(reference));
        } catch (IllegalArgumentException e) {
            throw lines.fault(0, "this is no usable record: " + e.getMessage());
        }
    }

    /** Before time zero an instrument shows its own impedance, such as 100 Ω for a differential pair. */
    private double reference(double[] at, double[] ohms) {
        int early = 0;
        while (early < at.length && at[early] < at[0] / 2) {
            early++;
        }
        double[] sorted = Arrays.copyOf(ohms, early);
        Arrays.sort(sorted);
        double level = early == 0 ? USUAL_IMPEDANCE : Math.rint(sorted[early / 2]);
        if (Math.abs(level / USUAL_IMPEDANCE - 1) <= OFFSET || ohms[0] < BEFORE_STEP || level < BEFORE_STEP) {
            return USUAL_IMPEDANCE;
        }
        lines.warn(
                0,
                "the record reads " + DecimalWriter.format(level)
                        + " ohm before time zero, which was taken as its reference impedance");
        return level;
    }
}
