package dev.lamina.inverse.internal.waveform;

import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;

/**
 * The noise of a trace, and the stretches in which it holds nothing else.
 *
 * @param width the samples in one edge, which is the shortest window looked at
 * @param noise the deviation of the white noise that has the record's density at that scale
 */
record Levels(TimeSeries trace, int width, double noise) {
    /** No converter or simulator is truer than this share of its range, over the length of one edge. */
    private static final double FLOOR = 1e-4;

    /** A change of this many deviations is met by chance in one of 25 million windows. */
    private static final double SIGNIFICANT = 5.5;

    /** The windows that estimate the noise. So many fix it to about 1%. */
    private static final int WINDOWS = 4096;

    /** With fewer independent windows, the noise is taken at a shorter scale. */
    private static final int FEWEST_WINDOWS = 24;

    /** The lower quartile of the size of a Gaussian, in deviations. */
    private static final double QUARTILE = 0.3186;

    /** Values beyond this many deviations are echoes. The RMS of a Gaussian that is cut there follows. */
    private static final double CUT = 2.5;

    private static final double CUT_RMS = 0.9546;
    private static final int CUT_ROUNDS = 4;

    /** Echoes that fill most of a record pass for noise. The stretch before the first of them then gives a bound. */
    static Levels of(TimeSeries trace, int width) {
        Levels whole = new Levels(trace, width, noise(trace, width));
        int run = whole.levelAfter(0);
        if (run < FEWEST_WINDOWS * width / 2) {
            return whole;
        }
        double early = noise(trace.slice(0, run), width);
        double bound = early * (1 + 2 * Math.sqrt((double) width / run));
        // A start that is exactly level has been clamped or simulated, and says nothing.
        return early > floor(trace, width) && bound < whole.noise ? new Levels(trace, width, bound) : whole;
    }

    private static double floor(TimeSeries trace, int block) {
        return Math.max(FLOOR * (trace.highest() - trace.lowest()) * Math.sqrt(block), quantum(trace) / 2);
    }

    /**
     * Estimates the noise from second differences of the means of neighbouring blocks. A slope leaves them at zero, and
     * the few that straddle an echo are cut off. Blocks of one edge's length see the noise that the band lets through,
     * whether or not neighbouring samples share it.
     */
    static double noise(TimeSeries trace, int width) {
        int block = Math.max(1, Math.min(width, trace.size() / FEWEST_WINDOWS));
        int places = trace.size() - 3 * block + 1;
        double[] sizes = new double[Math.max(1, Math.min(places, WINDOWS))];
        for (int k = 0; k < sizes.length && places > 0; k++) {
            int n = block + (int) ((long) k * places / sizes.length);
            sizes[k] = Math.abs(trace.change(n + block, block) - trace.change(n, block)) * Math.sqrt(block / 6.0);
        }
        Arrays.sort(sizes);
        double floor = floor(trace, block);
        double noise = Math.max(floor, sizes[sizes.length / 4] / QUARTILE);
        for (int round = 0; round < CUT_ROUNDS; round++) {
            int kept = 0;
            while (kept < sizes.length && sizes[kept] <= CUT * noise) {
                kept++;
            }
            noise = Math.max(floor, Math.sqrt(Statistics.meanSquare(sizes, 0, kept)) / CUT_RMS);
        }
        return noise;
    }

    /** The converter's step, where the noise is too small to hide it: the least change that is common. Else zero. */
    private static double quantum(TimeSeries trace) {
        double least = Double.POSITIVE_INFINITY;
        for (int n = 1; n < trace.size(); n++) {
            double change = Math.abs(trace.get(n) - trace.get(n - 1));
            least = change > 0 ? Math.min(least, change) : least;
        }
        int count = 0;
        for (int n = 1; n < trace.size(); n++) {
            double change = Math.abs(trace.get(n) - trace.get(n - 1));
            count += change > 0 && change < 1.5 * least ? 1 : 0;
        }
        // The equal steps of a ramp are no quantum, and no converter has as few levels as a ramp has samples.
        return count >= FEWEST_WINDOWS && 64 * least < trace.highest() - trace.lowest() ? least : 0;
    }

    /** The least {@linkplain TimeSeries#change change} over one width that is not noise. */
    double leastChange() {
        return SIGNIFICANT * noise * Math.sqrt(2.0 / width);
    }

    /** How many samples from the given one on are level to within the noise; at least one. */
    int levelAfter(int from) {
        return levelRun(from, 1, trace.size() - from);
    }

    /** How many of the samples before the given one are level to within the noise; at least one. */
    int levelBefore(int to) {
        return levelRun(to, -1, to);
    }

    /** Compares windows of every scale with all that lies between them and the origin. */
    private int levelRun(int origin, int direction, int available) {
        int run = available;
        for (int window = width; 2 * window <= run; window *= 2) {
            for (int near = window; near + window <= run; near += Math.max(1, window / 2)) {
                double difference = mean(origin, direction, near, near + window) - mean(origin, direction, 0, near);
                if (Math.abs(difference) > SIGNIFICANT * noise * Math.sqrt(1.0 / window + 1.0 / near)) {
                    // The foot of the change may already lie in the window before.
                    run = Math.max(1, near - window / 2);
                }
            }
        }
        return run;
    }

    private double mean(int origin, int direction, int near, int far) {
        return direction > 0 ? trace.mean(origin + near, origin + far) : trace.mean(origin - far, origin - near);
    }

    /**
     * The first place in a direction from which the trace stays still for a while; failing that, the stillest.
     *
     * @param reach how far to look
     * @param hold how long it must stay still
     * @param tolerance the change over one width that counts as none, unless the noise allows more
     */
    int still(int from, int direction, int reach, int hold, double tolerance) {
        double allowed = Math.max(tolerance, leastChange());
        int stride = Math.max(1, width / 4);
        int stillest = from;
        double least = Double.POSITIVE_INFINITY;
        for (int gone = 0; gone <= reach && least > allowed; gone += stride) {
            int n = from + direction * gone;
            if (n < 0 || n > trace.size()) {
                break;
            }
            double largest = 0;
            for (int ahead = 0; ahead <= hold && largest < least; ahead += stride) {
                largest = Math.max(largest, Math.abs(trace.change(n + direction * ahead, width)));
            }
            stillest = largest < least ? n : stillest;
            least = Math.min(least, largest);
        }
        return stillest;
    }
}
