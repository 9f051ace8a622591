package dev.lamina.core;

import java.util.function.DoubleUnaryOperator;

/**
 * Fits a conductor's and a dielectric's loss to a table of attenuation, by least squares in relative error.
 *
 * <p>For a given corner at which DC resistance gives way to the skin effect, attenuation is nearly linear in the two
 * terms. The linear fit is repeated on targets scaled by what it leaves out, which converges while losses are small.
 */
final class DataSheet {
    /** The law's terms at the reference frequency, and its largest relative miss of the table. */
    record Terms(double skin, double tangent, double dc, double miss) {}

    /** The exact attenuation of some terms, against angular frequency. */
    interface Law {
        DoubleUnaryOperator attenuation(double skin, double tangent, double dc);
    }

    /** Data sheets give two or three digits, so a smaller miss than this is no evidence of DC resistance. */
    private static final double ROUNDING = 0.03;
    /** Corners are tried from a hundredth of the lowest frequency to the highest, this factor apart. */
    private static final double CORNER_STEP = 1.05;
    /** Each pass leaves a share of the error that is about R/ωL. */
    private static final int PASSES = 30;

    private final double reference;
    private final double[] omegas;
    private final double[] nepers;
    private final Law law;

    /** Frequencies are angular and ascending, and the attenuation is for each unit of one-way time. */
    DataSheet(double reference, double[] omegas, double[] nepers, Law law) {
        this.reference = reference;
        this.omegas = omegas;
        this.nepers = nepers;
        this.law = law;
    }

    Terms fit() {
        Terms best = fit(0);
        if (omegas.length > 2 && best.miss > ROUNDING) {
            for (double corner = omegas[0] / 100; corner < omegas[omegas.length - 1]; corner *= CORNER_STEP) {
                Terms terms = fit(corner);
                best = terms.miss < best.miss ? terms : best;
            }
        }
        return best;
    }

    private Terms fit(double corner) {
        int n = omegas.length;
        double[] conductor = new double[n];
        double[] dielectric = new double[n];
        for (int k = 0; k < n; k++) {
            conductor[k] = Math.sqrt(reference * (Math.hypot(corner, omegas[k]) + corner)) / (2 * nepers[k]);
            dielectric[k] = omegas[k] / (2 * nepers[k]);
        }
        Terms terms = new Terms(0, 0, 0, 1);
        for (int pass = 0; pass < PASSES; pass++) {
            double[] weights = weights(conductor, dielectric);
            double dc = weights[0] * Math.sqrt(2 * corner / reference);
            DoubleUnaryOperator exact = law.attenuation(weights[0], weights[1], dc);
            double miss = 0;
            for (int k = 0; k < n; k++) {
                double ratio = exact.applyAsDouble(omegas[k]) / nepers[k];
                double correction = ratio / (weights[0] * conductor[k] + weights[1] * dielectric[k]);
                conductor[k] *= correction;
                dielectric[k] *= correction;
                miss = Math.max(miss, Math.abs(ratio - 1));
            }
            terms = new Terms(weights[0], weights[1], dc, miss);
        }
        return terms;
    }

    /** The weights, zero or more, that bring u and v nearest to all ones. With one row, u alone is used. */
    private static double[] weights(double[] u, double[] v) {
        double uu = 0;
        double uv = 0;
        double vv = 0;
        double sumU = 0;
        double sumV = 0;
        for (int k = 0; k < u.length; k++) {
            uu += u[k] * u[k];
            uv += u[k] * v[k];
            vv += v[k] * v[k];
            sumU += u[k];
            sumV += v[k];
        }
        double first = sumU * vv - sumV * uv;
        double second = sumV * uu - sumU * uv;
        if (u.length == 1 || second <= 0) {
            return new double[] {sumU / uu, 0};
        }
        double determinant = uu * vv - uv * uv;
        return first <= 0 ? new double[] {0, sumV / vv} : new double[] {first / determinant, second / determinant};
    }
}
