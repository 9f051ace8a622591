package dev.lamina.inverse.internal.waveform;

import dev.lamina.core.Waveform;
import java.util.Arrays;

/** Puts a record on evenly spaced times. */
final class Sampling {
    /** The most samples that a trace may have: 64 MB with its sums. */
    static final int MOST = 1 << 22;

    /** Resampling stops at this many samples, however short a simulator's steps are. */
    private static final int MOST_RESAMPLED = 1 << 20;

    /** Times within this share of a step from a straight line differ from it by how they were printed. */
    private static final double PRINTED = 0.3;

    /** Intervals are sorted into this many classes to the octave. */
    private static final int CLASSES = 4;

    private final double[] times;
    private final double[] values;
    private final double duration;
    private final boolean even;

    Sampling(Waveform waveform) {
        times = waveform.times();
        values = waveform.values();
        duration = times[times.length - 1] - times[0];
        double step = duration / (times.length - 1);
        int n = 0;
        while (n < times.length && Math.abs(times[n] - times[0] - n * step) <= PRINTED * step) {
            n++;
        }
        even = n == times.length;
    }

    boolean isEven() {
        return even;
    }

    /** The step of even times. Of others, the median interval weighted by the squared change across it. */
    double step() {
        double mean = duration / (times.length - 1);
        if (even) {
            return mean;
        }
        // A simulator takes short steps on edges and long ones between them, and it is the edges that must be kept.
        double least = duration / MOST_RESAMPLED;
        double[] weights = new double[CLASSES * Integer.numberOfTrailingZeros(MOST_RESAMPLED) + 1];
        for (int n = 1; n < times.length; n++) {
            double octaves = Math.log(Math.max(1, (times[n] - times[n - 1]) / least)) / Math.log(2);
            weights[(int) (CLASSES * octaves)] += Math.pow(values[n] - values[n - 1], 2);
        }
        double rest = Arrays.stream(weights).sum() / 2;
        int median = 0;
        while (median < weights.length - 1 && rest > weights[median]) {
            rest -= weights[median++];
        }
        return Math.max(least, Math.min(mean, least * Math.pow(2, (double) median / CLASSES)));
    }

    TimeSeries trace() {
        return even ? new TimeSeries(times[0], step(), times.length, n -> values[n]) : resample(step());
    }

    /** Interpolates linearly, which is what a simulator means by its points. */
    TimeSeries resample(double wanted) {
        double[] resampled = new double[(int) Math.min(MOST, duration / wanted) + 1];
        int right = 1;
        for (int n = 0; n < resampled.length; n++) {
            double time = times[0] + n * wanted;
            while (right < times.length - 1 && times[right] <= time) {
                right++;
            }
            double interval = times[right] - times[right - 1];
            double share = interval > 0 ? (time - times[right - 1]) / interval : 1;
            resampled[n] = values[right - 1] + share * (values[right] - values[right - 1]);
        }
        return new TimeSeries(times[0], wanted, resampled.length, n -> resampled[n]);
    }
}
