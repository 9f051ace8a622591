package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Carries the field u and its slope from the last interface back to the source: the solver for any contrast.
 *
 * <p>With w = (c/ω)·u′, a layer turns (u, w) through the angle ωΔ and an interface scales w by the ratio of the two
 * speeds. Neither step forms 1 − |r|, so nothing is lost when r rounds to ±1. Powers of two are counted apart from the
 * state, which therefore neither overflows nor underflows.
 */
public final class Transfer {
    private static final int TILE = 256;

    /** The state is rescaled before its size can have fallen below this. */
    private static final double SMALLEST_SIZE = 0x1p-200;

    /** Interface j has the speeds left[j] and right[j] on its two sides, up to a common factor. */
    private final double[] left;

    private final double[] right;
    private final double[] travelTimes;

    private Transfer(double[] left, double[] right, double[] travelTimes) {
        this.left = left;
        this.right = right;
        this.travelTimes = travelTimes;
    }

    public static Transfer of(LayeredMedium medium, double source) {
        return ofSpeeds(medium.speeds(), medium.travelTimes(source));
    }

    static Transfer ofSpeeds(double[] speeds, double[] travelTimes) {
        return new Transfer(speeds, Arrays.copyOfRange(speeds, 1, speeds.length), travelTimes);
    }

    public static Transfer of(double[] r, double[] travelTimes) {
        double[] left = new double[r.length];
        double[] right = new double[r.length];
        for (int j = 0; j < r.length; j++) {
            left[j] = Math.max(1 - r[j], Double.MIN_NORMAL);
            right[j] = Math.max(1 + r[j], Double.MIN_NORMAL);
        }
        return new Transfer(left, right, travelTimes);
    }

    /** Writes R, from the place {@code at} on. */
    void reflection(FrequencyGrid grid, double[] re, double[] im, int at) {
        Kernel kernel = kernel(grid, 0);
        double[] omegas = grid.omegas();
        for (int from = 0; from < omegas.length; from += TILE) {
            State state = new State(kernel, Arrays.copyOfRange(omegas, from, Math.min(from + TILE, omegas.length)));
            state.cross(right.length, 0);
            for (int k = 0; k < state.omegas.length; k++) {
                int place = at + from + k;
                if (state.omegas[k] == 0) {
                    re[place] = staticTransmission() - 1;
                    im[place] = 0;
                } else {
                    state.overIncident(k, state.uRe[k] - state.wIm[k], state.uIm[k] + state.wRe[k], re, im, place);
                }
            }
        }
    }

    /**
     * Writes u over the wave leaving the source, at the one-way time {@code delay} behind interface number
     * {@code interfaces}, counted from 1.
     */
    public void wave(int interfaces, double delay, FrequencyGrid grid, double[] re, double[] im) {
        Kernel kernel = kernel(grid, delay);
        double[] omegas = grid.omegas();
        for (int from = 0; from < omegas.length; from += TILE) {
            State state = new State(kernel, Arrays.copyOfRange(omegas, from, Math.min(from + TILE, omegas.length)));
            state.cross(right.length, interfaces);
            double[] uRe = new double[state.omegas.length];
            double[] uIm = new double[state.omegas.length];
            state.probe(delay, uRe, uIm);
            state.cross(interfaces, 0);
            for (int k = 0; k < uRe.length; k++) {
                int place = from + k;
                if (state.omegas[k] == 0) {
                    re[place] = staticTransmission();
                    im[place] = 0;
                } else {
                    state.overIncident(k, 2 * uRe[k] / state.gain, 2 * uIm[k] / state.gain, re, im, place);
                    re[place] = scaled(re[place], -state.exponents[k]);
                    im[place] = scaled(im[place], -state.exponents[k]);
                }
            }
        }
    }

    private @Nullable Kernel kernel(FrequencyGrid grid, double delay) {
        boolean layers = Phases.areModerate(grid, travelTimes);
        return Phases.areModerate(grid, delay) && layers ? Kernel.forJob(right.length, grid.size()) : null;
    }

    /** 2cₙ / (c₀ + cₙ). At ω = 0 no layer mixes u into w, so on the way w alone could underflow. */
    private double staticTransmission() {
        double ratio = 1;
        long exponent = 0;
        for (int j = 0; j < right.length; j++) {
            ratio *= mantissa(left[j]) / mantissa(right[j]);
            exponent += (long) Math.getExponent(left[j]) - Math.getExponent(right[j]) + Math.getExponent(ratio);
            ratio = mantissa(ratio);
        }
        return 2 / (1 + scaled(ratio, exponent));
    }

