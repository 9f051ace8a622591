package dev.lamina.inverse.internal.pipe;

import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.LevenbergMarquardt.Minimum;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import java.util.Arrays;
import java.util.List;

/** The Gaussian that stands for the parameters' distribution about a minimum: Laplace's approximation. */
final class Posterior {
    final PipeProblem problem;
    final double[] x;
    final double[] residual;
    final double[][] columns;
    final RidgedCholesky factor;
    /** The share of each inner point's bend that the data fix. */
    final double[] determined;

    Posterior(PipeProblem problem, Minimum minimum) {
        this.problem = problem;
        x = minimum.x();
        residual = minimum.evaluation().residual();
        columns = minimum.evaluation().jacobian().get();
        factor = RidgedCholesky.of(Gram.lower(columns));
        determined = new double[points() - 2];
        double[] row = new double[x.length];
        for (int j = 0; j < determined.length; j++) {
            int at = problem.dataRows() + j;
            Arrays.setAll(row, i -> columns[i][at]);
            determined[j] = Math.max(0, 1 - factor.variance(row));
        }
    }

    private int points() {
        return x.length - 2;
    }

    /** How many parameters the data fix. Besides the bends, they are the first slope, the length and the loss. */
    double parameters() {
        return Arrays.stream(determined).sum() + 3;
    }

    /** The bend at each inner point, in units of its deviation. */
    double[] bends() {
        return Arrays.copyOfRange(residual, problem.dataRows(), problem.dataRows() + determined.length);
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
     * @param calibration the deviation of the size, and of the phase, of a factor on the measured impedance
     */
    double[] radiusVariances(double calibration) {
        List<double[]> moves = problem.model(x).byCalibration(problem.weights()).stream()
                .map(error -> factor.solve(Gram.dots(columns, Arrays.copyOf(error, residual.length))))
                .toList();
        double[] positions = problem.pipe(x).positions();
        double[] variances = new double[points()];
        for (int j = 0; j < variances.length; j++) {
            double[] combination = new double[x.length];
            combination[j] = 1;
            if (j > 0) {
                combination[points()] = -problem.lever(j) * (x[j] - x[j - 1]) / (positions[j] - positions[j - 1]);
            }
            variances[j] = factor.variance(combination);
            for (double[] move : moves) {
                variances[j] += Math.pow(calibration * Gram.dot(combination, move), 2);
            }
        }
        return variances;
    }

    double lengthSigma() {
        return problem.lever(points() - 1) * Math.sqrt(factor.variance(points()));
    }
}
