package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import java.util.function.IntFunction;

/**
 * One kind of error in the coefficients α₁, α₂, …, as something to draw from.
 *
 * @param draws how many draws describe it; a power of two
 * @param sampler for a number of coefficients, the error in that many in each draw
 */
record Disturbance(Limit cause, int draws, IntFunction<IntFunction<double[]>> sampler) {
    /** Independent errors of one size. */
    static Disturbance white(Limit cause, int draws, double sigma) {
        return new Disturbance(cause, draws, n -> draw -> {
            double[] error = new double[n];
            for (int j = 0; j < n; j++) {
                error[j] = sigma * sign(draw, j);
            }
            return error;
        });
    }

    /**
     * The value, +1 or −1, of one unit random variable in one draw: a Walsh function times a fixed random sign. Over
     * 2ᵐ draws any 2ᵐ consecutive variables are exactly uncorrelated, so a variance is found with no more scatter than
     * Gaussian draws give, and with none where few variables matter.
     */
    static int sign(int draw, int variable) {
        long mixed = (variable + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return 1 - 2 * ((Integer.bitCount(draw & variable) + (int) (mixed >>> 63)) & 1);
    }
}
