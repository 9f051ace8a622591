package dev.lamina.inverse.internal.grid;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.forward.internal.Stack;
import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;

/** The samples less a model of them. */
record Residual(Samples difference) {
    /** How far a level of power may stray before it counts, since a noise model is never exact. */
    private static final double SLACK = 1.3;

    /** Against the forward solution of the given cells. */
    static Residual of(Response response, double[] r) {
        Samples samples = response.samples();
        double[] re = new double[samples.size()];
        double[] im = new double[samples.size()];
        if (r.length > 0) {
            double[] times = new double[r.length];
            Arrays.fill(times, response.cell());
            times[0] = (1 - response.lead()) * response.cell();
            Stack.reflection(r, times, FrequencyGrid.of(samples.omega()), re, im);
        }
        return of(samples, re, im);
    }

    /** Against model values, which are overwritten. */
    static Residual of(Samples samples, double[] re, double[] im) {
        for (int k = 0; k < re.length; k++) {
            re[k] = samples.re()[k] - re[k];
            im[k] = samples.im()[k] - im[k];
        }
        return new Residual(samples.withValues(re, im));
    }

    double rms() {
        return difference.rms();
    }

    /** The mean of |difference|² / variance. */
    double scale() {
        double sum = 0;
        for (int k = 0; k < difference.size(); k++) {
            sum += difference.power(k) / difference.variance()[k];
        }
        return sum / difference.size();
    }

    /**
     * Whether it could be noise: weighted, it has no excess power in any stretch of frequencies or of delays.
     *
     * @param parameters how many were fitted, which takes power from some delays
     */
    boolean isNoise(int parameters) {
        int n = difference.size();
        double[] work = new double[2 * n];
        for (int k = 0; k < n; k++) {
            double weight = 1 / Math.sqrt(difference.variance()[k]);
            work[2 * k] = weight * difference.re()[k];
            work[2 * k + 1] = weight * difference.im()[k];
        }
        double slack = SLACK / Math.max(0.25, 1 - parameters / (2.0 * n));
        if (!isLevel(work, slack)) {
            return false;
        }
        Dft.of(n).forward(work);
        return isLevel(work, slack);
    }

    private static boolean isLevel(double[] interleaved, double slack) {
        int n = interleaved.length / 2;
        double mean = Stats.energy(interleaved, 0, 2 * n) / n;
        for (int width = 1; width <= n / 4; width *= 4) {
            double bound = slack * mean * Stats.chiSquareBound(2.0 * width, 5);
            for (int i = 0; i + width <= n; i += (width + 1) / 2) {
                if (!(Stats.energy(interleaved, 2 * i, 2 * (i + width)) / width <= bound)) {
                    return false;
                }
            }
        }
        return true;
    }
}
