package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;

/**
 * The frequencies (first + k)·step at which a level of the {@link BandTree} is sampled. They reach the widest stencil's
 * width beyond each end of the band, which is what every finer level needs. The step has few digits, so each node is
 * an exact double, and the count is a multiple of 8.
 *
 * @param capacity the longest one-way time whose matrix they fix
 */
record Nodes(double step, long first, int count, double capacity) {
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

    /** Nodes from one frequency to another, for layers of up to a one-way time that echoes slow by some factor. */
    static Nodes covering(double low, double high, double time, double slowness) {
        double wanted = Stencil.widest().turn / (time * slowness);
        double unit = Math.scalb(1.0, Math.getExponent(wanted) - STEP_BITS);
        double step = (Math.ceil(wanted / unit) - 1) * unit;
        long first = (long) Math.floor(low / step) - MARGIN;
        long last = (long) Math.ceil(high / step) + MARGIN;
        return new Nodes(step, first, Phases.padded(Math.toIntExact(last - first + 1)), time * (wanted / step));
    }

    /** The narrowest for layers of this one-way time. */
    Stencil stencil(double time) {
        return Stencil.forTurn(Stencil.widest().turn * (time / capacity));
    }

    /** Half the step, over the range where the widest stencil fits. */
    Nodes refined() {
        return new Nodes(step / 2, 2 * first + MARGIN, 2 * (count - MARGIN), 2 * capacity);
    }

    FrequencyGrid grid() {
        return FrequencyGrid.uniform(first * step, step, count);
    }
}
