package dev.lamina.opuc;

import dev.lamina.core.ComplexVector;
import dev.lamina.core.internal.Require;
import dev.lamina.opuc.internal.RunningConvolution;
import dev.lamina.opuc.internal.Series;
import org.apache.commons.numbers.complex.Complex;

/**
 * Step 2: the moments mⱼ = αⱼm₀ + αⱼ₋₁m₁ + … + α₁mⱼ₋₁ with m₀ = 1, and the way back.
 *
 * <p>As power series, m(z)·(1 − g(z)) = 1, so either direction is one reciprocal: O(n²) time, O(n) memory. Whether the
 * values belong to a positive measure is not checked here; {@link Szego} and {@link Schur} find that out.
 */
public final class Moments {
    private Moments() {}

    /**
     * {@return the n + 1 moments m₀ = 1, m₁, …, mₙ}
     *
     * @param alpha the coefficients α₁, …, αₙ
     * @throws IllegalArgumentException if a coefficient is not finite, or a moment overflows
     */
    public static double[] fromCoefficients(double[] alpha) {
        return reciprocal(Series.of("alpha", alpha), 1).re;
    }

    /**
     * {@return the n + 1 moments m₀ = 1, m₁, …, mₙ}
     *
     * @param alpha the complex coefficients α₁, …, αₙ
     * @throws IllegalArgumentException if a moment overflows
     */
    public static ComplexVector fromCoefficients(ComplexVector alpha) {
        return reciprocal(Series.of(alpha), 1).toVector();
    }

    /**
     * {@return the coefficients α₁, …, αₙ}
     *
     * @param moments m₀, …, mₙ, in any positive scale
     * @throws IllegalArgumentException if m₀ is not positive, a moment is not finite, or a coefficient overflows
     */
    public static double[] coefficients(double[] moments) {
        return coefficients(Series.of("moments", moments)).re;
    }

    /**
     * {@return the coefficients α₁, …, αₙ}
     *
     * @param moments the complex m₀, …, mₙ, in any positive scale
     * @throws IllegalArgumentException if m₀ is not real and positive, or a coefficient overflows
     */
    public static ComplexVector coefficients(ComplexVector moments) {
        return coefficients(Series.of(moments)).toVector();
    }

    /** The power of two that m₀ is near, after checking that it is real and positive. */
    static int exponent(String name, Series moments) {
        Require.atLeast("the length of " + name, moments.length(), 1);
        if (moments.get(0).getImaginary() != 0) {
            throw new IllegalArgumentException(name + "[0] must be real, but is " + moments.get(0));
        }
        return Math.getExponent(Require.positive(name + "[0]", moments.re[0]));
    }

    private static Series coefficients(Series moments) {
        Series m = moments.scalb(-exponent("moments", moments));
        int length = m.length();
        return reciprocal(m.range(1, length), -m.re[0]).range(1, length).negate();
    }

    /** The series of 1/(1 − (a₁z + … + aₙzⁿ)/divisor) as far as zⁿ. */
    private static Series reciprocal(Series a, double divisor) {
        int n = a.length();
        Series m = a.zeros(n + 1);
        m.re[0] = 1;
        RunningConvolution sums = new RunningConvolution(a, m);
        for (int j = 1; j <= n; j++) {
            Complex term = sums.next().divide(divisor);
            if (!term.isFinite()) {
                throw new IllegalArgumentException("term " + j + " overflows: the values belong to no measure");
            }
            m.set(j, term);
        }
        return m;
    }
}
