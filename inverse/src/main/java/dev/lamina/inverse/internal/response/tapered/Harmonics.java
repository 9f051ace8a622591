package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.inverse.internal.numeric.PowerSpectrum;
import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * R at the frequencies 0, step, 2·step, …. With R(−ω) = conj R(ω) it is one period of a real impulse response.
 *
 * @param variance of each value, on the samples' scale
 * @param missing how many of the lowest values were not measured
 */
@SuppressWarnings("ArrayRecordComponent")
public record Harmonics(double step, double[] re, double[] im, double[] variance, int missing) {
    /** A taper for analysis, whose echoes fall off as t⁻⁵ and so leave the silent part of a record silent. */
    public static final DoubleUnaryOperator QUIET_TAPER = x -> {
        double hann = (1 + Math.cos(Math.PI * x)) / 2;
        return hann * hann;
    };

    /** How many periods of the top frequency an echo spreads to each side under {@link #QUIET_TAPER}. */
    private static final int BLUR = 4;

    /** A longer record is made as interleaved parts, each from a shorter transform, to save memory. */
    private static final int ONE_PIECE = 1 << 15;

    private static final int PARTS = 4;
    /** In a very short record the blur is held to one part in this many, so that some of it is left to read. */
    private static final int MOST_BLURRED = 8;

    public int top() {
        return re.length - 1;
    }

    /** A taper at the harmonics 0 to {@code top}, given as a function of their fraction of it. */
    public static double[] weights(DoubleUnaryOperator taper, int top) {
        double[] weights = new double[top + 1];
        for (int k = 0; k <= top; k++) {
            weights[k] = taper.applyAsDouble((double) k / top);
        }
        return weights;
    }

    /** The lags that an echo at time zero covers on each side, in a record of the given length. */
    public static int blur(int length, int top) {
        return Math.min(length / MOST_BLURRED, BLUR * length / top);
    }

    /** The impulse response of the weighted harmonics, at {@code length} lags from 0. Its end is negative time. */
    public double[] record(double[] weights, int length) {
        int parts = length > ONE_PIECE ? PARTS : 1;
        int size = length / parts;
        double[] work = new double[2 * size];
        double[] record = new double[length];
        for (int part = 0; part < parts; part++) {
            Arrays.fill(work, 0);
            for (int k = 0; k < weights.length; k++) {
                double weight = (k == 0 ? 1.0 : 2.0) * weights[k] / length;
                double cos = part == 0 ? weight : weight * Math.cos(2 * Math.PI * k * part / length);
                double sin = part == 0 ? 0 : weight * Math.sin(2 * Math.PI * k * part / length);
                work[2 * (k % size)] += re[k] * cos + im[k] * sin;
                work[2 * (k % size) + 1] += im[k] * cos - re[k] * sin;
            }
            Dft.of(size).forward(work);
            for (int j = 0; j < size; j++) {
                record[parts * j + part] = work[2 * j];
            }
        }
        return record;
    }

    /** What errors of the given variances become in {@link #record}. */
    public static PowerSpectrum noise(double[] variance, double[] weights, int length) {
        double[] power = new double[weights.length];
        for (int k = 0; k < weights.length; k++) {
            power[k] = (k == 0 ? 0.5 : 2) * weights[k] * weights[k] * variance[k] / ((double) length * length);
        }
        return new PowerSpectrum(k -> 2 * Math.PI * k / length, power);
    }
}
