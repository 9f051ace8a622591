package dev.lamina.forward.internal;

/**
 * The inner loops of {@link BandTree}. A transfer matrix [Q P̄; P Q̄] is four numbers in a row: Re Q, Im Q, Re P and
 * Im P. Counts and places are in matrices.
 */
interface Resampler {
    Resampler PLAIN = new PlainResampler();

    /** The numbers in a matrix. */
    int SIZE = 4;

    /** The points in a group of {@link Points}. */
    int group();

    /**
     * Doubles the rate: writes {@code count} samples from {@code from} on, each followed by the value midway to the
     * next. The count is a multiple of 8.
     */
    void refine(Stencil stencil, double[] samples, int from, int count, double[] finer);

    /** Writes the points' weights, and their sums. */
    void weigh(Points points);

    /**
     * Puts a piece in front of a reflection v, which becomes (P + Q̄·v)/D with D = Q + P̄·v. Its variance is divided by
     * |D|⁴, and gains the piece's over |D|².
     */
    void prepend(Piece piece, Points points, Reflections behind, Reflections front);
}
