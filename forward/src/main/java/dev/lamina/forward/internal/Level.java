package dev.lamina.forward.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The {@link Piece}s of a {@link BandTree} on one set of nodes. Spent samples are reused, as they are cached. */
final class Level {
    final Nodes nodes;

    private final Deque<double[]> spent = new ArrayDeque<>();

    Level(Nodes nodes) {
        this.nodes = nodes;
    }

    /** Room for a piece's samples, with any contents. */
    double[] room() {
        return spent.isEmpty() ? new double[Resampler.SIZE * nodes.count()] : spent.pop();
    }

    /** Takes a piece of this level to the next, and uses it up. */
    Piece refine(Piece piece, Level finer, Resampler resampler) {
        double[] samples = finer.room();
        Stencil stencil = Stencil.forTurn(piece.turn());
        resampler.refine(stencil, piece.samples(), Nodes.MARGIN / 2, nodes.count() - Nodes.MARGIN, samples);
        spent.push(piece.samples());
        return new Piece(
                piece.start(),
                piece.time(),
                piece.turn() / 2,
                samples,
                piece.variance().refined());
    }

    /** Multiplies the last of some pieces by the next and uses that up, or adds it if the product is too inaccurate. */
    void append(List<Piece> pieces, Piece next) {
        if (!pieces.isEmpty()) {
            Piece front = pieces.get(pieces.size() - 1);
            double[] product = room();
            multiply(front.samples(), next.samples(), product);
            double time = front.time() + next.time();
            Stencil stencil = nodes.stencil(time);
            Variance variance = Variance.ofProduct(front, next, product, stencil);
            if (Piece.isAccurate(front.start(), variance)) {
                spent.push(front.samples());
                spent.push(next.samples());
                pieces.set(pieces.size() - 1, new Piece(front.start(), time, stencil.turn, product, variance));
                return;
            }
            spent.push(product);
        }
        pieces.add(next);
    }

    private static void multiply(double[] front, double[] back, double[] product) {
        for (int k = 0; k < front.length; k += Resampler.SIZE) {
            double qRe = front[k];
            double qIm = front[k + 1];
            double pRe = front[k + 2];
            double pIm = front[k + 3];
            double aRe = back[k];
            double aIm = back[k + 1];
            double bRe = back[k + 2];
            double bIm = back[k + 3];
            product[k] = (qRe * aRe - qIm * aIm) + (pRe * bRe + pIm * bIm);
            product[k + 1] = (qRe * aIm + qIm * aRe) + (pRe * bIm - pIm * bRe);
            product[k + 2] = (pRe * aRe - pIm * aIm) + (qRe * bRe + qIm * bIm);
            product[k + 3] = (pRe * aIm + pIm * aRe) + (qRe * bIm - qIm * bRe);
        }
    }
}
