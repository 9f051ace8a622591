package dev.lamina.inverse.internal.grid;

import dev.lamina.core.Spectrum;
import java.util.List;

/** Refuses data that no passive, causal medium gives, and names the likely cause. */
public final class Plausibility {
    /** Calibration error takes real magnitudes a few per cent over 1. */
    private static final double ORDINARY = 1.05;

    private static final double IMPOSSIBLE = 1.5;

    private Plausibility() {}

    public static void checkMagnitudes(Spectrum reflection, List<String> warnings) {
        checkMagnitudes(Samples.of(reflection), warnings);
    }

    static void checkMagnitudes(Samples samples, List<String> warnings) {
        int n = samples.size();
        double largest = 0;
        for (int k = 0; k < n; k++) {
            largest = Math.max(largest, samples.power(k));
        }
        if (largest <= ORDINARY * ORDINARY) {
            return;
        }
        // Noise excuses large values. But if nothing at all is known of it, rough data may as well be in wrong units.
        boolean guessed = !samples.known() && Stats.maxAbs(samples.variance()) == 1;
        double scale = guessed ? Math.min(samples.roughScale(), 0.1) : samples.roughScale();
        int high = 0;
        int impossible = 0;
        double worst = 0;
        for (int k = 0; k < n; k++) {
            double magnitude = Math.hypot(samples.re()[k], samples.im()[k]);
            double beyondNoise = magnitude - 4 * Math.sqrt(scale * samples.variance()[k]);
            high += beyondNoise > ORDINARY ? 1 : 0;
            impossible += beyondNoise > IMPOSSIBLE ? 1 : 0;
            worst = beyondNoise > ORDINARY ? Math.max(worst, magnitude) : worst;
        }
        if (impossible >= 3 || worst > 10 || !Double.isFinite(largest)) {
            throw new IllegalArgumentException(Text.format(
                    "the magnitude is far above 1 (up to %.3g, at %d of %d frequencies), which no passive medium"
                            + " reflects; are these field data, or decibels or degrees, taken for R?",
                    worst, high, n));
        }
        if (high > 0) {
            warnings.add(Text.format(
                    "The magnitude is well above 1 (up to %.3g) at %d of %d frequencies; check the calibration.",
                    worst, high, n));
        }
    }

    /**
     * Looks for echoes that come before their cause.
     *
     * @param record one period of the impulse response, from lag 0, so that its end is negative time
     * @param blur how many lags to either side of zero a band-limited echo at time zero covers
     * @param asked the lags that the user has asked for, and so vouches for
     */
    public static void checkCausality(double[] record, int blur, int asked, List<String> warnings) {
        int n = record.length;
        int end = n - blur;
        if (n / 2 - blur < 4) {
            return;
        }
        int half = Math.max(n / 2, Math.min(asked + 1, end));
        int lastQuarter = Math.max(n - n / 4, half);
        double atZero = Stats.energy(record, 0, blur + 1) + Stats.energy(record, end, n);
        double early = Stats.energy(record, blur + 1, half) + 0.01 * atZero;
        // In a short record, noise alone often makes one half several times the other.
        double margin = Math.max(4, Math.pow(Stats.chiSquareBound(n / 4.0, 4), 2));
        if (Stats.energy(record, lastQuarter, end) > margin * early) {
            throw new IllegalArgumentException("the echoes come before time zero. Most likely the data use the opposite"
                    + " sign convention, and should be conjugated. Otherwise the reference plane lies beyond the first"
                    + " interface, or the frequency step is so coarse that a late echo has wrapped around");
        }
        if (Stats.energy(record, half, end) > margin * early) {
            warnings.add("Most echoes lie in the later half of the record. If the medium is not that deep, the data use"
                    + " the opposite sign convention or too coarse a frequency step.");
        }
    }
}
