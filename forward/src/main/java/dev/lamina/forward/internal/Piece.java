package dev.lamina.forward.internal;

import org.jspecify.annotations.Nullable;

/**
 * A run of layers as its transfer matrix [Q P̄; P Q̄], with |Q|² − |P|² = 1, at some {@link Nodes}. P and Q are sums of
 * terms exp(iωt) with |t| up to the run's one-way time.
 */
final class Piece {
    /**
     * An interpolated value is wrong by a rounding of its neighbours, while R needs Q where it is smallest. This bounds
     * the {@link Magnitudes}, whose least possible value is 1, so that few frequencies are left to the recursion.
     */
    private static final double LARGEST_NORM = 0x1p21;

    final double time;

    /** In the layout of {@link Resampler}. */
    final double[] samples;

    final Magnitudes envelope;

    /** Whether this piece and the next have proved too opaque together. */
    private boolean closed;

    private Piece(double time, double[] samples, Magnitudes envelope, boolean closed) {
        this.time = time;
        this.samples = samples;
        this.envelope = envelope;
        this.closed = closed;
    }

    /** The piece, unless it is too opaque near some node. */
    static @Nullable Piece of(double time, double[] samples) {
        Magnitudes envelope = Magnitudes.of(samples, null);
        return envelope.isWithin(LARGEST_NORM) ? new Piece(time, samples, envelope, false) : null;
    }

    /** |Q|² of the matrix that starts at an index. */
    static double norm(double[] matrices, int at) {
        return matrices[at] * matrices[at] + matrices[at + 1] * matrices[at + 1];
    }

    /** The same layers at {@code nodes.refined()}. */
    Piece refined(Nodes nodes, Resampler resampler) {
        int count = nodes.count() - Nodes.MARGIN;
        double[] finer = new double[2 * Resampler.SIZE * count];
        resampler.refine(Stencil.forTurn(time * nodes.step()), samples, Nodes.MARGIN / 2, count, finer);
        return new Piece(time, finer, envelope.refined(), closed);
    }

    /** This run followed by the next, whose samples it takes over, unless together they are too opaque. */
    @Nullable
    Piece join(Piece next, Resampler resampler) {
        Magnitudes joint = closed ? null : Magnitudes.of(samples, next.samples);
        if (joint == null || !joint.isWithin(LARGEST_NORM)) {
            closed = true;
            return null;
        }
        resampler.multiply(samples, next.samples, samples.length / Resampler.SIZE, next.samples);
        return new Piece(time + next.time, next.samples, joint, next.closed);
    }
}
