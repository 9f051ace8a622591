package dev.lamina.forward;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import dev.lamina.core.internal.Require;
import dev.lamina.forward.internal.Phases;
import dev.lamina.forward.internal.Transfer;
import java.util.Objects;

/**
 * A point source at x₀ and a receiver at x*, which records the field d(ω) = u(x*, ω).
 *
 * <p>In front of the first jump the field is the direct wave plus the reflected one,
 *
 * <p>d = a·(e<sup>iκ|x* − x₀|</sup> + R·e<sup>−iκ(x* − x₀)</sup>),
 *
 * <p>where κ = ω/c₀ and a is the {@link SourceStrength}. At ω = 0 that amplitude is infinite or zero, so every method
 * here refuses a grid that contains it.
 */
public final class Survey {
    private final double source;
    private final double receiver;
    private final SourceStrength sourceStrength;

    private Survey(double source, double receiver, SourceStrength sourceStrength) {
        this.source = Require.finite("source", source);
        this.receiver = Require.finite("receiver", receiver);
        this.sourceStrength = Objects.requireNonNull(sourceStrength, "sourceStrength");
    }

    /**
     * {@return the survey with a {@linkplain SourceStrength#UNIT unit} source}
     *
     * @param source x₀
     * @param receiver x*, on either side of the source
     * @throws IllegalArgumentException if a position is not finite
     */
    public static Survey of(double source, double receiver) {
        return new Survey(source, receiver, SourceStrength.UNIT);
    }

    /**
     * {@return the same positions with another source}
     *
     * @param sourceStrength the amplitude a
     */
    public Survey withSourceStrength(SourceStrength sourceStrength) {
        return new Survey(source, receiver, sourceStrength);
    }

    /** {@return the source's position x₀} */
    public double source() {
        return source;
    }

    /** {@return the receiver's position x*} */
    public double receiver() {
        return receiver;
    }

    /** {@return the source's amplitude} */
    public SourceStrength sourceStrength() {
        return sourceStrength;
    }

    /**
     * {@return u(x*, ω)} The receiver may lie in front of the layers, among them or beyond them. O(nN) time.
     *
     * @param medium the medium, with no jump before the source
     * @param grid the angular frequencies, none of them zero
     * @throws IllegalArgumentException if the source lies beyond the first jump, or the grid contains ω = 0
     */
    public Spectrum field(LayeredMedium medium, FrequencyGrid grid) {
        double[] jumps = medium.jumps();
        double[] speeds = medium.speeds();
        double[] amplitudes = amplitudes(grid, speeds[0]);
        int passed = 0;
        while (passed < jumps.length && jumps[passed] < receiver) {
            passed++;
        }
        if (passed == 0) {
            return toField(Scattering.reflection(medium, source, grid), speeds[0])
                    .withNoise(Noise.unknown());
        }
        double[] re = new double[grid.size()];
        double[] im = new double[grid.size()];
        Transfer.of(medium, source).wave(passed, (receiver - jumps[passed - 1]) / speeds[passed], grid, re, im);
        for (int k = 0; k < re.length; k++) {
            double real = -amplitudes[k] * im[k];
            im[k] = amplitudes[k] * re[k];
            re[k] = real;
        }
        return Spectrum.of(grid, re, im);
    }

    /**
     * {@return R, from the field at a receiver in front of the first jump} With e = e<sup>iκ(x* − x₀)</sup> and the
     * receiver past the source, R = e·d/a − e². The noise is divided by |a| too: known levels stay known, and unknown
     * ones keep their shape. O(N) time.
     *
     * @param field d
     * @param sourceSpeed c₀
     * @throws IllegalArgumentException if c₀ is not positive, or the grid contains ω = 0
     */
    public Spectrum toReflection(Spectrum field, double sourceSpeed) {
        double[] factors = amplitudes(field.grid(), sourceSpeed);
        Delay delay = new Delay(field.grid(), sourceSpeed);
        double[] re = field.real();
        double[] im = field.imaginary();
        for (int k = 0; k < re.length; k++) {
            double echoRe = im[k] / factors[k] - delay.cos[k];
            double echoIm = -re[k] / factors[k] - delay.directSin(k);
            re[k] = echoRe * delay.cos[k] - echoIm * delay.sin[k];
            im[k] = echoIm * delay.cos[k] + echoRe * delay.sin[k];
            factors[k] = 1 / factors[k];
        }
        return Spectrum.of(field.grid(), re, im).withNoise(scaled(field.noise(), factors));
    }

    /**
     * {@return the field d at a receiver in front of the first jump} This undoes {@link #toReflection}, noise
     * included. O(N) time.
     *
     * @param reflection R, as seen from the source
     * @param sourceSpeed c₀
     * @throws IllegalArgumentException if c₀ is not positive, or the grid contains ω = 0
     */
    public Spectrum toField(Spectrum reflection, double sourceSpeed) {
        double[] factors = amplitudes(reflection.grid(), sourceSpeed);
        Delay delay = new Delay(reflection.grid(), sourceSpeed);
        double[] re = reflection.real();
        double[] im = reflection.imaginary();
        for (int k = 0; k < re.length; k++) {
            double waveRe = re[k] * delay.cos[k] + im[k] * delay.sin[k] + delay.cos[k];
            double waveIm = im[k] * delay.cos[k] - re[k] * delay.sin[k] + delay.directSin(k);
            re[k] = -factors[k] * waveIm;
            im[k] = factors[k] * waveRe;
        }
        return Spectrum.of(reflection.grid(), re, im).withNoise(scaled(reflection.noise(), factors));
    }

    /** The real numbers a/i. */
    private double[] amplitudes(FrequencyGrid grid, double sourceSpeed) {
        Require.positive("sourceSpeed", sourceSpeed);
        // A uniform grid that is meant to pass through zero may miss it by a rounding error.
        double zero = grid.isUniform() && grid.first() < 0 ? 4 * Math.ulp(grid.first()) : 0;
        double[] amplitudes = grid.omegas();
        for (int k = 0; k < amplitudes.length; k++) {
            double kappa = amplitudes[k] / sourceSpeed;
            if (Math.abs(amplitudes[k]) <= zero || !Double.isFinite(1 / kappa)) {
                throw new IllegalArgumentException("field data are singular at omega = 0, and sample " + (k + 1)
                        + " lies there; leave that frequency out, or shift the grid by half a step");
            }
            Require.finite("omega / sourceSpeed", kappa);
            amplitudes[k] = sourceStrength == SourceStrength.UNIT ? 0.5 / kappa : 0.5 * kappa;
        }
        return amplitudes;
    }

    private static Noise scaled(Noise noise, double[] factors) {
        double[] levels = new double[factors.length];
        for (int k = 0; k < levels.length; k++) {
            levels[k] = noise.level(k) * Math.abs(factors[k]);
        }
        return noise.isKnown() ? Noise.of(levels) : Noise.proportionalTo(levels);
    }

    @Override
    public String toString() {
        return "Survey[" + sourceStrength + " source at " + source + ", receiver at " + receiver + "]";
    }

    /** e = e^(iκ(x* − x₀)) at each frequency. */
    private final class Delay {
        final double[] cos;
        final double[] sin;

        Delay(FrequencyGrid grid, double sourceSpeed) {
            double time = (receiver - source) / sourceSpeed;
            cos = new double[grid.size()];
            sin = new double[grid.size()];
            Phases.cis(grid, time, cos, sin);
        }

        /** The direct wave is e past the source, and its conjugate behind it. */
        double directSin(int k) {
            return receiver < source ? -sin[k] : sin[k];
        }
    }
}
