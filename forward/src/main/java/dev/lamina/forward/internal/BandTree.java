package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The route for many layers at many frequencies, on any grid.
 *
 * <p>The transfer matrix of layers with one-way time T is band-limited in ω, so about 2TB/π evenly spaced samples fix
 * it over a band of width B, however many frequencies are wanted. {@link Leaves} are solved at their own few samples.
 * Each level then doubles the rate by interpolation and multiplies neighbours, for as long as that pays and keeps the
 * accuracy. A weak medium ends as one {@link Piece} and a stronger one as several, which {@link Composition} takes to
 * the frequencies asked for. Those few where a sharp resonance magnifies its rounding are left to the recursion.
 */
final class BandTree {
    /** From this many layers a leaf to twice as many, another level costs about what it saves. */
    private static final double LEAF_LAYERS = 40;

    /** A leaf with fewer samples in the band than this would be mostly margin. */
    private static final int LEAF_SAMPLES = 64;

    /** The samples on a level, of 32 bytes each, above which the band is halved to bound the memory. */
    private static final int MOST_SAMPLES = 1 << 17;

    /** Halving a band whose leaves have fewer samples than this would save little but add to the margins. */
    private static final int WIDE_LEAF = 4 * LEAF_SAMPLES + 2 * Nodes.MARGIN;

    /** A level that leaves at most this share of the pieces is taken to promise the same of the next. */
    private static final double MERGING = 0.75;

    // Costs, in steps of the recursion at one frequency of a uniform grid.
    private static final double UNEVEN_STEP = 3.5;
    private static final double LEAF_LAYER = 150;
    private static final double REFINED_SAMPLE = 0.8;
    private static final double INTERPOLATED_SAMPLE = 0.4;
    private static final double WEIGHT = 0.5;
    private static final double PRODUCT = 4;
    private static final double SET_UP = 20_000;

    private final double[] r;
    private final double[] travelTimes;
    private final FrequencyGrid grid;
    private final Kernel kernel;

    /** The one-way time from the first interface to the last, or NaN if a layer has a negative one. */
    private final double time;

    /** Σr². */
    private final double strength;

    BandTree(double[] r, double[] travelTimes, FrequencyGrid grid, Kernel kernel) {
        this.r = r;
        this.travelTimes = travelTimes;
        this.grid = grid;
        this.kernel = kernel;
        double total = 0;
        double squares = r[0] * r[0];
        for (int j = 1; j < r.length; j++) {
            total += travelTimes[j] >= 0 ? travelTimes[j] : Double.NaN;
            squares += r[j] * r[j];
        }
        time = total;
        strength = squares;
    }

    /** Writes R at the frequencies {@code from} up to {@code to}, by the recursion where that is faster. */
    void reflection(int from, int to, double[] re, double[] im) {
        int count = to - from;
        double rate = (grid.omega(to - 1) - grid.omega(from)) / Stencil.widest().turn;
        double mostLeaves = Math.min(r.length / LEAF_LAYERS, time * rate / LEAF_SAMPLES);
        int leaves = Integer.highestOneBit(Math.max(1, (int) mostLeaves));
        double leafTime = time / leaves;
        double leafSamples = leafTime * rate + 2 * Nodes.MARGIN;
        double affordable = affordablePieces(count, leaves, leafSamples);
        double expected = Math.max(strength / Leaves.STRENGTH, time * rate / count) + 1;
        if (expected < affordable && Nodes.areExact(Phases.highest(grid), leafTime, time)) {
            if (time * rate > MOST_SAMPLES && leafSamples > WIDE_LEAF) {
                reflection(from, from + count / 2, re, im);
                reflection(from + count / 2, to, re, im);
                return;
            }
            Nodes nodes = Nodes.covering(grid.omega(from), grid.omega(to - 1), leafTime);
            if (solve(nodes, (int) (2 * leaves + affordable), from, to, re, im)) {
                return;
            }
        }
        new Ladder(r, travelTimes).reflection(grid, from, to, kernel, re, im);
    }

