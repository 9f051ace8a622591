package dev.lamina.opuc.internal;

import dev.lamina.core.internal.Kernels;

/** The inner loops of the recurrences. */
interface Recurrences {
    Recurrences BEST = Kernels.load(Recurrences.class, "SimdRecurrences", PlainRecurrences::new);

    /** The room that {@link #rotateTwice} needs past its last term: more than any vector has lanes. */
    int SLACK = 10;

    /** Σ a[i + k]·b[j + k] over k below {@code count}. */
    double dot(double[] a, int i, double[] b, int j, int count);

    /** (p, q) ← (p − r·q, q − r·p) for {@code count} terms from p[i] and q[j]. */
    void rotate(double[] p, int i, double[] q, int j, int count, double r);

    /** (p, q) ← (p − r·q, q − conj(r)·p) for {@code count} terms of complex series from p[i] and q[j]. */
    void rotate(Series p, int i, Series q, int j, int count, double rRe, double rIm);

    /**
     * In one pass over memory: rotates by r, drops the first term of p, and rotates by s. The results start at p[i] and
     * q[j] again. Up to {@link #SLACK} terms past {@code count} may be read and treated likewise.
     */
    void rotateTwice(double[] p, int i, double[] q, int j, int count, double r, double s);

    /**
     * Replaces each sample f by w·(f − r)/(1 − r·f), and returns the sum of the new real parts. The length of the
     * arrays must be a multiple of 8.
     */
    double strip(double[] re, double[] im, double[] wRe, double[] wIm, double r);

    /** (p, q) ← (a·p + s·conj(c)·q, c·p + s·conj(a)·q)/n for a range of the n values, in multiples of 8. */
    void applyMatrix(Values a, Values c, Values p, Values q, int from, int to, double sRe, double sIm);
}
