package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Frequencies at which the recursion is run from some {@link Depth}, where the reflection is known. */
final class Restart {
    private final Depth depth;
    private final IntStream.Builder indices = IntStream.builder();
    private final DoubleStream.Builder loadRe = DoubleStream.builder();
    private final DoubleStream.Builder loadIm = DoubleStream.builder();
    private int count;

    Restart(Depth depth) {
        this.depth = depth;
    }

    /** Adds a frequency by its index in the grid, with the reflection at the depth. */
    void add(int index, double re, double im) {
        indices.add(index);
        loadRe.add(re);
        loadIm.add(im);
        count++;
    }

    /** Layers times frequencies. */
    double steps() {
        return (double) count * depth.interfaces();
    }

    /** Writes R at the frequencies. It can be called once. */
    void write(double[] r, double[] travelTimes, FrequencyGrid grid, Kernel kernel, double[] re, double[] im) {
        int n = depth.interfaces();
        double[] steps = r;
        double[] times = travelTimes;
        if (n < r.length) {
            // Going on to the next interface and then back rounds no time.
            steps = Arrays.copyOf(r, n + 2);
            times = Arrays.copyOf(travelTimes, n + 2);
            Arrays.fill(steps, n, n + 2, 0);
            times[n + 1] = -depth.ahead();
        }
        double[][] loads = {loadRe.build().toArray(), loadIm.build().toArray()};
        new Ladder(steps, times).reflection(grid, indices.build().toArray(), loads, kernel, re, im);
    }
}
