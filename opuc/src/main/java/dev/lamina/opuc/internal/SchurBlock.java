package dev.lamina.opuc.internal;

/** Work space for solving blocks of Schur's algorithm in O(n²), on one thread. See {@link ClassicalSchur}. */
interface SchurBlock {
    /** Work space for up to {@code capacity} steps on series of the given kind. */
    static SchurBlock of(Series kind, int capacity) {
        return kind.isReal() ? new StripedSchur(capacity) : new ClassicalSchur(kind, capacity);
    }

    /** The size of block below which transforms do not pay. It is a power of two. */
    static int leafSize(Series kind) {
        return kind.isReal() ? (Recurrences.BEST.lanes() > 2 ? 256 : 64) : 32;
    }

    /** Finds n parameters from the first n terms of p and q, and stores them from r[first] on. */
    void solve(Series p, Series q, int n, Series r, int first);

    /** Also writes the n + 1 terms of the first column of Θ to a and c. Here n must be a multiple of 32. */
    void solve(Series p, Series q, int n, Series r, int first, Series a, Series c);
}
