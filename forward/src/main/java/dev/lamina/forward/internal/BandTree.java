package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The route for many layers at many frequencies, on any grid.
 *
 * <p>The transfer matrix of layers with one-way time T is band-limited in ω, so about 2TB/π evenly spaced samples fix
 * it over a band of width B, however many frequencies are wanted. {@link Leaves} are solved at their own few samples.
 * Each {@link Level} then doubles the rate by interpolation and multiplies neighbours, as far as the {@link Plan} goes
 * and the accuracy allows. {@link Composition} takes the few {@link Piece}s that are left to the frequencies asked for.
 * Those where a sharp resonance magnifies the rounding are left to the recursion.
 */
final class BandTree {
    /** The samples on the last level, of 32 bytes each, above which the band is halved to bound the memory. */
    private static final int MOST_SAMPLES = 1 << 17;

    /** Halving a band whose leaves have fewer samples in it would save little but add to the margins. */
    private static final int WIDE_LEAF = 256;

    /** A strong mirror is cut into more pieces than planned. It is given up at this factor on the memory. */
    private static final int MOST_EXCESS = 4;

    /** It is also given up when its pieces have fewer layers than this, which cost less than taking one along. */
    private static final int SHORTEST_PIECE = 20;

    private final double[] r;
    private final double[] travelTimes;
    private final FrequencyGrid grid;
    private final Kernel kernel;

    /** The one-way time from the first interface to the last, or NaN if a layer has a negative one. */
    private final double time;

    /** Σr². */
    private final double strength;

    /** Echoes slow long waves by about 1 + r², with the mean of r². The nodes allow for twice that. */
    private final double slowness;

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
        slowness = 1 + 2 * squares / r.length;
    }

    /** Writes R at the frequencies {@code from} up to {@code to}, by the recursion where that is faster. */
    void reflection(int from, int to, double[] re, double[] im) {
        int count = to - from;
        double samples = slowness * time * (grid.omega(to - 1) - grid.omega(from)) / Stencil.widest().turn;
        int group = kernel.resampler().group();
        Plan plan = Plan.cheapest(new Plan.Job(r.length, strength, samples, count, grid.isUniform(), group));
        if (plan != null && !Nodes.areExact(Phases.highest(grid), time / plan.leaves(), slowness * time)) {
            plan = null;
        }
        if (plan != null && plan.samples() > MOST_SAMPLES && samples > (double) WIDE_LEAF * plan.leaves()) {
            reflection(from, from + count / 2, re, im);
            reflection(from + count / 2, to, re, im);
        } else if (plan == null || !solve(plan, from, to, re, im)) {
            new Ladder(r, travelTimes).reflection(grid, from, to, kernel, re, im);
        }
    }

    /** Writes R by a plan, unless the recursion proves cheaper. */
    boolean solve(Plan plan, int from, int to, double[] re, double[] im) {
        Level[] levels = new Level[plan.levels() + 1];
        levels[0] = new Level(Nodes.covering(grid.omega(from), grid.omega(to - 1), time / plan.leaves(), slowness));
        for (int k = 1; k < levels.length; k++) {
            levels[k] = new Level(levels[k - 1].nodes.refined());
        }
        Nodes nodes = levels[plan.levels()].nodes;
        Leaves leaves = new Leaves(r, travelTimes, levels[0], kernel);
        double most = Math.min(
                MOST_EXCESS * Math.max(MOST_SAMPLES, plan.samples()) / nodes.count(),
                plan.leaves() + 1.0 + (double) r.length / SHORTEST_PIECE);
        List<Piece> pieces = new ArrayList<>();
        while (leaves.hasNext()) {
            List<Piece> span = span(leaves, levels, plan.levels(), most - pieces.size());
            if (span == null) {
                return false;
            }
            pieces.addAll(span);
        }
        Collection<Restart> restarts =
                new Composition(pieces, r.length, nodes, kernel.resampler()).write(grid, from, to, re, im);
        double steps = 0;
        for (Restart restart : restarts) {
            steps += restart.steps();
        }
        if (grid.isUniform() && Plan.UNEVEN_STEP * steps > (double) r.length * (to - from)) {
            return false;
        }
        Phases.delay(kernel, grid, from, to, 2 * travelTimes[0], re, im);
        for (Restart restart : restarts) {
            restart.write(r, travelTimes, grid, kernel, re, im);
        }
        return true;
    }

    /** The pieces of the next span of a level, which is two of the level below, or null if there are too many. */
    private @Nullable List<Piece> span(Leaves leaves, Level[] levels, int level, double most) {
        if (level == 0) {
            List<Piece> pieces = leaves.next();
            return pieces.size() > most ? null : pieces;
        }
        List<Piece> pieces = new ArrayList<>();
        for (int half = 0; half < 2 && leaves.hasNext(); half++) {
            List<Piece> coarse = span(leaves, levels, level - 1, most - pieces.size());
            if (coarse == null) {
                return null;
            }
            for (int j = 0; j < coarse.size(); j++) {
                Piece piece = levels[level - 1].refine(coarse.get(j), levels[level], kernel.resampler());
                // Neighbours within a half have proved too opaque together.
                if (j == 0) {
                    levels[level].append(pieces, piece);
                } else {
                    pieces.add(piece);
                }
            }
        }
        return pieces;
    }
}
