package dev.lamina.inverse.internal.pipe;

import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.LevenbergMarquardt.Minimum;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Gaussian that stands for the parameters' distribution about a minimum: Laplace's approximation. */
final class Posterior {
    final PipeProblem problem;
    final double[] x;
    final double[] residual;
    final double[][] columns;
    final RidgedCholesky factor;
    /** The share of each inner point's bend, and then of each other prior's row, that the data fix. */
    final double[] determined;

    Posterior(PipeProblem problem, Minimum minimum) {
        this.problem = problem;
        x = minimum.x();
        residual = minimum.evaluation().residual();
        columns = minimum.evaluation().jacobian().get();
        factor = RidgedCholesky.of(Gram.lower(columns));
        determined = new double[residual.length - problem.dataRows()];
        double[] row = new double[x.length];
        for (int j = 0; j < determined.length; j++) {
            int at = problem.dataRows() + j;
            Arrays.setAll(row, i -> columns[i][at]);
            determined[j] = Math.max(0, 1 - factor.variance(row));
        }
    }

    private int points() {
        return problem.points();
    }

    /** How many parameters the data fix: one for each row of a prior that they outweigh, and the first slope. */
    double parameters() {
        return Arrays.stream(determined).sum() + 1;
    }

    /** In nats: how unlikely the loss, the end and any hole are beforehand. */
    double priorCost() {
        int from = residual.length - OpenEnd.TERMS - (problem.hasHole() ? 3 : 1);
        return Statistics.energy(residual, from, residual.length) / 2;
    }

    /** The bend at each inner point, in units of its deviation. */
    double[] bends() {
        return Arrays.copyOfRange(residual, problem.dataRows(), problem.dataRows() + points() - 2);
    }

    /** The data less the model in each bin, without the weights. */
    double[] misfits() {
        double[] misfits = new double[problem.dataRows()];
        Arrays.setAll(misfits, i -> residual[i] / problem.weights()[i / 2]);
        return misfits;
    }

    /**
     * The variance of ln r at each point's position, which stays where it is as the end stretches.
     *
     * @param size the deviation of the size of a factor on the measured impedance
     * @param phase that of its phase
     */
    double[] radiusVariances(double size, double phase) {
        double[] bySize = problem.model(x).planes(problem.weights())[0].byScale();
        List<double[]> moves = Stream.of(new double[] {size, 0}, new double[] {0, phase})
                .map(error -> PipeModel.product(error, bySize))
                .map(error -> factor.solve(Gram.dots(columns, Arrays.copyOf(error, residual.length))))
                .toList();
        double[] positions = problem.estimate(x).pipe().positions();
        double[] variances = new double[points()];
        for (int j = 0; j < variances.length; j++) {
            int beside = j == 0 || positions[j - 1] == positions[j] ? j + 1 : j - 1;
            double[] combination = new double[x.length];
            Gram.add(combination, (x[beside] - x[j]) / (positions[j] - positions[beside]), problem.position(j));
            combination[j] = 1;
            variances[j] = factor.variance(combination);
            for (double[] move : moves) {
                variances[j] += Math.pow(Gram.dot(combination, move), 2);
            }
        }
        return variances;
    }

    /** The deviation of the jump in ln r, if the point is the first of a step's two. Its prior's is 1. */
    double jumpSigma(int point) {
        return Math.sqrt(1 - determined[point - 1]);
    }

    /** The most that a parameter has changed in the descent. */
    double moved() {
        double[] start = problem.start();
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(x[i] - start[i]))
                .max()
                .orElse(0);
    }

    double positionSigma(int point) {
        return Math.sqrt(factor.variance(problem.position(point)));
    }
}
