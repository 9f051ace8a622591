package dev.lamina.core;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The linear fractional transform v ↦ (a·v + b) / (c·v + d) of the Riemann sphere, held as its matrix [a b; c d].
 *
 * <p>Composition is the matrix product. Any infinite {@link Complex} stands for the one point at infinity, and results
 * use {@link #INFINITY}. Matrices that differ by a factor are the same map, but are not {@code equals}.
 */
public final class LinearFractional {
    /** The point at infinity. */
    public static final Complex INFINITY = Complex.ofCartesian(Double.POSITIVE_INFINITY, 0);

    /** The transform that changes nothing. */
    public static final LinearFractional IDENTITY = of(Complex.ONE, Complex.ZERO, Complex.ZERO, Complex.ONE);

    private final Complex a;
    private final Complex b;
    private final Complex c;
    private final Complex d;

    private LinearFractional(Complex a, Complex b, Complex c, Complex d) {
        this.a = a;
        this.b = b;
        this.c = c;
        this.d = d;
        if (!(a.isFinite() && b.isFinite() && c.isFinite() && d.isFinite())) {
            throw new IllegalArgumentException("the matrix must be finite, but is " + this);
        }
    }

    /**
     * {@return the transform with the matrix [a b; c d]}
     *
     * @param a the top left entry
     * @param b the top right entry
     * @param c the bottom left entry
     * @param d the bottom right entry
     * @throws IllegalArgumentException if an entry is not finite, or the matrix is singular
     */
    public static LinearFractional of(Complex a, Complex b, Complex c, Complex d) {
        LinearFractional transform = new LinearFractional(a, b, c, d);
        // Rows are scaled first, so that the determinant of a tiny or huge matrix neither underflows nor overflows.
        double top = Math.scalb(1.0, Math.getExponent(Math.max(a.abs(), b.abs())));
        double bottom = Math.scalb(1.0, Math.getExponent(Math.max(c.abs(), d.abs())));
        if (isZero(
                a.divide(top).multiply(d.divide(bottom)).subtract(b.divide(top).multiply(c.divide(bottom))))) {
            throw new IllegalArgumentException("the matrix " + transform + " is singular");
        }
        return transform;
    }

    /**
     * {@return the projective map 𝔭(top, bottom) = top / bottom, which is infinity where bottom is zero}
     *
     * @param top the first homogeneous coordinate
     * @param bottom the second
     * @throws IllegalArgumentException if both are zero, or either is not finite
     */
    public static Complex project(Complex top, Complex bottom) {
        if (!top.isFinite() || !bottom.isFinite() || (isZero(top) && isZero(bottom))) {
            throw new IllegalArgumentException("(" + top + ", " + bottom + ") is not a point of the projective line");
        }
        Complex quotient = top.divide(bottom);
        return quotient.isInfinite() ? INFINITY : quotient;
    }

    /**
     * {@return the image of a point}
     *
     * @param v the point, which may be infinite
     * @throws IllegalArgumentException if v is NaN
     */
    public Complex apply(Complex v) {
        if (v.isInfinite()) {
            return project(a, c);
        }
        if (v.abs() > 1) {
            return project(a.add(b.divide(v)), c.add(d.divide(v)));
        }
        return project(a.multiply(v).add(b), c.multiply(v).add(d));
    }

    /**
     * {@return this ∘ inner, whose matrix is the product of the two, unscaled}
     *
     * @param inner the transform applied first
     * @throws IllegalArgumentException if the product overflows
     */
    public LinearFractional compose(LinearFractional inner) {
        return new LinearFractional(
                a.multiply(inner.a).add(b.multiply(inner.c)),
                a.multiply(inner.b).add(b.multiply(inner.d)),
                c.multiply(inner.a).add(d.multiply(inner.c)),
                c.multiply(inner.b).add(d.multiply(inner.d)));
    }

    /** {@return the inverse transform, with the matrix [d −b; −c a]} */
    public LinearFractional inverse() {
        return new LinearFractional(d, b.negate(), c.negate(), a);
    }

    /** {@return the matrix, as two rows of two entries} */
    public Complex[][] matrix() {
        return new Complex[][] {{a, b}, {c, d}};
    }

    private static boolean isZero(Complex z) {
        return z.getReal() == 0 && z.getImaginary() == 0;
    }

    private List<Complex> entries() {
        return List.of(a, b, c, d);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinearFractional that && entries().equals(that.entries());
    }

    @Override
    public int hashCode() {
        return entries().hashCode();
    }

    @Override
    public String toString() {
        return "[" + a + " " + b + "; " + c + " " + d + "]";
    }
}
