package dev.lamina.opuc.internal;

import dev.lamina.core.internal.Require;
import dev.lamina.core.internal.fft.UnitRoots;
import java.util.Arrays;

/**
 * Layer stripping on samples of g, for real parameters: r is the mean of g/z, and g ← (g/z − r)/(1 − r·g/z) removes it.
 * O(count·N) time and O(N) memory for N samples at z = exp(i(firstAngle + 2πk/N)). Immutable.
 */
public final class Stripping {
    private final int sampleCount;

    // 1/z, padded with zeros to whole vectors. The padding adds nothing to any mean.
    private final double[] wRe;
    private final double[] wIm;

    private Stripping(int sampleCount, double firstAngle) {
        this.sampleCount = sampleCount;
        wRe = new double[(sampleCount + 7) & -8];
        wIm = new double[wRe.length];
        double cos = Math.cos(firstAngle);
        double sin = Math.sin(firstAngle);
        for (int k = 0; k < sampleCount; k++) {
            double c = UnitRoots.cos(k, sampleCount);
            double s = UnitRoots.sin(k, sampleCount);
            wRe[k] = cos * c - sin * s;
            wIm[k] = -(sin * c + cos * s);
        }
    }

    /** The set-up that all samples with one placement share. */
    public static Stripping of(int sampleCount, double firstAngle) {
        return new Stripping(Require.atLeast("sampleCount", sampleCount, 1), Require.finite("firstAngle", firstAngle));
    }

    /** Sets up and applies in one call. */
    public static double[] parameters(double[] re, double[] im, double firstAngle, int count) {
        return of(re.length, firstAngle).apply(re, im, count);
    }

    /**
     * The first {@code count} parameters.
     *
     * @throws dev.lamina.opuc.BreakdownException if one is not inside the unit circle
     */
    public double[] apply(double[] re, double[] im, int count) {
        Require.length("real parts", re.length, sampleCount);
        Require.length("imaginary parts", im.length, sampleCount);
        double[] gRe = Arrays.copyOf(Require.finite("re", re), wRe.length);
        double[] gIm = Arrays.copyOf(Require.finite("im", im), wRe.length);
        double[] r = new double[Require.atLeast("count", count, 0)];
        for (int j = 0; j < count; j++) {
            Disk.accept(r, j, Recurrences.BEST.strip(gRe, gIm, wRe, wIm, j == 0 ? 0 : r[j - 1]) / sampleCount);
        }
        return r;
    }
}
