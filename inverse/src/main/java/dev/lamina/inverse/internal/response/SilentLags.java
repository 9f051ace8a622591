package dev.lamina.inverse.internal.response;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.numeric.Periodogram;
import dev.lamina.inverse.internal.numeric.PowerSpectrum;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an impulse response that should be silent. A causal response has nothing at negative lags, and a real
 * medium has no imaginary coefficients, so what appears there is noise plus aliasing.
 *
 * @param late the last quarter of the record
 * @param earlier a stretch before it, which holds more power if the medium is still ringing
 * @param imaginary imaginary parts from the later half, where the record has any
 */
public record SilentLags(
        Periodogram late,
        Supplier<Periodogram> earlier,
        @Nullable Periodogram imaginary) {
    /** Two powers differ if they are this many deviations apart, which chance does once in 30,000 records. */
    private static final double DEVIATIONS = 4;
    /** An error within this factor of the rounding is called rounding. */
    private static final double NEAR_ROUNDING = 10;
    /** With the mean this many times the median, the power lies in a few lines, as that of a resonance does. */
    private static final double NARROW = 4;

    /**
     * The errors that these lags show.
     *
     * @param noise the spectrum that noise of unit scale has in the coefficients
     * @param given the scale of the noise, if it is known
     * @param rounding the rounding error of one coefficient
     */
    public ErrorModel read(PowerSpectrum noise, OptionalDouble given, double rounding) {
        double seen = late.scale();
        double total = noise.total();
        double tail = Math.sqrt(seen * total);
        boolean coloured = late.isColoured();
        boolean realOnly = imaginary != null && late.exceeds(imaginary, DEVIATIONS);
        boolean understated =
                given.isPresent() && seen > given.getAsDouble() * Statistics.chiSquareBound(late.dof(), DEVIATIONS);
        boolean unexplained = tail > Math.max(2 * rounding, ErrorModel.NEGLIGIBLE)
                && (coloured || realOnly || understated || late.isSpiky());
        double scale = given.orElseGet(() -> estimate(unexplained));

        List<Disturbance> disturbances = new ArrayList<>();
        boolean isNoise = Math.sqrt(scale * total) > NEAR_ROUNDING * Math.max(rounding, ErrorModel.NEGLIGIBLE);
        disturbances.add(new Disturbance.Coloured(
                isNoise ? Limit.NOISE : Limit.ROUNDING, Disturbance.NOISE_DRAWS, noise, scale));
        disturbances.add(ErrorModel.rounding(rounding));
        if (unexplained) {
            boolean rings = earlier.get().exceeds(late, DEVIATIONS)
                    || late.isSpiky()
                    || (coloured && realOnly)
                    || (imaginary != null && seen > NARROW * late.backgroundScale());
            disturbances.add(new Disturbance.Coloured(
                    rings ? Limit.ALIASING : Limit.NOISE, Disturbance.BOUND_DRAWS, late.excess(scale), 1));
        }
        double sigma = Math.sqrt(scale * total + rounding * rounding);
        return new ErrorModel(scale, sigma, unexplained ? tail : 0, List.copyOf(disturbances));
    }

    /** The scale of the noise, from whichever parts hold nothing else. */
    private double estimate(boolean unexplained) {
        double seen = late.scale();
        if (unexplained) {
            return Math.min(late.backgroundScale(), imaginary == null ? seen : imaginary.scale());
        }
        if (imaginary == null || imaginary.exceeds(late, DEVIATIONS)) {
            return seen;
        }
        return (seen * late.dof() + imaginary.scale() * imaginary.dof()) / (late.dof() + imaginary.dof());
    }
}
