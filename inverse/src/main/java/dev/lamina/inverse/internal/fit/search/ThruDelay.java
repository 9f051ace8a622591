package dev.lamina.inverse.internal.fit.search;

import dev.lamina.core.LossLaw;
import dev.lamina.inverse.internal.fit.model.Band;
import org.apache.commons.numbers.complex.Complex;

/**
 * The delay that a two-port's transmission lacks, as it does when the calibration took an adapter for a thru of no
 * length. In a reciprocal network of little loss, S11·S22·conj(S21²) is real and negative, so any delay in it is twice
 * the error in S21.
 */
public final class ThruDelay {
    /** An adapter is no longer than this many times the device's own delay; beyond that, other echoes would confuse. */
    private static final double LONGEST = 0.5;

    private ThruDelay() {}

    /** The band with S21 delayed by a time. */
    public static Band delayed(Band band, double time) {
        double[] values = band.values().clone();
        for (int k = 0, i = 2 * band.size(); k < band.size(); k++, i += 2) {
            double cos = Math.cos(band.omegas()[k] * time);
            double sin = Math.sin(band.omegas()[k] * time);
            values[i] = band.values()[i] * cos - band.values()[i + 1] * sin;
            values[i + 1] = band.values()[i] * sin + band.values()[i + 1] * cos;
        }
        return band.withValues(values);
    }

    /** The delay to add to S21, in a band of three channels whose device is about so long. */
    public static double of(Band band, double length) {
        double[] product = new double[2 * band.size()];
        for (int k = 0; k < band.size(); k++) {
            Complex through = value(band, 1, k);
            Complex both = value(band, 0, k)
                    .multiply(value(band, 2, k))
                    .multiply(through.multiply(through).conj());
            product[2 * k] = -both.real();
            product[2 * k + 1] = -both.imag();
        }
        double reach = LONGEST * Math.abs(length) + band.resolution();
        return new Envelope(band, product, 0, LossLaw.none()).onset(-reach, reach);
    }

    private static Complex value(Band band, int channel, int k) {
        int at = 2 * (channel * band.size() + k);
        return Complex.ofCartesian(band.values()[at], band.values()[at + 1]);
    }
}
