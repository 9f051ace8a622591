package dev.lamina.inverse.internal.error;

import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.peel.Peel;
import dev.lamina.inverse.internal.response.Response;
import java.util.Arrays;

/**
 * Finds where a tapered profile's levels come to depend on the taper.
 *
 * <p>Tapering hides the top of the band, and peeling takes what is hidden to have passed through. Behind very strong
 * contrasts that shifts whole sections, and not only their edges. So the response is peeled again with a narrower
 * band, and the two profiles are compared by a running median, which edges do not move.
 */
public final class TaperDependence {
    /** The difference in ln c at which a level is no longer believed. Most of it is the narrower band's error. */
    private static final double TOLERANCE = 0.1;
    /** The half-width of the median, in resolutions. */
    private static final double REACH = 5;
    /** Coefficients are averaged over one part in this many of a resolution, which halves the top of the band. */
    private static final double SMOOTHING = 3;

    private TaperDependence() {}

    /** The number of rows, from the first, whose level holds. */
    public static int steadyRows(Response response, double[] r) {
        if (r.length == 0) {
            return r.length + 1;
        }
        double resolution = response.cells().blur();
        int stride = (int) Math.max(1, resolution / SMOOTHING);
        double[] alpha = response.alpha();
        double[] smoothed = new double[r.length];
        Arrays.setAll(
                smoothed,
                j -> (alpha[Math.max(0, j - stride)] + 2 * alpha[j] + alpha[Math.min(alpha.length - 1, j + stride)])
                        / 4);
        double[] other = Peel.fastest(smoothed);
        double[] difference = new double[r.length + 1];
        for (int j = 0; j < r.length; j++) {
            difference[j + 1] = j < other.length ? difference[j] + MonteCarlo.logRatio(other[j], r[j]) : 1;
        }
        int reach = (int) (REACH * resolution);
        for (int j = reach; j + reach <= r.length; j += stride) {
            if (Math.abs(Statistics.median(Arrays.copyOfRange(difference, j - reach, j + reach + 1))) > TOLERANCE) {
                return j - reach / 2;
            }
        }
        return r.length + 1;
    }
}
