package dev.lamina.forward.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * R = φ₁ ∘ … ∘ φₙ(0) and its derivatives by the chain rule, for φⱼ(v) = e^(2ikΔⱼ)·(v + rⱼ) / (1 + conj(rⱼ)·v).
 *
 * <p>One sweep up the stack keeps each map's value, and one sweep down carries ∂R/∂v: O(nN) time and memory. Both k and
 * r may be complex, which covers loss and a band shifted to zero. Complex arrays hold re₀, im₀, re₁, …. An instance
 * reuses its buffers and serves one thread.
 */
public final class JacobianSweep {
    private final int size;
    private final double[] cos;
    private final double[] sin;
    private final double[] zero;
    private final double[] chain;
    private double[][] phases = new double[0][];
    private double[][] values = new double[0][];
    private double[] real = new double[0];
    private double[] imaginary = new double[0];

    /** A sweep over so many frequencies. */
    public JacobianSweep(int size) {
        this.size = size;
        cos = new double[size];
        sin = new double[size];
        zero = new double[2 * size];
        chain = new double[2 * size];
    }

    /**
     * Returns R, in a buffer that the next call overwrites.
     *
     * @param omegas Re k
     * @param decay Im k, or null without loss
     * @param real Re rⱼ, with |rⱼ| below 1; like {@code imaginary}, it must not change before {@link #differentiate}
     */
    public double[] reflect(
            double[] omegas, double @Nullable [] decay, double[] real, double[] imaginary, double[] travelTimes) {
        this.real = real;
        this.imaginary = imaginary;
        reserve(real.length);
        double highest = Math.max(Math.abs(omegas[0]), Math.abs(omegas[size - 1]));
        double[] below = zero;
        for (int j = real.length - 1; j >= 0; j--) {
            double time = travelTimes[j];
            boolean moderate = highest * time < 0x1p38 && Math.max(highest, time) < 0x1p900;
            Phases.cis(moderate ? Kernel.PLAIN : null, omegas, 2 * time, cos, sin);
            if (decay != null) {
                for (int k = 0; k < size; k++) {
                    double left = Math.exp(-2 * time * decay[k]);
                    cos[k] *= left;
                    sin[k] *= left;
                }
            }
            climb(real[j], imaginary[j], below, phases[j], values[j]);
            below = values[j];
        }
        return below;
    }

    /**
     * Writes the derivatives of the last reflection, each sample times its weight.
     *
     * @param byReal receives ∂R/∂Re rⱼ
     * @param byImaginary receives ∂R/∂Im rⱼ, unless it is null
     * @param byPhase receives ∂R/∂θⱼ for the two-way phase θⱼ = 2kΔⱼ, in which R is analytic
     */
    public void differentiate(
            double[] weights, double[][] byReal, double @Nullable [][] byImaginary, double[][] byPhase) {
        for (int k = 0; k < size; k++) {
            chain[2 * k] = weights[k];
            chain[2 * k + 1] = 0;
        }
        for (int j = 0; j < real.length; j++) {
            descend(j, byReal[j], byImaginary == null ? null : byImaginary[j], byPhase[j]);
        }
    }

    private void climb(double a, double b, double[] below, double[] phase, double[] value) {
        for (int k = 0; k < size; k++) {
            double vr = below[2 * k];
            double vi = below[2 * k + 1];
            double dr = 1 + a * vr + b * vi;
            double di = a * vi - b * vr;
            double scale = 1 / (dr * dr + di * di + Double.MIN_NORMAL);
            double wr = ((vr + a) * dr + (vi + b) * di) * scale;
            double wi = ((vi + b) * dr - (vr + a) * di) * scale;
            phase[2 * k] = cos[k];
            phase[2 * k + 1] = sin[k];
            value[2 * k] = cos[k] * wr - sin[k] * wi;
            value[2 * k + 1] = cos[k] * wi + sin[k] * wr;
        }
    }

    /** With h = chain·e^(iθ) / (1 + conj(r)·v)², the derivatives by r, conj r and v are simple multiples of h. */
    private void descend(int j, double[] byReal, double @Nullable [] byImaginary, double[] byPhase) {
        double a = real[j];
        double b = imaginary[j];
        double through = (1 - a) * (1 + a) - b * b;
        double[] below = j + 1 < real.length ? values[j + 1] : zero;
        double[] phase = phases[j];
        double[] value = values[j];
        for (int re = 0; re < 2 * size; re += 2) {
            int im = re + 1;
            double gr = chain[re];
            double gi = chain[im];
            byPhase[re] = -gr * value[im] - gi * value[re];
            byPhase[im] = gr * value[re] - gi * value[im];
            double vr = below[re];
            double vi = below[im];
            double dr = 1 + a * vr + b * vi;
            double di = a * vi - b * vr;
            double scale = 1 / (dr * dr + di * di + Double.MIN_NORMAL);
            double sr = (dr * dr - di * di) * scale * scale;
            double si = -2 * dr * di * scale * scale;
            double zr = gr * phase[re] - gi * phase[im];
            double zi = gr * phase[im] + gi * phase[re];
            double hr = zr * sr - zi * si;
            double hi = zr * si + zi * sr;
            double pr = (vr + a) * vr - (vi + b) * vi;
            double pi = (vr + a) * vi + (vi + b) * vr;
            byReal[re] = hr * (dr - pr) - hi * (di - pi);
            byReal[im] = hr * (di - pi) + hi * (dr - pr);
            if (byImaginary != null) {
                byImaginary[re] = -hr * (di + pi) - hi * (dr + pr);
                byImaginary[im] = hr * (dr + pr) - hi * (di + pi);
            }
            chain[re] = hr * through;
            chain[im] = hi * through;
        }
    }

    private void reserve(int layers) {
        int held = phases.length;
        if (layers > held) {
            phases = Arrays.copyOf(phases, layers);
            values = Arrays.copyOf(values, layers);
            for (int j = held; j < layers; j++) {
                phases[j] = new double[2 * size];
                values[j] = new double[2 * size];
            }
        }
    }
}
