package dev.lamina.inverse.internal.grid;

import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A spectrum as plain arrays.
 *
 * @param variance E|error|² of each sample: absolute if {@code known}, and otherwise relative, with a mean of 1
 */
@SuppressWarnings("ArrayRecordComponent")
record Samples(double[] omega, double[] re, double[] im, double[] variance, boolean known) {
    /** The least variance of a sample beside the mean, so that none has an infinite weight. */
    private static final double LEAST_VARIANCE = 1e-12;

    static Samples of(Spectrum spectrum) {
        Noise noise = spectrum.noise();
        double[] variance = new double[spectrum.size()];
        for (int k = 0; k < variance.length; k++) {
            variance[k] = noise.level(k) * noise.level(k);
        }
        double mean = Stats.mean(variance);
        if (!Double.isFinite(mean)) {
            throw new IllegalArgumentException("the noise levels are too large to square");
        }
        // Data declared exact still carry rounding, which is then estimated like any unknown white noise.
        boolean known = noise.isKnown() && mean > 0;
        for (int k = 0; k < variance.length; k++) {
            variance[k] = mean > 0 ? Math.max(variance[k] / mean, LEAST_VARIANCE) * (known ? mean : 1) : 1;
        }
        return new Samples(spectrum.grid().omegas(), spectrum.real(), spectrum.imaginary(), variance, known);
    }

    int size() {
        return omega.length;
    }

    /** The factor on {@code variance}, or null if it must be estimated. */
    @Nullable
    Double knownScale() {
        return known ? 1.0 : null;
    }

    double power(int k) {
        return re[k] * re[k] + im[k] * im[k];
    }

    double rms() {
        return Math.sqrt(Stats.meanSquare(re, 0, size()) + Stats.meanSquare(im, 0, size()));
    }

    Samples withValues(double[] newRe, double[] newIm) {
        return new Samples(omega, newRe, newIm, variance, known);
    }

    /** The same values with nothing said of their noise. */
    Samples withUnknownNoise() {
        double[] even = new double[size()];
        Arrays.fill(even, 1);
        return new Samples(omega, re, im, even, false);
    }

    /** Whether the level changes slowly enough, by under three times a sample, that weights would gain little. */
    boolean hasSteadyNoise() {
        for (int k = 1; k < size(); k++) {
            if (variance[k] > 9 * variance[k - 1] || variance[k - 1] > 9 * variance[k]) {
                return false;
            }
        }
        return !hasNoisyFew();
    }

    /** Whether a few samples hold most of the noise, as those near ω = 0 do in field data from the paper's source. */
    boolean hasNoisyFew() {
        double third = Stats.mean(variance) / 3;
        int quiet = 0;
        for (double value : variance) {
            quiet += value < third ? 1 : 0;
        }
        return 2 * quiet > size();
    }

    /**
     * The factor on {@code variance} that differences between neighbours suggest, without any model. It counts fast
     * ripple in the signal as noise, and so errs high.
     */
    double roughScale() {
        if (known || size() < 3) {
            return known ? 1 : 0;
        }
        double[] ratios = new double[size() - 2];
        for (int k = 0; k < ratios.length; k++) {
            double x = re[k] - 2 * re[k + 1] + re[k + 2];
            double y = im[k] - 2 * im[k + 1] + im[k + 2];
            ratios[k] = (x * x + y * y) / (variance[k] + 4 * variance[k + 1] + variance[k + 2]);
        }
        return Stats.median(ratios) / Math.log(2);
    }
}
