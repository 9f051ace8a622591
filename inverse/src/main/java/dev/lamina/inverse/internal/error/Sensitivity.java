package dev.lamina.inverse.internal.error;

import dev.lamina.inverse.internal.numeric.Correlation;

/**
 * The derivatives of ln cₙ by the coefficients α₁ … αₙ, one row after another.
 *
 * <p>Stripping n cells makes the up-going wave u + e·R and the down-going one d + b·R, where e and b are polynomials in
 * 1/z. The change in each atanh rⱼ is then a quadratic form in e and b, and the sum over the cells telescopes:
 *
 * <pre>∂ ln cₙ / ∂αₖ = 2·[z⁻ᵏ] zⁿ·(e² − z·b²) / (1 − z)</pre>
 *
 * <p>So a step to the next row takes O(n) time, and all its derivatives O(n log n). An instance serves one thread.
 */
final class Sensitivity {
    /** The coefficients of z⁻¹, z⁻², …, each times the product of the √(1 − r²). */
    private final double[] e;

    private final double[] b;
    private double transmitted = 1;
    private int n;

    Sensitivity(int cells) {
        e = new double[cells];
        b = new double[cells];
    }

    /** Moves behind the next interface. */
    void pass(double r) {
        System.arraycopy(e, 0, e, 1, n);
        e[0] = n == 0 ? 1 : 0;
        n++;
        rotate(e, b, r, n);
        transmitted *= (1 - r) * (1 + r);
    }

    private static void rotate(double[] e, double[] b, double r, int count) {
        for (int i = 0; i < count; i++) {
            double up = e[i];
            double down = b[i];
            e[i] = up - r * down;
            b[i] = down - r * up;
        }
    }

    /** ∂ ln cₙ / ∂αₖ for k = 1 … n. */
    double[] derivatives() {
        double[] up = Correlation.square(e, n);
        double[] down = Correlation.square(b, n);
        double[] derivatives = new double[n];
        double sum = 0;
        for (int k = n; k >= 1; k--) {
            sum += up[k + n - 2] - down[k + n - 1];
            derivatives[k - 1] = 2 * sum / transmitted;
        }
        return derivatives;
    }
}
