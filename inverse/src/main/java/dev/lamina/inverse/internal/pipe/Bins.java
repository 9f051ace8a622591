package dev.lamina.inverse.internal.pipe;

import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;

/** Runs of neighbouring samples, each of which the fit treats as one, and the weights that their errors call for. */
final class Bins {
    /** Bins to each resonance. An echo that has been to the end twice still takes three bins to turn once. */
    private static final int PER_RESONANCE = 6;
    /** A short pipe gets this many all the same, since a cavity in it may ring for many round trips. */
    private static final int FEWEST = 96;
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
     * The mean in each bin of the data less an estimate's reflection. Where bins are many and full, the model's mean is
     * taken by Gauss's rule, on three frequencies that have the first five moments of the bin's own.
     */
    double[] misfits(PipeData data, Estimate estimate) {
        int count = omegas.length;
        if (PER_RESONANCE * resonances < FEWEST || data.omegas().length < 3 * count) {
            return means(data.residual(estimate));
        }
        double[] nodes = new double[3 * count];
        double[] outer = new double[count];
        for (int b = 0; b < count; b++) {
            double second = 0;
            double fourth = 0;
            for (int k = starts[b]; k < starts[b + 1]; k++) {
                double square = (data.omegas()[k] - omegas[b]) * (data.omegas()[k] - omegas[b]);
                second += square;
                fourth += square * square;
            }
            double offset = second == 0 ? 0 : Math.sqrt(fourth / second);
            outer[b] = second == 0 ? 0 : second * second / fourth / (starts[b + 1] - starts[b]) / 2;
            for (int side = -1; side <= 1; side++) {
                nodes[3 * b + 1 + side] = omegas[b] + side * offset;
            }
        }
        double[] model = data.reflection(estimate, nodes);
        double[] misfits = means(data.values());
        for (int i = 0; i < misfits.length; i++) {
            int at = 6 * (i / 2) + 2 + i % 2;
            misfits[i] -= model[at] + outer[i / 2] * (model[at - 2] - 2 * model[at] + model[at + 2]);
        }
        return misfits;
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
        for (int i = 0; i < residual.length; i++) {
            int at = Math.max(1, Math.min(count - 2, i / 2)) * 2 + i % 2;
            double second = residual[at - 2] - 2 * residual[at] + residual[at + 2];
            rough[i / 2] += second * second / (2 * SECOND_DIFFERENCE);
        }
        double shared = shared(residual);
        double common = Math.min(repeats(residual, floor) * shared / freedom, WORST * WORST) + floor * floor;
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

    /** How many independent real values a residual is worth. */
    double independent(double[] residual) {
        return residual.length / repeats(residual, 0);
    }

    /** How many bins share an error. At least two to a resonance are independent, and two for the band's edges. */
    private double repeats(double[] residual, double floor) {
        double power = Statistics.meanSquare(residual, 0, residual.length) + floor * floor;
        double shared = shared(residual);
        return Math.max(1, Math.min((power + shared) / (power - shared), omegas.length / (2 * resonances + 2)));
    }

    /** The power that neighbouring bins have in common, in a real or an imaginary part. */
    private static double shared(double[] residual) {
        double re = 0;
        double im = 0;
        for (int i = 2; i < residual.length; i += 2) {
            re += residual[i] * residual[i - 2] + residual[i + 1] * residual[i - 1];
            im += residual[i + 1] * residual[i - 2] - residual[i] * residual[i - 1];
        }
        return Math.hypot(re, im) / residual.length;
    }
}
