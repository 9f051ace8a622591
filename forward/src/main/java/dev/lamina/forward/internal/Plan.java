package dev.lamina.forward.internal;

import org.jspecify.annotations.Nullable;

/**
 * The shape of a {@link BandTree}.
 *
 * @param leaves the number of equal spans of time that the recursion solves
 * @param levels how often the rate is then doubled, each time with half as many spans, down to one
 * @param samples about how many the last level holds, over all its pieces
 */
record Plan(int leaves, int levels, double samples) {
    // Measured costs, in steps of the recursion at one frequency of a uniform grid.
    static final double UNEVEN_STEP = 4;
    private static final double SET_UP = 20_000;
    private static final double LEAF = 2000;
    private static final double LEAF_SAMPLE = 18;
    private static final double PRODUCT = 10;
    private static final double POINT = 20;

    /** The phase tables of a layer, over the square root of the number of frequencies. */
    private static final double TABLES = 6;

    /** Each sample of a stencil, in finding a value or the weights. Plain loops take three times as long. */
    private static final double TAP = 0.45;

    /** The front of a strong stack is cut into about so many more pieces, which grow with their cover. */
    private static final double FRONT_PIECES = 2;

    /**
     * The size of a job.
     *
     * @param strength Σr²
     * @param samples the number in the band that would fix the whole stack
     * @param group that of the {@link Resampler}
     */
    record Job(int layers, double strength, double samples, int frequencies, boolean uniform, int group) {}

    /** The cheapest tree, or null if the recursion is cheaper. */
    static @Nullable Plan cheapest(Job job) {
        double least = job.layers * (job.uniform ? layerCost(job.frequencies) : UNEVEN_STEP * job.frequencies);
        double tap = job.group == 1 ? 3 * TAP : TAP;
        double strong = job.strength / Leaves.STRENGTH;
        double cuts = Math.min(strong, FRONT_PIECES) + 2 * job.strength / Piece.MOST_OPAQUE;
        Plan best = null;
        // The counts are 1, 2, 3, 4, 6, 8, 12 and so on, which halve evenly.
        for (int leaves = 1;
                leaves <= job.layers && least > SET_UP;
                leaves += Math.max(1, Integer.highestOneBit(leaves) / 2)) {
            double band = job.samples / leaves;
            double nodes = band + 2 * Nodes.MARGIN;
            double cost = SET_UP
                    + (job.layers + leaves) * layerCost(nodes)
                    + (leaves + strong) * (LEAF + LEAF_SAMPLE * nodes)
                    + POINT * job.frequencies;
            int spans = leaves;
            for (int levels = 0; cost < least; levels++) {
                Stencil stencil =
                        Stencil.forTurn(Stencil.widest().turn * Math.min(1, Math.scalb(1.0 * leaves, -levels)));
                double pieces = spans + cuts;
                double points = Math.max(job.frequencies, job.group * Math.min(job.frequencies, band / stencil.span));
                double total = cost + points * (pieces + 1) * (tap * stencil.width + PRODUCT / 2);
                if (total < least) {
                    least = total;
                    best = new Plan(leaves, levels, pieces * nodes);
                }
                cost += pieces * nodes * (tap * stencil.width + PRODUCT);
                spans = Comb.divideUp(spans, 2);
                band *= 2;
                nodes = band + 2 * Nodes.MARGIN;
            }
        }
        return best;
    }

    private static double layerCost(double frequencies) {
        return frequencies + TABLES * Math.sqrt(frequencies);
    }
}
