package dev.lamina.inverse.internal.grid;

import java.util.Arrays;

/** Small statistics of arrays. */
final class Stats {
    /** How many values a median looks at. More would cost time and change it by under 3%. */
    private static final int MEDIAN_SAMPLE = 2001;

    private Stats() {}

    static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / Math.max(1, values.length);
    }

    static double energy(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i] * values[i];
        }
        return sum;
    }

    static double meanSquare(double[] values, int from, int to) {
        return energy(values, from, to) / Math.max(1, to - from);
    }

    static double maxAbs(double[] values) {
        double max = 0;
        for (double value : values) {
            max = Math.max(max, Math.abs(value));
        }
        return max;
    }

    /** The median of up to 2001 evenly spread values. */
    static double median(double[] values) {
        double[] sample = new double[Math.min(values.length, MEDIAN_SAMPLE)];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = values[(int) ((long) i * values.length / sample.length)];
        }
        Arrays.sort(sample);
        return sample[sample.length / 2];
    }

    /** The value that χ²/dof passes as rarely as a Gaussian passes z deviations (Wilson and Hilferty). */
    static double chiSquareBound(double dof, double z) {
        double spread = 2 / (9 * dof);
        return Math.pow(1 - spread + z * Math.sqrt(spread), 3);
    }

    /** The mean over each index and {@code reach} neighbours to either side, around a circle. */
    static double[] smooth(double[] values, int reach) {
        int n = values.length;
        double[] smooth = new double[n];
        for (int i = 0; i < n; i++) {
            // Summed afresh: a running sum would bury small values under the rounding of large ones.
            double sum = 0;
            for (int j = i - reach; j <= i + reach; j++) {
                sum += values[j >= 0 && j < n ? j : Math.floorMod(j, n)];
            }
            smooth[i] = sum / (2 * reach + 1);
        }
        return smooth;
    }

    static int powerOfTwoAtLeast(int n) {
        return Integer.highestOneBit(Math.max(2, n) - 1) << 1;
    }
}
