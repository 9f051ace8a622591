package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.opuc.internal.Dft;

/**
 * E[R(ω + d)·conj R(ω)] for echoes of random phase with a given spread of delays: the transform of their envelope. It
 * is tabulated as a cubic B-spline, whose own transform is positive, so every matrix built from it is a covariance.
 */
final class EchoCovariance {
    /** A dozen neighbouring samples resolve far fewer stretches of delay than this. */
    private static final int MAX_BINS = 1024;
    /** Table entries to a step, at which the spline weakens the latest delay by about 2%. */
    private static final int OVERSAMPLING = 16;
    /** The least floor against the signal, which keeps the matrices definite. */
    private static final double LEAST_FLOOR = 1e-14;

    private final int bins;
    private final double[] table;

    /**
     * @param record one period of an impulse response
     * @param signal the mean power of R
     * @param noise the power of a floor spread over all delays
     */
    EchoCovariance(double[] record, RecordLayout layout, double signal, double noise) {
        bins = Math.min(MAX_BINS, record.length);
        int width = record.length / bins;
        double[] power = new double[bins];
        for (int j = 0; j < record.length; j++) {
            power[(j + width / 2) / width % bins] += record[j] * record[j];
        }
        power = Statistics.smooth(power, 1);
        double total = Math.max(Statistics.mean(power) * bins, Double.MIN_NORMAL);
        int size = OVERSAMPLING * bins;
        table = new double[2 * size];
        for (int b = 0; b < bins; b++) {
            int delay = b < layout.positiveLags(bins) ? b : b - bins;
            table[2 * (delay & (size - 1))] = signal * power[b] / total + (noise + LEAST_FLOOR * signal) / bins;
        }
        Dft.of(size).backward(table);
    }

    /** Writes the real and imaginary parts at a separation d, measured in steps of the record's harmonics. */
    void at(double d, double[] value) {
        double place = d * OVERSAMPLING;
        int below = (int) Math.floor(place);
        double u = place - below;
        double v = 1 - u;
        value[0] = 0;
        value[1] = 0;
        add(below - 1, v * v * v / 6, value);
        add(below, 2.0 / 3 - u * u * (1 - u / 2), value);
        add(below + 1, 2.0 / 3 - v * v * (1 - v / 2), value);
        add(below + 2, u * u * u / 6, value);
        // Each bin is a stretch of delays, not one delay; this keeps far-apart samples from looking alike.
        double x = Math.PI * d / bins;
        double bell = Math.exp(-x * x / 2);
        value[0] *= bell;
        value[1] *= bell;
    }

    private void add(int index, double weight, double[] value) {
        int at = 2 * (index & (table.length / 2 - 1));
        value[0] += weight * table[at];
        value[1] += weight * table[at + 1];
    }
}
