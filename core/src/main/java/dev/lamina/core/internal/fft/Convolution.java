package dev.lamina.core.internal.fft;

import java.util.Arrays;

/**
 * Products of polynomials, cₖ = Σ aⱼ·bₖ₋ⱼ, in O(n log n). The error in each term is a few rounding units times
 * ‖a‖₂·‖b‖₂, so terms far below that size have no correct digits. Both factors need at least one term.
 */
public final class Convolution {
    private Convolution() {}

    /** All {@code a.length + b.length − 1} terms of a real product. */
    public static double[] real(double[] a, double[] b) {
        int length = a.length + b.length - 1;
        Fft fft = Fft.atLeast((length + 1) / 2);
        int n = fft.size();
        double[] re = Arrays.copyOf(a, n);
        double[] im = upperHalf(a, n);
        multiply(fft, re, im, Arrays.copyOf(b, n), upperHalf(b, n));
        double[] product = Arrays.copyOf(re, length);
        if (length > n) {
            System.arraycopy(im, 0, product, n, length - n);
        }
        return product;
    }

    /** All terms of a complex product, as {real parts, imaginary parts}. */
    public static double[][] complex(double[] aRe, double[] aIm, double[] bRe, double[] bIm) {
        int length = aRe.length + bRe.length - 1;
        Fft fft = Fft.atLeast(length);
        int n = fft.size();
        double[] re = Arrays.copyOf(aRe, n);
        double[] im = Arrays.copyOf(aIm, n);
        multiply(fft, re, im, Arrays.copyOf(bRe, n), Arrays.copyOf(bIm, n));
        return new double[][] {Arrays.copyOf(re, length), Arrays.copyOf(im, length)};
    }

    private static double[] upperHalf(double[] x, int n) {
        return x.length > n ? Arrays.copyOfRange(x, n, 2 * n) : new double[n];
    }

    private static void multiply(Fft fft, double[] re, double[] im, double[] otherRe, double[] otherIm) {
        fft.forward(re, im);
        fft.forward(otherRe, otherIm);
        double scale = 1.0 / fft.size();
        for (int k = 0; k < re.length; k++) {
            double x = re[k];
            double y = im[k];
            double u = otherRe[k] * scale;
            double v = otherIm[k] * scale;
            re[k] = x * u - y * v;
            im[k] = x * v + y * u;
        }
        fft.backward(re, im);
    }
}
