package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.CONDUCTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.DC_SHARE;
import static dev.lamina.inverse.internal.fit.model.Quantity.QUADRATURE;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;
import static dev.lamina.inverse.internal.fit.model.Quantity.TANGENT;

import dev.lamina.inverse.internal.fit.model.Layout;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.fit.model.Quantity;
import dev.lamina.inverse.internal.numeric.LevenbergMarquardt;
import java.util.function.ToDoubleFunction;

/**
 * Refits a model of fixed structure, at three levels of care.
 *
 * @param shrinkage bars the way to close pairs of strong steps that all but cancel. Every cost returned includes it.
 */
record Descent(Objective objective, double shrinkage) {
    /** Enough steps to rank a trial. */
    private static final LevenbergMarquardt SKETCH = new LevenbergMarquardt(8, 0.02);

    private static final int SETTLING_STEPS = 40;
    private static final int POLISHING_STEPS = 200;
    /** One nat is a share 1/N of the cost of N samples. A short sweep is settled to this share all the same. */
    private static final double SETTLED = 3e-3;
    /** In nats: a thirtieth of a standard deviation. */
    private static final double POLISHED = 1e-3;

    /**
     * Keeps the loss from running off to explain what the lines do not yet. A tenth of R/ωL adds a tenth to the cost.
     */
    private static final double LOSS_SHRINKAGE = 10;

    /** Only the lowest frequencies show a DC resistance. Without them this keeps it from drifting. */
    private static final double DC_SHRINKAGE = 0.2;

    Fit sketch(Model model) {
        return descend(model, SKETCH, this::shrinkageOf);
    }

    /** To within a nat of the minimum. */
    Fit settle(Model model) {
        return descend(model, new LevenbergMarquardt(SETTLING_STEPS, Math.min(SETTLED, oneNat())), this::shrinkageOf);
    }

    /** To the minimum, with no shrinkage. */
    Fit polish(Model model) {
        return descend(model, new LevenbergMarquardt(POLISHING_STEPS, POLISHED * oneNat()), quantity -> 0);
    }

    private double oneNat() {
        return 1.0 / objective.band().weights().length;
    }

    private double shrinkageOf(Quantity quantity) {
        return switch (quantity) {
            case STEP, QUADRATURE -> shrinkage;
            case CONDUCTOR, TANGENT -> LOSS_SHRINKAGE;
            case DC_SHARE -> DC_SHRINKAGE;
            default -> 0;
        };
    }

    private Fit descend(Model model, LevenbergMarquardt solver, ToDoubleFunction<Quantity> penalty) {
        Layout layout = new Layout(model, objective.band());
        LevenbergMarquardt.Minimum minimum =
                solver.minimise(objective.problem(model, layout, penalty), layout.values());
        double cost = shrinkage == 0 ? minimum.evaluation().cost() : minimum.cost();
        return new Fit(layout.model(minimum.x()), Double.isNaN(cost) ? Double.MAX_VALUE : cost);
    }
}
