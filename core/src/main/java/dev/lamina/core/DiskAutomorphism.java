package dev.lamina.core;

import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The automorphism φ(v) = ζ·(v + ρ) / (1 + ρ̄·v) of the unit disk, with |ζ| = 1 and |ρ| &lt; 1.
 *
 * <p>One layer acts on the reflection behind it as such a map, with ζ = e<sup>2iωΔ</sup> and ρ its reflectivity r.
 */
public final class DiskAutomorphism {
    /** How far |ζ| may lie from 1: rounding in a long product of rotations, but no real error. */
    private static final double UNIT_TOLERANCE = 1e-12;

    private final Complex rotation;
    private final Complex offset;

    private DiskAutomorphism(Complex rotation, Complex offset) {
        this.rotation = rotation;
        this.offset = offset;
    }

    /**
     * {@return the automorphism with the given parameters}
     *
     * @param rotation ζ, on the unit circle to within 1e-12
     * @param offset ρ, inside the unit circle
     * @throws IllegalArgumentException if either lies elsewhere
     */
    public static DiskAutomorphism of(Complex rotation, Complex offset) {
        if (!(Math.abs(rotation.abs() - 1) <= UNIT_TOLERANCE)) {
            throw new IllegalArgumentException("the rotation must lie on the unit circle, but is " + rotation);
        }
        if (!(offset.abs() < 1)) {
            throw new IllegalArgumentException("the offset must lie inside the unit circle, but is " + offset);
        }
        return new DiskAutomorphism(rotation, offset);
    }

    /** {@return the rotation ζ} */
    public Complex rotation() {
        return rotation;
    }

    /** {@return the offset ρ} */
    public Complex offset() {
        return offset;
    }

    /**
     * {@return φ(v)}
     *
     * @param v any point of the Riemann sphere
     * @throws IllegalArgumentException if v is NaN
     */
    public Complex apply(Complex v) {
        return toLinearFractional().apply(v);
    }

    /**
     * {@return this ∘ inner}
     *
     * @param inner the automorphism applied first
     * @throws IllegalArgumentException if the result's offset rounds to the unit circle
     */
    public DiskAutomorphism compose(DiskAutomorphism inner) {
        Complex[][] m = toLinearFractional().compose(inner.toLinearFractional()).matrix();
        Complex turn = m[0][0].divide(m[1][1]);
        return of(turn.divide(turn.abs()), m[0][1].divide(m[0][0]));
    }

    /** {@return the inverse, v ↦ ζ̄·(v − ρζ) / (1 − conj(ρζ)·v)} */
    public DiskAutomorphism inverse() {
        return new DiskAutomorphism(rotation.conj(), offset.multiply(rotation).negate());
    }

    /** {@return the same map with the matrix M = [ζ ρζ; ρ̄ 1]} */
    public LinearFractional toLinearFractional() {
        return LinearFractional.of(rotation, offset.multiply(rotation), offset.conj(), Complex.ONE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DiskAutomorphism that && rotation.equals(that.rotation) && offset.equals(that.offset);
    }

    @Override
    public int hashCode() {
        return 31 * rotation.hashCode() + offset.hashCode();
    }

    @Override
    public String toString() {
        return "DiskAutomorphism[rotation " + rotation + ", offset " + offset + "]";
    }
}
