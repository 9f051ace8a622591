package dev.lamina.forward.internal;

/** The reflection at the start of a {@link Piece}, with all that lies behind it, at some {@link Points}. */
final class Reflections {
    /** The {@link Variance} of a reflection that is not known at all. */
    static final double UNKNOWN = 1e30;

    /**
     * An error of 10⁻³ has this variance. One so large can hide a resonance with the next piece, so it counts for more:
     * a variance v is passed on as v·(1 + v/LINEAR).
     */
    static final double LINEAR = 1e24;

    final double[] re = new double[Points.MOST];
    final double[] im = new double[Points.MOST];
    final double[] variances = new double[Points.MOST];

    /** The factor by which the piece passes on the variance behind it. */
    final double[] gains = new double[Points.MOST];
}
