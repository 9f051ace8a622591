package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.internal.Reflectivity;
import dev.lamina.core.internal.Require;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The reflection of a stack of layers, by the fastest route that keeps full accuracy: a {@link Ladder} for small jobs,
 * a {@link BandTree} for large ones, and {@link Transfer} where {@link Contrast} calls for it.
 */
public final class Stack {
    private Stack() {}

    /** Writes R of a medium into {@code re} and {@code im}. */
    public static void reflection(LayeredMedium medium, double source, FrequencyGrid grid, double[] re, double[] im) {
        reflectionOfSpeeds(medium.speeds(), medium.travelTimes(source), grid, re, im);
    }

    /**
     * Writes R into {@code re} and {@code im}, for reflectivities in [−1, 1] and one-way travel times, of which the
     * first may be zero or negative.
     */
    public static void reflection(double[] r, double[] travelTimes, FrequencyGrid grid, double[] re, double[] im) {
        Require.length("travel times (one for each reflectivity)", travelTimes.length, r.length);
        for (int j = 0; j < r.length; j++) {
            if (!(Math.abs(r[j]) <= 1)) {
                throw new IllegalArgumentException("reflectivities[" + j + "] must lie in [-1, 1], but is " + r[j]);
            }
        }
        FrequencyGrid rest = solveSafePart(r, travelTimes, grid, re, im);
        if (rest != null) {
            Transfer.of(r, travelTimes).reflection(rest, re, im, countBelow(grid, rest.first()));
        }
    }

    /** Writes R, given the speed or the impedance on both sides of each step, and the time in front of it. */
    public static void reflectionOfSpeeds(
            double[] speeds, double[] travelTimes, FrequencyGrid grid, double[] re, double[] im) {
        double[] r = new double[travelTimes.length];
        for (int j = 0; j < r.length; j++) {
            r[j] = Reflectivity.between(speeds[j], speeds[j + 1]);
        }
        FrequencyGrid rest = solveSafePart(r, travelTimes, grid, re, im);
        if (rest != null) {
            Transfer.ofSpeeds(speeds, travelTimes).reflection(rest, re, im, countBelow(grid, rest.first()));
        }
    }

    /** Writes R wherever the paper's recursion is accurate, and returns the run of frequencies left over, if any. */
    private static @Nullable FrequencyGrid solveSafePart(
            double[] r, double[] travelTimes, FrequencyGrid grid, double[] re, double[] im) {
        if (!Phases.areModerate(grid, travelTimes)) {
            return grid;
        }
        int n = r.length;
        while (n > 0 && r[n - 1] == 0) {
            n--;
        }
        if (n == 0) {
            Arrays.fill(re, 0, grid.size(), 0);
            Arrays.fill(im, 0, grid.size(), 0);
            return null;
        }
        double safe = Contrast.lowestSafeFrequency(r, travelTimes);
        int from = countBelow(grid, Math.nextUp(-safe));
        int to = countBelow(grid, safe);
        if (to - from == grid.size()) {
            return grid;
        }
        double[] reflecting = n == r.length ? r : Arrays.copyOf(r, n);
        new BandTree(reflecting, travelTimes, grid, Kernel.forJob(n, grid.size())).reflection(0, grid.size(), re, im);
        return from < to ? FrequencyGrid.of(Arrays.copyOfRange(grid.omegas(), from, to)) : null;
    }

    private static int countBelow(FrequencyGrid grid, double omega) {
        int count = 0;
        while (count < grid.size() && grid.omega(count) < omega) {
            count++;
        }
        return count;
    }
}
