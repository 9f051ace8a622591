package dev.lamina.inverse.internal.peel;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;
import java.util.Optional;

/**
 * The earliest term a·e^(iλω) of an almost periodic function, found from its mean values.
 *
 * @param delay λ
 */
public record FirstEcho(double delay, double amplitude) {
    /** Half the width of the main lobe of the cos⁴ weight, in units of 2π / bandwidth. */
    private static final int LOBE = 3;
    /** Means are taken this many times as finely as the band resolves, so that Newton's method starts on the peak. */
    private static final int OVERSAMPLING = 4;
    /** Complex noise passes this many times its median size once in 10¹¹ tries. */
    private static final double NOISE_MEDIANS = 6;
    /** From there, this many steps reach rounding. */
    private static final int NEWTON_STEPS = 5;

    /**
     * The first echo after time zero whose amplitude passes the threshold and the noise.
     *
     * @throws RefusalException if there is none, but there are echoes at or before time zero
     */
    public static Optional<FirstEcho> find(FrequencyGrid grid, double[] re, double[] im, double threshold) {
        int n = grid.size();
        int size = Statistics.powerOfTwoAtLeast(OVERSAMPLING * n);
        double[] weighted = new double[2 * n];
        for (int k = 0; k < n; k++) {
            double weight = Math.pow(Math.sin(Math.PI * (k + 0.5) / n), 4) * 8 / (3 * n);
            weighted[2 * k] = weight * re[k];
            weighted[2 * k + 1] = weight * im[k];
        }
        double[] work = Arrays.copyOf(weighted, 2 * size);
        Dft.of(size).forward(work);
        double[] means = new double[size];
        Arrays.setAll(means, i -> Math.hypot(work[2 * i], work[2 * i + 1]));
        double least =
                Math.max(threshold, NOISE_MEDIANS * Statistics.median(Arrays.copyOfRange(means, size / 2, size)));
        for (int i = LOBE * size / (2 * n); i < 3 * size / 4; i++) {
            if (means[i] > least && means[i] >= means[i - 1] && means[i] > means[i + 1]) {
                return Optional.of(refine(grid, weighted, 2 * Math.PI * i / (size * grid.step())));
            }
        }
        if (Statistics.maxAbs(means) > 2 * least) {
            throw new RefusalException(
                    RefusalException.Kind.UNRESOLVED,
                    "the stripping does not end in the zero function: a layer is too thin for the band, the step is too"
                            + " coarse, or the data use the opposite sign convention");
        }
        return Optional.empty();
    }

    /** Newton's method on the peak of |mean|². A real amplitude then fixes the delay within a cycle of the carrier. */
    private static FirstEcho refine(FrequencyGrid grid, double[] weighted, double start) {
        double centre = (grid.first() + grid.last()) / 2;
        double band = grid.last() - grid.first();
        double delay = start;
        double[] sums = new double[6];
        for (int iteration = 0; iteration <= NEWTON_STEPS; iteration++) {
            Arrays.fill(sums, 0);
            for (int k = 0; k < grid.size(); k++) {
                double cos = Math.cos(delay * grid.omega(k));
                double sin = Math.sin(delay * grid.omega(k));
                double lever = 1;
                for (int power = 0; power < 3; power++, lever *= grid.omega(k) - centre) {
                    sums[2 * power] += lever * (weighted[2 * k] * cos + weighted[2 * k + 1] * sin);
                    sums[2 * power + 1] += lever * (weighted[2 * k + 1] * cos - weighted[2 * k] * sin);
                }
            }
            double slope = sums[0] * sums[3] - sums[1] * sums[2];
            double bend = sums[0] * sums[4] + sums[1] * sums[5] - sums[2] * sums[2] - sums[3] * sums[3];
            if (iteration < NEWTON_STEPS && bend > 0) {
                delay += Math.max(-1 / band, Math.min(1 / band, slope / bend));
            }
        }
        if (Math.abs(centre) < band / 4) {
            return new FirstEcho(delay, sums[0]);
        }
        double turn = Math.atan(sums[1] / sums[0]);
        return new FirstEcho(delay + turn / centre, Math.copySign(Math.hypot(sums[0], sums[1]), sums[0]));
    }
}
