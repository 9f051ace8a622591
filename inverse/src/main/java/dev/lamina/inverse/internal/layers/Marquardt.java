package dev.lamina.inverse.internal.layers;

import java.util.Arrays;

/**
 * Levenberg–Marquardt with bounds and geodesic acceleration (Transtrum and Sethna).
 *
 * <p>Layers thinner than the band resolves put the minimum at the end of a long curved valley. One more residual in
 * each step measures the bend, and the step follows it.
 */
final class Marquardt {
    /** How far along the step the bend is measured. */
    private static final double PROBE = 0.1;

    private static final int MOST_REFUSALS = 12;

    private Marquardt() {}

    /**
     * Descends from a model.
     *
     * @param steps the most steps to take
     * @param tolerance it stops once two steps running have each cut the cost by less than this share
     * @param restraint the μ in the cost·exp(μ·Σ|r|²) that is minimised and returned. It leaves an exact fit where it
     *     is, but bars the way to close pairs of strong interfaces that all but cancel.
     */
    static Fit refine(Objective objective, Model start, int steps, double tolerance, double restraint) {
        Model model = start;
        double[] residual = objective.residual(model);
        double cost = Gram.dot(residual, residual);
        double range = objective.band.range();
        // The damping is in units of the cost, so that it vanishes as an exact fit is approached.
        double damping = 1;
        int slow = 0;
        for (int step = 0; step < steps && slow < 2 && model.count() > 0 && cost > 0; step++) {
            if (step > 1 && objective.effort.isOverspent()) {
                break;
            }
            double[][] columns = objective.jacobian();
            Curvature curvature = new Curvature(objective, model, columns);
            double[] gradient = Gram.dots(columns, residual);
            for (int i = 0; i < gradient.length; i++) {
                if (model.isReflectivity(i)) {
                    gradient[i] -= restraint * cost * model.parameters[i];
                    curvature.stiffen(i, restraint * cost);
                }
                if (model.isBlocked(i, gradient[i])) {
                    curvature.hold(i);
                    gradient[i] = 0;
                    Arrays.fill(columns[i], 0);
                }
            }
            boolean rounding = cost < objective.roundingCost(model);
            for (int refusals = 0; ; refusals++) {
                curvature.damp(damping * cost);
                double[] move = curvature.solve(gradient);
                double promised = Curvature.inner(move, gradient);
                if (refusals == (rounding ? 1 : MOST_REFUSALS) || !(promised > 1e-3 * tolerance * cost)) {
                    return restrained(model, cost, restraint);
                }
                if (curvature.length(move) > 1e-6) {
                    bend(objective, model, residual, columns, curvature, move);
                }
                Model trial = model.moved(move, 1, range);
                double[] left = objective.residual(trial);
                double lower = Gram.dot(left, left);
                double fall = cost - lower * Math.exp(restraint * (trial.roughness() - model.roughness()));
                if (fall > 0) {
                    double kept = fall / promised;
                    damping *= kept > 0.7 ? 0.2 : kept > 0.3 ? 1 : 2;
                    slow = fall < tolerance * cost || rounding ? slow + 1 : 0;
                    model = trial;
                    residual = left;
                    cost = lower;
                    break;
                }
                damping = Math.max(damping, 1e-3) * (4 << refusals);
            }
        }
        return restrained(model, cost, restraint);
    }

    private static Fit restrained(Model model, double cost, double restraint) {
        return new Fit(model, cost * Math.exp(restraint * model.roughness()));
    }

    /** Adds half the acceleration to the move, unless it is too large for a second-order term. */
    private static void bend(
            Objective objective,
            Model model,
            double[] residual,
            double[][] columns,
            Curvature curvature,
            double[] move) {
        double[] second = objective.residual(model.moved(move, PROBE, objective.band.range()));
        Gram.add(second, -1, residual);
        for (int i = 0; i < move.length; i++) {
            Gram.add(second, PROBE * move[i], columns[i]);
        }
        double[] correction = curvature.solve(Gram.dots(columns, second));
        objective.effort.spend(3.0 * move.length * residual.length);
        if (curvature.length(correction) < 0.5 * PROBE * PROBE * curvature.length(move)) {
            Gram.add(move, 1 / (PROBE * PROBE), correction);
        }
    }
}
