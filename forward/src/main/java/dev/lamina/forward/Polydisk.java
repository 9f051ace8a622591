package dev.lamina.forward;

import dev.lamina.core.ComplexVector;
import dev.lamina.core.internal.Require;
import org.apache.commons.numbers.complex.Complex;

/**
 * The reflection with each layer's phase set free: f(z₁, …, zₙ) = φ₁ ∘ … ∘ φₙ(0), where φⱼ(v) = zⱼ·(v + rⱼ) / (1 +
 * r̄ⱼ·v).
 *
 * <p>f is holomorphic on the closed unit polydisk, where |f| ≤ tanh(Σ atanh|rⱼ|). At zⱼ = e<sup>2iωΔⱼ</sup> it is
 * R(ω). The reflectivities may be complex.
 */
public final class Polydisk {
    /** How far |z| may exceed 1: rounding in a computed phase, but no real error. */
    private static final double UNIT_TOLERANCE = 1e-12;

    private Polydisk() {}

    /**
     * {@return f(z)} O(n) time.
     *
     * @param reflectivities r₁ … rₙ, inside the unit circle
     * @param z one point of the closed unit disk for each
     * @throws IllegalArgumentException if the lengths differ or a value lies elsewhere
     */
    public static Complex reflection(ComplexVector reflectivities, ComplexVector z) {
        Require.length("coordinates (one for each reflectivity)", z.size(), reflectivities.size());
        Complex v = Complex.ZERO;
        for (int j = z.size() - 1; j >= 0; j--) {
            if (z.get(j).abs() > 1 + UNIT_TOLERANCE) {
                throw new IllegalArgumentException("z[" + j + "] must lie in the closed unit disk, but is " + z.get(j));
            }
            Complex r = reflectivity(reflectivities, j);
            v = z.get(j).multiply(v.add(r)).divide(r.conj().multiply(v).add(1));
        }
        return v;
    }

    /**
     * {@return the coefficient of z₁<sup>k₁</sup> ⋯ zₙ<sup>kₙ</sup> in the Taylor series of f} By the paper's Theorem
     * 1 it is ∏ ψ<sup>(kⱼ, kⱼ₊₁)</sup>(rⱼ), with kₙ₊₁ = 0, if k₁ = 1, and zero otherwise. It is the summed amplitude of
     * all rays that cross layer j downwards kⱼ times. O(n + Σkⱼ) time.
     *
     * @param reflectivities r₁ … rₙ, inside the unit circle
     * @param powers k₁ … kₙ
     * @throws IllegalArgumentException if the lengths differ or a reflectivity lies elsewhere
     * @see ScatteringPolynomials
     */
    public static Complex coefficient(ComplexVector reflectivities, int... powers) {
        Require.length("powers (one for each reflectivity)", powers.length, reflectivities.size());
        Complex product = powers.length > 0 && powers[0] == 1 ? Complex.ONE : Complex.ZERO;
        for (int j = 0; j < powers.length; j++) {
            int next = j + 1 < powers.length ? powers[j + 1] : 0;
            product = product.multiply(ScatteringPolynomials.psi(powers[j], next, reflectivity(reflectivities, j)));
        }
        return product;
    }

    private static Complex reflectivity(ComplexVector reflectivities, int j) {
        Complex r = reflectivities.get(j);
        if (r.abs() >= 1) {
            throw new IllegalArgumentException(
                    "reflectivities[" + j + "] must lie inside the unit circle, but is " + r);
        }
        return r;
    }
}
