package dev.lamina.opuc.internal;

import org.apache.commons.numbers.complex.Complex;

/**
 * Schur's algorithm on a quotient p/q of power series: r = p₀/q₀, then (p, q) ← ((p − r·q)/z, q − conj(r)·p).
 *
 * <p>Times z, a step is the matrix [1, −r; −conj(r)·z, z]. The product Θ of m steps is fixed by its first column
 * (a, c), two polynomials of degree at most m: its second column is (zᵐ·conj(c), zᵐ·conj(a)) on the unit circle. An
 * instance is the work space for blocks of steps, and serves one thread.
 */
public final class ClassicalSchur {
    private final Series p;
    private final Series q;
    private final Series a;
    private final Series c;
    private int steps;

    /** Work space of the given kind for up to {@code capacity} steps, or up to {@code withMatrix} with Θ. */
    ClassicalSchur(Series kind, int capacity, int withMatrix) {
        int room = capacity + Recurrences.SLACK;
        p = kind.zeros(room);
        q = kind.zeros(room);
        a = kind.zeros(2 * withMatrix + Recurrences.SLACK);
        c = kind.zeros(withMatrix + Recurrences.SLACK);
    }

    /** The first n parameters of p/q, where q₀ is real and both have at least n terms. */
    public static Series parameters(Series p, Series q, int n) {
        Series r = p.zeros(n);
        new ClassicalSchur(p, n, 0).solve(p, q, n, r, 0, false);
        return r;
    }

    /** Finds n parameters, and stores them from r[first] on. To have Θ as well, n must be even. */
    void solve(Series numerator, Series denominator, int n, Series r, int first, boolean matrix) {
        p.set(0, numerator, 0, n);
        q.set(0, denominator, 0, n);
        steps = n;
        if (matrix) {
            // The column rides along as z^n·(1, 0), which the n divisions by z bring down to index 0.
            a.clear();
            c.clear();
            a.re[n] = 1;
        }
        if (p.isReal()) {
            inPairs(n, r.re, first, matrix);
        } else {
            singly(n, r, first, matrix);
        }
    }

    /** Copies out the first column of the last block's Θ: one more term than it had steps. */
    void column(Series top, Series bottom) {
        top.set(0, a, a.isReal() ? steps / 2 : steps, steps + 1);
        bottom.set(0, c, 0, steps + 1);
    }

    /** Dividing p by z moves its start, not its terms. */
    private void singly(int n, Series r, int first, boolean matrix) {
        for (int k = 0; k < n; k++) {
            Complex next = p.get(k).divide(q.re[0]);
            Disk.accept(r, first + k, next);
            Series.rotate(p, k, q, 0, n - k, next);
            if (matrix) {
                Series.rotate(a, n, c, n - k, k + 1, next);
            }
        }
    }

    /** Two real steps share a pass over memory, which moves the start of p by one. */
    private void inPairs(int n, double[] r, int first, boolean matrix) {
        double[] x = p.re;
        double[] y = q.re;
        for (int k = 0; k < n; k += 2) {
            int start = k / 2;
            double odd = x[start] / y[0];
            Disk.accept(r, first + k, odd);
            if (k + 1 < n) {
                double even = (x[start + 1] - odd * y[1]) / (y[0] - odd * x[start]);
                Disk.accept(r, first + k + 1, even);
                Recurrences.BEST.rotateTwice(x, start, y, 0, n - k - 1, odd, even);
                if (matrix) {
                    Recurrences.BEST.rotateTwice(a.re, n - start - 1, c.re, n - k - 1, k + 2, odd, even);
                }
            }
        }
    }
}
