package dev.lamina.inverse.internal.numeric;

import java.util.function.Supplier;

/** A nonlinear least-squares problem: the x within bounds at which ‖residual‖² is least. */
public interface LeastSquares {
    /**
     * The problem at one point. A prior or a penalty is more rows of the residual.
     *
     * @param residual weight·(data − model), over any number of channels
     * @param jacobian a column of weight·∂model/∂x for each parameter, worked out only if it is asked for
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Evaluation(double[] residual, Supplier<double[][]> jacobian) {
        public double cost() {
            return Gram.dot(residual, residual);
        }
    }

    Evaluation at(double[] x);

    /** One over the change in a parameter that counts as large. Steps are damped in these units. */
    double scale(int parameter);

    default double lower(int parameter) {
        return Double.NEGATIVE_INFINITY;
    }

    default double upper(int parameter) {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * The μ of a parameter in cost·exp(Σ μ·x²), which is what is then minimised. It is a Gaussian prior under noise of
     * unknown scale: it draws a poor fit towards small values, and leaves an exact one where it is.
     */
    default double shrinkage(int parameter) {
        return 0;
    }

    /** The cost that rounding alone may leave. */
    default double roundingCost() {
        return 0;
    }

    /** Whether the caller's budget of work has run out, so that the descent should stop where it is. */
    default boolean isExhausted() {
        return false;
    }
}
