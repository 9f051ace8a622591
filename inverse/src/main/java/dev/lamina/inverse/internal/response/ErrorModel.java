package dev.lamina.inverse.internal.response;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.ArrayList;
import java.util.List;

/**
 * The errors in an impulse response.
 *
 * @param scale the factor on the samples' variances
 * @param sigma the standard deviation of one coefficient, from noise and rounding
 * @param ringing the RMS of the coefficients at the end of the record, if they are more than noise, and otherwise 0
 * @param disturbances each kind of error, the noise first
 */
public record ErrorModel(double scale, double sigma, double ringing, List<Disturbance> disturbances)
        implements Response.Evidence {
    /** Coefficients this small may be rounding of any colour, as when R has been worked out from a field. */
    public static final double NEGLIGIBLE = 1e-14;

    /** Rounding is a rough bound, and matters only where it grows by many orders. */
    private static final int ROUNDING_DRAWS = 8;

    @Override
    public ErrorModel read() {
        return this;
    }

    public static Disturbance rounding(double sigma) {
        return new Disturbance.White(Limit.ROUNDING, ROUNDING_DRAWS, sigma);
    }

    /**
     * The rounding error of one coefficient: from the arithmetic, and from the phase j·θ of each echo in the data.
     *
     * @param angle the largest |θ| = |2ωΔ| of any sample
     */
    public static double roundingOf(double[] alpha, double angle) {
        double slope = 0;
        for (int j = 0; j < alpha.length; j++) {
            slope = Math.max(slope, (j + 1) * Math.abs(alpha[j]));
        }
        return Math.ulp(1.0) * (2 * Math.sqrt(Statistics.energy(alpha, 0, alpha.length)) + angle * slope / 4);
    }

    public boolean has(Limit cause) {
        return disturbances.stream().anyMatch(disturbance -> disturbance.cause() == cause);
    }

    public ErrorModel plus(Disturbance disturbance) {
        List<Disturbance> all = new ArrayList<>(disturbances);
        all.add(disturbance);
        return new ErrorModel(scale, sigma, ringing, List.copyOf(all));
    }
}
