package dev.lamina.core;

import dev.lamina.core.internal.Require;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What is known about the random error in a spectrum's samples.
 *
 * <p>Errors are taken as independent, circular and Gaussian. A level is the RMS of the complex error, √E|e|², so the
 * real and the imaginary part each have a standard deviation of level / √2. Where only the shape of the levels across
 * the band is known, an inversion estimates their scale from the data.
 */
public final class Noise {
    private static final Noise UNKNOWN = new Noise(new double[] {1}, false, true);

    private final double[] levels;
    private final boolean known;
    private final boolean white;

    private Noise(double[] levels, boolean known, boolean white) {
        this.levels = levels;
        this.known = known;
        this.white = white;
    }

    /** {@return noise of one unknown level at every frequency} A spectrum has this until it is given another. */
    public static Noise unknown() {
        return UNKNOWN;
    }

    /**
     * {@return noise of one known level at every frequency}
     *
     * @param level the RMS of the complex error; zero for data that are exact but for rounding
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public static Noise of(double level) {
        return new Noise(new double[] {Require.notNegative("the noise level", level)}, true, true);
    }

    /**
     * {@return noise of a known level at each frequency}
     *
     * @param levels the RMS of the complex error, for each sample
     * @throws IllegalArgumentException if one is negative or not finite
     */
    public static Noise of(double[] levels) {
        return new Noise(checked(levels), true, false);
    }

    /**
     * {@return noise whose levels are known but for one common factor} White noise on the field is of this kind once
     * the field is turned into a reflection.
     *
     * @param shape the relative level, for each sample
     * @throws IllegalArgumentException if one is negative or not finite
     */
    public static Noise proportionalTo(double[] shape) {
        return new Noise(checked(shape), false, false);
    }

    private static double[] checked(double[] levels) {
        double[] copy = Require.finite("levels", levels.clone());
        for (int k = 0; k < copy.length; k++) {
            if (copy[k] < 0) {
                Require.notNegative("levels[" + k + "]", copy[k]);
            }
        }
        return copy;
    }

    /** {@return whether the levels are absolute, and not just a shape} */
    public boolean isKnown() {
        return known;
    }

    /** {@return whether one level was given for all frequencies} */
    public boolean isWhite() {
        return white;
    }

    /**
     * {@return the level of one sample: absolute if the noise is known, and otherwise relative}
     *
     * @param k the sample's index
     */
    public double level(int k) {
        return levels[white ? 0 : k];
    }

    /** The noise of the samples from one index up to another. */
    Noise slice(int from, int to) {
        return white ? this : new Noise(Arrays.copyOfRange(levels, from, to), known, false);
    }

    void requireFits(int samples) {
        if (!white) {
            Require.length("noise levels (one for each sample)", levels.length, samples);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Noise that
                && known == that.known
                && white == that.white
                && Arrays.equals(levels, that.levels);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(levels) + Boolean.hashCode(known);
    }

    @Override
    public String toString() {
        return "Noise[" + (white ? "white" : "per point") + (known ? ", known]" : ", scale unknown]");
    }
}
