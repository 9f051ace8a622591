package dev.lamina.inverse.internal.numeric;

/** Small statistics of arrays. */
public final class Statistics {
    /** How many values a median looks at. More would cost time and change it by under 3%. */
    private static final int MEDIAN_SAMPLE = 2001;

    /** The median of |x| for a Gaussian x of unit deviation. */
    public static final double GAUSSIAN_MEDIAN = 0.6745;

    /** The median of |z|² for a complex Gaussian z of unit power. */
    public static final double POWER_MEDIAN = Math.log(2);

    private Statistics() {}

    public static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    public static double mean(double[] values) {
        return sum(values, 0, values.length) / Math.max(1, values.length);
    }

    /** The sum of squares. */
    public static double energy(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i] * values[i];
        }
        return sum;
    }

    public static double meanSquare(double[] values, int from, int to) {
        return energy(values, from, to) / Math.max(1, to - from);
    }

    public static double maxAbs(double[] values) {
        double max = 0;
        for (double value : values) {
            max = Math.max(max, Math.abs(value));
        }
        return max;
    }

    /** The median of up to 2001 evenly spread values. */
    public static double median(double[] values) {
        double[] sample = new double[Math.min(values.length, MEDIAN_SAMPLE)];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = values[(int) ((long) i * values.length / sample.length)];
        }
        // Hoare's selection, which takes a fifth of the time of a sort.
        int middle = sample.length / 2;
        for (int low = 0, high = sample.length - 1; low < high; ) {
            double pivot = sample[middle];
            int i = low;
            int j = high;
            while (i <= j) {
                if (sample[i] < pivot) {
                    i++;
                } else if (sample[j] > pivot) {
                    j--;
                } else {
                    double swapped = sample[i];
                    sample[i++] = sample[j];
                    sample[j--] = swapped;
                }
            }
            low = j < middle ? i : low;
            high = middle < i ? j : high;
        }
        return sample[middle];
    }

    /**
     * The value that χ²/dof passes as rarely as a Gaussian passes z deviations. The cube root of χ²/dof is nearly
     * Gaussian: Wilson and Hilferty, "The distribution of chi-square", PNAS 17 (1931), 684–688.
     */
    public static double chiSquareBound(double dof, double z) {
        double spread = 2 / (9 * dof);
        return Math.pow(1 - spread + z * Math.sqrt(spread), 3);
    }

    /** The mean over each index and {@code reach} neighbours to either side, around a circle. */
    public static double[] smooth(double[] values, int reach) {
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

    public static int powerOfTwoAtLeast(int n) {
        return Integer.highestOneBit(Math.max(2, n) - 1) << 1;
    }

    /** The size of the sum of the {@code width} values that end at each index. */
    public static double[] windowSums(double[] values, int width) {
        double[] sums = new double[values.length];
        double sum = 0;
        for (int j = 0; j < values.length; j++) {
            if (j % (4 * width) == 0 || width == 1) {
                sum = 0; // Afresh now and then, so that large early values leave no rounding behind.
                for (int i = Math.max(0, j - width + 1); i <= j; i++) {
                    sum += values[i];
                }
            } else {
                sum += values[j] - (j >= width ? values[j - width] : 0);
            }
            sums[j] = Math.abs(sum);
        }
        return sums;
    }
}
