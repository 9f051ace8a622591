package dev.lamina.inverse.internal.data;

import dev.lamina.inverse.Finding;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Optional;

/** Refuses magnitudes that no passive medium reflects, and names the likely cause. */
public final class Passivity {
    /** Calibration error takes real magnitudes a few per cent over 1. */
    public static final double ORDINARY = 1.05;

    /** No calibration is this far out at more than a stray point or two. */
    private static final double IMPOSSIBLE = 1.5;

    private static final int STRAY_POINTS = 2;
    /** Not even a stray point is this large. */
    private static final double ABSURD = 10;
    /** Noise excuses a magnitude up to this many of its levels, which it passes once in ten million samples. */
    private static final double NOISE_LEVELS = 4;
    /** If nothing at all is known of the noise, data rougher than this variance may as well be in wrong units. */
    private static final double ROUGHEST = 0.1;

    private Passivity() {}

    /**
     * A finding if the magnitude is suspiciously high.
     *
     * @throws RefusalException if it is impossibly so
     */
    public static Optional<Finding> check(Samples samples) {
        int n = samples.size();
        double largest = 0;
        for (int k = 0; k < n; k++) {
            largest = Math.max(largest, samples.power(k));
        }
        if (largest <= ORDINARY * ORDINARY) {
            return Optional.empty();
        }
        boolean guessed = !samples.known() && Statistics.maxAbs(samples.variance()) == 1;
        double scale = guessed ? Math.min(samples.roughScale(), ROUGHEST) : samples.roughScale();
        int high = 0;
        int impossible = 0;
        double worst = 0;
        for (int k = 0; k < n; k++) {
            double magnitude = Math.hypot(samples.re()[k], samples.im()[k]);
            double beyondNoise = magnitude - NOISE_LEVELS * Math.sqrt(scale * samples.variance()[k]);
            high += beyondNoise > ORDINARY ? 1 : 0;
            impossible += beyondNoise > IMPOSSIBLE ? 1 : 0;
            worst = beyondNoise > ORDINARY ? Math.max(worst, magnitude) : worst;
        }
        if (impossible > STRAY_POINTS || worst > ABSURD || !Double.isFinite(largest)) {
            throw new RefusalException(
                    RefusalException.Kind.NOT_PASSIVE,
                    Text.format(
                            "the magnitude is far above 1 (up to %.3g, at %d of %d frequencies), which no passive"
                                    + " medium reflects; are these field data, or decibels or degrees, taken for R?",
                            worst, high, n));
        }
        String message = "The magnitude is well above 1 (up to %.3g) at %d of %d frequencies; check the calibration.";
        return high == 0
                ? Optional.empty()
                : Optional.of(Finding.of(Finding.Kind.CALIBRATION, Text.format(message, worst, high, n)));
    }
}
