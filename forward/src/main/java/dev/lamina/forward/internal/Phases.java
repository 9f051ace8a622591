package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;

/** Tables of e^(iωt). */
public final class Phases {
    private Phases() {}

    /** Writes the cosine and sine of each {@code values[k] * factor}. */
    public static void cis(double[] values, double factor, double[] cos, double[] sin) {
        for (int k = 0; k < values.length; k++) {
            cos[k] = Math.cos(values[k] * factor);
            sin[k] = Math.sin(values[k] * factor);
        }
    }

    /** Refuses a one-way time whose phase 2ωt overflows somewhere on the grid. */
    public static void requireFinite(FrequencyGrid grid, double time) {
        double omega = Math.max(Math.abs(grid.first()), Math.abs(grid.last()));
        if (!Double.isFinite(2 * time * omega)) {
            throw new IllegalArgumentException(
                    "the phase of a travel time of " + time + " at omega = " + omega + " is not finite");
        }
    }
}
