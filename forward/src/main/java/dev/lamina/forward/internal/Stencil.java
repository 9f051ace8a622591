package dev.lamina.forward.internal;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/**
 * Interpolates a band-limited function to rounding from a few evenly spaced samples around the point.
 *
 * <p>The formula is barycentric: f(x) = Σ cⱼ·fⱼ/(x − j) over Σ cⱼ/(x − j). For f = exp(iθx) its error is an integral of
 * Σ cⱼ·exp(iφj) over φ from 0 to θ. So that sum is made the Chebyshev polynomial of the arc |φ| ≤ θ₀, which makes c the
 * Dolph–Chebyshev window with alternating signs. The error of n samples then falls as tan(θ₀/4)ⁿ.
 */
final class Stencil {
    /** The numbers of samples are multiples of this. */
    static final int GRAIN = 4;

    /** This many samples need a little over twice the Nyquist rate. More would cost more than the rate saves. */
    static final int WIDEST = 40;

    /** tan(θ₀/4)ⁿ. The error is then below the rounding of the samples. */
    private static final double RIPPLE = 1e-16;

    private static final Stencil[] ALL = new Stencil[WIDEST / GRAIN];

    static {
        Arrays.setAll(ALL, k -> new Stencil(GRAIN * (k + 1)));
    }

    final int width;

    /** θ₀: the most radians that a term of the function may turn from one sample to the next. */
    final double turn;

    /**
     * How far apart, in steps, the points that share these samples may lie. The error grows off the middle as the
     * window falls, and within this it less than doubles.
     */
    final double span;

    /** cⱼ for the upper half, from the middle out. The lower half is its mirror image with the other sign. */
    final double[] weights;

    /**
     * Where the samples lie from the one before the middle, in numbers of a {@link Resampler}. They come from both ends
     * inwards, so that the small terms of a sum add little rounding.
     */
    final int[] offsets;

    /** The share of each pair of samples in the value midway, from the nearest pair out, padded to {@link #GRAIN}. */
    final double[] midway;

    private Stencil(int width) {
        this.width = width;
        turn = 4 * Math.atan(Math.pow(RIPPLE, 1.0 / width));
        DD[] window = dolphChebyshev(width, 1 / Math.sin(turn / 2));
        int half = width / 2;
        span = width / 8.0;
        weights = new double[half];
        Arrays.setAll(weights, j -> window[half + j].divide(window[half]).doubleValue() * (j % 2 == 0 ? 1 : -1));
        offsets = new int[width];
        Arrays.setAll(offsets, j -> Resampler.SIZE * (j % 2 == 0 ? j / 2 + 1 - half : half - j / 2));
        DD[] shares = new DD[half];
        DD sum = DD.ZERO;
        for (int j = 0; j < half; j++) {
            shares[j] = window[half + j].divide(j % 2 == 0 ? 2 * j + 1 : -2 * j - 1);
            sum = sum.add(shares[j]);
        }
        midway = new double[GRAIN * Comb.divideUp(half, GRAIN)];
        for (int j = 0; j < half; j++) {
            midway[j] = shares[j].divide(sum).doubleValue() / 2;
        }
    }

    static Stencil widest() {
        return ALL[ALL.length - 1];
    }

    /** The narrowest stencil for terms that turn so many radians a sample, or the widest if none will do. */
    static Stencil forTurn(double turn) {
        for (Stencil stencil : ALL) {
            if (turn <= stencil.turn) {
                return stencil;
            }
        }
        return widest();
    }

    /** The coefficients of Tₙ₋₁(scale·cos(φ/2)) in exp(iφ), by the three-term recurrence. */
    private static DD[] dolphChebyshev(int n, double scale) {
        DD[] before = {DD.ONE};
        DD[] window = {DD.of(scale / 2), DD.of(scale / 2)};
        while (window.length < n) {
            DD[] next = new DD[window.length + 1];
            next[0] = window[0].multiply(scale);
            next[window.length] = next[0];
            for (int j = 1; 2 * j <= window.length; j++) {
                next[j] = window[j - 1].add(window[j]).multiply(scale).subtract(before[j - 1]);
                next[window.length - j] = next[j];
            }
            before = window;
            window = next;
        }
        return window;
    }
}
