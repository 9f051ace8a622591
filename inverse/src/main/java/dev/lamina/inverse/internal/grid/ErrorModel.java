package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The errors in an impulse response, read from the parts of it that should be silent. A causal response has nothing at
 * negative lags, and a real medium has no imaginary coefficients, so what appears there is noise plus aliasing.
 *
 * @param scale the factor on the samples' variances
 * @param sigma the standard deviation of one coefficient, from noise and rounding
 * @param tail the RMS of the coefficients at the end of the record
 * @param unexplained whether the end of the record holds more than noise
 */
record ErrorModel(double scale, double sigma, double tail, boolean unexplained, List<Disturbance> disturbances) {
    static final int NOISE_DRAWS = 128;
    static final int OTHER_DRAWS = 32;
    /** Coefficients this small may be rounding of any colour, as when R has been worked out from a field. */
    static final double NEGLIGIBLE = 1e-14;

    /**
     * @param late the last quarter of the record
     * @param earlier a stretch before it, which holds more power if the medium is still ringing
     * @param imaginary imaginary parts from the later half, where the record has any
     * @param given the scale of the noise, if it is known
     * @param rounding the rounding error of one coefficient
     */
    static ErrorModel read(
            Periodogram late,
            Supplier<Periodogram> earlier,
            @Nullable Periodogram imaginary,
            PowerSpectrum noise,
            @Nullable Double given,
            double rounding) {
        double seen = late.scale();
        double tail = Math.sqrt(seen * noise.total());
        boolean aboveRounding = tail > Math.max(2 * rounding, NEGLIGIBLE);
        boolean coloured = late.isColoured();
        boolean realOnly = imaginary != null && exceeds(late, imaginary);
        boolean understated = given != null && seen > given * Stats.chiSquareBound(late.dof(), 4);
        boolean unexplained = aboveRounding && (coloured || realOnly || understated || late.isSpiky());

        double scale;
        if (given != null) {
            scale = given;
        } else if (unexplained) {
            scale = Math.min(late.backgroundScale(), imaginary == null ? seen : imaginary.scale());
        } else if (imaginary == null || exceeds(imaginary, late)) {
            scale = seen;
        } else {
            scale = (seen * late.dof() + imaginary.scale() * imaginary.dof()) / (late.dof() + imaginary.dof());
        }

        List<Disturbance> disturbances = new ArrayList<>();
        double variance = scale * noise.total();
        disturbances.add(noise.disturbance(
                Math.sqrt(variance) > 10 * Math.max(rounding, NEGLIGIBLE) ? Limit.NOISE : Limit.ROUNDING,
                NOISE_DRAWS,
                scale));
        disturbances.add(rounding(rounding));
        if (unexplained) {
            boolean ringing =
                    exceeds(earlier.get(), late) || late.isSpiky() || (coloured && imaginary != null && realOnly);
            boolean narrow = seen > 4 * late.backgroundScale();
            Limit cause = ringing || (narrow && imaginary != null) ? Limit.ALIASING : Limit.NOISE;
            disturbances.add(late.excess(scale).disturbance(cause, OTHER_DRAWS, 1));
        }
        return new ErrorModel(scale, Math.sqrt(variance + rounding * rounding), tail, unexplained, disturbances);
    }

    static Disturbance rounding(double sigma) {
        return Disturbance.white(Limit.ROUNDING, 8, sigma);
    }

    /**
     * The rounding error of one coefficient: from the arithmetic, and from the phase j·θ of each echo in the data.
     *
     * @param angle the largest |θ| = |2ωΔ| of any sample
     */
    static double roundingOf(double[] alpha, double angle) {
        double slope = 0;
        for (int j = 0; j < alpha.length; j++) {
            slope = Math.max(slope, (j + 1) * Math.abs(alpha[j]));
        }
        return Math.ulp(1.0) * (2 * Math.sqrt(Stats.energy(alpha, 0, alpha.length)) + angle * slope / 4);
    }

    private static boolean exceeds(Periodogram one, Periodogram other) {
        return one.scale() > other.scale() * Math.exp(4 * Math.sqrt(2 / one.dof() + 2 / other.dof()));
    }

    boolean has(Limit cause) {
        return disturbances.stream().anyMatch(disturbance -> disturbance.cause() == cause);
    }

    ErrorModel plus(Disturbance disturbance) {
        List<Disturbance> all = new ArrayList<>(disturbances);
        all.add(disturbance);
        return new ErrorModel(scale, sigma, tail, unexplained, all);
    }
}
