package dev.lamina.forward.internal;

/**
 * A tile of frequencies between the nodes. They come in groups so close together that they use the same
 * samples.
 */
final class Points {
    /** The weights of so many points fit the first-level cache. */
    static final int MOST = 64;

    final Stencil stencil;
    int groups;

    /** For each group, the sample just before the middle of its stencil. */
    final int[] centres = new int[MOST];

    /** In steps from that sample, and never a whole number. */
    final double[] places = new double[MOST];

    /** By group, then by the stencil's offset, then by point. They do not add up to 1, but to {@link #sums}. */
    final double[] weights;

    final double[] sums = new double[MOST];

    /** Work space for a piece's interpolated matrices. */
    final double[] matrices = new double[Resampler.SIZE * MOST];

    Points(Stencil stencil) {
        this.stencil = stencil;
        weights = new double[MOST * stencil.width];
    }
}
