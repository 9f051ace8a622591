package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * The fast route for a stack on a travel-time grid, at evenly spaced frequencies.
 *
 * <p>Neighbouring {@link Piece}s are joined pairwise by FFT for as long as that is accurate. A weak medium ends as one
 * piece and a stronger one as several. Each is evaluated by {@link Chirp}, and they are composed at each frequency.
 */
final class ProductTree {
    /** Longer pieces would need transforms of hundreds of megabytes. */
    private static final int LONGEST_PIECE = 1 << 18;

    /** Memory is proportional to the cells, so a sparse stack may not have more than this, or four an interface. */
    private static final int MOST_CELLS = 1 << 21;

    /** A random medium's pieces reach their largest range at about this Σr². */
    private static final double STRENGTH_OF_A_PIECE = 1;

    // Costs, in steps of the ladder at one frequency.
    private static final double SET_UP = 200_000;
    private static final double CELL_AND_LEVEL = 35;
    private static final double CHIRP_POINT = 45;
    private static final double COMPOSITION = 60;

    private final Cells cells;
    private final double firstTime;
    private final List<Piece> pieces = new ArrayList<>();

    private ProductTree(Cells cells, double firstTime) {
        this.cells = cells;
        this.firstTime = firstTime;
    }

    /** The tree for a job, if the stack is on a grid and this route is both accurate and faster than the ladder. */
    static @Nullable ProductTree ifFaster(double[] r, double[] travelTimes, FrequencyGrid grid) {
        double budget = (double) r.length * grid.size() - SET_UP;
        if (!grid.isUniform() || budget < COMPOSITION * grid.size() + SET_UP) {
            return null;
        }
        int mostCells = (int) Math.min(budget / CELL_AND_LEVEL, Math.max(MOST_CELLS, 4.0 * r.length));
        Cells cells = Cells.find(r, travelTimes, Phases.highest(grid), mostCells);
        if (cells == null) {
            return null;
        }
        double strength = 0;
        for (double step : r) {
            strength += step * step;
        }
        int pieces = (int) Math.max(strength / STRENGTH_OF_A_PIECE, cells.count() / (double) LONGEST_PIECE) + 1;
        int terms = Comb.divideUp(cells.count(), pieces);
        if (buildingCost(cells, terms) + solvingCost(cells, pieces, terms, grid) > budget) {
            return null;
        }
        ProductTree tree = of(cells, travelTimes[0]);
        return tree != null && solvingCost(cells, tree.pieces.size(), tree.terms(), grid) < budget ? tree : null;
    }

    /** The tree, unless some interfaces are too strong even for a leaf. */
    static @Nullable ProductTree of(Cells cells, double firstTravelTime) {
        ProductTree tree = new ProductTree(cells, 2 * firstTravelTime);
        int from = 0;
        for (int start = 0; start < cells.count(); start += Piece.LEAF) {
            int to = from;
            while (to < cells.places.length && cells.places[to] < start + Piece.LEAF) {
                to++;
            }
            Piece leaf = Piece.leaf(cells, start, from, to);
            if (leaf == null) {
                return null;
            }
            tree.append(leaf, to == cells.places.length);
            from = to;
        }
        return tree;
    }

    /** Joins equal neighbours as a binary counter carries, and after the last leaf unequal ones too. */
    private void append(Piece leaf, boolean last) {
        Piece piece = leaf;
        while (!pieces.isEmpty()) {
            Piece front = pieces.get(pieces.size() - 1);
            boolean fits = last ? front.length() >= piece.length() : front.length() == piece.length();
            Piece joined = fits && front.length() < LONGEST_PIECE ? front.join(piece) : null;
            if (joined == null) {
                break;
            }
            pieces.remove(pieces.size() - 1);
            piece = joined;
        }
        pieces.add(piece);
    }

    private static double buildingCost(Cells cells, int terms) {
        double levels = Math.max(2, Math.log(terms / (double) Piece.LEAF) / Math.log(2) + 2);
        return cells.orders * CELL_AND_LEVEL * cells.count() * levels;
    }

    private static double solvingCost(Cells cells, int pieces, int terms, FrequencyGrid grid) {
        int size = Chirp.size(terms, grid.size());
        double points = (double) size * Comb.divideUp(grid.size(), size - terms + 1);
        // Making the chirp's tables costs about as much as one more pair of polynomials.
        double pairs = pieces * cells.orders + 1.0;
        return pairs * CHIRP_POINT * points + pieces * COMPOSITION * grid.size();
    }

    int pieceCount() {
        return pieces.size();
    }

    private int terms() {
        int longest = 0;
        for (Piece piece : pieces) {
            longest = Math.max(longest, Math.min(piece.length(), cells.count() - piece.start));
        }
        return longest;
    }

    /** Writes R. */
    void reflection(FrequencyGrid grid, double[] re, double[] im) {
        Chirp chirp = new Chirp(grid, cells.time, terms());
        for (int from = 0; from < grid.size(); from += chirp.block()) {
            int count = Math.min(chirp.block(), grid.size() - from);
            if (from > 0) {
                chirp.moveTo(from);
            }
            Table v = new Table(count);
            for (int j = pieces.size() - 1; j >= 0; j--) {
                Piece piece = pieces.get(j);
                apply(values(piece.p, chirp, grid, from, count), values(piece.q, chirp, grid, from, count), v);
                DD delay = j == 0 ? DD.of(firstTime) : cells.time.multiply(piece.start - pieces.get(j - 1).start);
                DD slope = Ramp.reduced(Ramp.quarters(grid.step()).multiply(delay));
                Table.phases(count, Chirp.angle(grid, from, delay), slope, DD.ZERO)
                        .multiply(v.re, v.im);
            }
            System.arraycopy(v.re, 0, re, from, count);
            System.arraycopy(v.im, 0, im, from, count);
        }
    }

    /** Sums a piece's series in s by Horner's rule. */
    private Table values(double[][] orders, Chirp chirp, FrequencyGrid grid, int from, int count) {
        Table sum = chirp.evaluate(orders[orders.length - 1], count);
        for (int order = orders.length - 2; order >= 0; order--) {
            Table lower = chirp.evaluate(orders[order], count);
            for (int k = 0; k < count; k++) {
                double s = grid.omega(from + k) / cells.omega;
                lower.re[k] -= s * sum.im[k];
                lower.im[k] += s * sum.re[k];
            }
            sum = lower;
        }
        return sum;
    }

    /** v ← (Q̄·v + P) / (P̄·v + Q). */
    private static void apply(Table p, Table q, Table v) {
        for (int k = 0; k < v.re.length; k++) {
            double topRe = q.re[k] * v.re[k] + q.im[k] * v.im[k] + p.re[k];
            double topIm = q.re[k] * v.im[k] - q.im[k] * v.re[k] + p.im[k];
            double bottomRe = p.re[k] * v.re[k] + p.im[k] * v.im[k] + q.re[k];
            double bottomIm = p.re[k] * v.im[k] - p.im[k] * v.re[k] + q.im[k];
            double norm = bottomRe * bottomRe + bottomIm * bottomIm;
            v.re[k] = (topRe * bottomRe + topIm * bottomIm) / norm;
            v.im[k] = (topIm * bottomRe - topRe * bottomIm) / norm;
        }
    }
}
