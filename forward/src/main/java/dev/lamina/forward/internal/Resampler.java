package dev.lamina.forward.internal;

/**
 * The inner loops of {@link BandTree}. A transfer matrix [Q P̄; P Q̄] is four numbers in a row: Re Q, Im Q, Re P and
 * Im P. Counts and places are in matrices.
 */
interface Resampler {
    Resampler PLAIN = new PlainResampler();

    /** The numbers in a matrix. */
    int SIZE = 4;

    /** Points are interpolated in groups of this many, which share the loads of their samples. */
    int GROUP = 8;

    /** The most that the first samples of a group's points may lie apart. */
    int SPAN = 32;

    /** The room for one point's weights, with a vector to spare. */
    int ROW = Stencil.WIDEST + SPAN + 8;

    /**
     * Doubles the rate: writes {@code count} samples from {@code from} on, each followed by the value midway to the
     * next. The count is a multiple of 8.
     */
    void refine(Stencil stencil, double[] samples, int from, int count, double[] finer);

    /** Writes front·back for a multiple of 4 matrices. The product may be the array {@code back}. */
    void multiply(double[] front, double[] back, int count, double[] product);

    /** Writes the stencil's weights for each point, given its first sample and its place between two samples. */
    void weigh(Stencil stencil, int[] starts, double[] fractions, int count, double[] weights);

    /**
     * Writes the weighted sum of {@code width} samples from each start. The starts ascend, in whole groups. The samples
     * and the values each need room for one more matrix.
     */
    void interpolate(double[] samples, int[] starts, double[] weights, int width, int count, double[] values);
}
