package dev.lamina.inverse.internal.numeric;

import dev.lamina.inverse.internal.numeric.LeastSquares.Evaluation;
import java.util.concurrent.CancellationException;

/**
 * The Levenberg–Marquardt method, with bounds and geodesic acceleration.
 *
 * <p>Features finer than the data resolve put the minimum at the end of a long curved valley. One more residual in each
 * step measures the bend, and the step follows it: M. K. Transtrum and J. P. Sethna, "Improvements to the
 * Levenberg-Marquardt algorithm for nonlinear least-squares minimization" (2012), arXiv:1201.5885. The damping is
 * proportional to the cost, so that it vanishes as an exact fit is approached.
 *
 * @param steps the most steps to take
 * @param tolerance it stops once two steps running have each cut the cost by less than this share
 */
public record LevenbergMarquardt(int steps, double tolerance) {
    /** How far along the step the bend is measured, as the source advises. */
    private static final double PROBE = 0.1;
    /** A scaled step shorter than this has a bend below rounding. */
    private static final double STRAIGHT = 1e-6;
    /** The acceleration is believed while it is under this share of the step. */
    private static final double MOST_BEND = 0.5;
    /** By now the damping has grown by 2¹⁰⁰, and no step is left. */
    private static final int MOST_REFUSALS = 12;
    /** A step that promises under this share of the tolerance is not worth a trial. */
    private static final double NEGLIGIBLE = 1e-3;
    /** After a refusal the damping is at least this, since a vanishing one would take many doublings to matter. */
    private static final double LEAST_RETREAT = 1e-3;
    /** The damping falls if a step keeps this share of its promise, and rises below one less it. */
    private static final double TRUSTED = 0.7;

    private static final double RELAXATION = 0.2;

    /**
     * Where a descent ended.
     *
     * @param cost with any shrinkage
     * @param converged false if it ran out of steps or of budget
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Minimum(double[] x, Evaluation evaluation, double cost, boolean converged) {}

    /** Descends from a start within the bounds. An interrupt throws a CancellationException, and its flag stays set. */
    public Minimum minimise(LeastSquares problem, double[] start) {
        double[] x = start;
        Evaluation here = problem.at(x);
        double cost = here.cost();
        double damping = 1;
        int slow = 0;
        for (int step = 0; slow < 2 && x.length > 0 && cost > 0; step++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("the fit was interrupted");
            }
            if (step == steps || (step > 1 && problem.isExhausted())) {
                return new Minimum(x, here, cost * Math.exp(penalty(problem, x)), false);
            }
            Linearised local = Linearised.of(problem, x, here, cost);
            boolean rounding = cost < problem.roundingCost();
            for (int refusals = 0; ; refusals++) {
                RidgedCholesky factor = local.damped(damping * cost);
                double[] move = factor.solve(local.gradient);
                double promised = Gram.dot(move, local.gradient);
                if (refusals == (rounding ? 1 : MOST_REFUSALS) || !(promised > NEGLIGIBLE * tolerance * cost)) {
                    slow = 2;
                    break;
                }
                local.accelerate(factor, move);
                double[] trial = moved(problem, x, move, 1);
                Evaluation there = problem.at(trial);
                double lower = there.cost();
                double fall = cost - lower * Math.exp(penalty(problem, trial) - penalty(problem, x));
                if (fall > 0) {
                    double kept = fall / promised;
                    damping *= kept > TRUSTED ? RELAXATION : kept > 1 - TRUSTED ? 1 : 2;
                    slow = fall < tolerance * cost || rounding ? slow + 1 : 0;
                    x = trial;
                    here = there;
                    cost = lower;
                    break;
                }
                damping = Math.max(damping, LEAST_RETREAT) * (4 << refusals);
            }
        }
        return new Minimum(x, here, cost * Math.exp(penalty(problem, x)), true);
    }

    private static double penalty(LeastSquares problem, double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += problem.shrinkage(i) * x[i] * x[i];
        }
        return sum;
    }

    private static double[] moved(LeastSquares problem, double[] x, double[] move, double share) {
        double[] next = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            next[i] = Math.max(problem.lower(i), Math.min(problem.upper(i), x[i] + share * move[i]));
        }
        return next;
    }

    /** The normal equations at a point, without the parameters that press against a bound. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Linearised(
            LeastSquares problem,
            double[] x,
            double[] residual,
            double[][] columns,
            double[][] normal,
            double[] gradient) {

        static Linearised of(LeastSquares problem, double[] x, Evaluation here, double cost) {
            double[][] columns = here.jacobian().get().clone();
            double[] gradient = Gram.dots(columns, here.residual());
            for (int i = 0; i < x.length; i++) {
                gradient[i] -= problem.shrinkage(i) * cost * x[i];
                if (gradient[i] > 0 ? x[i] >= problem.upper(i) : x[i] <= problem.lower(i)) {
                    gradient[i] = 0;
                    columns[i] = new double[columns[i].length];
                }
            }
            double[][] normal = Gram.lower(columns);
            for (int i = 0; i < x.length; i++) {
                normal[i][i] += problem.shrinkage(i) * cost;
            }
            return new Linearised(problem, x, here.residual(), columns, normal, gradient);
        }

        RidgedCholesky damped(double damping) {
            double[] added = new double[x.length];
            for (int i = 0; i < added.length; i++) {
                added[i] = damping * problem.scale(i) * problem.scale(i);
            }
            return RidgedCholesky.of(normal, added);
        }

        /** Adds half the acceleration to the move, unless it is too large for a second-order term. */
        void accelerate(RidgedCholesky factor, double[] move) {
            if (length(move) < STRAIGHT) {
                return;
            }
            double[] probe = moved(problem, x, move, PROBE);
            double[] second = problem.at(probe).residual().clone();
            Gram.add(second, -1, residual);
            for (int i = 0; i < move.length; i++) {
                Gram.add(second, probe[i] - x[i], columns[i]);
            }
            double[] correction = factor.solve(Gram.dots(columns, second));
            if (length(correction) < MOST_BEND * PROBE * PROBE * length(move)) {
                Gram.add(move, 1 / (PROBE * PROBE), correction);
            }
        }

        private double length(double[] move) {
            double sum = 0;
            for (int i = 0; i < move.length; i++) {
                sum += move[i] * problem.scale(i) * move[i] * problem.scale(i);
            }
            return Math.sqrt(sum);
        }
    }
}