    /** The number of pieces at which the tree would cost as much as the recursion. */
    private double affordablePieces(int frequencies, double leaves, double leafSamples) {
        double levels = Math.log(Math.max(1, Math.min(leaves, frequencies / leafSamples))) / Math.log(2) + 1;
        double saving = (double) r.length * frequencies * (grid.isUniform() ? 1 : UNEVEN_STEP)
                - SET_UP
                - r.length * (LEAF_LAYER + leafSamples)
                - levels * leaves * leafSamples * refiningCost(Stencil.WIDEST);
        return saving / (frequencies * compositionCost(1, Stencil.WIDEST));
    }

    /** Writes R from leaves on some nodes, unless it needs more than so many. */
    boolean solve(Nodes leafNodes, int mostLeaves, int from, int to, double[] re, double[] im) {
        List<Piece> pieces = Leaves.of(r, travelTimes, leafNodes, kernel, mostLeaves);
        if (pieces == null) {
            return false;
        }
        Resampler resampler = kernel.resampler();
        Nodes nodes = leafNodes;
        double room = Math.max(4.0 * MOST_SAMPLES, 2.0 * pieces.size() * nodes.count());
        pieces = joined(pieces, nodes, resampler);
        boolean merging = true;
        while ((double) pieces.size() * nodes.count() <= room && refiningPays(pieces, nodes, to - from, merging)) {
            int before = pieces.size();
            for (int j = 0; j < before; j++) {
                pieces.set(j, pieces.get(j).refined(nodes, resampler));
            }
            nodes = nodes.refined();
            pieces = joined(pieces, nodes, resampler);
            merging = pieces.size() <= MERGING * before;
        }
        BitSet doubtful =
                new Composition(pieces, nodes, stencil(pieces, nodes), resampler).write(grid, from, to, re, im);
        Phases.delay(kernel, grid, from, to, 2 * travelTimes[0], re, im);
        if (grid.isUniform() && doubtful.cardinality() * UNEVEN_STEP > to - from) {
            new Ladder(r, travelTimes).reflection(grid, from, to, kernel, re, im);
        } else if (!doubtful.isEmpty()) {
            new Ladder(r, travelTimes).reflection(grid, doubtful.stream().toArray(), grid.isUniform(), kernel, re, im);
        }
        return true;
    }

    /** Multiplies neighbours wherever the nodes fix their product and it is not too opaque. */
    private static List<Piece> joined(List<Piece> pieces, Nodes nodes, Resampler resampler) {
        List<Piece> joined = new ArrayList<>();
        Piece front = pieces.get(0);
        for (Piece next : pieces.subList(1, pieces.size())) {
            // Two full leaves fit the next level but for the rounding of their times.
            boolean fits = (float) ((front.time + next.time) / nodes.capacity()) <= 1;
            Piece product = fits ? front.join(next, resampler) : null;
            if (product == null) {
                joined.add(front);
            }
            front = product == null ? next : product;
        }
        joined.add(front);
        return joined;
    }

    /** A finer level halves the pieces for as long as they keep merging, and then narrows the stencil. */
    private static boolean refiningPays(List<Piece> pieces, Nodes nodes, int frequencies, boolean merging) {
        int count = pieces.size();
        int width = stencil(pieces, nodes).width;
        double after = Math.min(
                compositionCost(merging ? Comb.divideUp(count, 2) : count, width),
                compositionCost(count, stencil(pieces, nodes.refined()).width));
        return frequencies * (compositionCost(count, width) - after) > refiningCost(width) * count * nodes.count();
    }

    private static Stencil stencil(List<Piece> pieces, Nodes nodes) {
        double longest = 0;
        for (Piece piece : pieces) {
            longest = Math.max(longest, piece.time);
        }
        return Stencil.forTurn(longest * nodes.step());
    }

    private static double refiningCost(int width) {
        return REFINED_SAMPLE * width + 2 * PRODUCT;
    }

    private static double compositionCost(int pieces, int width) {
        return WEIGHT * width + pieces * (INTERPOLATED_SAMPLE * width + PRODUCT);
    }
}
