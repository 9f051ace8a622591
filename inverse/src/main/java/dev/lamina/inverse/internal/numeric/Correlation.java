package dev.lamina.inverse.internal.numeric;

import dev.lamina.core.internal.fft.Fft;
import java.util.Arrays;

/** A real sequence against itself, by one transform each way. */
public final class Correlation {
    private Correlation() {}

    /** The square of the polynomial with the first n coefficients of x, with at least 2n terms. */
    public static double[] square(double[] x, int n) {
        return product(x, n, false);
    }

    /** Σ xⱼ·xⱼ₊ₗ for each lag l below the length of x. */
    public static double[] auto(double[] x) {
        return Arrays.copyOf(product(x, x.length, true), x.length);
    }

    private static double[] product(double[] x, int n, boolean conjugate) {
        Fft fft = Fft.atLeast(n);
        int size = fft.size();
        double[] re = new double[size];
        double[] im = new double[size];
        System.arraycopy(x, 0, re, 0, n);
        fft.forward(re, im);
        double sign = (conjugate ? 1.0 : -1.0) / size;
        double cross = conjugate ? 0 : 2.0 / size;
        double scale = 1.0 / size;
        for (int k = 0; k < size; k++) {
            double real = re[k];
            double imaginary = im[k];
            re[k] = scale * real * real + sign * imaginary * imaginary;
            im[k] = cross * real * imaginary;
        }
        fft.backward(re, im);
        double[] terms = Arrays.copyOf(re, 2 * size);
        System.arraycopy(im, 0, terms, size, size);
        return terms;
    }
}
