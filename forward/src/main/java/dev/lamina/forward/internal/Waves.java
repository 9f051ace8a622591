package dev.lamina.forward.internal;

import java.util.Arrays;

/**
 * The waves a, going right, and b, going left, in lines of one complex wavenumber: one pair that starts as (1, 1) at
 * the back, and one as (1, −1). A line multiplies b by e^(2ikt), and the step in front of it gives (a + r·b, b + r·a).
 */
public final class Waves {
    /** Re a, Im a, Re b and Im b at each frequency, for the start that an open end would give. */
    public final double[][] open;

    /** The same for a short. */
    public final double[][] shorted;

    /** Takes the waves to the front of the lines, which come in order from the back with their two-way times. */
    public Waves(Exponentials wavenumber, double[] times, double[] r) {
        open = start(wavenumber.size(), 1);
        shorted = start(wavenumber.size(), -1);
        wavenumber.kernel.cross(this, wavenumber, times, r);
    }

    private static double[][] start(int size, double reflection) {
        double[][] parts = {new double[size], new double[size], new double[size], new double[size]};
        Arrays.fill(parts[0], 1);
        Arrays.fill(parts[2], reflection);
        return parts;
    }

    /** The loops for any JVM and any lines. Equal cells share their phases. */
    void crossInPasses(Exponentials wavenumber, double[] times, double[] r) {
        double[] zRe = new double[wavenumber.size()];
        double[] zIm = new double[zRe.length];
        double[] scratch = new double[zRe.length];
        for (int j = 0; j < r.length; j++) {
            if (j == 0 || times[j] != times[j - 1]) {
                wavenumber.exp(times[j], zRe, zIm, scratch);
            }
            step(zRe, zIm, r[j], open[0], open[1], open[2], open[3]);
            step(zRe, zIm, r[j], shorted[0], shorted[1], shorted[2], shorted[3]);
        }
    }

    private static void step(
            double[] zRe, double[] zIm, double r, double[] aRe, double[] aIm, double[] bRe, double[] bIm) {
        for (int k = 0; k < aRe.length; k++) {
            double x = zRe[k] * bRe[k] - zIm[k] * bIm[k];
            double y = zRe[k] * bIm[k] + zIm[k] * bRe[k];
            double u = aRe[k];
            double v = aIm[k];
            aRe[k] = u + r * x;
            aIm[k] = v + r * y;
            bRe[k] = x + r * u;
            bIm[k] = y + r * v;
        }
    }
}
