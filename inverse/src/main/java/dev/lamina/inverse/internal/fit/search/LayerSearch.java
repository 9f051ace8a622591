package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Misfit;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The search for lossless steps in data whose only error is noise. It is a floating search, after P. Pudil, J.
 * Novovičová and J. Kittler, Pattern Recognition Letters 15 (1994), 1119–1125: add the step that helps most, refit all,
 * and take one out again whenever that beats the best smaller model yet seen. Steps added in error so fall away as true
 * ones arrive.
 */
final class LayerSearch {
    /** How many of the most promising changes are tried. */
    private static final int TRIES = 3;
    /** A further candidate is tried only if it promises this share of what the best so far has gained. */
    private static final double CONTENDER = 0.7;
    /** A smaller model must cut the record for its size to this share, or it is the same minimum found again. */
    private static final double NEW_RECORD = 0.95;
    /** Steps that a search may hold beyond those that the band resolves. Some stand in for others on the way. */
    static final int SPARE = 8;
    /** Steps in each resolution that a search can hope to tell apart. */
    static final double DENSEST = 1.2;
    /** In resolutions: steps this close are a pair that imitates something else. */
    private static final double PAIR = 0.3;
    /** In resolutions: steps this close could be imitating a slope, or the tilt that loss gives to an echo. */
    static final double CLOSE = 1.5;

    /** A step looks idle if it is this share of the strongest, or this share of a resolution from the one before. */
    private static final double IDLE = 0.01;

    private final Objective objective;
    private final Band band;
    private final Descent descent;

    LayerSearch(Objective objective, double shrinkage) {
        this.objective = objective;
        band = objective.band();
        descent = new Descent(objective, shrinkage);
    }

    /** Adds steps, up to the given number, until no more are called for or the effort is spent. */
    Fit grow(Model start, int most) {
        objective.effort().report(start.count());
        Fit fit = descent.settle(start);
        Map<Integer, Double> records = new HashMap<>();
        while (fit.count() < most && !objective.effort().isSpent() && !isOvergrown(fit.model(), band, SPARE - 1)) {
            Misfit misfit = Misfit.of(objective, fit.model());
            if (misfit.isRounding()) {
                break;
            }
            records.merge(fit.count(), fit.cost(), Math::min);
            double price = price(misfit, fit.model());
            Fit larger = enlarge(fit, price);
            if (misfit.cost() - objective.cost(larger.model()) < price) {
                break;
            }
            fit = larger;
            while (fit.count() > 2 && fit.cost() > objective.roundingCost(fit.model())) {
                records.merge(fit.count(), fit.cost(), Math::min);
                double record = NEW_RECORD * records.getOrDefault(fit.count() - 1, fit.cost());
                Fit smaller = reduce(fit, record, 1);
                if (smaller.cost() >= record) {
                    break;
                }
                fit = smaller;
            }
            objective.effort().report(fit.count());
        }
        return fit;
    }

    private double price(Misfit misfit, Model model) {
        return Math.max(objective.roundingCost(model), Price.ofJunction(band) * misfit.noise());
    }

    /** Whether the model has over so many steps more than the band resolves, in one stretch or in close pairs. */
    static boolean isOvergrown(Model model, Band band, int spare) {
        double excess = 0;
        int pairs = 0;
        for (int j = 1; j < model.count() && excess <= spare; j++) {
            pairs += model.duration(j) < PAIR * band.resolution() ? 1 : 0;
            excess = Math.max(0, excess + 1 - DENSEST * model.duration(j) / band.resolution());
        }
        return excess > spare || pairs > spare + model.count() / SPARE;
    }

    /** The fit at its minimum, with the steps that the data do not need taken out. */
    Fit finish(Model model) {
        Fit polished = withoutIdleSteps(descent.polish(model));
        Fit fit = polished;
        while (fit.count() > 0 && !objective.effort().isOverspent()) {
            double allowed = fit.cost() + price(Misfit.of(objective, fit.model()), fit.model());
            Fit smaller = reduce(fit, allowed, TRIES);
            if (smaller.cost() > allowed) {
                break;
            }
            fit = smaller;
        }
        return fit.count() == polished.count() ? fit : descent.polish(fit.model());
    }

    /**
     * The fit without the steps that have faded or run into a neighbour, if the data miss none. One refit serves all.
     */
    private Fit withoutIdleSteps(Fit fit) {
        Model model = fit.model();
        double strongest =
                model.junctions().stream().mapToDouble(Junction::size).max().orElse(0);
        for (int j = model.count(); j > 0; j = Math.min(j - 1, model.count())) {
            boolean faded = model.junction(j).size() < IDLE * strongest;
            if (faded || (j > 1 && model.duration(j - 1) < IDLE * band.resolution())) {
                model = Fit.cheapest(Reductions.withoutStep(model, j), objective);
            }
        }
        if (model.count() == fit.count()) {
            return fit;
        }
        Fit fewer = descent.polish(model);
        return fewer.cost() <= fit.cost() + price(Misfit.of(objective, fit.model()), fit.model()) ? fewer : fit;
    }

    /** The model brought to the given number of steps, whatever the data call for. */
    Model resize(Model start, int count) {
        Model model = start;
        while (model.steps().length != count && !(model.isTwoPort() && count == 1 && model.steps().length == 2)) {
            boolean hurried = objective.effort().isSpent();
            if (model.steps().length > count) {
                Model smaller = Removals.from(objective, model).steps().get(0).model(objective);
                model = hurried ? smaller : descent.settle(smaller).model();
            } else if (hurried && model.steps().length > 0) {
                // With no effort left, the rest go in with no strength, where they change nothing.
                double time = model.depth() * (count - model.steps().length) / (count + 1);
                model = model.plus(Junction.at(time).fitting(STEP, 0));
            } else {
                model = enlarge(new Fit(model, objective.cost(model)), 0).model();
            }
            objective.effort().report(model.steps().length);
        }
        return descent.polish(model).model();
    }

    /** The best fit with one more step, of the few that promise a fair share of the price. */
    private Fit enlarge(Fit fit, double price) {
        List<Insertions.Candidate> candidates =
                Insertions.into(objective, fit.model()).steps();
        Fit best = descent.sketch(candidates.get(0).model());
        for (Insertions.Candidate candidate : candidates.subList(1, Math.min(TRIES, candidates.size()))) {
            if (candidate.gain() > Math.max(price / 2, CONTENDER * (fit.cost() - best.cost()))) {
                best = best.or(descent.sketch(candidate.model()));
            }
        }
        return descent.settle(best.model());
    }

    /**
     * The best fit with one step fewer, of the given number of tries. Those that by the curvature cannot come near the
     * wanted cost are not made, and with none made the cost is infinite.
     */
    private Fit reduce(Fit fit, double wanted, int tries) {
        // Wald's statistic is good to a factor of two, and to the rounding of the normal equations.
        double hope = 2 * (wanted - fit.cost()) + 500 * Math.ulp(band.energy());
        Fit best = new Fit(fit.model(), Double.POSITIVE_INFINITY);
        for (Removals.Candidate candidate : Removals.from(objective, fit.model()).steps().stream()
                .limit(tries)
                .toList()) {
            if (best.cost() > wanted && candidate.rise() < hope) {
                Fit trial = descent.sketch(candidate.model(objective));
                best = best.or(tries > 1 || trial.cost() < 2 * wanted ? descent.settle(trial.model()) : trial);
            }
        }
        return best;
    }
}
