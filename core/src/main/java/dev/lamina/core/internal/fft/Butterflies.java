package dev.lamina.core.internal.fft;

import dev.lamina.core.internal.Kernels;

/** The passes of {@link Fft}. Each {@code join} undoes its {@code split} but for a factor equal to the radix. */
interface Butterflies {
    Butterflies BEST = Kernels.load(Butterflies.class, "SimdButterflies", PlainButterflies::new);

    /** The length of the blocks that {@link #splitLeaves} finishes: 2, 4 or 8. Other passes take multiples of it. */
    int leaf();

    /** (x₀, x₁) ← (x₀ + w·x₁, x₀ − w·x₁) for the two halves of the data, with w = exp(iπ/4). */
    void splitHalves(double[] re, double[] im, int half);

    void joinHalves(double[] re, double[] im, int half);

    /**
     * Replaces the quarters xₖ of each block of length 4·quarter in a range by Σ (uw)ᵏ·xₖ for u = 1, −1, i and −i. The
     * parts of w, w² and w³ for successive blocks are at {@code twiddles[6 * node]} onwards.
     */
    void splitQuarters(double[] re, double[] im, int from, int to, int quarter, double[] twiddles, int node);

    void joinQuarters(double[] re, double[] im, int from, int to, int quarter, double[] twiddles, int node);

    /** Multiplies a range by the twist, then evaluates each leaf, four at a time, at the roots of unity. */
    void splitLeaves(double[] re, double[] im, int from, int to, double[] twistRe, double[] twistIm);

    void joinLeaves(double[] re, double[] im, int from, int to, double[] twistRe, double[] twistIm);
}
