package dev.lamina.inverse.internal.error;

import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.peel.Peel;
import dev.lamina.inverse.internal.response.Disturbance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Carries errors in α through the peel. Stationary ones go by their derivatives, unless a trial shows that the peel is
 * not linear in them. Those, and errors of any other kind, are drawn.
 */
final class ErrorPropagation {
    /** A second-order error up to this share of σ changes the variance by less than the scatter of draws would. */
    private static final double CURVED = 0.25;
    /** An error in ln c under this is linear. Its trial shows only the peel's own rounding. */
    private static final double TINY = 1e-6;
    /** A variance under this share of another cannot matter, whatever its curvature. */
    private static final double NEGLIGIBLE = 1e-6;

    private ErrorPropagation() {}

    /** The spread of r, which was peeled from alpha, under each disturbance in turn. */
    static List<Spread> of(List<Disturbance> disturbances, double[] alpha, double[] r) {
        int n = r.length;
        boolean affordable = n > 0 && n <= LinearPropagation.MOST_CELLS;
        List<Optional<double[]>> covariances = disturbances.stream()
                .map(disturbance -> affordable ? disturbance.autocovariance(n) : Optional.<double[]>empty())
                .toList();
        List<double[]> stationary =
                covariances.stream().flatMap(Optional::stream).toList();
        double[][] linear = stationary.isEmpty() ? new double[0][] : LinearPropagation.variances(r, stationary);
        double largest = Arrays.stream(linear).mapToDouble(v -> v[n - 1]).max().orElse(0);
        List<Spread> spreads = new ArrayList<>();
        for (int i = 0, next = 0; i < disturbances.size(); i++) {
            Disturbance disturbance = disturbances.get(i);
            double[] variance = covariances.get(i).isPresent() ? linear[next++] : null;
            if (disturbance instanceof Disturbance.Local ripple) {
                spreads.add(local(ripple, alpha, r));
            } else if (variance != null
                    && (variance[n - 1] < NEGLIGIBLE * largest || addCurvature(variance, disturbance, alpha, r))) {
                spreads.add(Spread.of(disturbance.cause(), variance));
            } else {
                spreads.add(MonteCarlo.spread(disturbance, alpha, r));
            }
        }
        return spreads;
    }

    /**
     * Peels one draw and its opposite, whose mean error is what the derivatives miss, and adds its square.
     *
     * @return whether it was small in every row
     */
    private static boolean addCurvature(double[] variance, Disturbance disturbance, double[] alpha, double[] r) {
        if (!(Statistics.maxAbs(variance) < Spread.LOST * Spread.LOST)) {
            return false;
        }
        double[] error = disturbance.sampler(r.length).apply(0);
        double[] opposite = new double[error.length];
        Gram.add(opposite, -1, error);
        double[] one = MonteCarlo.difference(Peel.disturbed(alpha, error), r);
        double[] other = MonteCarlo.difference(Peel.disturbed(alpha, opposite), r);
        for (int j = 0; j < r.length; j++) {
            double even = (one[j] + other[j]) / 2;
            if (!(even * even <= Math.max(TINY * TINY, CURVED * CURVED * variance[j]))) {
                return false;
            }
            variance[j] += even * even;
        }
        return true;
    }

    /** The mean square of the ripple around each row, so that σ does not dip where the ripple crosses zero. */
    private static Spread local(Disturbance.Local ripple, double[] alpha, double[] r) {
        double[] variance = new double[r.length];
        if (r.length > 0) {
            double noise = ripple.noise();
            double[] error = MonteCarlo.difference(
                    Peel.disturbed(alpha, ripple.sampler(r.length).apply(0)), r);
            for (int j = 0; j < r.length; j++) {
                int from = Math.max(0, j - ripple.reach());
                double power = Statistics.meanSquare(error, from, Math.min(r.length, j + ripple.reach() + 1));
                variance[j] = Math.min(Spread.LOST * Spread.LOST, Math.max(0, power - noise));
            }
        }
        return new Spread(ripple.cause(), variance);
    }
}
