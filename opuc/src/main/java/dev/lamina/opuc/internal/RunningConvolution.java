package dev.lamina.opuc.internal;

import org.apache.commons.numbers.complex.Complex;

/**
 * The sums aⱼb₀ + … + a₀bⱼ for j = 0, 1, … in turn, where bⱼ need not be known until its turn.
 *
 * <p>The part of a block of sums that earlier terms of b fix is worked out in one go, in four
 * independent accumulators. Only the short remainder is a dot product for each sum.
 */
public final class RunningConvolution {
    private static final Recurrences KERNEL = Recurrences.BEST;
    private static final int BLOCK = 4 * KERNEL.lanes();

    private final Series a;
    private final Series b;
    private final Series firstReversed;

    // The four products of real and imaginary parts.
    private final Series withRe;
    private final Series withIm;

    private int index;

    /** Takes a copy of a, and reads b as the caller fills it. */
    public RunningConvolution(Series a, Series b) {
        this.a = a.range(0, a.length() + BLOCK);
        this.b = b;
        firstReversed = a.range(0, BLOCK).reverse();
        withRe = a.zeros(BLOCK);
        withIm = a.zeros(BLOCK);
    }

    public Complex next() {
        int k = index % BLOCK;
        if (k == 0 && index > 0) {
            KERNEL.convolve(a.re, index, b.re, index, withRe.re);
            if (!a.isReal()) {
                KERNEL.convolve(a.im, index, b.re, index, withRe.im);
                KERNEL.convolve(a.re, index, b.im, index, withIm.re);
                KERNEL.convolve(a.im, index, b.im, index, withIm.im);
            }
        }
        Complex recent = firstReversed.dot(BLOCK - 1 - k, b, index - k, k + 1);
        index++;
        return withRe.get(k).add(withIm.get(k).multiplyImaginary(1)).add(recent);
    }
}
