package dev.lamina.forward.internal;

import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * A stack on a travel-time grid: interface j lies a whole number of cells behind the first, but for a tiny offset.
 *
 * <p>Jump points are doubles, so the offsets are rarely zero. Dropping them would change the medium by its longest
 * time's rounding, far more than the recursion's own error, so they are kept and solved for as a short power series.
 */
final class Cells {
    /** Terms of that series, which allow phase offsets up to 10⁻⁴. */
    private static final int MOST_ORDERS = 4;

    /** A term that cannot change R by more than this is dropped. */
    private static final double NEGLIGIBLE = 0x1p-53;

    /** The most cells tried in the thinnest layer. */
    private static final int FINEST = 64;

    /** How near a whole number of cells a layer must be for a trial cell to be looked at closely. */
    private static final double ROUGHLY = 1e-4;

    final double[] r;

    /** The cell of each interface, increasing from 0. */
    final int[] places;

    /** The two-way time across a cell. */
    final DD time;

    /** Each interface's two-way time less that of its cell, as a phase at {@link #omega}. */
    final double[] offsets;

    final double omega;

    /** The number of terms needed in powers of the offsets; 1 if they do not matter. */
    final int orders;

    private Cells(double[] r, int[] places, DD time, double[] offsets, double omega, int orders) {
        this.r = r;
        this.places = places;
        this.time = time;
        this.offsets = offsets;
        this.omega = omega;
        this.orders = orders;
    }

    /** The coarsest grid that fits at frequencies up to {@code omega}, if one has no more than so many cells. */
    static @Nullable Cells find(double[] r, double[] travelTimes, double omega, int mostCells) {
        double thinnest = Double.POSITIVE_INFINITY;
        double total = 0;
        for (int j = 1; j < r.length; j++) {
            thinnest = travelTimes[j] < thinnest ? travelTimes[j] : thinnest;
            total += travelTimes[j];
        }
        for (int parts = 1; parts <= FINEST && thinnest > 0 && total / thinnest * parts < mostCells; parts++) {
            if (fitsRoughly(travelTimes, r.length, parts / thinnest)) {
                return measure(r, travelTimes, omega, parts / thinnest);
            }
        }
        return null;
    }

    int count() {
        return places[places.length - 1] + 1;
    }

    private static boolean fitsRoughly(double[] travelTimes, int n, double cellsPerTime) {
        for (int j = 1; j < n; j++) {
            double cells = travelTimes[j] * cellsPerTime;
            if (!(Math.abs(cells - Math.rint(cells)) <= ROUGHLY)) {
                return false;
            }
        }
        return n > 1;
    }

    private static @Nullable Cells measure(double[] r, double[] travelTimes, double omega, double cellsPerTime) {
        int[] places = new int[r.length];
        DD total = DD.ZERO;
        for (int j = 1; j < r.length; j++) {
            places[j] = places[j - 1] + (int) Math.rint(travelTimes[j] * cellsPerTime);
            total = total.add(2 * travelTimes[j]);
        }
        DD time = total.divide(places[r.length - 1]);
        double[] offsets = new double[r.length];
        double effect = 0;
        double largest = 0;
        for (int j = 1; j < r.length; j++) {
            double excess = time.multiply(places[j - 1] - places[j])
                    .add(2 * travelTimes[j])
                    .doubleValue();
            offsets[j] = offsets[j - 1] + omega * excess;
            largest = Math.max(largest, Math.abs(offsets[j]));
            effect += Math.abs(offsets[j] * r[j]);
        }
        for (int orders = 1; orders <= MOST_ORDERS; orders++) {
            if ((orders == 1 ? effect : Math.pow(largest, orders)) <= NEGLIGIBLE) {
                return new Cells(r, places, time, offsets, omega, orders);
            }
        }
        return null;
    }
}
