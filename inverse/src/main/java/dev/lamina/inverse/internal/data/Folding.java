package dev.lamina.inverse.internal.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** How a grid's frequencies fold onto ω ≥ 0, and which of them then count as one point. Set up once for a grid. */
public final class Folding {
    /** In mean steps. Frequencies this close turn the latest echo by under a milliradian, and are the same. */
    public static final double SAME = 1e-4;

    /** The samples' indices in order of |ω|. */
    private final int[] order;

    private final double[] magnitudes;
    /** Where each point's samples start in {@link #order}, and where the last ends. */
    private final int[] starts;

    private Folding(int[] order, double[] magnitudes, double width) {
        this.order = order;
        this.magnitudes = magnitudes;
        int[] found = new int[magnitudes.length + 1];
        int count = 1;
        for (int i = 1; i < magnitudes.length; i++) {
            if (magnitudes[i] - magnitudes[found[count - 1]] > width) {
                found[count++] = i;
            }
        }
        found[count] = magnitudes.length;
        starts = Arrays.copyOf(found, count + 1);
    }

    /** The folding of ascending frequencies that merges only repeats. */
    public static Folding of(double[] omega) {
        IntStream indices = IntStream.range(0, omega.length);
        int[] order = omega[0] >= 0
                ? indices.toArray()
                : indices.boxed()
                        .sorted(Comparator.comparingDouble(k -> Math.abs(omega[k])))
                        .mapToInt(Integer::intValue)
                        .toArray();
        double[] magnitudes = new double[omega.length];
        Arrays.setAll(magnitudes, i -> Math.abs(omega[order[i]]));
        return new Folding(order, magnitudes, SAME * (magnitudes[omega.length - 1] - magnitudes[0]) / omega.length);
    }

    /** The folding that merges runs of frequencies up to the given width. */
    public Folding merging(double width) {
        return new Folding(order, magnitudes, width);
    }

    public int points() {
        return starts.length - 1;
    }

    /** The lowest |ω| among a point's samples. */
    public double omega(int point) {
        return magnitudes[starts[point]];
    }

    public double highest() {
        return magnitudes[magnitudes.length - 1];
    }

    /** The samples at ω ≥ 0, those of each point averaged by their weights. */
    public Samples apply(Samples samples) {
        int points = points();
        if (points == samples.size() && samples.omega()[0] >= 0) {
            return samples;
        }
        double[] omega = new double[points];
        double[] re = new double[points];
        double[] im = new double[points];
        double[] variance = new double[points];
        for (int g = 0; g < points; g++) {
            double total = 0;
            for (int i = starts[g]; i < starts[g + 1]; i++) {
                total += 1 / samples.variance()[order[i]];
            }
            for (int i = starts[g]; i < starts[g + 1]; i++) {
                int k = order[i];
                double share = 1 / samples.variance()[k] / total;
                omega[g] += share * magnitudes[i];
                re[g] += share * samples.re()[k];
                im[g] += share * (samples.omega()[k] < 0 ? -samples.im()[k] : samples.im()[k]);
            }
            variance[g] = 1 / total;
        }
        return new Samples(omega, re, im, variance, samples.known());
    }
}
