package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * What one kind of error does to a profile.
 *
 * @param variance of ln c in each cell
 */
@SuppressWarnings("ArrayRecordComponent")
record Spread(Limit cause, double[] variance) {
    /** The error in ln c that stands for "anything", as where a draw breaks down. */
    private static final double LOST = 3;
    /** Draws times cells beyond which a long profile makes do with fewer draws. */
    private static final int BUDGET = 1 << 22;

    /** Peels the disturbed coefficients again and again, which needs no linearisation and so sees instability. */
    static Spread of(Disturbance disturbance, double[] alpha, double[] r) {
        int n = r.length;
        int draws = Math.min(disturbance.draws(), Math.max(16, Integer.highestOneBit(BUDGET / Math.max(1, n))));
        return of(disturbance.cause(), r, n == 0 ? 0 : draws, disturbed(disturbance, alpha, n));
    }

    /** The first n reflectivities, or as many as exist, in each draw of a disturbance. */
    static IntFunction<double[]> disturbed(Disturbance disturbance, double[] alpha, int n) {
        IntFunction<double[]> errors = disturbance.sampler().apply(Math.max(1, n));
        return draw -> {
            double[] disturbed = errors.apply(draw);
            for (int j = 0; j < n; j++) {
                disturbed[j] += alpha[j];
            }
            return Peel.fastest(disturbed);
        };
    }

    /** The mean square difference in ln c between r and other reflectivities, which may stop short. */
    static Spread of(Limit cause, double[] r, int draws, IntFunction<double[]> others) {
        double[] variance = new double[r.length];
        for (int draw = 0; draw < draws; draw++) {
            double[] other = others.apply(draw);
            double error = 0;
            for (int j = 0; j < r.length; j++) {
                error = j < other.length ? error + logRatio(other[j], r[j]) : LOST;
                variance[j] += Math.min(error * error, LOST * LOST) / draws;
            }
        }
        // Noise is sampled well enough to be believed cell by cell. The rest are bounds, and must not dip by chance.
        for (int j = 1; j < r.length && cause != Limit.NOISE; j++) {
            variance[j] = Math.max(variance[j], variance[j - 1]);
        }
        return new Spread(cause, variance);
    }

    /** 2·(atanh a − atanh b), without cancellation. */
    static double logRatio(double a, double b) {
        double t = (a - b) / (1 - a * b);
        return Math.abs(t) < 0.05 ? 2 * t * (1 + t * t / 3) : Math.log((1 + t) / (1 - t));
    }

    Spread times(double factor) {
        return new Spread(cause, Arrays.stream(variance).map(v -> v * factor).toArray());
    }

    /** The variance in a cell; beyond those that were peeled, that of a lost profile. */
    double at(int cell) {
        return cell < variance.length ? variance[cell] : LOST * LOST;
    }
}
