package dev.lamina.opuc.internal;

import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The coefficients of g from its parameters in O(n log² n). The matrix Θ of {@link ClassicalSchur} takes g to zero, so
 * g/z = −b/a for its first row (a, b). Θ is a product of halves by FFT, and 1/a comes from Newton's iteration.
 */
public final class SuperfastCoefficients {
    /** With fewer parameters than this the {@link Lattice} is as fast. */
    private static final int SHORTEST = 2048;

    private static final int LEAF = 256;

    /**
     * An FFT's error scales with ‖a‖, and g divides it by values of a as small as √∏(1 − |r|²). This bounds the square
     * of their ratio, and stronger parameters are left to the lattice.
     */
    private static final double LARGEST_RANGE = 64;

    private SuperfastCoefficients() {}

    /** The first column of Θ, and ∏(1 − |r|²). */
    private record Column(Series a, Series c, double determinant) {}

    /** α₁ to α_count, by the faster of the two routes that is accurate. */
    public static Series coefficients(Series r, int count) {
        int n = Math.min(r.length(), count);
        Column column = n < SHORTEST ? null : column(r, 0, n);
        if (column == null) {
            return Lattice.coefficients(r, count);
        }
        return dual(column.c).negate().convolve(reciprocal(column.a, count)).range(0, count);
    }

    private static @Nullable Column column(Series r, int from, int to) {
        Column column;
        if (to - from <= LEAF) {
            column = leaf(r, from, to - from);
        } else {
            Column first = column(r, from, (from + to) >>> 1);
            Column second = first == null ? null : column(r, (from + to) >>> 1, to);
            if (first == null || second == null) {
                return null;
            }
            column = new Column(
                    second.a.convolve(first.a).add(1, dual(second.c).convolve(first.c)),
                    second.c.convolve(first.a).add(1, dual(second.a).convolve(first.c)),
                    first.determinant * second.determinant);
        }
        double energy = column.a.dot(0, column.a.conjugate(), 0, to - from + 1).getReal();
        return energy <= LARGEST_RANGE * column.determinant ? column : null;
    }

    private static Column leaf(Series r, int first, int n) {
        Series a = r.zeros(n + 1);
        Series c = r.zeros(n + 1);
        ClassicalSchur.column(r, first, n, a, c);
        double determinant = 1;
        for (int k = 0; k < n; k++) {
            determinant *= Disk.defect(r.get(first + k));
        }
        return new Column(a, c, determinant);
    }

    /** The first terms of 1/a. Each step x ← x − x·(a·x − 1) doubles the number that are right. */
    private static Series reciprocal(Series a, int count) {
        Series x = a.zeros(count);
        x.set(0, Complex.ONE.divide(a.get(0)));
        for (int known = 1; known < count; known = (int) Math.min(count, 2L * known)) {
            int more = Math.min(known, count - known);
            Series excess = a.range(0, known + more).convolve(x.range(0, known)).range(known, known + more);
            x.set(known, x.range(0, more).convolve(excess).negate(), 0, more);
        }
        return x;
    }

    private static Series dual(Series polynomial) {
        return polynomial.conjugate().reverse();
    }
}
