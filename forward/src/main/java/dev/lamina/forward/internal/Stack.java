package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;

/** The reflection of a stack of layers. */
public final class Stack {
    private Stack() {}

    /** Writes R of a medium into {@code re} and {@code im}. */
    public static void reflection(LayeredMedium medium, double source, FrequencyGrid grid, double[] re, double[] im) {
        Transfer.of(medium, source).reflection(grid, re, im);
    }

    /**
     * Writes R into {@code re} and {@code im}, for reflectivities in [−1, 1] and one-way travel times, of which the
     * first may be zero or negative.
     */
    public static void reflection(double[] r, double[] travelTimes, FrequencyGrid grid, double[] re, double[] im) {
        Transfer.of(r, travelTimes).reflection(grid, re, im);
    }
}
