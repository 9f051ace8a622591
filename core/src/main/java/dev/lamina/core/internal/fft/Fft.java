package dev.lamina.core.internal.fft;

import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Evaluates a polynomial of n complex terms at the n roots of zⁿ = i, in place, and interpolates back.
 *
 * <p>The values come in a scrambled order that depends only on n and the kernel, which is all that a product needs. The
 * first half has z^(n/2) = exp(iπ/4), and the second half its negative. Multiplying values multiplies polynomials
 * modulo zⁿ − i: term n + k of a product is added to term k, times i. So a <em>real</em> polynomial of 2n terms is
 * transformed by passing its lower half as {@code re} and its upper half as {@code im}, with no further work; its term
 * 2n + k is subtracted from term k. The points lie on the unit circle, so conjugate values give a correlation.
 *
 * <p>The algorithm splits z⁴ᵐ − w⁴ into the four factors zᵐ ± w and zᵐ ± iw, again and again. These form a binary heap
 * whose root, node 1, is zⁿ − i. A whole block shares its twiddles, and nothing is reordered. Plans are immutable and
 * thread-safe; one for each size is kept while memory allows.
 */
public final class Fft {
    /** The shortest transform. */
    public static final int SHORTEST = 32;

    private static final int LONGEST = 1 << 29;

    /** Blocks of this many points fit the first-level cache, and are finished before the next is begun. */
    private static final int CACHED_BLOCK = 1024;

    private static final Butterflies KERNEL = Butterflies.BEST;
    private static final int LEAF = KERNEL.leaf();
    private static final AtomicReferenceArray<SoftReference<Fft>> PLANS = new AtomicReferenceArray<>(Integer.SIZE);

    private final int size;
    private final boolean halves;
    private final double[] twiddles;
    private final double[] twistRe;
    private final double[] twistIm;

    private Fft(int size) {
        this.size = size;
        int leaves = size / LEAF;
        halves = Integer.numberOfTrailingZeros(leaves) % 2 == 1;
        long turn = 4L * size;
        twiddles = new double[3 * leaves];
        for (int first = halves ? 2 : 1; first < leaves; first *= 4) {
            for (int node = first; node < 2 * first; node++) {
                for (int k = 1; k <= 3; k++) {
                    twiddles[6 * node + 2 * k - 2] = UnitRoots.cos(k * angle(node), 16L * first);
                    twiddles[6 * node + 2 * k - 1] = UnitRoots.sin(k * angle(node), 16L * first);
                }
            }
        }
        twistRe = new double[size];
        twistIm = new double[size];
        for (int k = 0; k < size; k++) {
            long angle = angle(leaves + k / LEAF) * (k % LEAF);
            twistRe[k] = UnitRoots.cos(angle, turn);
            twistIm[k] = UnitRoots.sin(angle, turn);
        }
    }

    /** The plan for a size that is a power of two, at least {@link #SHORTEST}. */
    public static Fft of(int size) {
        if (size < SHORTEST || size > LONGEST || Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("the size must be a power of two from 32 to 2^29, but is " + size);
        }
        int slot = Integer.numberOfTrailingZeros(size);
        SoftReference<Fft> kept = PLANS.get(slot);
        Fft plan = kept == null ? null : kept.get();
        if (plan == null) {
            plan = new Fft(size);
            PLANS.set(slot, new SoftReference<>(plan));
        }
        return plan;
    }

    /** The shortest plan with at least the given number of points. */
    public static Fft atLeast(long points) {
        if (points > LONGEST) {
            throw new IllegalArgumentException("a transform can have at most " + LONGEST + " points, not " + points);
        }
        return of(points <= SHORTEST ? SHORTEST : 2 * Integer.highestOneBit((int) points - 1));
    }

    public int size() {
        return size;
    }

    /** Replaces the first n terms by the values. */
    public void forward(double[] re, double[] im) {
        if (halves) {
            KERNEL.splitHalves(re, im, size / 2);
        }
        split(re, im, 0, size, halves ? size / 2 : size);
    }

    /** Replaces the first n values by n times the terms. */
    public void backward(double[] re, double[] im) {
        join(re, im, 0, size, halves ? size / 2 : size);
        if (halves) {
            KERNEL.joinHalves(re, im, size / 2);
        }
    }

    /** Finishes the blocks of the given length in a range. */
    private void split(double[] re, double[] im, int from, int to, int length) {
        if (length <= CACHED_BLOCK) {
            for (int block = length; block > LEAF; block /= 4) {
                KERNEL.splitQuarters(re, im, from, to, block / 4, twiddles, node(from, block));
            }
            KERNEL.splitLeaves(re, im, from, to, twistRe, twistIm);
            return;
        }
        int quarter = length / 4;
        for (int at = from; at < to; at += quarter) {
            if (at % length == 0) {
                KERNEL.splitQuarters(re, im, at, at + length, quarter, twiddles, node(at, length));
            }
            split(re, im, at, at + quarter, quarter);
        }
    }

    private void join(double[] re, double[] im, int from, int to, int length) {
        if (length <= CACHED_BLOCK) {
            KERNEL.joinLeaves(re, im, from, to, twistRe, twistIm);
            for (int block = 4 * LEAF; block <= length; block *= 4) {
                KERNEL.joinQuarters(re, im, from, to, block / 4, twiddles, node(from, block));
            }
            return;
        }
        int quarter = length / 4;
        for (int end = from + quarter; end <= to; end += quarter) {
            join(re, im, end - quarter, end, quarter);
            if (end % length == 0) {
                KERNEL.joinQuarters(re, im, end - length, end, quarter, twiddles, node(end - length, length));
            }
        }
    }

    private int node(int from, int length) {
        return (size + from) >> Integer.numberOfTrailingZeros(length);
    }

    /** The angle of the constant in the factor at a node of depth d, in units of a turn over 4·2ᵈ. */
    private static long angle(int node) {
        long reversed = Integer.toUnsignedLong(Integer.reverse(node)) >>> Integer.numberOfLeadingZeros(node);
        return 1 + 4 * (reversed >> 1);
    }
}
