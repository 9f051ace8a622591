package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** Tables of e^(iωt), and the range of ω and t in which the kernels can make them. */
public final class Phases {
    /** The kernels' rounding to whole quarter turns leaves a remainder within their polynomials' range up to here. */
    private static final double LARGEST_PHASE = 0x1p38;

    /** Double-double products overflow not far beyond this. */
    private static final double LARGEST_FACTOR = 0x1p900;

    /** Values delayed together, within the first-level cache. */
    private static final int DELAYED = 512;

    private Phases() {}

    /**
     * Writes the cosine and sine of each ω·time.
     *
     * @throws IllegalArgumentException if a phase is not finite
     */
    public static void cis(FrequencyGrid grid, double time, double[] cos, double[] sin) {
        cis(areModerate(grid, time) ? Kernel.PLAIN : null, grid.omegas(), time, cos, sin);
    }

    /** The same by a kernel or, for phases that are not moderate and given none, by the JDK. */
    static void cis(@Nullable Kernel kernel, double[] omegas, double time, double[] cos, double[] sin) {
        if (kernel != null) {
            kernel.cis(omegas, Ramp.ofTime(time), 1, cos, sin);
            return;
        }
        for (int k = 0; k < omegas.length; k++) {
            cos[k] = Math.cos(omegas[k] * time);
            sin[k] = Math.sin(omegas[k] * time);
        }
    }

    /** Multiplies the values {@code from} up to {@code to} by e^(iω·time). A uniform grid is taken as exact. */
    static void delay(Kernel kernel, FrequencyGrid grid, int from, int to, double time, double[] re, double[] im) {
        int length = padded(Math.min(DELAYED, to - from));
        double[] x = new double[length];
        double[] cos = new double[length];
        double[] sin = new double[length];
        for (int first = from; first < to; first += length) {
            int count = Math.min(length, to - first);
            for (int k = 0; k < count; k++) {
                x[k] = grid.isUniform() ? k : grid.omega(first + k);
            }
            DD rate = Ramp.quarters(time);
            DD origin = DD.ofProduct(first, grid.step()).add(grid.first());
            Ramp ramp = grid.isUniform()
                    ? Ramp.overIntegers(rate.multiply(grid.step()), rate.multiply(origin))
                    : Ramp.ofTime(time);
            kernel.cis(x, ramp, 1, cos, sin);
            for (int k = 0; k < count; k++) {
                double real = re[first + k];
                re[first + k] = real * cos[k] - im[first + k] * sin[k];
                im[first + k] = real * sin[k] + im[first + k] * cos[k];
            }
        }
    }

    /**
     * Whether the kernels can take these one-way times.
     *
     * @throws IllegalArgumentException if a phase 2ωt is not finite
     */
    static boolean areModerate(FrequencyGrid grid, double... times) {
        double longest = 0;
        for (double time : times) {
            longest = Math.max(longest, Math.abs(time));
        }
        requireFinite(grid, longest);
        return isModerate(highest(grid), longest);
    }

    /** The same for the largest |ω| and the longest time. It is false if either is NaN. */
    static boolean isModerate(double omega, double time) {
        return omega * time < LARGEST_PHASE && Math.max(omega, time) < LARGEST_FACTOR;
    }

    /** Throws an {@link IllegalArgumentException} unless each phase 2ω·time is finite. */
    public static void requireFinite(FrequencyGrid grid, double time) {
        if (!Double.isFinite(2 * time * highest(grid))) {
            throw new IllegalArgumentException(
                    "the phase of a travel time of " + time + " at omega = " + highest(grid) + " is not finite");
        }
    }

    /** The least length from {@code count} up that is whole vectors on any hardware. */
    public static int padded(int count) {
        return (count + 7) & -8;
    }

    /** The largest |ω|. */
    static double highest(FrequencyGrid grid) {
        return Math.max(Math.abs(grid.first()), Math.abs(grid.last()));
    }
}
