package dev.lamina.opuc.internal;

import dev.lamina.core.internal.fft.UnitRoots;

/** One Cooley–Tukey step: the data as a matrix, transformed down its columns, twiddled, and then along its rows. */
final class SplitDft extends Dft {
    private final Dft down;
    private final Dft along;
    private final double[] twiddles;

    SplitDft(int n, int rows) {
        super(n);
        down = Dft.of(rows);
        along = Dft.of(n / rows);
        twiddles = new double[2 * n];
        for (int k = 0; k < n; k++) {
            long turns = (long) (k / rows) * (k % rows);
            twiddles[2 * k] = UnitRoots.cos(turns, n);
            twiddles[2 * k + 1] = -UnitRoots.sin(turns, n);
        }
    }

    @Override
    void transform(double[] x) {
        int rows = down.length;
        int columns = along.length;
        double[] column = new double[2 * rows];
        double[][] matrix = new double[rows][2 * columns];
        for (int c = 0; c < columns; c++) {
            for (int r = 0; r < rows; r++) {
                column[2 * r] = x[2 * (r * columns + c)];
                column[2 * r + 1] = x[2 * (r * columns + c) + 1];
            }
            down.transform(column);
            for (int r = 0; r < rows; r++) {
                multiply(column, r, twiddles, c * rows + r, matrix[r], c);
            }
        }
        for (int r = 0; r < rows; r++) {
            double[] row = matrix[r];
            along.transform(row);
            for (int c = 0; c < columns; c++) {
                x[2 * (c * rows + r)] = row[2 * c];
                x[2 * (c * rows + r) + 1] = row[2 * c + 1];
            }
        }
    }
}
