package dev.lamina.inverse.internal.waveform;

import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;

/**
 * A wave that is zero outside its samples, and so has a Fourier transform. A step is held as its differences.
 *
 * @param start the time of the first sample
 */
@SuppressWarnings("ArrayRecordComponent")
record Signal(double start, double step, double[] values) {
    /**
     * A trace that goes on at the given level: for a step its differences, and for a pulse the trace itself. Holding
     * the level is the same as the ramp that Nicolson subtracts (Electronics Letters 9, 317, 1973).
     */
    static Signal of(TimeSeries trace, boolean isStep, double after) {
        double[] values = new double[trace.size() + 1];
        double previous = 0;
        for (int n = 0; n < values.length; n++) {
            double value = n < trace.size() ? trace.get(n) : isStep ? after : 0;
            values[n] = value - previous;
            previous = isStep ? value : 0;
        }
        return new Signal(trace.time(0), trace.step(), values);
    }

    /** The spacing in ω of a transform of the given length. */
    double spacing(int length) {
        return 2 * Math.PI / (length * step);
    }

    /**
     * Σ vₙ·exp(iω(tₙ − origin)) at ω = (k + shift)·spacing, for k below {@code count}, as re₀, im₀, re₁, …. A signal
     * that is longer than the transform is folded into it.
     */
    double[] transform(double origin, int length, double shift, int count) {
        double[] work = new double[2 * length];
        for (int n = 0; n < values.length; n++) {
            double angle = 2 * Math.PI * shift * n / length;
            work[2 * (n % length)] += shift == 0 ? values[n] : values[n] * Math.cos(angle);
            work[2 * (n % length) + 1] += shift == 0 ? 0 : values[n] * Math.sin(angle);
        }
        Dft.of(length).backward(work);
        double[] bins = Arrays.copyOf(work, 2 * count);
        for (int k = 0; k < count; k++) {
            double angle = (k + shift) * spacing(length) * (start - origin);
            multiply(bins, k, Math.cos(angle), Math.sin(angle));
        }
        return bins;
    }

    static void multiply(double[] bins, int k, double re, double im) {
        double real = bins[2 * k];
        bins[2 * k] = real * re - bins[2 * k + 1] * im;
        bins[2 * k + 1] = real * im + bins[2 * k + 1] * re;
    }

    static double power(double[] bins, int k) {
        return bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1];
    }
}
