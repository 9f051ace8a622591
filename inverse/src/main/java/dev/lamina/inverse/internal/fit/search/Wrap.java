package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.CONDUCTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.DISPERSION;
import static dev.lamina.inverse.internal.fit.model.Quantity.TANGENT;
import static dev.lamina.inverse.internal.fit.model.Quantity.TIME;

import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.ModelError;
import dev.lamina.inverse.internal.fit.model.Objective;

/**
 * The ends that an even sweep can hardly tell apart. Moving a one-port's last junction by a whole range turns every
 * sample of its echo by the same angle, which is zero if the frequencies are multiples of their step. That angle
 * can move an end. The loss, which would lie along more line and so change its impedance less, can only rule one out.
 */
public final class Wrap {
    /** How many ranges farther an end is looked for. */
    public static final int TURNS = 3;

    /** A farther end is taken only if it removes this share of the cost, since a fault of the model could save less. */
    private static final double DECISIVE = 0.5;
    /** In radians: a larger turn cannot be read off to first order, and no loss imitates it. */
    private static final double LINEAR = 0.3;

    private Wrap() {}

    /** The fit with its end whole ranges farther, if the data leave no doubt of that; otherwise the same fit. */
    static Fit unwrapped(Descent descent, Fit fit, double range) {
        Model model = fit.model();
        if (model.isTwoPort() || model.count() == 0 || !(range > 0)) {
            return fit;
        }
        Objective objective = descent.objective();
        double wanted = Math.min(DECISIVE * fit.cost(), fit.cost() - 2 * Price.ofJunction(objective.band()));
        double turn = Math.IEEEremainder(2 * objective.band().omegas()[0] * range, 2 * Math.PI);
        if (wanted <= 0 || Math.abs(turn) < ModelError.CALIBRATION) {
            return fit;
        }
        // The echo itself must be turned that way, or a law that is not the model's could pass for a longer line.
        if (Math.abs(turn) < LINEAR && Insertions.into(objective, model).turnOfEnd() / turn < 0.5) {
            return fit;
        }
        Fit best = fit;
        for (int turns = 1; model.depth() + turns * range < (TURNS + 1) * range; turns++) {
            best = best.or(descent.sketch(farther(model, turns * range)));
        }
        return best.cost() < wanted && best.model().depth() > range ? descent.settle(best.model()) : fit;
    }

    /** Whether the end, so much farther, fits with no more than the given cost. */
    public static boolean fitsFarther(Objective objective, Model model, double by, double allowed) {
        return new Descent(objective, 0).settle(farther(model, by)).cost() <= allowed;
    }

    /** With the last line longer, and the same loss in all. */
    private static Model farther(Model model, double by) {
        double share = Math.max(model.depth(), 0) / (Math.max(model.depth(), 0) + by);
        Model moved = model.with(model.count(), end -> end.with(TIME, end.time() + by));
        return moved.with(
                0,
                port -> port.with(CONDUCTOR, share * port.get(CONDUCTOR))
                        .with(TANGENT, share * port.get(TANGENT))
                        .with(DISPERSION, share * port.get(DISPERSION)));
    }
}
