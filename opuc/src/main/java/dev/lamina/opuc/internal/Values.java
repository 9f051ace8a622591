package dev.lamina.opuc.internal;

import dev.lamina.core.internal.fft.Fft;
import java.util.Arrays;

/**
 * A polynomial held as its values at the points of an {@link Fft}. A real polynomial needs half as many points as it
 * has terms. The object is mutable, but any number of threads may use it as a factor.
 */
public final class Values {
    /** Unused room, so that neighbouring arrays do not lie a multiple of 4 kB apart and clash in the cache. */
    private static final int PADDING = 134;

    final double[] re;
    final double[] im;
    final Fft fft;
    final boolean real;

    private Values(Fft fft, boolean real, double[] re, double[] im) {
        this.fft = fft;
        this.real = real;
        this.re = re;
        this.im = im;
    }

    /** Room for polynomials of the given kind, and their products, with at least the given number of terms. */
    public static Values of(Series kind, long terms) {
        Fft fft = Fft.atLeast(kind.isReal() ? (terms + 1) / 2 : terms);
        return new Values(fft, kind.isReal(), new double[fft.size() + PADDING], new double[fft.size() + PADDING]);
    }

    /** Room for as many terms as {@code other} has, in the arrays of this object. */
    Values resizedLike(Values other) {
        return new Values(other.fft, real, re, im);
    }

    /** Becomes the polynomial with {@code count} terms from {@code source[from]} on. */
    public Values load(Series source, int from, int count) {
        int size = fft.size();
        if (source.isZero(from + 1, from + count)) {
            // Denominators start as the constant 1, which needs no transform.
            Arrays.fill(re, 0, size, source.get(from).getReal());
            Arrays.fill(im, 0, size, source.get(from).getImaginary());
            return this;
        }
        if (real) {
            int lower = Math.min(count, size);
            fill(re, source.re, from, lower);
            fill(im, source.re, from + lower, count - lower);
        } else {
            fill(re, source.re, from, count);
            fill(im, source.im, from, count);
        }
        fft.forward(re, im);
        return this;
    }

    /**
     * Writes {@code count} terms of a product, from term {@code from} on, to {@code target[at]} onwards. The values are
     * lost. Products carry the transform's factor 1/n, so this inverts them and not {@link #load}.
     */
    public void store(int from, int count, Series target, int at) {
        fft.backward(re, im);
        if (real) {
            int size = fft.size();
            int lower = Math.max(0, Math.min(count, size - from));
            System.arraycopy(re, from, target.re, at, lower);
            System.arraycopy(im, Math.max(0, from - size), target.re, at + lower, count - lower);
        } else {
            System.arraycopy(re, from, target.re, at, count);
            System.arraycopy(im, from, target.im, at, count);
        }
    }

    /** Adds {@code weight·x·y} to a product, ready for {@link #store}. */
    public void addProduct(double weight, Values x, Values y) {
        double scale = weight / fft.size();
        for (int k = 0; k < re.length; k++) {
            re[k] += scale * (x.re[k] * y.re[k] - x.im[k] * y.im[k]);
        }
        for (int k = 0; k < re.length; k++) {
            im[k] += scale * (x.re[k] * y.im[k] + x.im[k] * y.re[k]);
        }
    }

    /** The polynomial in 1/z with conjugate terms, whose products are correlations. */
    public Values adjoint() {
        double[] negated = new double[im.length];
        for (int k = 0; k < im.length; k++) {
            negated[k] = -im[k];
        }
        return new Values(fft, real, re.clone(), negated);
    }

    /** The zero polynomial, with as much room. */
    public Values zero() {
        return new Values(fft, real, new double[re.length], new double[im.length]);
    }

    private void fill(double[] target, double[] source, int from, int count) {
        System.arraycopy(source, from, target, 0, count);
        Arrays.fill(target, count, fft.size(), 0);
    }
}
