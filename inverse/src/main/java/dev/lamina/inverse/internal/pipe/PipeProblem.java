package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.LeastSquares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The least-squares problem about one estimate.
 *
 * <p>The parameters are those of {@link PipeModel#jacobian}. Each move shifts one step, the hole or the end, and drags
 * only the points within a wavelength of it. The rows are the bins, the bend at each inner point, and then a prior on
 * each parameter but the radii behind the entry.
 */
final class PipeProblem implements LeastSquares {
    /** ln r is bounded by 0.17 and 500 mm. Beyond them a fit only soaks up its error in a capillary or a hall. */
    private static final Prior RADIUS = new Prior(Math.log(0.0092), Double.POSITIVE_INFINITY, 4);
    /** The deviation of ln r at the entry from what the user gave. */
    private static final double ENTRY = 0.002;
    /** In the distance over which it drags. Two neighbours cannot meet within this bound. */
    private static final Prior MOVE = new Prior(0, 0.5, 0.45);
    /** The logarithm of the loss factor: real walls lose up to a few tens of per cent more than smooth ones. */
    private static final Prior LOSS = new Prior(0, 0.2, 2);
    /** An open end's corrections: an infinite flange is two deviations away. */
    private static final Prior END = new Prior(0, 0.15, 1);
    /** Without the first resonance only the end's law fixes how wide the far part is, so it is taken as known. */
    private static final Prior HELD_END = new Prior(0, 0.001, 1);
    /** The logarithm of a hole's radius, from 0.02 to 50 mm. */
    private static final Prior HOLE_RADIUS = new Prior(Math.log(0.001), 2, 4);

    private static final Prior HOLE_HEIGHT = new Prior(Math.log(Hole.USUAL_HEIGHT), 0.7, 3);
    /** Steps are damped lightly, since the prior already holds what the data do not. */
    private static final double DAMPING_SCALE = 0.3;

    /** A Gaussian, and how far from its mean a parameter may go. */
    private record Prior(double mean, double deviation, double reach) {}

    private final Estimate estimate;
    private final PipeData data;
    private final double[] omegas;
    private final double[] targets;
    private final double[] weights;
    private final double[] positions;
    private final int points;
    private final double[][] moves;
    private final List<Prior> priors = new ArrayList<>();
    private final double[] start;

    PipeProblem(Estimate estimate, PipeData data, double[] omegas, double[] targets, double[] weights) {
        this.estimate = estimate;
        this.data = data;
        this.omegas = omegas;
        this.targets = targets;
        this.weights = weights;
        positions = estimate.pipe().positions();
        points = positions.length;
        double[] radii = estimate.pipe().radii();
        double[] anchors = estimate.anchors();
        moves = new double[anchors.length - 1][points];
        start = new double[points + moves.length + 1 + OpenEnd.TERMS + (estimate.hole() == null ? 0 : 2)];
        add(new Prior(Math.log(data.entryRadius()), ENTRY, 1), Math.log(radii[0]));
        Arrays.stream(radii, 1, points).forEach(radius -> add(RADIUS, Math.log(radius)));
        for (int i = 1; i < anchors.length; i++) {
            double at = anchors[i];
            double ahead = i + 1 < anchors.length ? anchors[i + 1] - at : at;
            double reach = Math.min(data.wavelength(), Math.min(at - anchors[i - 1], ahead));
            Arrays.setAll(moves[i - 1], j -> Math.max(0, reach - Math.abs(positions[j] - at)));
            add(MOVE, 0);
        }
        add(LOSS, Math.log(estimate.pipe().lossFactor()));
        Prior end = data.lowest() > data.spacing(estimate.pipe().length())
                ? HELD_END
                : endPrior(estimate.pipe(), data.wavelength());
        Arrays.stream(estimate.end()).forEach(correction -> add(end, correction));
        if (estimate.hole() != null) {
            add(HOLE_RADIUS, Math.log(estimate.hole().radius()));
            add(HOLE_HEIGHT, Math.log(estimate.hole().height()));
        }
    }

    /** While plane waves hold at the rim, the corrections could stand in for a flare, and leave a bell short. */
    private static Prior endPrior(Pipe pipe, double wavelength) {
        double rim = pipe.radiusAt(pipe.length());
        double flare = 2 * Math.PI * rim < PipeData.CUT_ON * wavelength
                ? Math.max(1, rim / pipe.radiusAt(pipe.length() - 2 * rim))
                : 1;
        return new Prior(0, END.deviation / (flare * flare), END.reach);
    }

    private void add(Prior prior, double value) {
        start[priors.size()] = prior.mean + Math.max(-prior.reach, Math.min(prior.reach, value - prior.mean));
        priors.add(prior);
    }

    double[] start() {
        return start.clone();
    }

    Estimate estimate(double[] x) {
        double[] moved = positions.clone();
        for (int i = 0; i < moves.length; i++) {
            Gram.add(moved, x[points + i], moves[i]);
        }
        int loss = points + moves.length;
        Hole hole = estimate.hole();
        if (hole != null) {
            double position = moved[Arrays.binarySearch(positions, hole.position())];
            hole = new Hole(position, Math.exp(x[x.length - 2]), Math.exp(x[x.length - 1]));
        }
        double[] radii = Arrays.stream(x, 0, points).map(Math::exp).toArray();
        return new Estimate(
                Estimate.reshaped(estimate.pipe(), moved, radii).withLossFactor(Math.exp(x[loss])),
                estimate.variances(),
                estimate.scale(),
                Arrays.copyOfRange(x, loss + 1, loss + 1 + OpenEnd.TERMS),
                hole);
    }

    boolean hasHole() {
        return estimate.hole() != null;
    }

    int points() {
        return points;
    }

    /** The combination of the parameters that is a point's position. */
    double[] position(int point) {
        double[] combination = new double[start.length];
        for (int i = 0; i < moves.length; i++) {
            combination[points + i] = moves[i][point];
        }
        return combination;
    }

    /** The row of the first bend. */
    int dataRows() {
        return targets.length;
    }

    double[] weights() {
        return weights;
    }

    PipeModel model(double[] x) {
        return new PipeModel(estimate(x), data.reference(), omegas);
    }

    @Override
    public Evaluation at(double[] x) {
        Estimate moved = estimate(x);
        PipeModel model = new PipeModel(moved, data.reference(), omegas);
        double[] reflection = model.reflection();
        double[] residual = new double[targets.length + x.length - 1];
        for (int i = 0; i < targets.length; i++) {
            residual[i] = weights[i / 2] * (targets[i] - reflection[i]);
        }
        double[] places = moved.pipe().positions();
        penalties(x, places, residual, new double[0][]);
        return new Evaluation(residual, () -> {
            double[][] columns = model.jacobian(weights, moves);
            Arrays.setAll(columns, i -> Arrays.copyOf(columns[i], residual.length));
            penalties(x, places, new double[residual.length], columns);
            return columns;
        });
    }

    /**
     * Fills the rows behind the data's, and their derivatives if there are columns. A step's two points have as their
     * rows its jump in ln r, whose deviation is 1, and the change of r′/r across it.
     */
    private void penalties(double[] x, double[] places, double[] residual, double[][] columns) {
        int row = targets.length;
        for (int j = 1; j < points - 1; j++, row++) {
            if (positions[j + 1] == positions[j]) {
                residual[row] = x[j] - x[j + 1];
                if (columns.length > 0) {
                    columns[j][row] = -1;
                    columns[j + 1][row] = 1;
                }
                continue;
            }
            int front = positions[j - 1] == positions[j] ? j - 1 : j;
            double share = (positions[j + 1] - positions[front - 1]) / 2;
            double deviation = Math.sqrt(share * estimate.variances()[j]);
            for (int[] cone : new int[][] {{j, j + 1}, {front, front - 1}}) {
                double length = places[cone[1]] - places[cone[0]];
                double pull = 1 / (Math.abs(length) * deviation);
                double rise = Math.expm1(x[cone[1]] - x[cone[0]]);
                residual[row] -= pull * rise;
                if (columns.length > 0) {
                    columns[cone[1]][row] += pull * (1 + rise);
                    columns[cone[0]][row] -= pull * (1 + rise);
                    for (int i = 0; i < moves.length; i++) {
                        columns[points + i][row] -= pull * rise * (moves[i][cone[1]] - moves[i][cone[0]]) / length;
                    }
                }
            }
        }
        for (int i = 0; i < x.length; i = i == 0 ? points : i + 1, row++) {
            residual[row] = (priors.get(i).mean - x[i]) / priors.get(i).deviation;
            if (columns.length > 0) {
                columns[i][row] = 1 / priors.get(i).deviation;
            }
        }
    }

    @Override
    public double scale(int parameter) {
        return DAMPING_SCALE;
    }

    @Override
    public double lower(int parameter) {
        return priors.get(parameter).mean - priors.get(parameter).reach;
    }

    @Override
    public double upper(int parameter) {
        return priors.get(parameter).mean + priors.get(parameter).reach;
    }
}
