package dev.lamina.inverse.internal.data;

import dev.lamina.core.LossLaw;
import dev.lamina.core.Progress;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.Window;
import dev.lamina.inverse.internal.numeric.Interrupts;
import java.util.Optional;
import java.util.function.Consumer;

/** The options of a grid inversion. They are changed only inside {@link #with}. Zero means not given. */
public final class Settings {
    /** Where the period of R comes from. */
    public enum Periodicity {
        NONE,
        BAND,
        AUTO,
        GIVEN
    }

    /** Beyond this, the arrays of one profile and its error bars pass a gigabyte. */
    public static final int MAX_CELLS = 1 << 21;

    /** A depth this far short of a whole cell is one, but for rounding. */
    private static final double WHOLE_CELL = 1e-9;

    public double source;
    public double sourceSpeed = 1;
    public Periodicity periodicity = Periodicity.NONE;
    public double period;
    public int cells;
    public double maxTime;
    public Method method = Method.AUTO;
    public Window window = Window.TUKEY;
    public double riseTime;

    /** The one-way times between which a record in time holds every echo. The latest is zero for a sweep. */
    public double earliest;

    public double latest;
    /** Empty if it is to come from the data. */
    public Optional<LossLaw> loss = Optional.empty();

    public double lossReference;
    public Units units = Units.PLAIN;
    public Progress progress = Progress.NONE;

    public Settings with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.source = source;
        copy.sourceSpeed = sourceSpeed;
        copy.periodicity = periodicity;
        copy.period = period;
        copy.cells = cells;
        copy.maxTime = maxTime;
        copy.method = method;
        copy.window = window;
        copy.riseTime = riseTime;
        copy.earliest = earliest;
        copy.latest = latest;
        copy.loss = loss;
        copy.lossReference = lossReference;
        copy.units = units;
        copy.progress = progress;
        change.accept(copy);
        return copy;
    }

    /** Reports a stage of the work, and stops if the thread has been interrupted. */
    public void report(String stage, double fraction) {
        Interrupts.check();
        progress.report(stage, fraction);
    }

    /** The cells after time zero that were asked for, or zero if the depth is left to the data. */
    public double requestedCells(double cell) {
        return Math.min(mostCells(cell), maxTime > 0 ? Math.max(1, Math.floor(maxTime / cell + WHOLE_CELL)) : cells);
    }

    /** Whether the data come from a record in time, whose echoes cannot have wrapped around or be reversed. */
    public boolean isRecord() {
        return latest != 0;
    }

    /** The cells after time zero that a record reaches; for a sweep, no limit. */
    public double mostCells(double cell) {
        return isRecord() ? Math.max(1, Math.floor(latest / cell)) : Double.POSITIVE_INFINITY;
    }

    /**
     * The same, checked against the data.
     *
     * @throws RefusalException if they are more than are available
     */
    public int requestedCells(double cell, int available) {
        double asked = requestedCells(cell);
        if (asked > available) {
            throw new RefusalException(
                    RefusalException.Kind.RANGE,
                    Text.format(
                            "the frequency step is too coarse for the depth asked: the data reach %d cells (a one-way"
                                    + " time of %s), not %.0f (%s); ask for less, or sweep with a finer step",
                            available, units.time(available * cell), asked, units.time(asked * cell)));
        }
        if (asked > MAX_CELLS) {
            throw new RefusalException(
                    RefusalException.Kind.RANGE,
                    Text.format("that depth is %.0f cells, and the limit is %d", asked, MAX_CELLS));
        }
        return (int) asked;
    }
}
