package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.QUADRATURE;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;
import static dev.lamina.inverse.internal.fit.model.Quantity.TIME;

import dev.lamina.core.LossLaw;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;

/**
 * Moves for band-pass data, where an echo has several cycles under its envelope and a descent locks onto the nearest.
 */
public final class Carrier {
    /** A hop must cut the cost by this share, or it is the same minimum found again. */
    private static final double DISTINCT = 1e-3;

    private Carrier() {}

    /** A uniform medium whose steps will be complex. */
    static Model complex(Band band) {
        return new Model(Model.uniform(LossLaw.none()).junctions(), LossLaw.none(), band.centre());
    }

    /** The nearest real medium: each step moves by up to a quarter cycle, to where its phase is 0 or π. */
    static Model locked(Model model) {
        if (!model.isComplex()) {
            return model;
        }
        Model locked = Model.uniform(LossLaw.none());
        for (Junction junction : model.junctions().subList(1, model.count() + 1)) {
            double phase =
                    Math.atan2(junction.get(QUADRATURE), junction.step()) - 2 * model.carrier() * junction.time();
            double turns = Math.rint(phase / Math.PI);
            double time = junction.time() + (phase - turns * Math.PI) / (2 * model.carrier());
            double step = Math.min(junction.size(), Model.TOTAL) * (turns % 2 == 0 ? 1 : -1);
            locked = locked.plus(Junction.at(time).fitting(STEP, step));
        }
        return locked;
    }

    /** With one step half a cycle earlier or later, and its sign flipped to match. */
    static Model hopped(Model model, int j, int direction, Band band) {
        return model.with(
                j,
                old -> old.with(TIME, old.time() + direction * band.halfCycle()).with(STEP, -old.step()));
    }

    /** Hops for as long as that lowers the cost. */
    static Fit hop(Descent descent, Fit start) {
        Objective objective = descent.objective();
        Fit fit = start;
        boolean improved = true;
        while (improved && !objective.effort().isSpent() && fit.cost() > objective.roundingCost(fit.model())) {
            improved = false;
            for (int move = 0; move < 2 * fit.count() && !objective.effort().isSpent(); move++) {
                Fit other = descent.sketch(hopped(fit.model(), move / 2 + 1, move % 2 * 2 - 1, objective.band()));
                if (other.cost() < (1 - DISTINCT) * fit.cost()) {
                    fit = descent.settle(other.model());
                    improved = true;
                }
            }
        }
        return fit;
    }

    /** Whether step j, with the opposite sign and half a cycle away, fits with no more than the given cost. */
    public static boolean fitsFlipped(Objective objective, Model model, int j, double allowed) {
        for (int direction = -1; direction <= 1; direction += 2) {
            Fit rival = new Descent(objective, 0).settle(hopped(model, j, direction, objective.band()));
            if (rival.cost() < allowed
                    && rival.model().junction(j).step() * model.junction(j).step() < 0) {
                return true;
            }
        }
        return false;
    }
}
