package dev.lamina.inverse.internal.waveform;

import java.util.OptionalInt;

/**
 * Finds where a trace ran into the end of an instrument's range: its highest or lowest value then repeats more often
 * than its noise allows. A trace without noise gives no such sign, since any level of it repeats.
 */
final class Clipping {
    /** The shortest run that counts. Two equal samples may straddle a peak. */
    private static final int SHORTEST = 3;

    /** A run counts if the noise would make it in fewer than this share of records. */
    private static final double CHANCE = 1e-4;

    /** White noise turns at two samples in three, and noise that is oversampled ten times at one in thirteen. */
    private static final double LEAST_TURNS = 0.05;

    /** Turns under this share of the range are a simulator's rounding, and not noise. */
    private static final double LEAST_TURN = 1e-5;

    /** A display of ρ may stop at a total reflection, which loses nothing. */
    private static final double TOTAL = 0.98;

    private Clipping() {}

    /** The first clipped sample. */
    static OptionalInt find(TimeSeries trace, boolean rho) {
        double least = LEAST_TURN * (trace.highest() - trace.lowest());
        int inside = 0;
        int repeats = 0;
        int turns = 0;
        double previous = 0;
        for (int n = 1; n < trace.size(); n++) {
            if (!isRail(trace, n)) {
                double change = trace.get(n) - trace.get(n - 1);
                inside++;
                repeats += change == 0 ? 1 : 0;
                turns += change * previous < 0 && Math.abs(change - previous) > least ? 1 : 0;
                previous = change == 0 ? previous : change;
            }
        }
        // Where most values repeat, the converter's step hides the noise, and a level may well be constant.
        if (turns <= LEAST_TURNS * inside || 2 * repeats > inside || startsAtRest(trace)) {
            return OptionalInt.empty();
        }
        double needed = 1 + Math.log(CHANCE / trace.size()) / Math.log((repeats + 0.5) / inside);
        int run = 0;
        for (int n = 0; n < trace.size(); n++) {
            run = n > 0 && trace.get(n) == trace.get(n - 1) ? run + 1 : 1;
            if (run >= Math.max(SHORTEST, needed) && isRail(trace, n) && !(rho && isTotal(trace.get(n)))) {
                return OptionalInt.of(firstAt(trace, trace.get(n)));
            }
        }
        return OptionalInt.empty();
    }

    private static boolean isTotal(double rho) {
        return Math.abs(rho) > TOTAL && Math.abs(rho) < 2 - TOTAL;
    }

    /** Whether the trace starts at exactly zero, as a simulation does. Its ripple is then no noise. */
    private static boolean startsAtRest(TimeSeries trace) {
        int n = 1;
        while (n < trace.size() && trace.get(n) == trace.get(0)) {
            n++;
        }
        return n > SHORTEST && trace.get(0) == 0;
    }

    private static boolean isRail(TimeSeries trace, int n) {
        return trace.get(n) == trace.lowest() || trace.get(n) == trace.highest();
    }

    private static int firstAt(TimeSeries trace, double value) {
        int n = 0;
        while (trace.get(n) != value) {
            n++;
        }
        return n;
    }
}
