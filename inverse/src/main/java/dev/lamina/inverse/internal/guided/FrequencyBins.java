package dev.lamina.inverse.internal.guided;

import dev.lamina.inverse.internal.data.Samples;
import java.util.Arrays;

/**
 * A residual averaged over bins of frequency, as wide as a profile's depth allows. The work that follows then depends
 * on the number of cells, and not on the number of points.
 *
 * @param coverage how much of the band that the trapezoid rule gives to each bin was really measured
 */
@SuppressWarnings("ArrayRecordComponent")
record FrequencyBins(Samples means, double[] coverage) {
    /** The turn of the deepest echo across a bin, in radians. Averaging takes 1% from that echo's residual. */
    private static final double TURN = 0.5;

    /** A bin's width as a share of its frequency, since the law of loss changes fast near zero. */
    private static final double SHARE = 0.25;

    /** A step this many times its neighbour is a hole in the sweep. The model fills it, not the samples at its rim. */
    private static final double HOLE = 3;

    /** @param depth the one-way time of the last row */
    static FrequencyBins of(Samples residual, double depth) {
        double[] omega = residual.omega();
        int size = omega.length;
        double[][] sums = new double[5][size];
        int count = 0;
        for (int k = 0; k < size; count++) {
            double limit = omega[k] + Math.min(TURN / (2 * depth), SHARE * omega[k]);
            do {
                double span = span(omega, k);
                sums[0][count] += span;
                sums[1][count] += span * omega[k];
                sums[2][count] += span * residual.re()[k];
                sums[3][count] += span * residual.im()[k];
                sums[4][count] += span * span * residual.variance()[k];
                k++;
            } while (k < size && omega[k] + span(omega, k) <= limit && size - k > 1 && k > 1);
        }
        double[] spans = Arrays.copyOf(sums[0], count);
        double[][] means = new double[4][count];
        for (int i = 0; i < means.length; i++) {
            double[] sum = sums[i + 1];
            Arrays.setAll(means[i], i < 3 ? b -> sum[b] / spans[b] : b -> sum[b] / spans[b] / spans[b]);
        }
        double[] coverage = new double[count];
        Arrays.setAll(coverage, b -> 2 * spans[b] / (below(means[0], b) + above(means[0], b)));
        return new FrequencyBins(new Samples(means[0], means[1], means[2], means[3], residual.known()), coverage);
    }

    private static double span(double[] omega, int k) {
        double below = below(omega, k);
        double above = above(omega, k);
        if (k == 0 || k == omega.length - 1) {
            return (below + above) / 2;
        }
        return (Math.min(below, HOLE * above) + Math.min(above, HOLE * below)) / 2;
    }

    /** Below the first frequency lies its mirror image, if that is within a step. */
    private static double below(double[] omega, int k) {
        return k > 0 ? omega[k] - omega[k - 1] : Math.min(2 * omega[0], omega[1] - omega[0]);
    }

    private static double above(double[] omega, int k) {
        return k + 1 < omega.length ? omega[k + 1] - omega[k] : 0;
    }
}
