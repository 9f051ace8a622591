package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.Limit;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The default depth. The response is peeled as far as it has echoes, and the medium ends at the last change that stands
 * out of the errors. Changes are looked for over several widths, so that a gentle slope counts as well as a step.
 */
final class Depth {
    private static final int DRAWS = 4;
    private static final int WIDEST = 256;
    private static final int BLOCK = 16;
    /** In measured data, changes under this share of the largest are the instrument's cables and not the device. */
    private static final double MINOR = 0.02;

    /** So are reflections under this size, unless the device's own are not much larger. */
    private static final double FAINT = 0.004;

    private Depth() {}

    /** The number of cells, with the lead. */
    static int choose(Response response) {
        int horizon = horizon(response);
        double[] r = Peel.fastest(Arrays.copyOf(response.alpha(), horizon));
        int last = r.length == 0 ? 0 : lastChange(response, r);
        if (r.length < horizon && last + BLOCK >= r.length - response.lead()) {
            last = r.length + 1; // The medium goes on until a reflectivity reaches 1, which the user should hear of.
        }
        if (response.isPeriodic()) {
            return Math.max(1, last);
        }
        int lead = response.lead();
        int wanted = lead + Math.max(2 * lead, 2 * (last - lead));
        return Math.min(wanted, Math.min(response.alpha().length, GridInversion.MAX_CELLS));
    }

    /** The lag of the last echo. */
    static int horizon(Response response) {
        double[] alpha = response.alpha();
        int n = alpha.length;
        ErrorModel errors = response.errors().get();
        int last = response.isPeriodic() && errors.has(Limit.ALIASING) ? n / 2 : 0;
        for (int width = 1; width <= Math.min(WIDEST, Math.max(1, n / 16)); width *= 4) {
            double[] sums = Stats.windowSums(alpha, width);
            // The median size of a Gaussian is two thirds of its deviation.
            double noise = Math.max(1.5 * Stats.median(Arrays.copyOfRange(sums, n / 2, n)), errors.sigma());
            double threshold = Math.max(6 * noise, minor(response, sums) / 2);
            // The last lags of a period are negative time.
            for (int j = response.isPeriodic() ? n - n / 8 - 1 : n - 1; j >= last; j--) {
                last = sums[j] > threshold ? j + 1 : last;
            }
        }
        return Math.min(Math.min(n, GridInversion.MAX_CELLS), last + response.lead() + BLOCK);
    }

    private static int lastChange(Response response, double[] r) {
        int n = r.length;
        double[][] errors = new double[DRAWS][n];
        for (Disturbance disturbance : response.errors().get().disturbances()) {
            if (disturbance.cause() != Limit.NOISE && disturbance.cause() != Limit.ROUNDING) {
                continue;
            }
            IntFunction<double[]> disturbed = Spread.disturbed(disturbance, response.alpha(), n);
            for (int draw = 0; draw < DRAWS; draw++) {
                // Draws far apart in their numbering share few signs.
                double[] other = disturbed.apply(draw * 0x55555 + draw / 2 * 0x33333);
                for (int j = 0; j < n; j++) {
                    errors[draw][j] += j < other.length ? other[j] - r[j] : 0;
                }
            }
        }
        int last = 0;
        for (int width = 1; width <= Math.min(WIDEST, n); width *= 4) {
            last = Math.max(last, lastChange(response, r, errors, width, last));
        }
        return last;
    }

    /** The end of the last window of one width whose sum is significant, among those that start at {@code from}. */
    private static int lastChange(Response response, double[] r, double[][] errors, int width, int from) {
        double[] sums = Stats.windowSums(r, width);
        double floor = minor(response, sums);
        double[][] errorSums = Arrays.stream(errors)
                .map(error -> Stats.windowSums(error, width))
                .toArray(double[][]::new);
        int block = Math.max(BLOCK, 4 * width);
        int last = 0;
        double variance = 0;
        for (int start = 0; start < r.length; start += block) {
            int end = Math.min(r.length, start + block);
            double local = 0;
            for (double[] error : errorSums) {
                local += Stats.meanSquare(error, start, end) / DRAWS;
            }
            variance = Math.max(variance, local);
            for (int j = Math.max(start, from + width - 1); j < end; j++) {
                last = sums[j] > Math.max(floor, 6 * Math.sqrt(variance)) ? j + 1 : last;
            }
        }
        return last == 0 || response.isPeriodic() ? last : endOfChange(r, Math.max(0, last - width), last);
    }

    /** Where most of a window's sum has been reached. A window that opens on an edge's ripple is otherwise empty. */
    private static int endOfChange(double[] r, int from, int to) {
        double total = Stats.sum(r, from, to);
        double sum = 0;
        int end = from;
        while (end < to && sum / total < 0.8) {
            sum += r[end++];
        }
        return end;
    }

    private static double minor(Response response, double[] sums) {
        double largest = Stats.maxAbs(sums);
        return response.isPeriodic() ? 0 : Math.max(MINOR * largest, Math.min(FAINT, largest / 5));
    }
}
