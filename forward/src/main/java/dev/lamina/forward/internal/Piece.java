package dev.lamina.forward.internal;

import dev.lamina.core.internal.fft.Fft;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A run of {@link Cells} as two real polynomials P and Q in z = e^(iω·cell time).
 *
 * <p>An interface m cells into the run has the matrix [1 rw; r·w̄ 1], with w = zᵐ·exp(s·offset) and s = iω over
 * {@link Cells#omega}. On the unit circle their product is [Q̄ P; P̄ Q], so the run alone reflects P/Q. Each polynomial
 * is held as the first few terms of its series in s.
 */
final class Piece {
    /** Runs of this many cells are multiplied out directly. */
    static final int LEAF = 32;

    /**
     * A transform's error is relative to the largest values, while R needs Q where it is smallest. This bounds the
     * ratio of the two: |Q|² over its least possible value, which is the inverse of the energy transmitted.
     */
    private static final double LARGEST_RANGE = 1024;

    /** The first cell. */
    final int start;

    /** Coefficients by order in s, then by power of z; each row is as long as the run, a power of two. */
    final double[][] p;

    final double[][] q;

    /** |Q|² − |P|² = ∏(1 − r²). */
    private final double determinant;

    private Piece(int start, double[][] p, double[][] q, double determinant) {
        this.start = start;
        this.p = p;
        this.q = q;
        this.determinant = determinant;
    }

    /** The leaf that holds the interfaces {@code from} up to {@code to}, unless they are too strong. */
    static @Nullable Piece leaf(Cells cells, int start, int from, int to) {
        double[][] p = new double[cells.orders][LEAF];
        double[][] q = new double[cells.orders][LEAF];
        q[0][0] = 1;
        double determinant = 1;
        double bound = 1;
        for (int j = to - 1; j >= from; j--) {
            double r = cells.r[j];
            int m = cells.places[j] - start;
            // The highest order goes first, while the lower ones that feed it are still unchanged.
            for (int order = cells.orders - 1; order >= 0; order--) {
                double weight = r;
                for (int power = 0; power <= order; power++) {
                    mix(p[order], q[order], m, weight, p[order - power], q[order - power], sign(power) * weight);
                    weight *= cells.offsets[j] / (power + 1);
                }
            }
            determinant *= 1 - r * r;
            bound *= 1 + Math.abs(r);
        }
        return bound * bound <= LARGEST_RANGE * determinant ? new Piece(start, p, q, determinant) : null;
    }

    /** P += up·zᵐ·Q₀ and Q += down·z⁻ᵐ·P₀, at once. */
    private static void mix(double[] p, double[] q, int m, double up, double[] p0, double[] q0, double down) {
        for (int k = m; k < LEAF; k++) {
            double old = p0[k];
            p[k] += up * q0[k - m];
            q[k - m] += down * old;
        }
    }

    private static double sign(int power) {
        return power % 2 == 0 ? 1 : -1;
    }

    int length() {
        return p[0].length;
    }

    /** This run followed by the next, which is no longer, unless their product has too wide a range. */
    @Nullable
    Piece join(Piece next) {
        Fft fft = Fft.of(length());
        Table[] frontP = values(p, fft, false);
        Table[] frontQ = values(q, fft, false);
        Table[] backP = values(next.p, fft, true);
        Table[] backQ = values(next.q, fft, false);
        double product = determinant * next.determinant;
        Table[] joinedQ = row(frontP, frontQ, backP, backQ);
        if (joinedQ[0].largestNorm() > LARGEST_RANGE * product) {
            return null;
        }
        return new Piece(start, terms(row(frontQ, frontP, backP, backQ), fft), terms(joinedQ, fft), product);
    }

    /** conj(a)·p + b·q, order by order. Conjugation changes the sign of s. */
    private static Table[] row(Table[] a, Table[] b, Table[] p, Table[] q) {
        Table[] sums = new Table[a.length];
        for (int order = 0; order < sums.length; order++) {
            sums[order] = new Table(a[0].re.length);
            for (int front = 0; front <= order; front++) {
                sums[order].addProduct(a[front], sign(front), -sign(front), p[order - front]);
                sums[order].addProduct(b[front], 1, 1, q[order - front]);
            }
        }
        return sums;
    }

    private static double[][] terms(Table[] values, Fft fft) {
        int n = fft.size();
        double[][] terms = new double[values.length][];
        for (int order = 0; order < terms.length; order++) {
            fft.backward(values[order].re, values[order].im);
            double[] row = Arrays.copyOf(values[order].re, 2 * n);
            System.arraycopy(values[order].im, 0, row, n, n);
            double scale = 1.0 / n;
            for (int k = 0; k < row.length; k++) {
                row[k] *= scale;
            }
            terms[order] = row;
        }
        return terms;
    }

    /** Each row at the points of a transform, delayed by the transform's length if asked. */
    private static Table[] values(double[][] rows, Fft fft, boolean delayed) {
        Table[] values = new Table[rows.length];
        for (int order = 0; order < rows.length; order++) {
            Table row = new Table(fft.size());
            System.arraycopy(rows[order], 0, delayed ? row.im : row.re, 0, rows[order].length);
            fft.forward(row.re, row.im);
            values[order] = row;
        }
        return values;
    }
}
