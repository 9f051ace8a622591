package dev.lamina.inverse.internal.numeric;

import java.util.Arrays;

/** Inner products of long columns. JᵀJ takes most of a fit's time, so it is blocked to keep eight sums in registers. */
public final class Gram {
    private Gram() {}

    /** Over the length of a. */
    public static double dot(double[] a, double[] b) {
        double even = a.length % 2 == 0 ? 0 : a[a.length - 1] * b[a.length - 1];
        double odd = 0;
        for (int i = 1; i < a.length; i += 2) {
            even += a[i - 1] * b[i - 1];
            odd += a[i] * b[i];
        }
        return even + odd;
    }

    /** Adds scale·x to y. */
    public static void add(double[] y, double scale, double[] x) {
        for (int i = 0; i < y.length; i++) {
            y[i] += scale * x[i];
        }
    }

    /** Each column times b. */
    public static double[] dots(double[][] columns, double[] b) {
        double[] dots = new double[columns.length];
        for (int i = 0; i < dots.length; i++) {
            dots[i] = dot(columns[i], b);
        }
        return dots;
    }

    /** Each column times each up to itself: row i has i + 1 entries. */
    public static double[][] lower(double[][] columns) {
        return products(columns, columns, true);
    }

    /** Each of a times each of b. */
    public static double[][] of(double[][] a, double[][] b) {
        return products(a, b, false);
    }

    private static double[][] products(double[][] a, double[][] b, boolean lower) {
        double[][] products = new double[a.length][];
        double[] first = new double[b.length + 3];
        double[] second = new double[b.length + 3];
        for (int i = 0; i < a.length; i += 2) {
            int next = Math.min(i + 1, a.length - 1);
            for (int j = 0; j < (lower ? next + 1 : b.length); j += 4) {
                block(a[i], a[next], b, j, first, second);
            }
            products[i] = Arrays.copyOf(first, lower ? i + 1 : b.length);
            products[next] = Arrays.copyOf(second, lower ? next + 1 : b.length);
        }
        return products;
    }

    private static void block(double[] x, double[] y, double[][] b, int j, double[] withX, double[] withY) {
        double[] b0 = b[j];
        double[] b1 = b[Math.min(j + 1, b.length - 1)];
        double[] b2 = b[Math.min(j + 2, b.length - 1)];
        double[] b3 = b[Math.min(j + 3, b.length - 1)];
        double x0 = 0;
        double x1 = 0;
        double x2 = 0;
        double x3 = 0;
        double y0 = 0;
        double y1 = 0;
        double y2 = 0;
        double y3 = 0;
        for (int k = 0; k < x.length; k++) {
            x0 += x[k] * b0[k];
            x1 += x[k] * b1[k];
            x2 += x[k] * b2[k];
            x3 += x[k] * b3[k];
            y0 += y[k] * b0[k];
            y1 += y[k] * b1[k];
            y2 += y[k] * b2[k];
            y3 += y[k] * b3[k];
        }
        withX[j] = x0;
        withX[j + 1] = x1;
        withX[j + 2] = x2;
        withX[j + 3] = x3;
        withY[j] = y0;
        withY[j + 1] = y1;
        withY[j + 2] = y2;
        withY[j + 3] = y3;
    }
}
