package dev.lamina.forward;

import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.core.DD;

/**
 * The polynomials ψ<sup>(p,q)</sup> in ζ and ζ̄ from which the amplitude of every echo is built. For p, q ≥ 1,
 *
 * <p>ψ<sup>(p,q)</sup>(ζ) = (−1)ᵖ / (q·(p + q − 1)!) · (1 − ζζ̄) · ∂<sup>p+q</sup>/∂ζ̄<sup>p</sup>∂ζ<sup>q</sup> (1 −
 * ζζ̄)<sup>p+q−1</sup>.
 *
 * <p>Also ψ<sup>(p,0)</sup> = ζᵖ for p ≥ 0, and ψ is zero for every other pair.
 */
public final class ScatteringPolynomials {
    private ScatteringPolynomials() {}

    /**
     * {@return ψ<sup>(p,q)</sup>(ζ)}
     *
     * <p>The expanded sum cancels badly, so this uses the Jacobi polynomial P = P<sub>min(p,q)−1</sub><sup>(|p−q|,
     * 1)</sup>(1 − 2|ζ|²): ψ is (p/q)·ζ<sup>p−q</sup>·(1 − |ζ|²)·P for p ≥ q, and (−ζ̄)<sup>q−p</sup>·(1 − |ζ|²)·P for
     * p &lt; q. P's recurrence runs in double-double arithmetic with a separate exponent. At any order the modulus is
     * good to a few ε, and the phase to about |p − q|·ε. O(min(p, q)) time.
     *
     * @param p the number of times that a ray comes down to the interface
     * @param q the number of times that it comes up to it
     * @param zeta ζ, usually a reflectivity
     * @throws IllegalArgumentException if ζ is not finite, or lies so far outside the unit disk that ψ overflows
     */
    public static Complex psi(int p, int q, Complex zeta) {
        if (!zeta.isFinite()) {
            throw new IllegalArgumentException("zeta must be finite, but is " + zeta);
        }
        if (p <= 0 || q < 0) {
            return p == 0 && q == 0 ? Complex.ONE : Complex.ZERO;
        }
        int power = Math.abs(p - q);
        DD norm = DD.ofSquare(zeta.getReal()).add(DD.ofSquare(zeta.getImaginary()));
        long[] exponent = {0};
        DD value = (norm.hi() > 0x1p-900 ? norm.sqrt() : DD.of(zeta.abs())).pow(power, exponent);
        if (q > 0) {
            value = value.multiply(jacobi(Math.min(p, q) - 1, power, norm, exponent))
                    .multiply(DD.ONE.subtract(norm))
                    .multiply(Math.max(p, q))
                    .divide(q);
        }
        double size = Math.scalb(value.doubleValue(), (int) Math.max(-4096, Math.min(4096, exponent[0])));
        if (!Double.isFinite(size)) {
            throw new IllegalArgumentException("psi(" + p + ", " + q + ") overflows at " + zeta);
        }
        return direction(p >= q ? zeta : zeta.conj().negate(), power).multiply(size);
    }

    /** (z/|z|)^power, which is exactly real where z is. */
    private static Complex direction(Complex z, int power) {
        double sign = z.getReal() < 0 && power % 2 == 1 ? -1 : 1;
        return Complex.ofCis(power * (z.getReal() < 0 ? z.negate() : z.add(0.0)).arg())
                .multiply(sign);
    }

    /** The Jacobi polynomial with parameters (a, 1) at 1 − 2·norm, less a power of two that joins the exponent. */
    private static DD jacobi(int degree, double a, DD norm, long[] exponent) {
        DD x = DD.ONE.subtract(norm.scalb(1));
        DD previous = DD.ZERO;
        DD current = DD.ONE;
        int[] scale = {0};
        for (int k = 1; k <= degree; k++) {
            double s = 2.0 * k + a + 1;
            DD forward = x.multiply(DD.ofProduct(s, s - 2))
                    .add(DD.ofProduct(a - 1, a + 1))
                    .multiply(s - 1);
            DD backward = DD.ofProduct(k + a - 1, 2.0 * k).multiply(s);
            DD next = forward.multiply(current)
                    .subtract(backward.multiply(previous))
                    .divide(DD.ofProduct(2.0 * k, k + a + 1).multiply(s - 2));
            next = next.frexp(scale);
            previous = current.scalb(-scale[0]);
            current = next;
            exponent[0] += scale[0];
        }
        return current;
    }
}
