package dev.lamina.inverse.internal.guided;

import java.util.Arrays;

/** A profile as ln(Z/Z₀) in each row. Rows behind a reflectivity of 1 are NaN. */
final class Logs {
    /** The error that stands for "anything", as where a peel breaks down. */
    static final double LOST = 3;

    private Logs() {}

    /** @param count the reflectivities that were wanted, of which r may stop short */
    static double[] of(double[] r, int count) {
        double[] logs = new double[count + 1];
        Arrays.fill(logs, r.length + 1, logs.length, Double.NaN);
        for (int j = 0; j < r.length; j++) {
            logs[j + 1] = logs[j] + Math.log((1 + r[j]) / (1 - r[j]));
        }
        return logs;
    }

    /** The reflectivities between the rows, up to the first that is missing. */
    static double[] reflectivities(double[] logs) {
        int count = 0;
        while (count + 1 < logs.length && !Double.isNaN(logs[count + 1])) {
            count++;
        }
        double[] r = new double[count];
        Arrays.setAll(r, j -> logs[j + 1] == logs[j] ? 0 : Math.tanh((logs[j + 1] - logs[j]) / 2));
        return r;
    }

    /** The difference in each row. Where either has none it is {@link #LOST}. */
    static double[] difference(double[] one, double[] other) {
        double[] difference = new double[one.length];
        Arrays.setAll(difference, j -> Math.abs(one[j] - other[j]) < LOST ? one[j] - other[j] : LOST);
        return difference;
    }
}
