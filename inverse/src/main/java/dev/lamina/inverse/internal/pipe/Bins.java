package dev.lamina.inverse.internal.pipe;

import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;

/** Runs of neighbouring samples, each of which the fit treats as one, and the weights that their errors call for. */
final class Bins {
    /** Bins to each resonance. An echo that has been to the end twice still takes three bins to turn once. */
    private static final int PER_RESONANCE = 6;
    /** A short pipe gets this many all the same, since a cavity in it may ring for many round trips. */
    private static final int FEWEST = 64;
    /** The error's level is averaged over this share of the bins to either side. */
    private static final double REACH = 0.1;
    /** Errors follow Student's t with these degrees of freedom, so that hum or a glitch costs only its own bin. */
    private static final double TAILS = 4;

    /** No more than this is put down to error, besides noise. Otherwise a poor start would excuse itself. */
    private static final double WORST = 0.02;

    /** The variance of a second difference of white noise: 1 + 4 + 1. */
    private static final double SECOND_DIFFERENCE = 6;

    private final double noise;
    private final int[] starts;
    private final double[] omegas;
    private final double resonances;

    Bins(PipeData data, double length) {
        resonances = data.resonances(length);
        double[] all = data.omegas();
        double width = (data.highest() - data.lowest()) / Math.max(FEWEST, PER_RESONANCE * resonances);
        int[] found = new int[all.length + 1];
        int count = 1;
        for (int k = 1; k < all.length; k++) {
            if ((int) ((all[k] - all[0]) / width) > (int) ((all[k - 1] - all[0]) / width)) {
                found[count++] = k;
            }
        }
        found[count] = all.length;
        starts = Arrays.copyOf(found, count + 1);
        noise = PipeData.noise(data.values()) * Math.sqrt((double) count / all.length);
        omegas = new double[count];
        Arrays.setAll(omegas, b -> Statistics.sum(all, starts[b], starts[b + 1]) / (starts[b + 1] - starts[b]));
    }

    double[] omegas() {
        return omegas;
    }

    /** The mean in each bin of interleaved complex values. */
    double[] means(double[] values) {
        double[] means = new double[2 * omegas.length];
        for (int b = 0; b < omegas.length; b++) {
            for (int i = 2 * starts[b]; i < 2 * starts[b + 1]; i++) {
                means[2 * b + i % 2] += values[i] / (starts[b + 1] - starts[b]);
            }
        }
        return means;
    }

    /**
     * One over the deviation of each bin's real or imaginary part. The error has two parts. Noise is what neighbours do
     * not share, and its level may change across the band. The rest has one level everywhere, or the fit could give up
     * the few low frequencies that fix the bore's slow changes; bins that share it count as fewer, as they do in a
     * first-order autoregression.
     *
     * @param freedom the share of the error that the fit leaves in the residual
     * @param floor a deviation that is added to the residual's
     */
    double[] weights(double[] residual, double freedom, double floor) {
        int count = omegas.length;
        double[] rough = new double[count];
        double re = 0;
        double im = 0;
        for (int b = 1, i = 2; b < count; b++, i += 2) {
            re += residual[i] * residual[i - 2] + residual[i + 1] * residual[i - 1];
            im += residual[i + 1] * residual[i - 2] - residual[i] * residual[i - 1];
        }
        for (int i = 0; i < residual.length; i++) {
            int at = Math.max(1, Math.min(count - 2, i / 2)) * 2 + i % 2;
            double second = residual[at - 2] - 2 * residual[at] + residual[at + 2];
            rough[i / 2] += second * second / (2 * SECOND_DIFFERENCE);
        }
        double shared = Math.hypot(re, im) / residual.length;
        double power = Statistics.meanSquare(residual, 0, residual.length) + floor * floor;
        double repeats = Math.min((power + shared) / (power - shared), count / independent());
        double common = Math.min(repeats * shared / freedom, WORST * WORST) + floor * floor;
        int reach = (int) Math.ceil(REACH * count);
        double[] weights = new double[count];
        for (int b = 0; b < count; b++) {
            int from = Math.max(0, b - reach);
            int to = Math.min(count, b + reach + 1);
            double level = Statistics.sum(rough, from, to) / (to - from);
            double own = (TAILS * level + 2 * rough[b]) / (TAILS + 2);
            weights[b] = 1 / Math.sqrt(common + Math.min(own, noise * noise + WORST * WORST));
        }
        return weights;
    }

    /** The fewest bins that errors are independent over: two to a resonance, and two for the band's edges. */
    double independent() {
        return Math.min(omegas.length, 2 * resonances + 2);
    }
}
