package dev.lamina.io.internal.table;

import dev.lamina.io.FormatException;
import dev.lamina.io.internal.Doubles;
import dev.lamina.io.internal.Lines;
import dev.lamina.io.internal.Selection;
import dev.lamina.io.internal.Sweep;
import java.util.List;
import java.util.OptionalDouble;

/** Reads one reflection from a table, and settles from the values what its header leaves unsaid. */
public final class SpectrumTable {
    /** Frequencies without a unit that stay below this are as likely to be gigahertz or ω as hertz. */
    private static final double SURELY_HERTZ = 1000;

    /** One turn in radians, with room for rounding. */
    private static final double TURN = 6.3;

    private static final double DIFFERENTIAL_OHMS = 100;

    private final Lines lines;
    private final SpectrumColumns columns;
    private final TableScanner table;
    private final Sweep sweep;

    /** While the phase's unit is in doubt, the sweep takes it as degrees, and these hold the other reading. */
    private final Doubles[] ifRadians = {new Doubles(), new Doubles(), new Doubles()};

    private final boolean phaseInDoubt;
    private final boolean uncertain;
    private double highestFrequency;
    private double largestPhase;
    private double largestPhaseStep;
    private boolean anyLevel;
    private int lineWithoutLevel;

    private SpectrumTable(Lines lines, TableOptions options, SpectrumColumns columns) throws FormatException {
        this.lines = lines;
        this.columns = columns;
        table = new TableScanner(lines, options, columns);
        sweep = new Sweep(lines);
        boolean doubt = false;
        boolean stated = true;
        for (ValueColumns term : columns.terms) {
            doubt |= term.hasUnstatedPhaseUnit();
            stated &= term.hasUncertainty();
        }
        phaseInDoubt = doubt;
        uncertain = stated;
    }

    /** {@code namedTouchstone} says that the file's name promised Touchstone, which changes the advice on failure. */
    public static Sweep.Sorted read(Lines lines, TableOptions options, Selection selection, boolean namedTouchstone)
            throws FormatException {
        SpectrumTable reader = new SpectrumTable(lines, options, new SpectrumColumns(selection, namedTouchstone));
        while (reader.table.next()) {
            reader.readRow();
        }
        return reader.finish();
    }

    private void readRow() throws FormatException {
        double frequency = table.number(columns.frequency, true);
        highestFrequency = Math.max(highestFrequency, Math.abs(frequency));
        List<ValueColumns> terms = columns.terms;
        // Sums start at -0 so that a single term comes through with every bit.
        double[] sums = {-0.0, -0.0, 0, -0.0, -0.0, 0};
        for (int k = 0; k < terms.size(); k++) {
            ValueColumns term = terms.get(k);
            double previous = term.phase;
            term.read(table, lines);
            double weight = terms.size() == 1 ? 1 : k < 2 ? 0.5 : -0.5;
            sums[0] += weight * term.re;
            sums[1] += weight * term.im;
            sums[2] += weight * weight * term.variance;
            sums[3] += weight * term.reIfRadians;
            sums[4] += weight * term.imIfRadians;
            sums[5] += weight * weight * term.varianceIfRadians;
            largestPhase = Math.max(largestPhase, Math.abs(term.phase));
            largestPhaseStep = Math.max(largestPhaseStep, sweep.size() == 0 ? 0 : Math.abs(term.phase - previous));
        }
        sweep.add(table.line(), frequency, sums[0], sums[1]);
        if (uncertain) {
            sweep.levels().add(Math.sqrt(sums[2]));
            anyLevel |= sums[2] > 0;
            boolean finite = Double.isFinite(sums[2] + sums[5]);
            lineWithoutLevel = lineWithoutLevel == 0 && !finite ? table.line() : lineWithoutLevel;
        }
        if (phaseInDoubt && largestPhase <= TURN) {
            ifRadians[0].add(sums[3]);
            ifRadians[1].add(sums[4]);
            ifRadians[2].add(Math.sqrt(sums[5]));
        }
    }

    private Sweep.Sorted finish() throws FormatException {
        if (sweep.size() == 0) {
            throw lines.fault(0, "the table has a header but no data");
        }
        ValueColumns term = columns.terms.get(0);
        if (term.isComplexColumn() && !term.sawImaginary) {
            throw lines.fault(
                    0,
                    term.first.quoted() + " holds real numbers, and " + ValueColumns.NO_PHASE + "; "
                            + columns.advice());
        }
        if (columns.isHertz() && columns.frequency.unit == null) {
            String doubt = columns.frequency.quoted() + " has no unit";
            if (highestFrequency < SURELY_HERTZ) {
                throw lines.fault(0, doubt + ", and its values could be in any; " + columns.advice());
            }
            lines.warn(0, doubt + ", and was taken as hertz; --columns says otherwise, as in --columns MHz,re,im");
        }
        if (phaseInDoubt) {
            settlePhaseUnit(term.second);
        }
        Heading odd = term.first.strangeWords > 0 ? term.first : term.second;
        if (odd.strangeWords > 0 && odd.parameter.isEmpty()) {
            lines.warn(0, odd.quoted() + " was taken to belong to the reflection; --columns says otherwise");
        }
        if (lineWithoutLevel > 0) {
            lines.warn(lineWithoutLevel, "an uncertainty is missing or invalid, so none of them were used");
        }
        if (lineWithoutLevel > 0 || !anyLevel) {
            sweep.levels().clear();
        }
        if (columns.differential) {
            lines.warn(0, "a table gives no reference, so the pair's was taken as 100 ohms; --z0 sets another");
        }
        OptionalDouble reference = columns.differential ? OptionalDouble.of(DIFFERENTIAL_OHMS) : OptionalDouble.empty();
        return sweep.finish(columns.isHertz(), reference, columns.ports);
    }

    /** Radians never step by more than a turn, wrapped or not. Degrees that jump by π do not stay within ±2π. */
    private void settlePhaseUnit(Heading phase) throws FormatException {
        String doubt = phase.quoted() + " has no unit";
        String remedy = "--columns, as in --columns GHz,mag,deg or GHz,mag,rad";
        boolean radians = largestPhase <= TURN && largestPhaseStep > Math.PI;
        if (!radians && (largestPhase <= TURN || largestPhaseStep <= TURN) && largestPhase > 0) {
            throw lines.fault(0, doubt + ", and its values could be degrees or radians; say which with " + remedy);
        }
        if (radians) {
            sweep.replaceValues(ifRadians[0], ifRadians[1], ifRadians[2]);
        }
        lines.warn(0, doubt + ", and was taken as " + (radians ? "radians" : "degrees") + "; see " + remedy);
    }
}
