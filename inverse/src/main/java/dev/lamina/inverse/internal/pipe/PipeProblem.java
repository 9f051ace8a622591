package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import dev.lamina.inverse.internal.numeric.LeastSquares;
import java.util.Arrays;

/**
 * The least-squares problem about one estimate.
 *
 * <p>The parameters are ln r at each point, the logarithm of a factor on the lengths of the last cones, and that of the
 * loss factor. Only the last wavelength stretches, so that the length can change without moving what lies in front. The
 * rows are the bins, the bend at each inner point, and then the priors on the entry, the stretch and the loss.
 */
final class PipeProblem implements LeastSquares {
    /** The deviation of ln r at the entry from what the user gave. */
    private static final double ENTRY = 0.002;
    /** That of the logarithm of the loss factor: real walls lose up to a few tens of per cent more than smooth ones. */
    private static final double LOSS = 0.2;
    /** The most that the logarithm of the stretch may change before the cones are cut anew, and its deviation. */
    private static final double STRETCH = 0.5;
    /** In metres: no pipe that carries sound is narrower or wider. */
    private static final double NARROWEST = 1e-4;

    private static final double WIDEST = 2;
    /** The loss factor is kept within e to this power of 1. */
    private static final double LOSS_BOUND = 2;
    /** Steps are damped lightly, since the prior already holds what the data do not. */
    private static final double DAMPING_SCALE = 0.3;

    private static final int PRIORS = 3;

    private final Estimate estimate;
    private final PipeData data;
    private final double[] omegas;
    private final double[] targets;
    private final double[] weights;
    private final double[] positions;
    private final int points;
    private final int stretchedFrom;

    PipeProblem(Estimate estimate, PipeData data, double[] omegas, double[] targets, double[] weights) {
        this.estimate = estimate;
        this.data = data;
        this.omegas = omegas;
        this.targets = targets;
        this.weights = weights;
        positions = estimate.pipe().positions();
        points = positions.length;
        int from = points - 2;
        while (from > 0 && positions[points - 1] - positions[from - 1] < data.wavelength()) {
            from--;
        }
        stretchedFrom = from;
    }

    double[] start() {
        double[] x = new double[points + 2];
        double[] radii = estimate.pipe().radii();
        for (int j = 0; j < points; j++) {
            x[j] = Math.max(lower(j), Math.min(upper(j), Math.log(radii[j])));
        }
        x[points + 1] = Math.log(estimate.pipe().lossFactor());
        return x;
    }

    Pipe pipe(double[] x) {
        double[] moved = new double[points];
        Arrays.setAll(moved, j -> positions[j] + Math.expm1(x[points]) * lever(j));
        return Estimate.reshaped(estimate.pipe(), moved, radii(x)).withLossFactor(Math.exp(x[points + 1]));
    }

    /** How far a point moves for each unit of stretch. */
    double lever(int point) {
        return Math.max(0, positions[point] - positions[stretchedFrom]);
    }

    private double[] radii(double[] x) {
        return Arrays.stream(x, 0, points).map(Math::exp).toArray();
    }

    /** The row of the first bend. */
    int dataRows() {
        return targets.length;
    }

    double[] weights() {
        return weights;
    }

    PipeModel model(double[] x) {
        return new PipeModel(pipe(x), data.reference(), omegas);
    }

    @Override
    public Evaluation at(double[] x) {
        PipeModel model = model(x);
        double[] reflection = model.reflection();
        double[] residual = new double[targets.length + points - 2 + PRIORS];
        for (int i = 0; i < targets.length; i++) {
            residual[i] = weights[i / 2] * (targets[i] - reflection[i]);
        }
        double[] r = radii(x);
        int row = targets.length;
        for (int j = 1; j < points - 1; j++) {
            residual[row++] = -pull(j, j - 1) * (r[j - 1] / r[j] - 1) - pull(j, j + 1) * (r[j + 1] / r[j] - 1);
        }
        residual[row] = (Math.log(data.entryRadius()) - x[0]) / ENTRY;
        residual[row + 1] = -x[points] / STRETCH;
        residual[row + 2] = -x[points + 1] / LOSS;
        return new Evaluation(residual, () -> jacobian(model, r, residual.length));
    }

    private double[][] jacobian(PipeModel model, double[] r, int rows) {
        double[][] columns = model.jacobian(weights, stretchedFrom);
        Arrays.setAll(columns, i -> Arrays.copyOf(columns[i], rows));
        int row = targets.length;
        for (int j = 1; j < points - 1; j++, row++) {
            columns[j - 1][row] = pull(j, j - 1) * r[j - 1] / r[j];
            columns[j + 1][row] = pull(j, j + 1) * r[j + 1] / r[j];
            columns[j][row] = -columns[j - 1][row] - columns[j + 1][row];
        }
        columns[0][row] = 1 / ENTRY;
        columns[points][row + 1] = 1 / STRETCH;
        columns[points + 1][row + 2] = 1 / LOSS;
        return columns;
    }

    /** The weight in a point's bend of its neighbour's relative difference in radius. */
    private double pull(int point, int neighbour) {
        double share = (positions[point + 1] - positions[point - 1]) / 2;
        return 1 / (Math.abs(positions[neighbour] - positions[point]) * Math.sqrt(share * estimate.variances()[point]));
    }

    @Override
    public double scale(int parameter) {
        return DAMPING_SCALE;
    }

    @Override
    public double lower(int parameter) {
        return parameter < points ? Math.log(NARROWEST) : -upper(parameter);
    }

    @Override
    public double upper(int parameter) {
        return parameter < points ? Math.log(WIDEST) : parameter == points ? STRETCH : LOSS_BOUND;
    }
}
