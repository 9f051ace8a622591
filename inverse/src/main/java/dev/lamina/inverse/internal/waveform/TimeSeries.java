package dev.lamina.inverse.internal.waveform;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Evenly spaced samples against two-way time, with the mean over any window in constant time. */
final class TimeSeries {
    private final double start;
    private final double step;
    private final double[] values;

    /** Running sums of the values less the first, so that an offset costs no digits. */
    private final double[] sums;

    private final double lowest;
    private final double highest;

    TimeSeries(double start, double step, int size, IntToDoubleFunction value) {
        this.start = start;
        this.step = step;
        values = new double[size];
        Arrays.setAll(values, value);
        sums = new double[size + 1];
        double low = values[0];
        double high = values[0];
        for (int n = 0; n < size; n++) {
            sums[n + 1] = sums[n] + (values[n] - values[0]);
            low = Math.min(low, values[n]);
            high = Math.max(high, values[n]);
        }
        lowest = low;
        highest = high;
    }

    int size() {
        return values.length;
    }

    double step() {
        return step;
    }

    double get(int n) {
        return values[n];
    }

    double lowest() {
        return lowest;
    }

    double highest() {
        return highest;
    }

    double time(double index) {
        return start + index * step;
    }

    double index(double time) {
        return (time - start) / step;
    }

    /** The value at any time: linear between samples, and constant beyond the ends. */
    double at(double time) {
        double index = Math.max(0, Math.min(size() - 1, index(time)));
        int n = (int) index;
        return n == size() - 1 ? values[n] : values[n] + (index - n) * (values[n + 1] - values[n]);
    }

    double mean(int from, int to) {
        return values[0] + (sums[to] - sums[from]) / (to - from);
    }

    /** The mean of the {@code width} samples from n on, less that of those before; fewer near the ends. */
    double change(int n, int width) {
        return n <= 0 || n >= size() ? 0 : mean(n, Math.min(size(), n + width)) - mean(Math.max(0, n - width), n);
    }

    /** The samples of a range, each put through a function. */
    TimeSeries slice(int from, int to, DoubleUnaryOperator function) {
        return new TimeSeries(time(from), step, to - from, n -> function.applyAsDouble(values[from + n]));
    }

    TimeSeries slice(int from, int to) {
        return from == 0 && to == size() ? this : slice(from, to, value -> value);
    }

    /**
     * The trace as a slower edge would show it: three running means, which are nearly a Gaussian. It is zero before its
     * start. No mean reaches past the end, unless the last level is held for so many more samples.
     */
    TimeSeries smoothed(int window, int held) {
        TimeSeries result = new TimeSeries(start, step, size() + held, n -> values[Math.min(n, size() - 1)]);
        for (int pass = 0; pass < 3; pass++) {
            TimeSeries before = result;
            result = new TimeSeries(
                    before.time(-(window - 1) / 2.0),
                    step,
                    before.size(),
                    n -> before.mean(Math.max(0, n + 1 - window), n + 1) * Math.min(window, n + 1) / window);
        }
        return result;
    }

    /** The means of blocks of samples, with the given level standing in for those past the end. */
    TimeSeries blockMeans(int block, double after) {
        if (block == 1) {
            return this;
        }
        return new TimeSeries(time((block - 1) / 2.0), block * step, (size() + block - 1) / block, n -> {
            int to = Math.min(size(), (n + 1) * block);
            return after + (mean(n * block, to) - after) * (to - n * block) / block;
        });
    }
}
