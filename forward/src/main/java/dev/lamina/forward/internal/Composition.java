package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Interpolates the pieces of a {@link BandTree} to the frequencies asked for, and multiplies them there. */
final class Composition {
    /** Frequencies solved together; their weights and matrices fit the first-level cache. */
    private static final int TILE = 128;

    /** So many pieces cannot take a product out of range. */
    private static final int PIECES_PER_RESCALING = 12;

    /** A frequency is kept this far from a node, in steps, where the barycentric formula would be 0/0. */
    private static final double NEAREST = 0x1p-53;

    /**
     * Pieces whose |Q| is 2 to this power hide what lies behind them: it changes R by under 2⁻⁵⁰, but within 2⁻⁵⁰ of a
     * resonant phase, which is that phase's own rounding.
     */
    private static final int OPAQUE = 50;

    /** The depth is set for this power, so that the next tile seldom needs a second try. */
    private static final double AIM = 58;

    /**
     * The most that R may magnify a piece's error. On random stacks, mirrors and coupled cavities, the tree and the
     * recursion then differ by less than 10⁻¹².
     */
    private static final double LARGEST_CONDITION = 100;

    private final List<Piece> pieces;
    private final Nodes nodes;
    private final Stencil stencil;
    private final Resampler resampler;
    private final double[] weights = new double[Resampler.ROW * TILE];
    private final double[] factor = new double[Resampler.SIZE * (TILE + 1)];
    private final double[] product = new double[Resampler.SIZE * (TILE + 1)];

    /** The power of two taken out of each product. */
    private final int[] exponents = new int[TILE];

    /** |Q|² of each product so far. */
    private final double[] norms = new double[TILE];

    /**
     * An error δ in a piece moves R by about δ·|Q behind it|·|Q from it on|, over |Q|² of the whole. These are the sums
     * of the squares of the numerators.
     */
    private final double[] errors = new double[TILE];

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

    /** Writes P/Q at the frequencies {@code from} up to {@code to}, and returns the indices where it is doubtful. */
    BitSet write(FrequencyGrid grid, int from, int to, double[] re, double[] im) {
        BitSet doubtful = new BitSet();
        int depth = pieces.size();
        for (int first = from; first < to; first = indices[TILE - 1] + 1) {
            locate(grid, first, to);
            resampler.weigh(stencil, starts, fractions, TILE, weights);
            boolean complete = false;
            while (!complete) {
                multiply(depth);
                int opacity = leastExponent();
                complete = depth == pieces.size() || opacity >= OPAQUE;
                depth = (int) Math.min(pieces.size(), Math.ceil(depth * AIM / Math.max(1, opacity)));
            }
            divide(re, im, doubtful);
        }
        return doubtful;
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

    /** The first so many pieces, from the back: a resonance that the front hides then magnifies no rounding. */
    private void multiply(int depth) {
        Arrays.fill(exponents, 0);
        Arrays.fill(norms, 1);
        Arrays.fill(errors, 0);
        int last = depth - 1;
        resampler.interpolate(pieces.get(last).samples, starts, weights, stencil.width, TILE, product);
        account(pieces.get(last).envelope);
        for (int j = last - 1; j >= 0; j--) {
            resampler.interpolate(pieces.get(j).samples, starts, weights, stencil.width, TILE, factor);
            resampler.multiply(factor, product, TILE, product);
            account(pieces.get(j).envelope);
            if ((last - j) % PIECES_PER_RESCALING == 0) {
                rescale();
            }
        }
    }

    private void account(Magnitudes envelope) {
        int middle = stencil.width / 2 - 1;
        for (int k = 0; k < TILE; k++) {
            double norm = Piece.norm(product, Resampler.SIZE * k);
            errors[k] += envelope.norm(starts[k] + middle) * norm * norms[k];
            norms[k] = norm;
        }
    }

    private void rescale() {
        for (int k = 0; k < Resampler.SIZE * TILE; k += Resampler.SIZE) {
            int exponent = exponent(k);
            exponents[k / Resampler.SIZE] += exponent;
            double scale = Math.scalb(1.0, -exponent);
            norms[k / Resampler.SIZE] *= scale * scale;
            errors[k / Resampler.SIZE] *= scale * scale * scale * scale;
            for (int part = 0; part < Resampler.SIZE; part++) {
                product[k + part] *= scale;
            }
        }
    }

    /** About log₂|Q| at the point of the tile where it is least. */
    private int leastExponent() {
        int least = Integer.MAX_VALUE;
        for (int k = 0; k < TILE; k++) {
            least = Math.min(least, exponents[k] + exponent(Resampler.SIZE * k));
        }
        return least;
    }

    private int exponent(int at) {
        return Math.getExponent(Math.abs(product[at]) + Math.abs(product[at + 1]));
    }

    private void divide(double[] re, double[] im, BitSet doubtful) {
        for (int k = 0; k < TILE; k++) {
            double qRe = product[Resampler.SIZE * k];
            double qIm = product[Resampler.SIZE * k + 1];
            double pRe = product[Resampler.SIZE * k + 2];
            double pIm = product[Resampler.SIZE * k + 3];
            double scale = 1 / norms[k];
            if (!(errors[k] * scale * scale <= LARGEST_CONDITION * LARGEST_CONDITION)) {
                doubtful.set(indices[k]);
            }
            re[indices[k]] = (pRe * qRe + pIm * qIm) * scale;
            im[indices[k]] = (pIm * qRe - pRe * qIm) * scale;
        }
    }
}
