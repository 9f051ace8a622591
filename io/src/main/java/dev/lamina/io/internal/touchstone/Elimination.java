package dev.lamina.io.internal.touchstone;

/** Gaussian elimination with partial pivoting, for one complex system. */
final class Elimination {
    private Elimination() {}

    /**
     * Solves Ax = b in place. Each row holds [A | b] with real and imaginary parts interleaved, and x replaces b. A
     * singular A gives NaN.
     */
    static void solve(double[][] rows) {
        int n = rows.length;
        for (int k = 0; k < n; k++) {
            int best = k;
            for (int i = k + 1; i < n; i++) {
                best = size(rows[i], k) > size(rows[best], k) ? i : best;
            }
            double[] pivot = rows[best];
            rows[best] = rows[k];
            rows[k] = pivot;
            divide(pivot, k);
            for (int i = k + 1; i < n; i++) {
                subtract(rows[i], pivot, k, k + 1);
            }
        }
        for (int k = n - 1; k > 0; k--) {
            for (int i = 0; i < k; i++) {
                subtract(rows[i], rows[k], k, n);
            }
        }
    }

    private static double size(double[] row, int column) {
        return Math.abs(row[2 * column]) + Math.abs(row[2 * column + 1]);
    }

    /** Divides what lies right of a column by its entry, which is scaled first so that its square cannot overflow. */
    private static void divide(double[] row, int column) {
        double scale = size(row, column);
        double re = row[2 * column] / scale;
        double im = row[2 * column + 1] / scale;
        double norm = (re * re + im * im) * scale;
        for (int at = 2 * column + 2; at < row.length; at += 2) {
            double real = (row[at] * re + row[at + 1] * im) / norm;
            row[at + 1] = (row[at + 1] * re - row[at] * im) / norm;
            row[at] = real;
        }
    }

    /** Subtracts row[column] times the pivot row, from the column {@code from} on. */
    private static void subtract(double[] row, double[] pivot, int column, int from) {
        double re = row[2 * column];
        double im = row[2 * column + 1];
        for (int at = 2 * from; at < row.length; at += 2) {
            row[at] -= re * pivot[at] - im * pivot[at + 1];
            row[at + 1] -= re * pivot[at + 1] + im * pivot[at];
        }
    }
}
