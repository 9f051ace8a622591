package dev.lamina.io;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A series in the plot's unit square, thinned to what pixels can show. Of each run of points in one column of pixels,
 * the first, lowest, highest and last are kept, which draws the same line. A NaN in y is a gap.
 */
final class ChartTrace {
    private static final int COLUMNS = 1100;

    /** Markers are merged on a grid of this many cells a side, each smaller than a marker. */
    private static final int CELLS = 400;

    private double[] xs = new double[64];
    private double[] ys = new double[64];
    private int size;

    /** The run in hand: x and y of its first, lowest, highest and last points. */
    private final double[] run = new double[8];

    private boolean running;
    private boolean lowestFirst;
    private int column;

    private ChartTrace() {}

    /** The series itself for side 0, or the lower or upper edge of its band for side −1 or 1. */
    static ChartTrace of(Series series, int side, ChartScale horizontal, ChartScale vertical) {
        ChartTrace trace = new ChartTrace();
        BitSet taken = new BitSet();
        for (int k = 0; k < series.y.length; k++) {
            double x = horizontal.position(series.x[k]);
            double y = vertical.position(series.y[k]);
            boolean visible = Math.abs(x - 0.5) <= 0.501 && Math.abs(y - 0.5) <= 0.501;
            int cell = ((int) (x * CELLS)) * (CELLS + 1) + (int) (y * CELLS);
            if (side != 0 && series.band != null && !Double.isNaN(y)) {
                y = vertical.edge(series.y[k] + side * Math.abs(series.band[k]));
            }
            if (series.shape != Series.Shape.MARKERS) {
                trace.lineTo(x, y);
                if (series.shape == Series.Shape.STEPS && k + 1 < series.x.length) {
                    trace.lineTo(horizontal.position(series.x[k + 1]), y);
                }
            } else if (visible && !taken.get(cell)) {
                taken.set(cell);
                trace.append(x, y);
            }
        }
        trace.lineTo(Double.NaN, Double.NaN);
        return trace;
    }

    /** The horizontal positions. The last point is always a gap. */
    double[] x() {
        return Arrays.copyOf(xs, size);
    }

    double[] y() {
        return Arrays.copyOf(ys, size);
    }

    private void lineTo(double x, double y) {
        if (Double.isNaN(x) || Double.isNaN(y)) {
            endRun();
            if (size == 0 || !Double.isNaN(ys[size - 1])) {
                append(0, Double.NaN);
            }
            return;
        }
        int at = (int) Math.max(-1, Math.min(COLUMNS, Math.floor(x * COLUMNS)));
        if (!running || at != column) {
            endRun();
            running = true;
            column = at;
            for (int slot = 0; slot < run.length; slot += 2) {
                keep(slot, x, y);
            }
        } else if (y < run[3]) {
            keep(2, x, y);
            lowestFirst = false;
        } else if (y > run[5]) {
            keep(4, x, y);
            lowestFirst = true;
        }
        keep(6, x, y);
    }

    private void keep(int slot, double x, double y) {
        run[slot] = x;
        run[slot + 1] = y;
    }

    private void endRun() {
        if (running) {
            append(run[0], run[1]);
            for (int slot : new int[] {lowestFirst ? 2 : 4, lowestFirst ? 4 : 2, 6}) {
                if (run[slot] != xs[size - 1] || run[slot + 1] != ys[size - 1]) {
                    append(run[slot], run[slot + 1]);
                }
            }
        }
        running = false;
    }

    private void append(double x, double y) {
        if (size == xs.length) {
            xs = Arrays.copyOf(xs, 2 * size);
            ys = Arrays.copyOf(ys, 2 * size);
        }
        xs[size] = x;
        ys[size++] = y;
    }
}
