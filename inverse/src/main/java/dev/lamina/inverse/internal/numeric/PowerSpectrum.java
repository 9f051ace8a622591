package dev.lamina.inverse.internal.numeric;

import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Stationary error in a real sequence: eⱼ = Σ √powerₖ·(aₖ·cos jθₖ + bₖ·sin jθₖ), for independent a and b of unit
 * variance. Independent errors in the samples of R at the angles θₖ give exactly this in its Fourier coefficients.
 */
@SuppressWarnings("ArrayRecordComponent")
public record PowerSpectrum(IntToDoubleFunction angle, double[] power) {
    /** With this many, sharing power between bins weakens the correlation at the longest lag by under a fifth. */
    private static final int BINS_PER_LAG = 4;
    /** Beyond this many lags, memory matters more than that correlation. */
    private static final int LONG = 1 << 16;

    /** The variance of each eⱼ. */
    public double total() {
        return Statistics.mean(power) * power.length;
    }

    /** The power shared out among the angles 2πi/bins, and evenly between θ and −θ. */
    public double[] binned(int bins) {
        double[] binned = new double[bins];
        int mask = bins - 1;
        for (int k = 0; k < power.length; k++) {
            double turns = angle.applyAsDouble(k) / (2 * Math.PI);
            double place = (turns - Math.floor(turns)) * bins;
            int below = (int) place;
            double upper = power[k] / 2 * (place - below);
            double lower = power[k] / 2 - upper;
            binned[below & mask] += lower;
            binned[(below + 1) & mask] += upper;
            binned[-below & mask] += lower;
            binned[(-below - 1) & mask] += upper;
        }
        return binned;
    }

    /** Cov(eⱼ, eⱼ₊ₗ) for l below n. */
    public double[] autocovariance(int n) {
        int bins = bins(n);
        double[] binned = binned(bins);
        double[] work = new double[2 * bins];
        for (int i = 0; i < bins; i++) {
            work[2 * i] = binned[i];
        }
        Dft.of(bins).forward(work);
        return realParts(work, n);
    }

    /** The first n errors in each draw, with the power multiplied by {@code scale}. A draw costs one FFT. */
    public IntFunction<double[]> sampler(int n, double scale) {
        int bins = bins(n);
        double[] binned = binned(bins);
        double[] amplitude = new double[bins / 2 + 1];
        for (int i = 0; i < amplitude.length; i++) {
            amplitude[i] = Math.sqrt(scale * binned[i] * (i == 0 || i == bins / 2 ? 1 : 2));
        }
        Dft dft = Dft.of(bins);
        return draw -> {
            double[] work = new double[2 * bins];
            for (int i = 0; i < 2 * amplitude.length; i++) {
                work[i] = amplitude[i / 2] * RandomSigns.sign(draw, i);
            }
            dft.forward(work);
            return realParts(work, n);
        };
    }

    private static int bins(int n) {
        return Statistics.powerOfTwoAtLeast(n > LONG ? n + n / 2 : BINS_PER_LAG * n);
    }

    private static double[] realParts(double[] interleaved, int n) {
        double[] real = new double[n];
        Arrays.setAll(real, j -> interleaved[2 * j]);
        return real;
    }
}
