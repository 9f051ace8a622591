package dev.lamina.inverse.internal.peel;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.data.Settings;
import dev.lamina.inverse.internal.numeric.RandomSigns;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.response.Disturbance;
import dev.lamina.inverse.internal.response.Response;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The default depth. The response is peeled as far as it has echoes, and the medium ends at the last change that stands
 * out of the errors. Changes are looked for over several widths, so that a gentle slope counts as well as a step.
 */
public final class Depth {
    /** Draws of the noise. They are pooled over a block of cells, so few will do. */
    private static final int DRAWS = 4;
    /** The fewest cells over which the errors are pooled, and that are peeled past the last echo. */
    private static final int BLOCK = 16;
    /** Windows grow by this factor up to the widest, beyond which a slope is lost in the drift of the noise. */
    private static final int WIDTH_RATIO = 4;

    private static final int WIDEST = 256;
    /** In deviations: noise passes it once in a billion windows. */
    private static final double SIGNIFICANT = 6;
    /** The median size of a Gaussian is two thirds of its deviation. */
    private static final double MEDIANS_PER_DEVIATION = 1.5;
    /** One part in this many, at the end of a period, is negative time. */
    private static final int NEGATIVE_PART = 8;
    /** In measured data, changes under this share of the largest are the instrument's cables and not the device. */
    private static final double MINOR = 0.02;
    /** So are reflections under this size, unless they are over {@link #COMPARABLE} of the device's own. */
    private static final double FAINT = 0.004;

    private static final double COMPARABLE = 0.2;
    /** A blurred change ends where it has reached this share of its size. The rest of its window is ripple. */
    private static final double MOSTLY = 0.8;

    private final Response response;
    /** Whether edges are blurred and faint changes are strays, as in a measured sweep. */
    private final boolean measured;

    private Depth(Response response, boolean measured) {
        this.response = response;
        this.measured = measured;
    }

    /** The cells of a medium on the grid, up to its last interface. */
    public static int exact(Response response) {
        int n = response.alpha().length;
        int least = response.errors().has(Limit.ALIASING) ? n / 2 : 0;
        return Math.max(1, new Depth(response, false).end(least, n - n / NEGATIVE_PART));
    }

    /** The cells of a tapered profile, with the lead: to twice the time of its last change, to show that it is over. */
    public static int tapered(Response response) {
        int n = response.alpha().length;
        int lead = response.cells().lead();
        int last = new Depth(response, true).end(0, n);
        return Math.min(lead + Math.max(2 * lead, 2 * (last - lead)), Math.min(n, Settings.MAX_CELLS));
    }

    /** The end of the last change, given that the last echo lies between two lags. */
    private int end(int least, int most) {
        int horizon = horizon(least, most);
        double[] r = Peel.fastest(Arrays.copyOf(response.alpha(), horizon));
        int last = r.length == 0 ? 0 : lastChange(r);
        // If the medium goes on until a reflectivity reaches 1, the user should hear of it.
        return r.length < horizon && last + BLOCK >= r.length - response.cells().lead() ? r.length + 1 : last;
    }

    private int horizon(int least, int most) {
        double[] alpha = response.alpha();
        int n = alpha.length;
        int last = least;
        for (int width = 1; width <= Math.min(WIDEST, Math.max(1, n / BLOCK)); width *= WIDTH_RATIO) {
            double[] sums = Statistics.windowSums(alpha, width);
            double noise = MEDIANS_PER_DEVIATION * Statistics.median(Arrays.copyOfRange(sums, n / 2, n));
            double threshold =
                    Math.max(SIGNIFICANT * Math.max(noise, response.errors().sigma()), minor(sums) / 2);
            for (int j = most - 1; j >= last; j--) {
                last = sums[j] > threshold ? j + 1 : last;
            }
        }
        return Math.min(Math.min(n, Settings.MAX_CELLS), last + response.cells().lead() + BLOCK);
    }

    private int lastChange(double[] r) {
        int n = r.length;
        double[][] errors = new double[DRAWS][n];
        for (Disturbance disturbance : response.errors().disturbances()) {
            if (disturbance.cause() != Limit.NOISE && disturbance.cause() != Limit.ROUNDING) {
                continue;
            }
            IntFunction<double[]> sampler = disturbance.sampler(n);
            for (int draw = 0; draw < DRAWS; draw++) {
                double[] other = Peel.disturbed(response.alpha(), sampler.apply(RandomSigns.apart(draw)));
                for (int j = 0; j < other.length; j++) {
                    errors[draw][j] += other[j] - r[j];
                }
            }
        }
        int last = 0;
        for (int width = 1; width <= Math.min(WIDEST, n); width *= WIDTH_RATIO) {
            last = Math.max(last, lastChange(r, errors, width, last));
        }
        return last;
    }

    /** The end of the last window of one width whose sum is significant, among those that start at {@code from}. */
    private int lastChange(double[] r, double[][] errors, int width, int from) {
        double[] sums = Statistics.windowSums(r, width);
        double floor = minor(sums);
        double[][] errorSums = Arrays.stream(errors)
                .map(error -> Statistics.windowSums(error, width))
                .toArray(double[][]::new);
        int block = Math.max(BLOCK, WIDTH_RATIO * width);
        int last = 0;
        double variance = 0;
        for (int start = 0; start < r.length; start += block) {
            int end = Math.min(r.length, start + block);
            double local = 0;
            for (double[] error : errorSums) {
                local += Statistics.meanSquare(error, start, end) / DRAWS;
            }
            variance = Math.max(variance, local);
            for (int j = Math.max(start, from + width - 1); j < end; j++) {
                last = sums[j] > Math.max(floor, SIGNIFICANT * Math.sqrt(variance)) ? j + 1 : last;
            }
        }
        return last > 0 && measured ? endOfChange(r, Math.max(0, last - width), last) : last;
    }

    private static int endOfChange(double[] r, int from, int to) {
        double total = Statistics.sum(r, from, to);
        double sum = 0;
        int end = from;
        while (end < to && sum / total < MOSTLY) {
            sum += r[end++];
        }
        return end;
    }

    private double minor(double[] sums) {
        double largest = Statistics.maxAbs(sums);
        return measured ? Math.max(MINOR * largest, Math.min(FAINT, COMPARABLE * largest)) : 0;
    }
}
