package dev.lamina.forward.internal;

/**
 * A run of layers as its transfer matrix [Q P̄; P Q̄], with |Q|² − |P|² = 1, at some {@link Nodes}. P and Q are sums of
 * terms exp(iωt) with |t| up to the run's one-way time.
 *
 * @param turn the radians from one sample to the next that its {@link Variance} was found for
 * @param samples in the layout of {@link Resampler}
 */
@SuppressWarnings("ArrayRecordComponent")
record Piece(Depth start, double time, double turn, double[] samples, Variance variance) {
    /**
     * An interpolated value is wrong by a rounding of its neighbours, while R needs Q where it is smallest. Under this
     * bound on the logarithm of the front piece's variance, few frequencies are left to the recursion.
     */
    private static final double EXPOSED = 13;

    /** The error of a piece is divided by the |Q|² of its cover, so the bound can grow with that at this rate. */
    private static final double COVERED = 1.5;

    /** Keeps |Q|², times the square of a weight, within the range of a double. */
    static final double MOST_OPAQUE = 400;

    /** Whether a piece that starts at a depth may have this variance. */
    static boolean isAccurate(Depth start, Variance variance) {
        return variance.isWithin(Math.exp(Math.min(MOST_OPAQUE, EXPOSED + COVERED * start.cover())));
    }
}
