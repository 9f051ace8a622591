package dev.lamina.inverse.internal.numeric;

import java.util.Arrays;

/**
 * Minimises Σ weight·|R·Q − P|² over real polynomials with Q(0) = 1 and P(0) = 0, one degree at a time.
 *
 * <p>This is linear prediction of the pair (R, 1) on the unit circle, so the two-channel Szegő recurrence solves it.
 * The recurrence runs on the sampled functions, kept orthonormal, and not on their moments, which would square the
 * condition number. Each degree costs O(N). The multichannel recurrence is from Whittle, "On the fitting of
 * multivariate autoregressions, and the approximate canonical factorization of a spectral density matrix", Biometrika
 * 50 (1963), 129–134.
 */
public final class TwoChannelLattice {
    /** The share of its power that a function must keep in a step. With less, the fit is exact to rounding. */
    private static final double DEGENERATE = 1e-13;

    /** R·Q − P on the samples, times the weights, with the coefficients of Q and P. */
    private static final class Channel {
        final double[] re;
        final double[] im;
        final double[] q;
        final double[] p;

        Channel(int samples, int maxDegree) {
            re = new double[samples];
            im = new double[samples];
            q = new double[maxDegree + 1];
            p = new double[maxDegree + 1];
        }
    }

    private final double[] cos;
    private final double[] sin;
    private final int size;
    /** Forward errors, of which the first is the one minimised, then backward errors. */
    private final Channel[] channels = new Channel[4];

    private int degree;
    private boolean exhausted;

    /** From R and z = cos + i·sin at each sample, and the square root of its weight. */
    public TwoChannelLattice(double[] re, double[] im, double[] cos, double[] sin, double[] weights, int maxDegree) {
        this.cos = cos;
        this.sin = sin;
        size = re.length;
        Arrays.setAll(channels, c -> new Channel(size, maxDegree));
        for (int c = 0; c < 4; c += 2) {
            Arrays.setAll(channels[c].re, k -> weights[k] * re[k]);
            Arrays.setAll(channels[c].im, k -> weights[k] * im[k]);
            System.arraycopy(weights, 0, channels[c + 1].re, 0, size);
            channels[c].q[0] = 1;
            channels[c + 1].p[0] = -1;
            orthonormalise(channels[c], channels[c + 1], 0);
        }
    }

    public int degree() {
        return degree;
    }

    /** Whether no higher degree can be reached, because this one fits exactly. */
    public boolean isExhausted() {
        return exhausted;
    }

    /** The minimum at this degree. */
    public double error() {
        double scale = 1 / channels[0].q[0];
        return exhausted ? scale * scale * dot(channels[0], channels[0]) : scale * scale;
    }

    public double[] numerator() {
        return monic(channels[0].p);
    }

    public double[] denominator() {
        return monic(channels[0].q);
    }

    private double[] monic(double[] coefficients) {
        double[] scaled = new double[degree + 1];
        Arrays.setAll(scaled, j -> coefficients[j] / channels[0].q[0]);
        return scaled;
    }

    public void raiseDegree() {
        degree++;
        multiplyByZ(channels[2]);
        multiplyByZ(channels[3]);
        double[] overlaps = overlaps();
        reflect(overlaps, channels[0].re, channels[1].re, channels[2].re, channels[3].re, size);
        reflect(overlaps, channels[0].im, channels[1].im, channels[2].im, channels[3].im, size);
        reflect(overlaps, channels[0].q, channels[1].q, channels[2].q, channels[3].q, degree + 1);
        reflect(overlaps, channels[0].p, channels[1].p, channels[2].p, channels[3].p, degree + 1);
        orthonormalise(channels[0], channels[1], DEGENERATE);
        orthonormalise(channels[2], channels[3], DEGENERATE);
    }

    private void multiplyByZ(Channel channel) {
        double[] re = channel.re;
        double[] im = channel.im;
        for (int k = 0; k < size; k++) {
            double x = re[k];
            double y = im[k];
            re[k] = x * cos[k] - y * sin[k];
            im[k] = x * sin[k] + y * cos[k];
        }
        System.arraycopy(channel.q, 0, channel.q, 1, degree);
        System.arraycopy(channel.p, 0, channel.p, 1, degree);
        channel.q[0] = 0;
        channel.p[0] = 0;
    }

    /** The inner product of each forward error with each backward one. */
    private double[] overlaps() {
        double[] sums = new double[4];
        addOverlaps(sums, channels[0].re, channels[1].re, channels[2].re, channels[3].re);
        addOverlaps(sums, channels[0].im, channels[1].im, channels[2].im, channels[3].im);
        return sums;
    }

    private static void addOverlaps(double[] sums, double[] f0, double[] f1, double[] b0, double[] b1) {
        double s00 = 0;
        double s01 = 0;
        double s10 = 0;
        double s11 = 0;
        for (int k = 0; k < f0.length; k++) {
            s00 += f0[k] * b0[k];
            s01 += f0[k] * b1[k];
            s10 += f1[k] * b0[k];
            s11 += f1[k] * b1[k];
        }
        sums[0] += s00;
        sums[1] += s01;
        sums[2] += s10;
        sums[3] += s11;
    }

    private static void reflect(double[] c, double[] f0, double[] f1, double[] b0, double[] b1, int count) {
        double c00 = c[0];
        double c01 = c[1];
        double c10 = c[2];
        double c11 = c[3];
        for (int k = 0; k < count; k++) {
            double x0 = f0[k];
            double x1 = f1[k];
            double y0 = b0[k];
            double y1 = b1[k];
            f0[k] = x0 - c00 * y0 - c01 * y1;
            f1[k] = x1 - c10 * y0 - c11 * y1;
            b0[k] = y0 - c00 * x0 - c10 * x1;
            b1[k] = y1 - c01 * x0 - c11 * x1;
        }
    }

    /** Gram–Schmidt on a pair. The first is only scaled, so that it keeps P(0) = 0. */
    private void orthonormalise(Channel first, Channel second, double least) {
        double[] gram = new double[4];
        addOverlaps(gram, first.re, second.re, first.re, second.re);
        addOverlaps(gram, first.im, second.im, first.im, second.im);
        double along = gram[1] / gram[0];
        double across = gram[3] - along * gram[1];
        if (exhausted || !(gram[0] > least && across > Math.max(least, DEGENERATE * gram[3]))) {
            exhausted = true;
            return;
        }
        double[] by = {1 / Math.sqrt(gram[0]), along, 1 / Math.sqrt(across)};
        combine(by, first.re, second.re, size);
        combine(by, first.im, second.im, size);
        combine(by, first.q, second.q, degree + 1);
        combine(by, first.p, second.p, degree + 1);
    }

    private static void combine(double[] by, double[] first, double[] second, int count) {
        double firstScale = by[0];
        double along = by[1];
        double secondScale = by[2];
        for (int k = 0; k < count; k++) {
            second[k] = (second[k] - along * first[k]) * secondScale;
            first[k] *= firstScale;
        }
    }

    private static double dot(Channel a, Channel b) {
        double sum = 0;
        for (int k = 0; k < a.re.length; k++) {
            sum += a.re[k] * b.re[k] + a.im[k] * b.im[k];
        }
        return sum;
    }
}