    private static double scaled(double x, long exponent) {
        return Math.scalb(x, (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, exponent)));
    }

    private static double mantissa(double x) {
        return Math.scalb(x, -Math.getExponent(x));
    }

    /** (u, w) at some frequencies, but for the factor gain·2^exponent. It starts as a wave that leaves the stack. */
    private final class State {
        final double[] omegas;
        final double[] uRe;
        final double[] uIm;
        final double[] wRe;
        final double[] wIm;
        final long[] exponents;
        double gain = 1;
        private final @Nullable Kernel kernel;
        private final double[] cos;
        private final double[] sin;

        State(@Nullable Kernel kernel, double[] omegas) {
            this.kernel = kernel;
            this.omegas = omegas;
            uRe = new double[omegas.length];
            uIm = new double[omegas.length];
            wRe = new double[omegas.length];
            wIm = new double[omegas.length];
            cos = new double[omegas.length];
            sin = new double[omegas.length];
            exponents = new long[omegas.length];
            Arrays.fill(uRe, 1);
            Arrays.fill(wIm, 1);
        }

        /** Moves from just behind interface number {@code from} to just behind number {@code to}; 0 is the source. */
        void cross(int from, int to) {
            double size = 1;
            long gainExponent = 0;
            for (int j = from - 1; j >= to; j--) {
                double larger = Math.max(left[j], right[j]);
                double uScale = right[j] / larger;
                double wScale = left[j] / larger;
                gain *= mantissa(larger) / mantissa(right[j]);
                gainExponent += (long) Math.getExponent(larger) - Math.getExponent(right[j]) + Math.getExponent(gain);
                gain = mantissa(gain);
                size *= uScale * wScale;
                if (size < SMALLEST_SIZE) {
                    rescale(0);
                    size = uScale * wScale;
                }
                Phases.cis(kernel, omegas, travelTimes[j], cos, sin);
                turn(uRe, wRe, uScale, wScale);
                turn(uIm, wIm, uScale, wScale);
            }
            rescale(gainExponent);
        }

        private void turn(double[] u, double[] w, double uScale, double wScale) {
            double[] c = cos;
            double[] s = sin;
            for (int k = 0; k < u.length; k++) {
                double value = uScale * u[k];
                double slope = wScale * w[k];
                u[k] = c[k] * value - s[k] * slope;
                w[k] = c[k] * slope + s[k] * value;
            }
        }

        private void rescale(long sharedExponent) {
            for (int k = 0; k < uRe.length; k++) {
                int exponent =
                        Math.getExponent(Math.abs(uRe[k]) + Math.abs(uIm[k]) + Math.abs(wRe[k]) + Math.abs(wIm[k]));
                double scale = Math.scalb(1.0, -exponent);
                uRe[k] *= scale;
                uIm[k] *= scale;
                wRe[k] *= scale;
                wIm[k] *= scale;
                exponents[k] += exponent + sharedExponent;
            }
        }

        /** Writes u a little to the right, and counts the state's scale afresh from here. */
        void probe(double delay, double[] re, double[] im) {
            Phases.cis(kernel, omegas, delay, cos, sin);
            for (int k = 0; k < re.length; k++) {
                re[k] = cos[k] * uRe[k] + sin[k] * wRe[k];
                im[k] = cos[k] * uIm[k] + sin[k] * wIm[k];
            }
            gain = 1;
            Arrays.fill(exponents, 0);
        }

        /** Writes a number over u − iw, which is twice the wave going right. */
        void overIncident(int k, double topRe, double topIm, double[] re, double[] im, int at) {
            double bottomRe = uRe[k] + wIm[k];
            double bottomIm = uIm[k] - wRe[k];
            double norm = bottomRe * bottomRe + bottomIm * bottomIm;
            if (!(norm > 0)) {
                throw new IllegalArgumentException("at omega = " + omegas[k]
                        + " the speeds and travel times span more than the range of a double; rescale the medium");
            }
            re[at] = (topRe * bottomRe + topIm * bottomIm) / norm;
            im[at] = (topIm * bottomRe - topRe * bottomIm) / norm;
        }
    }
}
