package dev.lamina.inverse.internal.fit.model;

import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.LeastSquares;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The cost Σ weight²·|data − model|² on a band, with the work of evaluating it counted. */
public record Objective(Band band, Effort effort) {
    /** What one line at one frequency costs, in multiplications of a matrix product. */
    private static final int LINE_WORK = 25;

    public Objective on(Band other) {
        return new Objective(other, effort);
    }

    public Prediction predict(Model model) {
        spendSweeps(model.count() + 1, model);
        return new Prediction(band, model);
    }

    public double[] residual(Model model) {
        spendSweeps(model.count() + 1, model);
        return Prediction.residual(band, model);
    }

    public double cost(Model model) {
        double[] residual = residual(model);
        return Gram.dot(residual, residual);
    }

    /** Counts so many passes over the frequencies. Loss and a second port each add as much again. */
    public void spendSweeps(int sweeps, Model model) {
        int kinds = 1 + (model.isLossy() ? 1 : 0) + (model.isTwoPort() ? 1 : 0);
        effort.spend((double) LINE_WORK * kinds * sweeps * band.size());
    }

    /** The cost that rounding alone may leave: each phase 2ωt errs by about its size times ε. */
    public double roundingCost(Model model) {
        double error = 4 * Math.ulp(1.0) * (4 + model.count() + 2 * band.highest() * Math.abs(model.depth()));
        return band.energy() * error * error;
    }

    /** A model's parameters as a problem for the solver, with a {@link LeastSquares#shrinkage} on each quantity. */
    public LeastSquares problem(Model model, Layout layout, ToDoubleFunction<Quantity> shrinkage) {
        double rounding = roundingCost(model);
        return new LeastSquares() {
            @Override
            public Evaluation at(double[] x) {
                List<Junction> junctions = layout.junctions(x);
                Integer[] order = new Integer[junctions.size()];
                Arrays.setAll(order, j -> j);
                Arrays.sort(order, 1, order.length, (i, j) -> Double.compare(time(junctions, i), time(junctions, j)));
                List<Junction> sorted = Arrays.stream(order).map(junctions::get).toList();
                Prediction prediction = predict(new Model(sorted, model.given(), model.carrier()));
                return new Evaluation(prediction.residual(), () -> columns(prediction, layout, Arrays.asList(order)));
            }

            @Override
            public double scale(int i) {
                return layout.scale(i);
            }

            @Override
            public double lower(int i) {
                return layout.lower(i);
            }

            @Override
            public double upper(int i) {
                return layout.upper(i);
            }

            @Override
            public double shrinkage(int i) {
                return shrinkage.applyAsDouble(layout.slot(i).quantity());
            }

            @Override
            public double roundingCost() {
                return rounding;
            }

            @Override
            public boolean isExhausted() {
                return effort.isOverspent();
            }
        };
    }

    private static double time(List<Junction> junctions, int j) {
        return junctions.get(j).time();
    }

    /**
     * The Jacobian in the layout's order, though junctions may have crossed. The work of its Gram matrix counts too.
     */
    private double[][] columns(Prediction prediction, Layout layout, List<Integer> order) {
        Derivatives derivatives = new Derivatives(prediction, order.indexOf(layout.closing()));
        double[][] columns = new double[layout.size()][];
        Arrays.setAll(
                columns,
                i -> derivatives.by(
                        order.indexOf(layout.slot(i).junction()), layout.slot(i).quantity()));
        spendJacobian(prediction.model, columns.length);
        return columns;
    }

    private void spendJacobian(Model model, int parameters) {
        spendSweeps(model.count() + 1, model);
        effort.spend(parameters * (double) parameters * (band.weights().length + parameters / 3.0));
    }

    /** The model to first order. */
    public Linearisation linearise(Model model) {
        Layout layout = new Layout(model, band);
        Prediction prediction = predict(model);
        Derivatives derivatives = new Derivatives(prediction, layout.closing());
        double[][] columns = derivatives.columns(layout);
        spendJacobian(model, columns.length);
        return new Linearisation(layout, prediction.residual(), derivatives, columns, Gram.lower(columns));
    }

    /** A model's residual, its Jacobian J and the lower triangle of JᵀJ. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Linearisation(
            Layout layout, double[] residual, Derivatives derivatives, double[][] columns, double[][] normal) {
        /** The factor of JᵀJ + damping·scale², whose inverse is the covariance for unit noise in each real value. */
        public RidgedCholesky curvature(double damping) {
            double[] added = new double[layout.size()];
            Arrays.setAll(added, i -> damping * layout.scale(i) * layout.scale(i));
            return RidgedCholesky.of(normal, added);
        }
    }
}
