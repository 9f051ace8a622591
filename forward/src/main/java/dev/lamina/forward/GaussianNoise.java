package dev.lamina.forward;

import dev.lamina.core.Spectrum;
import dev.lamina.core.internal.Require;

/** Seeded measurement noise: independent, circular and Gaussian, of one level across the band. */
public final class GaussianNoise {
    /** SplitMix64's increment, 2⁶⁴ over the golden ratio. */
    private static final long INCREMENT = 0x9e3779b97f4a7c15L;

    private GaussianNoise() {}

    /**
     * {@return the samples plus noise whose expected RMS is {@code level} times their own} The result's noise is
     * described as unknown and white, as a measurement's would be.
     *
     * <p>A seed gives the same numbers on every JVM, and different seeds, however close, give independent ones: the
     * generator is SplitMix64 from a hashed seed, under the Box–Muller transform in {@link StrictMath}. O(N) time.
     *
     * @param clean the samples
     * @param level the relative level, such as 0.1 for "10% noise"
     * @param seed any number
     * @throws IllegalArgumentException if the level is negative or not finite, or the noise overflows
     */
    public static Spectrum add(Spectrum clean, double level, long seed) {
        double[] re = clean.real();
        double[] im = clean.imaginary();
        double rms = Require.notNegative("the noise level", level) * rms(re, im);
        Require.finite("the noise level times the data's RMS", rms);
        long state = mix(seed);
        for (int k = 0; k < re.length; k++) {
            state += INCREMENT;
            double radius = rms * Math.sqrt(-StrictMath.log(1 - uniform(state)));
            state += INCREMENT;
            double angle = 2 * Math.PI * uniform(state);
            re[k] += radius * StrictMath.cos(angle);
            im[k] += radius * StrictMath.sin(angle);
        }
        return Spectrum.of(clean.grid(), re, im);
    }

    private static double rms(double[] re, double[] im) {
        // Scaling by the largest part keeps the squares in range.
        double largest = Double.MIN_NORMAL;
        for (int k = 0; k < re.length; k++) {
            largest = Math.max(largest, Math.max(Math.abs(re[k]), Math.abs(im[k])));
        }
        double sum = 0;
        for (int k = 0; k < re.length; k++) {
            double x = re[k] / largest;
            double y = im[k] / largest;
            sum += x * x + y * y;
        }
        return largest * Math.sqrt(sum / re.length);
    }

    /** A number in [0, 1). */
    private static double uniform(long state) {
        return (mix(state) >>> 11) * 0x1p-53;
    }

    private static long mix(long state) {
        long z = (state ^ (state >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
