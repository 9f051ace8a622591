package dev.lamina.inverse.internal.guided;

import java.util.Arrays;

/**
 * Removes the error that the lowest frequencies leave in an impulse response. They are missing or coarsely stepped just
 * where the law of loss changes fastest, and their error is a slow wave. It also shows before time zero, where a causal
 * response is silent, so a straight line is fitted there and taken from the rest.
 */
final class Baseline {
    private Baseline() {}

    /** The values after the first {@code silent}, less the line through those. */
    static double[] remove(double[] values, int silent) {
        return Arrays.copyOfRange(detrend(values, silent), silent, values.length);
    }

    /** All the values, less the line through the first {@code silent}. */
    static double[] detrend(double[] values, int silent) {
        double[] rest = values.clone();
        double middle = (silent - 1) / 2.0;
        double[] sums = new double[4];
        for (int j = 0; j < silent; j++) {
            // A smooth weight keeps faster waves out of the line.
            double weight = Math.pow(Math.sin(Math.PI * (j + 0.5) / silent), 2);
            sums[0] += weight;
            sums[1] += weight * values[j];
            sums[2] += weight * (j - middle) * (j - middle);
            sums[3] += weight * (j - middle) * values[j];
        }
        for (int j = 0; j < rest.length && silent > 1; j++) {
            rest[j] -= sums[1] / sums[0] + sums[3] / sums[2] * (j - middle);
        }
        return rest;
    }
}
