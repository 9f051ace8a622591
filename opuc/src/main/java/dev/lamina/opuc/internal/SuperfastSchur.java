package dev.lamina.opuc.internal;

import java.util.concurrent.Executor;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Schur's algorithm in O(n log² n) time, after Ammar and Gragg: solve the first half, apply its matrix Θ (see {@link
 * ClassicalSchur}) to the data by FFT, and solve the second half.
 *
 * <p>The recursion is depth first, so all blocks of one size share one {@link Level} of work space. Blocks whose Θ is
 * wanted have a power of two for a size. The last block on each level needs no Θ and takes whatever is left, so nothing
 * is padded to the next power of two.
 */
public final class SuperfastSchur {
    /** A last block has no Θ to build, so it is solved classically up to this many times the size of a leaf. */
    private static final int LAST_LEAVES = 2;

    /** Blocks above this size are kept under half of the whole, which saves memory for a little more arithmetic. */
    private static final int LARGE_BLOCK = 1 << 17;

    /** A level of fewer steps has transforms too short to be worth handing to another core. */
    private static final int SHARED_LEVEL = 2048;

    /** A shorter problem is over about as soon as another thread has woken. */
    private static final int SHARED_PROBLEM = 1 << 14;

    private static final double ROOT_HALF = Math.sqrt(0.5);

    private final @Nullable Partner partner;
    private final Series r;
    private final int leafSize;
    private final SchurBlock leaf;
    private final int longestBlock;
    private final Level[] levels;

    // The first column of Θ for the block solved last.
    private final Series a;
    private final Series c;

    private int found;

    private SuperfastSchur(Series kind, int n, @Nullable Partner partner) {
        this.partner = partner;
        r = kind.zeros(n);
        leafSize = SchurBlock.leafSize(kind);
        leaf = SchurBlock.of(kind, LAST_LEAVES * leafSize);
        longestBlock = Integer.highestOneBit(n > 2 * LARGE_BLOCK ? (n - 1) / 2 : n / 2);
        a = kind.zeros(longestBlock + 1);
        c = kind.zeros(longestBlock + 1);
        Values x = Values.of(kind, 2L * longestBlock);
        Values y = x.zero();
        levels = new Level[Integer.numberOfTrailingZeros(longestBlock / leafSize) + 1];
        for (int k = 0; k < levels.length; k++) {
            levels[k] = new Level(leafSize << k, x, y);
        }
    }

    /**
     * The first n parameters of p/q, where q₀ is real and both have at least n terms. May overwrite p and q. Given an
     * executor, one of its threads takes half of the long transforms.
     */
    public static Series parameters(Series p, Series q, int n, @Nullable Executor executor) {
        if (n <= LAST_LEAVES * SchurBlock.leafSize(p)) {
            return ClassicalSchur.parameters(p, q, n);
        }
        try (Partner partner = executor == null || n < SHARED_PROBLEM ? null : new Partner(executor)) {
            return new SuperfastSchur(p, n, partner).solveAll(p, q);
        }
    }

    private Series solveAll(Series p, Series q) {
        int left = r.length();
        while (left > LAST_LEAVES * leafSize) {
            int m = Math.min(longestBlock, Integer.highestOneBit(left / 2));
            solveBlock(p, q, m);
            Level level = level(m);
            level.holdMatrix();
            for (int at = 0; at + m < left; at += m) {
                level.advance(p, q, at, Math.min(2 * m, left - at), p, q);
            }
            left -= m;
        }
        leaf.solve(p, q, left, r, found);
        return r;
    }

    /** Finds n parameters and the column (a, c) from the first n terms of p and q, which it leaves unchanged. */
    private void solveBlock(Series p, Series q, int n) {
        if (n == leafSize) {
            leaf.solve(p, q, n, r, found, a, c);
            found += n;
            return;
        }
        int m = n / 2;
        Level level = level(m);
        solveBlock(p, q, m);
        level.holdMatrix();
        level.advance(p, q, 0, n, level.nextP, level.nextQ);
        solveBlock(level.nextP, level.nextQ, m);
        level.compose();
    }

    private Level level(int m) {
        return levels[Integer.numberOfTrailingZeros(m / leafSize)];
    }

    /** Products of the Θ of m steps with polynomials of 2m terms. */
    private final class Level {
        private final int m;
        private final Values heldA;
        private final Values heldC;
        private final Values x;
        private final Values y;
        private final Series nextP;
        private final Series nextQ;

        Level(int m, Values sharedX, Values sharedY) {
            this.m = m;
            heldA = Values.of(r, 2L * m);
            heldC = heldA.zero();
            x = sharedX.resizedLike(heldA);
            y = sharedY.resizedLike(heldA);
            nextP = r.zeros(m < longestBlock ? m : 0);
            nextQ = r.zeros(nextP.length());
        }

        void holdMatrix() {
            both(() -> heldA.load(a, 0, m + 1), () -> heldC.load(c, 0, m + 1));
        }

        /** Overlap-save: {@code count} terms of p and q from index {@code at} give m fewer of Θ·(p, q)/zᵐ. */
        void advance(Series p, Series q, int at, int count, Series newP, Series newQ) {
            both(() -> x.load(p, at, count), () -> y.load(q, at, count));
            apply(heldA, heldC, x, y);
            both(() -> x.store(m, count - m, newP, at), () -> y.store(m, count - m, newQ, at));
        }

        /** Multiplies the Θ of the block solved last by the one that is held. */
        void compose() {
            both(() -> x.load(a, 0, m + 1), () -> y.load(c, 0, m + 1));
            apply(x, y, heldA, heldC);
            both(() -> heldA.store(0, 2 * m, a, 0), () -> heldC.store(0, 2 * m, c, 0));
            // c has no constant term, so what stands there is its last term, wrapped around.
            a.set(2 * m, Complex.ZERO);
            c.set(2 * m, c.isReal() ? c.get(0).negate() : c.get(0).multiplyImaginary(-1));
            c.set(0, Complex.ZERO);
        }

        /** At the transform's points, zᵐ is i for real data, and ±exp(iπ/4) for complex data. */
        private void apply(Values top, Values bottom, Values p, Values q) {
            int half = p.fft.size() / 2;
            double re = p.real ? 0 : ROOT_HALF;
            double im = p.real ? 1 : ROOT_HALF;
            double sign = p.real ? 1 : -1;
            both(
                    () -> Recurrences.BEST.applyMatrix(top, bottom, p, q, 0, half, re, im),
                    () -> Recurrences.BEST.applyMatrix(top, bottom, p, q, half, 2 * half, sign * re, sign * im));
        }

        private void both(Runnable first, Runnable second) {
            if (partner != null && m >= SHARED_LEVEL) {
                partner.both(first, second);
            } else {
                first.run();
                second.run();
            }
        }
    }
}
