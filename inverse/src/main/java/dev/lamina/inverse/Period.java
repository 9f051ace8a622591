package dev.lamina.inverse;

import dev.lamina.core.internal.Require;
import dev.lamina.inverse.internal.data.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The statement that a medium lies on a travel-time grid of cells Δ = π/p, so that R has the period p in ω. Such data
 * need no taper and no low frequencies, and are inverted exactly.
 */
public final class Period {
    private static final Period BAND = new Period(Settings.Periodicity.BAND, 0);
    private static final Period AUTO = new Period(Settings.Periodicity.AUTO, 0);

    final Settings.Periodicity kind;
    final double length;

    private Period(Settings.Periodicity kind, double length) {
        this.kind = kind;
        this.length = length;
    }

    /** {@return the period count × step: the samples are evenly spaced, and exactly one period, wherever it lies} */
    public static Period band() {
        return BAND;
    }

    /**
     * {@return the shortest period found in the data} The samples must be evenly spaced, and run some 60 samples or a
     * tenth of their number past one period. The period need not be a whole number of samples.
     */
    public static Period auto() {
        return AUTO;
    }

    /**
     * {@return a known period} The samples may be uneven, and must cover it, counting their mirror images at −ω.
     *
     * @param length p, in the units of ω
     * @throws IllegalArgumentException if it is not positive
     */
    public static Period of(double length) {
        return new Period(Settings.Periodicity.GIVEN, Require.positive("the period", length));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Period that && kind == that.kind && length == that.length;
    }

    @Override
    public int hashCode() {
        return 31 * kind.name().hashCode() + Double.hashCode(length);
    }

    @Override
    public String toString() {
        return "Period[" + (kind == Settings.Periodicity.GIVEN ? length : kind) + "]";
    }
}
