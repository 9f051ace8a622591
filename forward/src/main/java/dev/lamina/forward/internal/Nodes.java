package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;

/**
 * The frequencies (first + k)·step at which a level of the {@link BandTree} is sampled. They reach the widest stencil's
 * width beyond each end of the band, which is what every finer level needs. The step has few digits, so each node is
 * an exact double, and the count is a multiple of 8.
 */
record Nodes(double step, long first, int count) {
    static final int MARGIN = Stencil.WIDEST;

    private static final int STEP_BITS = 6;

    /** Up to this phase, a node's index on the finest level and the step's digits fit a double together. */
    private static final double LARGEST_PHASE = 0x1p38;

    /** A shorter time would make a step whose double-double products overflow. */
    private static final double SHORTEST_TIME = 0x1p-800;

    /** Whether a tree from leaves of one time up to a root of another has exact nodes as far as this |ω|. */
    static boolean areExact(double omega, double leafTime, double rootTime) {
        return omega * rootTime < LARGEST_PHASE && leafTime > SHORTEST_TIME;
    }

    /** Nodes that fix the matrix of any layers of up to this one-way time, from one frequency to another. */
    static Nodes covering(double low, double high, double time) {
        double wanted = Stencil.widest().turn / time;
        double unit = Math.scalb(1.0, Math.getExponent(wanted) - STEP_BITS);
        double step = (Math.ceil(wanted / unit) - 1) * unit;
        long first = (long) Math.floor(low / step) - MARGIN;
        long last = (long) Math.ceil(high / step) + MARGIN;
        return new Nodes(step, first, Phases.padded(Math.toIntExact(last - first + 1)));
    }

    /** The longest one-way time whose matrix these nodes fix. */
    double capacity() {
        return Stencil.widest().turn / step;
    }

    /** Half the step, over the range where the widest stencil fits. */
    Nodes refined() {
        return new Nodes(step / 2, 2 * first + MARGIN, 2 * (count - MARGIN));
    }

    FrequencyGrid grid() {
        return FrequencyGrid.uniform(first * step, step, count);
    }
}
