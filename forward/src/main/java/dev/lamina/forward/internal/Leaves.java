package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** Cuts a stack into runs that are short and weak enough for some {@link Nodes}, and solves each by the recursion. */
final class Leaves {
    /** Keeps the {@link Ladder} from rescaling, which would not be smooth in ω. */
    private static final int MOST_LAYERS = 128;

    /** The Σr² at which a random run is still unlikely to be too opaque for a {@link Piece}. */
    static final double STRENGTH = 3;

    private final Nodes nodes;

    /** The nodes below zero that mirror others, since the matrix at −ω is the conjugate. */
    private final int mirrored;

    private final List<Comb> combs;
    private final int most;
    private final List<Piece> pieces = new ArrayList<>();

    private Leaves(Nodes nodes, Kernel kernel, int most) {
        this.nodes = nodes;
        mirrored = nodes.first() < 0 && -2 * nodes.first() < nodes.count() ? (int) -nodes.first() : 0;
        this.most = most;
        FrequencyGrid grid = nodes.grid();
        combs = Comb.covering(grid, mirrored, grid.size(), kernel);
    }

    /** The stack from its first interface on, front first, unless that takes more than so many pieces. */
    static @Nullable List<Piece> of(double[] r, double[] travelTimes, Nodes nodes, Kernel kernel, int most) {
        Leaves leaves = new Leaves(nodes, kernel, most);
        double[] steps = new double[MOST_LAYERS];
        double[] times = new double[MOST_LAYERS];
        int next = 0;
        double ahead = 0;
        while (next < r.length) {
            double room = nodes.capacity();
            double strength = 0;
            int count = 0;
            while (next < r.length && count < MOST_LAYERS && strength < STRENGTH && ahead <= room) {
                steps[count] = r[next];
                times[count++] = ahead;
                room -= ahead;
                strength += r[next] * r[next];
                ahead = ++next < r.length ? travelTimes[next] : 0;
            }
            if (count < MOST_LAYERS && ahead > room) {
                // The cut lies inside a layer. Subtracting twice makes the two parts add up exactly.
                double rest = ahead - room;
                steps[count] = 0;
                times[count++] = ahead - rest;
                ahead = rest;
            }
            if (!leaves.add(Arrays.copyOf(steps, count), Arrays.copyOf(times, count))) {
                return null;
            }
        }
        return leaves.pieces;
    }

    /** Appends a run, in halves if it is too opaque, and says whether that was possible. */
    private boolean add(double[] r, double[] times) {
        if (pieces.size() == most) {
            return false;
        }
        Piece piece = solve(r, times);
        if (piece != null) {
            return pieces.add(piece);
        }
        int half = r.length / 2;
        return half > 0
                && add(Arrays.copyOf(r, half), Arrays.copyOf(times, half))
                && add(Arrays.copyOfRange(r, half, r.length), Arrays.copyOfRange(times, half, r.length));
    }

    private @Nullable Piece solve(double[] r, double[] times) {
        DD time = DD.ZERO;
        double transmitted = 1;
        for (int j = 0; j < r.length; j++) {
            time = time.add(times[j]);
            transmitted *= (1 - r[j]) * (1 + r[j]);
        }
        Ladder ladder = new Ladder(r, times);
        double[] samples = new double[Resampler.SIZE * nodes.count()];
        for (Comb comb : combs) {
            // The recursion's terms have delays from 0 to twice the time, which this centres on zero.
            double[][] phases = comb.cis(time.negate(), Math.sqrt(transmitted));
            comb.climb(ladder, (tile, k, index) -> {
                int at = index - comb.from;
                tile.writeMatrix(k, phases[0][at], phases[1][at], samples, Resampler.SIZE * index);
            });
        }
        for (int k = 0; k < mirrored; k++) {
            for (int part = 0; part < Resampler.SIZE; part++) {
                double value = samples[Resampler.SIZE * (2 * mirrored - k) + part];
                samples[Resampler.SIZE * k + part] = part % 2 == 0 ? value : -value;
            }
        }
        return Piece.of(time.doubleValue(), samples);
    }
}
