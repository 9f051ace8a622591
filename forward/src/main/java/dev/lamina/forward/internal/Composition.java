package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import java.util.List;

/** Interpolates the pieces of a {@link BandTree} to the frequencies asked for, and multiplies them there. */
final class Composition {
    /** Frequencies solved together; their weights and matrices fit the first-level cache. */
    private static final int TILE = 128;

    /** So many pieces cannot take a product out of range. */
    private static final int PIECES_PER_RESCALING = 32;

    /** A frequency is kept this far from a node, in steps, where the barycentric formula would be 0/0. */
    private static final double NEAREST = 0x1p-53;

    private final List<Piece> pieces;
    private final Nodes nodes;
    private final Stencil stencil;
    private final Resampler resampler;
    private final double[] weights = new double[Resampler.ROW * TILE];
    private final double[] factor = new double[Resampler.SIZE * TILE];
    private final double[] product = new double[Resampler.SIZE * TILE];

    // For each point of the tile: its index in the grid, its stencil's first sample, and its place between two nodes.
    private final int[] indices = new int[TILE];
    private final int[] starts = new int[TILE];
    private final double[] fractions = new double[TILE];

    Composition(List<Piece> pieces, Nodes nodes, Stencil stencil, Resampler resampler) {
        this.pieces = pieces;
        this.nodes = nodes;
        this.stencil = stencil;
        this.resampler = resampler;
    }

    /** Writes P/Q at the frequencies {@code from} up to {@code to}. */
    void write(FrequencyGrid grid, int from, int to, double[] re, double[] im) {
        for (int first = from; first < to; first = indices[TILE - 1] + 1) {
            locate(grid, first, to);
            multiply();
            divide(re, im);
        }
    }

    /**
     * Fills the tile, repeating a point where the next is too far off for its group. A uniform grid is the exact
     * numbers first + k·step, each held as a part that adds up without rounding and a rest.
     */
    private void locate(FrequencyGrid grid, int first, int to) {
        boolean uniform = grid.isUniform();
        double unit = 4 * Math.ulp(Phases.highest(grid));
        double origin = Math.rint(grid.first() / unit) * unit;
        double step = Math.rint(grid.step() / unit) * unit;
        double originRest = uniform ? grid.first() - origin : 0;
        double stepRest = uniform ? grid.step() - step : 0;
        double rate = 1 / nodes.step();
        long shift = 1 - stencil.width / 2 - nodes.first();
        for (int k = 0, index = first; k < TILE; k++) {
            int point = Math.min(index, to - 1);
            double omega = uniform ? origin + point * step : grid.omega(point);
            double rest = originRest + point * stepRest;
            double node = Math.floor((omega + rest) * rate);
            double fraction = ((omega - node * nodes.step()) + rest) * rate;
            indices[k] = point;
            starts[k] = (int) ((long) node + shift);
            fractions[k] = Math.abs(fraction) < NEAREST ? NEAREST : fraction == 1 ? 1 - NEAREST : fraction;
            if (starts[k] - starts[k & -Resampler.GROUP] <= Resampler.SPAN) {
                index++;
            } else {
                indices[k] = indices[k - 1];
                starts[k] = starts[k - 1];
                fractions[k] = fractions[k - 1];
            }
        }
    }

    /** From the back, as the recursion goes: a resonance that the front hides then magnifies no rounding. */
    private void multiply() {
        resampler.weigh(stencil, starts, fractions, TILE, weights);
        int last = pieces.size() - 1;
        resampler.interpolate(pieces.get(last).samples, starts, weights, stencil.width, TILE, product);
        for (int j = last - 1; j >= 0; j--) {
            resampler.interpolate(pieces.get(j).samples, starts, weights, stencil.width, TILE, factor);
            resampler.multiply(factor, product, TILE, product);
            if ((last - j) % PIECES_PER_RESCALING == 0) {
                rescale();
            }
        }
    }

    private void rescale() {
        for (int k = 0; k < product.length; k += Resampler.SIZE) {
            double scale = 1 / (Math.abs(product[k]) + Math.abs(product[k + 1]));
            for (int part = 0; part < Resampler.SIZE; part++) {
                product[k + part] *= scale;
            }
        }
    }

    private void divide(double[] re, double[] im) {
        for (int k = 0; k < TILE; k++) {
            double qRe = product[Resampler.SIZE * k];
            double qIm = product[Resampler.SIZE * k + 1];
            double pRe = product[Resampler.SIZE * k + 2];
            double pIm = product[Resampler.SIZE * k + 3];
            double scale = 1 / (qRe * qRe + qIm * qIm);
            re[indices[k]] = (pRe * qRe + pIm * qIm) * scale;
            im[indices[k]] = (pIm * qRe - pRe * qIm) * scale;
        }
    }
}
