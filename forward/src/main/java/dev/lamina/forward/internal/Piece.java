package dev.lamina.forward.internal;

import org.jspecify.annotations.Nullable;

/**
 * A run of layers as its transfer matrix [Q P̄; P Q̄], with |Q|² − |P|² = 1, at some {@link Nodes}. P and Q are sums of
 * terms exp(iωt) with |t| up to the run's one-way time.
 */
final class Piece {
    /**
     * An interpolated value is wrong by a rounding of its neighbours, while R needs Q where it is smallest. This bounds
     * |Q|², whose least possible value is 1, so that the loss stays near that of the recursion through the same layers.
     */
    static final double LARGEST_NORM = 0x1p20;

    final double time;

    /** In the layout of {@link Resampler}. */
    final double[] samples;

    private Piece(double time, double[] samples) {
        this.time = time;
        this.samples = samples;
    }

    /** The piece, unless it is too opaque at some node. */
    static @Nullable Piece of(double time, double[] samples) {
        for (int k = 0; k < samples.length; k += Resampler.SIZE) {
            if (!(samples[k] * samples[k] + samples[k + 1] * samples[k + 1] <= LARGEST_NORM)) {
                return null;
            }
        }
        return new Piece(time, samples);
    }

    /** The same layers at {@code nodes.refined()}. */
    Piece refined(Nodes nodes, Resampler resampler) {
        int count = nodes.count() - Nodes.MARGIN;
        double[] finer = new double[2 * Resampler.SIZE * count];
        resampler.refine(Stencil.forTurn(time * nodes.step()), samples, Nodes.MARGIN / 2, count, finer);
        return new Piece(time, finer);
    }

    /** This run followed by the next, unless together they are too opaque. */
    @Nullable
    Piece join(Piece next, Resampler resampler) {
        double[] product = new double[samples.length];
        resampler.multiply(samples, next.samples, samples.length / Resampler.SIZE, product);
        return of(time + next.time, product);
    }
}
