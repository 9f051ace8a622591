package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.Window;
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

    public double source;
    public double sourceSpeed = 1;
    public Periodicity periodicity = Periodicity.NONE;
    public double period;
    public int cells;
    public double maxTime;
    public Method method = Method.AUTO;
    public Window window = Window.TUKEY;
    public double riseTime;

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
        change.accept(copy);
        return copy;
    }

    /** The cells after time zero that were asked for, or zero if the depth is left to the data. */
    int requestedCells(double cell, int available) {
        double asked = maxTime > 0 ? Math.max(1, Math.floor(maxTime / cell + 1e-9)) : cells;
        if (asked > available) {
            throw new IllegalArgumentException(Text.format(
                    "the frequency step is too coarse for the depth asked: the data reach %d cells (a one-way time of"
                            + " %.4g), not %.0f (%.4g); ask for less, or sweep with a finer step",
                    available, available * cell, asked, asked * cell));
        }
        if (asked > GridInversion.MAX_CELLS) {
            throw new IllegalArgumentException(
                    Text.format("that depth is %.0f cells, and the limit is %d", asked, GridInversion.MAX_CELLS));
        }
        return (int) asked;
    }
}
