package dev.lamina.inverse.internal.numeric;

import dev.lamina.opuc.internal.Dft;

/**
 * The non-uniform FFT: Σ hⱼ·e^(ijθₖ) for M real hⱼ at N arbitrary angles, and its adjoint, to about 1e-14 in O(N + M
 * log M). Each angle is spread onto a fine uniform grid by a Gaussian, whose transform is then divided out: Dutt and
 * Rokhlin, "Fast Fourier transforms for nonequispaced data", SIAM J. Sci. Comput. 14 (1993), 1368–1393.
 */
public final class Nufft {
    /** The most digits that rounding leaves. */
    private static final int ALL_DIGITS = 15;
    /** Grid points to a lag. With fewer, dividing out the Gaussian would amplify rounding. */
    private static final int OVERSAMPLING = 5;
    /**
     * The Gaussian's reach over its variance, in grid steps; it balances its cut-off tail against its aliased
     * transform.
     */
    private static final double REACH_PER_VARIANCE = 5;

    private final int firstLag;
    private final int size;
    private final Dft dft;
    private final double[] places;
    private final double[] correction;
    private final int reach;
    private final double variance;
    private final double[] bell;

    /**
     * @param turns each angle divided by 2π
     * @param firstLag the lag of h[0], which may be negative
     */
    public Nufft(double[] turns, int firstLag, int lags) {
        this(turns, firstLag, lags, ALL_DIGITS);
    }

    /** The same to fewer digits. Each takes one grid step to either side, and so the time is in proportion to them. */
    public Nufft(double[] turns, int firstLag, int lags, int digits) {
        reach = digits;
        variance = reach / REACH_PER_VARIANCE;
        bell = new double[2 * reach];
        this.firstLag = firstLag;
        size = Statistics.powerOfTwoAtLeast(Math.max(4 * reach, OVERSAMPLING * (lags + Math.abs(firstLag))));
        dft = Dft.of(size);
        places = new double[turns.length];
        for (int k = 0; k < turns.length; k++) {
            places[k] = (turns[k] - Math.floor(turns[k])) * size;
        }
        correction = new double[lags];
        for (int j = 0; j < lags; j++) {
            double frequency = 2 * Math.PI * (j + firstLag) / size;
            correction[j] = Math.exp(variance * frequency * frequency / 2) / Math.sqrt(2 * Math.PI * variance);
        }
        for (int i = 0; i < bell.length; i++) {
            bell[i] = Math.exp(-(i - reach + 1.0) * (i - reach + 1.0) / (2 * variance));
        }
    }

    public int lags() {
        return correction.length;
    }

    /** The series at each angle, as interleaved real and imaginary parts. */
    public double[] evaluate(double[] h) {
        double[] grid = new double[2 * size];
        for (int j = 0; j < h.length; j++) {
            grid[2 * ((j + firstLag) & (size - 1))] = h[j] * correction[j];
        }
        dft.backward(grid);
        double[] values = new double[2 * places.length];
        double[] weights = new double[bell.length];
        for (int k = 0; k < places.length; k++) {
            int start = weigh(k, weights);
            for (int i = 0; i < weights.length; i++) {
                int at = 2 * ((start + i) & (size - 1));
                values[2 * k] += weights[i] * grid[at];
                values[2 * k + 1] += weights[i] * grid[at + 1];
            }
        }
        return values;
    }

    /** Σ valuesₖ·e^(−ijθₖ) at each lag: its real part, which is the adjoint of evaluate, and its imaginary part. */
    public double[][] project(double[] values) {
        double[] grid = new double[2 * size];
        double[] weights = new double[bell.length];
        for (int k = 0; k < places.length; k++) {
            int start = weigh(k, weights);
            for (int i = 0; i < weights.length; i++) {
                int at = 2 * ((start + i) & (size - 1));
                grid[at] += weights[i] * values[2 * k];
                grid[at + 1] += weights[i] * values[2 * k + 1];
            }
        }
        dft.forward(grid);
        double[][] sums = new double[2][lags()];
        for (int j = 0; j < lags(); j++) {
            int at = 2 * ((j + firstLag) & (size - 1));
            sums[0][j] = grid[at] * correction[j];
            sums[1][j] = grid[at + 1] * correction[j];
        }
        return sums;
    }

    /** Fills in the Gaussian around one angle with two exponentials, and returns the first grid point. */
    private int weigh(int k, double[] weights) {
        int below = (int) places[k];
        double offset = places[k] - below;
        double ratio = Math.exp(offset / variance);
        double inverse = 1 / ratio;
        double up = Math.exp(-offset * offset / (2 * variance));
        double down = up;
        for (int i = 0; i < reach; i++) {
            up *= ratio;
            weights[reach + i] = up * bell[reach + i];
            weights[reach - 1 - i] = down * bell[reach - 1 - i];
            down *= inverse;
        }
        return below - reach + 1;
    }
}
