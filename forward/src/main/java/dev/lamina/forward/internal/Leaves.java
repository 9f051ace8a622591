package dev.lamina.forward.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;

/**
 * Cuts a stack, from its first interface on, into spans as long as a level's nodes allow, and solves each there by the
 * recursion.
 */
final class Leaves {
    /** With {@link #STRENGTH}, this keeps the {@link Ladder} from rescaling, which would not be smooth in ω. */
    private static final int MOST_LAYERS = 128;

    /** The Σr² at which a random run is still unlikely to be too opaque for a {@link Piece}. */
    static final double STRENGTH = 3;

    /** Equal layers round their phases alike, so a layer that repeats the last but one counts as this many. */
    private static final int REPEATED = 4;

    private final double[] r;
    private final double[] travelTimes;
    private final Level level;

    /** The nodes below zero that mirror others, since the matrix at −ω is the conjugate. */
    private final int mirrored;

    private final List<Comb> combs;
    private final double[] steps = new double[MOST_LAYERS + 1];
    private final double[] times = new double[MOST_LAYERS + 1];

    /** The time from each step's start to the next interface, which is more than its own if it ends at a cut. */
    private final double[] aheads = new double[MOST_LAYERS + 1];

    // The next interface, the time left in front of it, and its cover.
    private int next;
    private double ahead;
    private double cover;

    Leaves(double[] r, double[] travelTimes, Level level, Kernel kernel) {
        this.r = r;
        this.travelTimes = travelTimes;
        this.level = level;
        Nodes nodes = level.nodes;
        mirrored = nodes.first() < 0 && -2 * nodes.first() < nodes.count() ? (int) -nodes.first() : 0;
        combs = Comb.covering(nodes.grid(), mirrored, nodes.count(), kernel);
    }

    boolean hasNext() {
        return next < r.length;
    }

    /** The next span, in as few pieces as keep the accuracy. */
    List<Piece> next() {
        List<Piece> pieces = new ArrayList<>();
        double room = level.nodes.capacity();
        boolean full = false;
        while (hasNext() && !full) {
            int first = next;
            double strength = 0;
            int count = 0;
            while (hasNext() && count < MOST_LAYERS && strength < STRENGTH && ahead <= room) {
                steps[count] = r[next];
                aheads[count] = ahead;
                times[count++] = ahead;
                room -= ahead;
                strength += r[next] * r[next];
                ahead = ++next < r.length ? travelTimes[next] : 0;
            }
            full = ahead > room;
            if (full) {
                // The cut lies inside a layer. Subtracting twice makes the two parts add up exactly.
                double rest = ahead - room;
                steps[count] = 0;
                aheads[count] = ahead;
                times[count++] = ahead - rest;
                ahead = rest;
            }
            append(pieces, first, 0, count);
        }
        return pieces;
    }

    /** Solves some of the steps that start at an interface, in halves if the piece is too inaccurate. */
    private void append(List<Piece> pieces, int first, int from, int to) {
        DD time = DD.ZERO;
        double transmitted = 1;
        int layers = 0;
        for (int j = from; j < to; j++) {
            time = time.add(times[j]);
            layers += j >= 2 && times[j] == times[j - 2] ? REPEATED : 1;
            transmitted *= (1 - steps[j]) * (1 + steps[j]);
        }
        Ladder ladder = new Ladder(Arrays.copyOfRange(steps, from, to), Arrays.copyOfRange(times, from, to));
        double[] samples = level.room();
        for (Comb comb : combs) {
            // The recursion's terms have delays from 0 to twice the time, which this centres on zero.
            comb.writeMatrices(ladder, time.negate(), Math.sqrt(transmitted), samples);
        }
        mirror(samples);
        Depth start = new Depth(first + from, aheads[from], cover);
        Stencil stencil = level.nodes.stencil(time.hi());
        Variance variance = Variance.ofLeaf(samples, layers, stencil);
        if (to - from == 1 || Piece.isAccurate(start, variance)) {
            level.append(pieces, new Piece(start, time.hi(), stencil.turn, samples, variance));
            cover -= Math.log(transmitted);
        } else {
            append(pieces, first, from, (from + to) / 2);
            append(pieces, first, (from + to) / 2, to);
        }
    }

    private void mirror(double[] samples) {
        for (int k = 0; k < mirrored; k++) {
            int from = Resampler.SIZE * (2 * mirrored - k);
            for (int part = 0; part < Resampler.SIZE; part += 2) {
                samples[Resampler.SIZE * k + part] = samples[from + part];
                samples[Resampler.SIZE * k + part + 1] = -samples[from + part + 1];
            }
        }
    }
}
