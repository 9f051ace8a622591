package dev.lamina.core;

import dev.lamina.core.internal.Require;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The angular frequencies ω at which a spectrum is sampled, in ascending order. They may be negative, uneven or
 * repeated. For hertz, ω = 2πf.
 */
public final class FrequencyGrid {
    /** Points this many units in the last place from a straight line differ from it by rounding alone. */
    private static final double UNIFORM_ULPS = 4;

    private final double[] omegas;
    private final double step;
    private final boolean uniform;

    private FrequencyGrid(double[] omegas, double step, boolean uniform) {
        this.omegas = omegas;
        this.step = step;
        this.uniform = uniform;
    }

    /**
     * {@return the grid ωₖ = first + k·step, for k = 0 … count − 1}
     *
     * @param first the lowest angular frequency
     * @param step the spacing, positive
     * @param count the number of points, at least 1
     * @throws IllegalArgumentException if a value is out of range, or the step is lost in rounding
     */
    public static FrequencyGrid uniform(double first, double step, int count) {
        Require.finite("first", first);
        Require.positive("step", step);
        double[] omegas = new double[Require.atLeast("count", count, 1)];
        for (int k = 0; k < count; k++) {
            omegas[k] = first + k * step;
        }
        double largest = Math.max(Math.abs(first), Math.abs(Require.finite("the last frequency", omegas[count - 1])));
        if (count > 1 && step < Math.ulp(largest)) {
            throw new IllegalArgumentException("the step " + step + " is lost in rounding at " + largest);
        }
        return new FrequencyGrid(omegas, step, true);
    }

    /**
     * {@return the grid with the given points} It is uniform if they are evenly spaced to within rounding.
     *
     * @param omegas at least one angular frequency, in ascending order
     * @throws IllegalArgumentException if there are none, or one is out of order or not finite
     */
    public static FrequencyGrid of(double... omegas) {
        double[] points = Require.finite("omegas", omegas.clone());
        int last = Require.atLeast("the number of frequencies", points.length, 1) - 1;
        double step = last == 0 ? 0 : (points[last] - points[0]) / last;
        double tolerance = UNIFORM_ULPS * Math.ulp(Math.max(Math.abs(points[0]), Math.abs(points[last])));
        boolean uniform = step > tolerance;
        for (int k = 1; k <= last; k++) {
            if (points[k] < points[k - 1]) {
                throw new IllegalArgumentException(
                        "frequencies must ascend, but omegas[" + k + "] = " + points[k] + " follows " + points[k - 1]);
            }
            uniform &= Math.abs(points[k] - (points[0] + k * step)) <= tolerance;
        }
        return new FrequencyGrid(points, step, uniform);
    }

    /** {@return the number of points} */
    public int size() {
        return omegas.length;
    }

    /**
     * {@return ωₖ}
     *
     * @param k the index, from zero
     */
    public double omega(int k) {
        return omegas[Objects.checkIndex(k, omegas.length)];
    }

    /** {@return every ω, in ascending order} */
    public double[] omegas() {
        return omegas.clone();
    }

    /** {@return the lowest ω} */
    public double first() {
        return omegas[0];
    }

    /** {@return the highest ω} */
    public double last() {
        return omegas[omegas.length - 1];
    }

    /** {@return the spacing of a uniform grid, or the mean spacing of any other} */
    public double step() {
        return step;
    }

    /** {@return whether ωₖ = first + k·step, to within rounding} */
    public boolean isUniform() {
        return uniform;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FrequencyGrid that && Arrays.equals(omegas, that.omegas);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(omegas);
    }

    @Override
    public String toString() {
        return "FrequencyGrid[" + size() + (uniform ? " uniform" : "") + " points, " + first() + " to " + last() + "]";
    }
}
