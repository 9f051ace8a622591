package dev.lamina.inverse.internal.numeric;

import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The test of whether a residual is white noise. It is a scan statistic on the periodogram: no window of bins, of any
 * width, may hold more power than χ² allows. A window of one bin finds a missed echo, and a wide one finds correlation
 * between neighbouring samples.
 */
public final class Whiteness {
    /** In Gaussian deviations. Noise passes it in one window of millions, so a long scan rarely fails by chance. */
    private static final double DEVIATIONS = 5;
    /** Each width is this many times the last, so some width is within a factor of two of any excess. */
    private static final int WIDTH_RATIO = 4;
    /** The least share of the noise that a fit is taken to leave in its residual. */
    private static final double LEAST_FREEDOM = 0.25;

    private Whiteness() {}

    /**
     * Whether no delay, or stretch of delays, stands out.
     *
     * @param residual real and imaginary parts in turn, in order of frequency, weighted to equal variance
     * @param parameters how many were fitted, which takes power from some delays
     * @param slack the factor by which power may stray before it counts; 1 if the model of the noise is exact
     */
    public static boolean isWhite(double[] residual, int parameters, double slack) {
        double[] transform = residual.clone();
        Dft.of(residual.length / 2).forward(transform);
        return isStationary(transform, parameters, slack);
    }

    /** Whether no frequency, or stretch of frequencies, stands out. The arguments are those of {@link #isWhite}. */
    public static boolean isStationary(double[] residual, int parameters, double slack) {
        double[] powers = new double[residual.length / 2];
        Arrays.setAll(powers, k -> Statistics.energy(residual, 2 * k, 2 * k + 2));
        double level = slack * Statistics.mean(powers) / freedom(parameters, residual.length);
        return !hasExcess(powers, width -> level * Statistics.chiSquareBound(2.0 * width, DEVIATIONS));
    }

    /** The share of the noise in so many real values that a fit of so many parameters leaves in its residual. */
    public static double freedom(int parameters, int values) {
        return Math.max(LEAST_FREEDOM, 1 - (double) parameters / values);
    }

    /** The scan itself: whether the mean of any window, up to a quarter of the whole, passes its width's bound. */
    public static boolean hasExcess(double[] powers, IntToDoubleFunction bound) {
        for (int width = 1; width <= Math.max(1, powers.length / WIDTH_RATIO); width *= WIDTH_RATIO) {
            double most = bound.applyAsDouble(width);
            for (int i = 0; i + width <= powers.length; i += (width + 1) / 2) {
                if (!(Statistics.sum(powers, i, i + width) / width <= most)) {
                    return true;
                }
            }
        }
        return false;
    }
}
