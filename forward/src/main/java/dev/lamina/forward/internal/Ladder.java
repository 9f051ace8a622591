package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import org.apache.commons.numbers.core.DD;

/**
 * The paper's recursion R = φ₁ ∘ … ∘ φₙ(0), scaled so that a layer costs six multiply-adds and no division.
 *
 * <p>With v = P/Q, an interface gives P′ = zP + rQ and Q′ = rP′ + (1 − r²)Q. Holding p ∝ P/r and q ∝ Q/∏(1 − r²)
 * turns that into the step
 *
 * <pre>q ← q + feedback·p,    p ← gain·z·p + q,</pre>
 *
 * where feedback = r₊²/(1 − r₊²) and gain = r₊/(r·(1 − r₊²)), r₊ being the interface behind, whose update of q comes
 * first. Floating point does not mind the scaling, so r = 0 is simply replaced by a number too small to matter. Steps
 * run from p = q = 1 at the back of the stack, and the last is such an invisible interface at the source.
 */
final class Ladder {
    /** Steps are taken in blocks of this many, between which p and q may be rescaled. */
    static final int BLOCK = 32;

    /** Stands in for r = 0. Its square times q is still far from the subnormal numbers, which are slow. */
    static final double INVISIBLE = 0x1p-150;

    /** With |r| below 0.999 a block changes q by less than 2³²⁰, so it stays within 2^±420. */
    private static final double LARGEST_GROWTH = 0x1p100;

    /** Frequencies solved together on an uneven grid; their arrays fit the first-level cache. */
    private static final int TILE = 384;

    /** With fewer frequencies than this, the tables of a comb cost more than they save. */
    private static final int SMALLEST_COMB = 48;

    final double[] gains;
    final double[] feedbacks;

    /** Two-way times: z = e^(iω·time). */
    final double[] times;

    private final boolean[] rescales;

    /** For at least one interface, each with |r| below 0.999. */
    Ladder(double[] r, double[] travelTimes) {
        int n = r.length;
        gains = new double[n];
        feedbacks = new double[n];
        times = new double[n];
        rescales = new boolean[n];
        double behind = visible(r[n - 1]);

        double drift = 0;
        double room = LARGEST_GROWTH;
        for (int step = 0; step < n; step++) {
            int j = n - 1 - step;
            double here = j == 0 ? INVISIBLE : visible(r[j - 1]);
            double feedback = behind * behind / ((1 - behind) * (1 + behind));
            // A rounded gain acts as a loss at every frequency alike, so the next gain makes up for it.
            DD wanted = DD.ofProduct(behind, feedback).add(behind);
            double nearest = wanted.hi() / here;
            DD got = DD.ofProduct(nearest, here);
            double inverse = 1 / wanted.hi();
            drift += ((got.hi() - wanted.hi()) + (got.lo() - wanted.lo())) * inverse;
            gains[step] = nearest - drift * nearest;
            drift += (gains[step] - nearest) * (here * inverse);

            feedbacks[step] = feedback;
            times[step] = 2 * travelTimes[j];
            behind = here;
            room *= 1 - Math.abs(here);
            if ((step + 1) % BLOCK == 0 && room < 1) {
                rescales[step] = true;
                room = LARGEST_GROWTH;
            }
        }
    }

    /** Writes R at the frequencies {@code from} up to {@code to}. */
    void reflection(FrequencyGrid grid, int from, int to, Kernel kernel, double[] re, double[] im) {
        if (grid.isUniform() && to - from >= SMALLEST_COMB) {
            for (Comb comb : Comb.covering(grid, from, to, kernel)) {
                comb.writeReflection(this, re, im);
            }
            return;
        }
        int[] indices = new int[to - from];
        for (int k = from; k < to; k++) {
            indices[k - from] = k;
        }
        reflection(grid, indices, false, new double[2][indices.length], kernel, re, im);
    }

    /**
     * Writes R at any of the grid's frequencies. A uniform grid is the numbers first + k·step, and not the doubles
     * nearest to those.
     *
     * @param loads Re and Im of the reflection behind the last interface, which must have r = 0 unless they are zero
     */
    void reflection(FrequencyGrid grid, int[] indices, double[][] loads, Kernel kernel, double[] re, double[] im) {
        reflection(grid, indices, grid.isUniform(), loads, kernel, re, im);
    }

    private void reflection(
            FrequencyGrid grid,
            int[] indices,
            boolean exact,
            double[][] loads,
            Kernel kernel,
            double[] re,
            double[] im) {
        for (int first = 0; first < indices.length; first += TILE) {
            int count = Math.min(TILE, indices.length - first);
            double[] highs = new double[kernel.padded(count)];
            double[] lows = new double[highs.length];
            Tile tile = new Tile(highs.length);
            for (int k = 0; k < count; k++) {
                int index = indices[first + k];
                DD omega = exact ? DD.ofProduct(index, grid.step()).add(grid.first()) : DD.of(grid.omega(index));
                highs[k] = Ramp.leadingHalf(omega.hi());
                lows[k] = (omega.hi() - highs[k]) + omega.lo();
                tile.pRe[k] += loads[0][first + k] / INVISIBLE;
                tile.pIm[k] += loads[1][first + k] / INVISIBLE;
            }
            kernel.climb(this, highs, lows, tile);
            for (int k = 0; k < count; k++) {
                tile.write(k, re, im, indices[first + k]);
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
}
