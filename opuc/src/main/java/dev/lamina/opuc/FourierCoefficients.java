package dev.lamina.opuc;

import dev.lamina.core.ComplexVector;
import dev.lamina.core.internal.Require;
import dev.lamina.opuc.internal.Dft;
import org.apache.commons.numbers.complex.Complex;

/**
 * Step 1: the coefficients αⱼ = (1/N)·Σ g(zₖ)·zₖ⁻ʲ from N samples at zₖ = exp(i(θ₀ + 2πk/N)), k = 0, …, N − 1.
 *
 * <p>The sum aliases: the terms j + N, j + 2N, … add to term j, so it is exact only if they have died away
 * by index N. Set up once for any N, an instance is immutable and transforms each set of samples in O(N log N) time on
 * the calling thread.
 */
public final class FourierCoefficients {
    private static final int BLOCK = 64;

    private final int sampleCount;
    private final Dft dft;

    // z₀⁻ʲ = coarse[j / BLOCK]·fine[j % BLOCK]
    private final Complex[] coarse;
    private final Complex[] fine = new Complex[BLOCK];

    private FourierCoefficients(int sampleCount, double firstAngle) {
        this.sampleCount = sampleCount;
        dft = Dft.of(sampleCount);
        coarse = new Complex[sampleCount / BLOCK + 1];
        for (int j = 0; j < coarse.length; j++) {
            coarse[j] = phase(-j * BLOCK, firstAngle);
        }
        for (int j = 0; j < BLOCK; j++) {
            fine[j] = phase(-j, firstAngle);
        }
    }

    /**
     * {@return the transform for one placement of the samples}
     *
     * @param sampleCount N, at least 1
     * @param firstAngle θ₀ in radians; it may be many turns, at no cost in accuracy
     * @throws IllegalArgumentException if N is not positive, or N·θ₀ is not finite
     */
    public static FourierCoefficients of(int sampleCount, double firstAngle) {
        Require.atLeast("sampleCount", sampleCount, 1);
        Require.finite("firstAngle", firstAngle);
        Require.finite("firstAngle times sampleCount", firstAngle * sampleCount);
        return new FourierCoefficients(sampleCount, firstAngle);
    }

    /**
     * {@return the coefficients α₁, α₂, …}
     *
     * @param samples the N values g(zₖ)
     * @param count how many coefficients, from 0 to N
     * @throws IllegalArgumentException if there are not N samples, or the count is out of range
     */
    public ComplexVector apply(ComplexVector samples, int count) {
        Require.length("samples", samples.size(), sampleCount);
        if (Require.atLeast("count", count, 0) > sampleCount) {
            throw new IllegalArgumentException(sampleCount + " samples cannot give " + count + " coefficients");
        }
        double[] sums = new double[2 * sampleCount];
        for (int k = 0; k < sampleCount; k++) {
            Complex sample = samples.get(k);
            sums[2 * k] = sample.getReal();
            sums[2 * k + 1] = sample.getImaginary();
        }
        dft.forward(sums);
        double[] re = new double[count];
        double[] im = new double[count];
        for (int j = 1; j <= count; j++) {
            int bin = j == sampleCount ? 0 : j;
            Complex phase = coarse[j / BLOCK].multiply(fine[j % BLOCK]);
            re[j - 1] = (sums[2 * bin] * phase.getReal() - sums[2 * bin + 1] * phase.getImaginary()) / sampleCount;
            im[j - 1] = (sums[2 * bin] * phase.getImaginary() + sums[2 * bin + 1] * phase.getReal()) / sampleCount;
        }
        return ComplexVector.of(re, im);
    }

    /** exp(i·j·angle). Each half of the angle's bits times j is exact, and sine and cosine reduce exactly. */
    private static Complex phase(int j, double angle) {
        double high = Double.longBitsToDouble(Double.doubleToRawLongBits(angle) & -(1L << 27));
        return Complex.ofCis(j * high).multiply(Complex.ofCis(j * (angle - high)));
    }
}
