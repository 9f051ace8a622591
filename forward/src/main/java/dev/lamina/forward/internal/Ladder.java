package dev.lamina.forward.internal;

import org.apache.commons.numbers.core.DD;

/**
 * The paper's recursion R = φ₁ ∘ … ∘ φₙ(0), scaled so that a layer costs six multiply-adds and no division.
 *
 * <p>With v = P/Q, an interface gives P′ = zP + rQ and Q′ = rP′ + (1 − r²)Q. Holding p ∝ P/r and q ∝ Q/∏(1 − r²)
 * turns that into the step
 *
 * <pre>p ← gain·z·p + q,    q ← q + feedback·p,</pre>
 *
 * where feedback = r²/(1 − r²) and gain = r₊/(r·(1 − r₊²)), r₊ being the interface behind. Floating point does not
 * mind the scaling, so r = 0 is simply replaced by a number too small to matter. Steps run from the back of the stack,
 * and the last is such an invisible interface at the source.
 */
final class Ladder {
    /** Steps are taken in blocks of this many, between which p and q may be rescaled. */
    static final int BLOCK = 32;

    /** Stands in for r = 0. Its square times q is still far from the subnormal numbers, which are slow. */
    static final double INVISIBLE = 0x1p-150;

    /** With |r| below 0.999 a block changes q by less than 2³²⁰, so it stays within 2^±420. */
    private static final double LARGEST_GROWTH = 0x1p100;

    final double[] gains;
    final double[] feedbacks;

    /** Two-way times: z = e^(iω·time). */
    final double[] times;

    /** q behind the first step, where p = 1. */
    final double start;

    private final boolean[] rescales;

    /** For at least one interface, each with |r| below 0.999. */
    Ladder(double[] r, double[] travelTimes) {
        int n = r.length;
        gains = new double[n];
        feedbacks = new double[n];
        times = new double[n];
        rescales = new boolean[n];
        double behind = visible(r[n - 1]);
        double feedback = feedback(behind);
        start = 1 + feedback;
        double drift = 0;
        double growth = 1;
        for (int step = 0; step < n; step++) {
            int j = n - 1 - step;
            double here = j == 0 ? INVISIBLE : visible(r[j - 1]);
            // A rounded gain acts as a loss at every frequency alike, so the next gain makes up for it.
            DD gain = DD.ofSum(1, feedback).multiply(behind).divide(here);
            gains[step] = gain.hi() + (gain.lo() - drift * gain.hi());
            drift += ((gains[step] - gain.hi()) - gain.lo()) / gain.hi();
            feedback = feedback(here);
            feedbacks[step] = feedback;
            times[step] = 2 * travelTimes[j];
            behind = here;
            growth /= 1 - Math.abs(here);
            if ((step + 1) % BLOCK == 0 && growth > LARGEST_GROWTH) {
                rescales[step] = true;
                growth = 1;
            }
        }
    }

    int size() {
        return gains.length;
    }

    boolean rescalesAfter(int step) {
        return rescales[step];
    }

    private static double visible(double r) {
        return Math.abs(r) < INVISIBLE ? INVISIBLE : r;
    }

    private static double feedback(double r) {
        return r * r / ((1 - r) * (1 + r));
    }
}
