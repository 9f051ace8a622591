package dev.lamina.inverse.internal.error;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.peel.Peel;
import dev.lamina.inverse.internal.response.Disturbance;
import java.util.function.IntFunction;

/** Error bars from peeling disturbed coefficients again and again. That needs no linearity, and so sees instability. */
public final class MonteCarlo {
    /** Draws times cells beyond which a long profile makes do with fewer draws. */
    private static final int BUDGET = 1 << 22;
    /** Enough to fix a deviation to a fifth. */
    static final int FEWEST_DRAWS = 16;
    /** Below this, two terms of the series of atanh are good to a millionth. */
    private static final double SMALL = 0.05;

    private MonteCarlo() {}

    /** The spread of r, which was peeled from alpha. */
    public static Spread spread(Disturbance disturbance, double[] alpha, double[] r) {
        int n = r.length;
        if (n == 0) {
            return new Spread(disturbance.cause(), r);
        }
        int draws = Math.min(disturbance.draws(), Math.max(FEWEST_DRAWS, Integer.highestOneBit(BUDGET / n)));
        IntFunction<double[]> sampler = disturbance.sampler(n);
        return spread(disturbance.cause(), r, draws, draw -> Peel.disturbed(alpha, sampler.apply(draw)));
    }

    /** The mean square difference in ln c between r and other reflectivities, which may stop short. */
    public static Spread spread(Limit cause, double[] r, int draws, IntFunction<double[]> others) {
        double[] variance = new double[r.length];
        for (int draw = 0; draw < draws; draw++) {
            double[] error = difference(others.apply(draw), r);
            for (int j = 0; j < r.length; j++) {
                variance[j] += Math.min(error[j] * error[j], Spread.LOST * Spread.LOST) / draws;
            }
        }
        return Spread.of(cause, variance);
    }

    /** The ln c of other reflectivities less that of r, behind each interface of r. */
    static double[] difference(double[] other, double[] r) {
        double[] difference = new double[r.length];
        double sum = 0;
        for (int j = 0; j < r.length; j++) {
            sum = j < other.length ? sum + logRatio(other[j], r[j]) : Spread.LOST;
            difference[j] = sum;
        }
        return difference;
    }

    /** 2·(atanh a − atanh b), without cancellation. */
    static double logRatio(double a, double b) {
        double t = (a - b) / (1 - a * b);
        return Math.abs(t) < SMALL ? 2 * t * (1 + t * t / 3) : Math.log((1 + t) / (1 - t));
    }
}
