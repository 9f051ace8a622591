package dev.lamina.opuc.internal;

import dev.lamina.core.internal.Require;
import dev.lamina.core.internal.fft.UnitRoots;
import java.util.Arrays;

/**
 * Layer stripping on samples of g, for real parameters: r is the mean of g/z, and g ← (g/z − r)/(1 − r·g/z) removes it.
 * O(count·N) time and O(N) memory for N samples.
 */
public final class Stripping {
    private Stripping() {}

    /**
     * The first {@code count} parameters from samples at z = exp(i(firstAngle + 2πk/N)).
     *
     * @throws dev.lamina.opuc.BreakdownException if one is not inside the unit circle
     */
    public static double[] parameters(double[] re, double[] im, double firstAngle, int count) {
        int n = Require.atLeast("the number of samples", re.length, 1);
        Require.length("imaginary parts", im.length, n);
        Require.finite("firstAngle", firstAngle);
        // The kernel works on whole vectors. The padding has 1/z = 0, so it adds nothing to any mean.
        int padded = (n + 7) & -8;
        double[] gRe = Arrays.copyOf(Require.finite("re", re), padded);
        double[] gIm = Arrays.copyOf(Require.finite("im", im), padded);
        double[] wRe = new double[padded];
        double[] wIm = new double[padded];
        double cos = Math.cos(firstAngle);
        double sin = Math.sin(firstAngle);
        for (int k = 0; k < n; k++) {
            double c = UnitRoots.cos(k, n);
            double s = UnitRoots.sin(k, n);
            wRe[k] = cos * c - sin * s;
            wIm[k] = -(sin * c + cos * s);
        }
        double[] r = new double[Require.atLeast("count", count, 0)];
        for (int j = 0; j < count; j++) {
            Disk.accept(r, j, Recurrences.BEST.strip(gRe, gIm, wRe, wIm, j == 0 ? 0 : r[j - 1]) / n);
        }
        return r;
    }
}
