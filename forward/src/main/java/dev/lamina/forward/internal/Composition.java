package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Interpolates the pieces of a {@link BandTree} to the frequencies asked for, and composes them there. */
final class Composition {
    /** A frequency is kept this far from a node, in steps, where the barycentric formula would be 0/0. */
    private static final double NEAREST = 0x1p-51;

    /**
     * The most that R's variance may be, in the unit of {@link Variance}. On random stacks, mirrors and coupled
     * cavities, the tree and the recursion then differ by less than 10⁻¹².
     */
    private static final double LARGEST_VARIANCE = 8e5;

    /** Each layer adds a unit on any route, so a very long stack is allowed this many for each instead. */
    private static final double LAYER_VARIANCE = 120;

    /** The share of that which may come from behind the place where the recursion starts. */
    private static final double BEHIND = 0.1;

    /**
     * The recursion starts at least so many interfaces deep, and else at twice as many as some other start. Each start
     * costs a {@link Ladder}, and a short stack then gives the very numbers that a small job does.
     */
    private static final int SHALLOWEST = 1000;

    private final List<Piece> pieces;
    private final Depth end;
    private final double largestVariance;
    private final Nodes nodes;
    private final Resampler resampler;
    private final Points points;

    /** Each point's index in the grid. */
    private final int[] indices = new int[Points.MOST];

    /** At the start of each piece, and at the end of the stack, where nothing is reflected. */
    private final Reflections[] reflections;

    private final Map<Integer, Restart> restarts = new HashMap<>();

    /** For the pieces of a stack with so many interfaces. */
    Composition(List<Piece> pieces, int interfaces, Nodes nodes, Resampler resampler) {
        this.pieces = pieces;
        this.nodes = nodes;
        this.resampler = resampler;
        end = new Depth(interfaces, 0, Double.NaN);
        largestVariance = Math.max(LARGEST_VARIANCE, LAYER_VARIANCE * interfaces);
        double turn = 0;
        for (Piece piece : pieces) {
            turn = Math.max(turn, piece.turn());
        }
        points = new Points(Stencil.forTurn(turn));
        reflections = new Reflections[pieces.size() + 1];
        Arrays.setAll(reflections, j -> new Reflections());
    }

    /** Writes P/Q at the frequencies {@code from} up to {@code to}, and returns those where it is doubtful. */
    Collection<Restart> write(FrequencyGrid grid, int from, int to, double[] re, double[] im) {
        Reflections whole = reflections[0];
        for (int first = from; first < to; ) {
            first = locate(grid, first, to);
            resampler.weigh(points);
            // From the back, so that a resonance that the front hides magnifies no rounding.
            for (int j = pieces.size() - 1; j >= 0; j--) {
                resampler.prepend(pieces.get(j), points, reflections[j + 1], reflections[j]);
            }
            for (int k = 0; k < points.groups * resampler.group(); k++) {
                re[indices[k]] = whole.re[k];
                im[indices[k]] = whole.im[k];
                if (!(whole.variances[k] <= largestVariance) && (k == 0 || indices[k] != indices[k - 1])) {
                    restart(k);
                }
            }
        }
        return restarts.values();
    }

    /** Leaves a point to the recursion, from the first depth whose error the layers in front hide. */
    private void restart(int k) {
        int j = 0;
        double gain = 1;
        for (int least = SHALLOWEST; j < pieces.size(); j++) {
            int interfaces = pieces.get(j).start().interfaces();
            if (interfaces >= least && end.interfaces() - interfaces >= SHALLOWEST) {
                if (gain * reflections[j].variances[k] <= BEHIND * largestVariance) {
                    break;
                }
                least = 2 * interfaces;
            }
            gain *= reflections[j].gains[k];
        }
        restarts.computeIfAbsent(
                        j, at -> new Restart(at < pieces.size() ? pieces.get(at).start() : end))
                .add(indices[k], reflections[j].re[k], reflections[j].im[k]);
    }

    /**
     * Fills the tile, repeating a point where the next is too far off for its group, and returns the first index left
     * over. A uniform grid is the exact numbers first + k·step, each held as a part that adds up without rounding and a
     * rest.
     */
    private int locate(FrequencyGrid grid, int from, int to) {
        boolean uniform = grid.isUniform();
        double unit = 4 * Math.ulp(Phases.highest(grid));
        double origin = Math.rint(grid.first() / unit) * unit;
        double step = Math.rint(grid.step() / unit) * unit;
        double originRest = uniform ? grid.first() - origin : 0;
        double stepRest = uniform ? grid.step() - step : 0;
        double rate = 1 / nodes.step();
        double span = points.stencil.span * nodes.step();
        int group = resampler.group();
        int first = from;
        for (points.groups = 0; points.groups * group < Points.MOST && first < to; points.groups++) {
            double lowest = grid.omega(first);
            int last = Math.min(first + group, to) - 1;
            while (grid.omega(last) - lowest > span) {
                last--;
            }
            double node = Math.floor((lowest + grid.omega(last)) / 2 * rate);
            points.centres[points.groups] = (int) ((long) node - nodes.first());
            for (int lane = 0, k = points.groups * group; lane < group; lane++, k++) {
                int index = Math.min(first + lane, last);
                double omega = uniform ? origin + index * step : grid.omega(index);
                double place = ((omega - node * nodes.step()) + (originRest + index * stepRest)) * rate;
                double whole = Math.rint(place);
                indices[k] = index;
                points.places[k] = Math.abs(place - whole) < NEAREST ? whole + NEAREST : place;
            }
            first = last + 1;
        }
        return first;
    }
}
