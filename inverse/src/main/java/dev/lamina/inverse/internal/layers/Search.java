package dev.lamina.inverse.internal.layers;

import dev.lamina.inverse.internal.layers.Insertions.Candidate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A floating search over the number of interfaces: add the one that helps most, refit all, and take one out again
 * whenever that beats the best smaller model yet seen. Interfaces added in error so fall away as true ones arrive.
 */
final class Search {
    /** How many of the most promising new interfaces are tried. */
    private static final int TRIES = 3;

    private final Objective objective;
    private final Band band;
    private final double restraint;

    /** @param restraint see {@link Marquardt#refine}; the cost of every fit returned includes it */
    Search(Objective objective, double restraint) {
        this.restraint = restraint;
        this.objective = objective;
        band = objective.band;
    }

    /** Adds interfaces, up to the given number, until no more are called for or the effort is spent. */
    Fit grow(Model start, int most) {
        Fit fit = settle(start);
        Map<Integer, Double> records = new HashMap<>();
        while (fit.count() < most && !objective.effort.isSpent() && !isOvergrown(fit.model(), band, 7)) {
            Residual residual = new Residual(objective, fit.model());
            if (residual.isRounding()) {
                break;
            }
            records.merge(fit.count(), fit.cost(), Math::min);
            double threshold = residual.threshold();
            Fit larger = enlarge(fit, threshold);
            if (objective.score(fit.model()).cost()
                            - objective.score(larger.model()).cost()
                    < threshold) {
                break;
            }
            fit = larger;
            while (fit.count() > 2 && fit.cost() > objective.roundingCost(fit.model())) {
                records.merge(fit.count(), fit.cost(), Math::min);
                double record = 0.95 * records.getOrDefault(fit.count() - 1, fit.cost());
                Fit smaller = reduce(fit, record, 1);
                if (smaller.cost() >= record) {
                    break;
                }
                fit = smaller;
            }
            objective.effort.report(fit.count());
        }
        return fit;
    }

    /** Whether the model has over so many interfaces more than the band resolves, in one stretch or in close pairs. */
    static boolean isOvergrown(Model model, Band band, int spare) {
        double excess = 0;
        int pairs = 0;
        for (int j = 1; j < model.count() && excess <= spare; j++) {
            pairs += model.travelTime(j) < 0.3 * band.resolution() ? 1 : 0;
            excess = Math.max(0, excess + 1 - 1.2 * model.travelTime(j) / band.resolution());
        }
        return excess > spare || pairs > spare + model.count() / 8;
    }

    /** Removes interfaces for as long as the data do not miss them. */
    Fit prune(Fit start) {
        Fit fit = start;
        while (fit.count() > 0 && !objective.effort.isOverspent()) {
            double allowed = fit.cost() + new Residual(objective, fit.model()).threshold();
            Fit smaller = reduce(fit, allowed, 3);
            if (smaller.cost() > allowed) {
                break;
            }
            fit = smaller;
        }
        return fit;
    }

    /** Moves interfaces by half cycles of the carrier for as long as that lowers the cost. */
    Fit hop(Fit start) {
        Fit fit = start;
        boolean improved = true;
        while (improved && !objective.effort.isSpent() && fit.cost() > objective.roundingCost(fit.model())) {
            improved = false;
            for (int move = 0; move < 2 * fit.count() && !objective.effort.isSpent(); move++) {
                Fit other = sketch(fit.model().hopped(move / 2, move / 2 + 1, move % 2 * 2 - 1, band.halfCycle()));
                if (other.cost() < 0.999 * fit.cost()) {
                    fit = settle(other.model());
                    improved = true;
                }
            }
        }
        return fit;
    }

    /** The fit at its minimum, with the interfaces that the data do not need taken out. */
    Fit finish(Model model) {
        Fit fit = polish(model);
        Fit pruned = prune(fit);
        return pruned.count() == fit.count() ? fit : polish(pruned.model());
    }

    /** The fit brought to the given count, whatever the data call for. */
    Fit resize(Model model, int count) {
        Fit fit = objective.score(model);
        while (fit.count() != count) {
            fit = fit.count() < count ? enlarge(fit, 0) : reduce(fit, Double.MAX_VALUE, TRIES);
        }
        return fit;
    }

    /** The best fit with one more interface, of the few that promise a fair share of the given fall in cost. */
    Fit enlarge(Fit fit, double threshold) {
        List<Candidate> candidates = Insertions.of(objective, fit.model());
        Fit best = sketch(candidates.get(0).addTo(fit.model()));
        for (Candidate candidate : candidates.subList(1, Math.min(TRIES, candidates.size()))) {
            if (candidate.gain() > Math.max(threshold / 2, 0.7 * (fit.cost() - best.cost()))) {
                best = best.or(sketch(candidate.addTo(fit.model())));
            }
        }
        return settle(best.model());
    }

    /**
     * The best fit with one interface fewer, of the given number of tries. Those that by the curvature cannot come
     * near the wanted cost are not made, and with none made the cost is infinite.
     */
    Fit reduce(Fit fit, double wanted, int tries) {
        Model model = fit.model();
        Curvature curvature = Curvature.at(objective, model);
        double[] rises = new double[model.count()];
        for (int j = 0; j < rises.length; j++) {
            double variance = 0;
            for (int part = 1; part < model.stride(); part++) {
                variance += curvature.variance(j * model.stride() + part) / (model.stride() - 1);
            }
            rises[j] = model.size(j) * model.size(j) / variance;
        }
        Fit best = new Fit(model, Double.POSITIVE_INFINITY);
        for (int j : IntStream.range(0, rises.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> rises[i]))
                .limit(tries)
                .toList()) {
            if (best.cost() > wanted && rises[j] < 2 * (wanted - fit.cost()) + 1e-13 * band.energy) {
                Fit trial = sketch(removed(model, j));
                boolean hopeful = trial.cost() < (tries > 1 ? 1e6 : 2) * wanted;
                best = best.or(hopeful ? settle(trial.model()) : trial);
            }
        }
        return best;
    }

    /** Without interface j, or with it merged into a neighbour if that starts from a lower cost. */
    private Model removed(Model model, int j) {
        Fit best = objective.score(model.without(j));
        for (int first = Math.max(0, j - 1); first <= j && first + 1 < model.count(); first++) {
            best = best.or(objective.score(model.merged(first)));
        }
        return best.model();
    }

    /** A few steps, enough to rank a trial. */
    Fit sketch(Model model) {
        return Marquardt.refine(objective, model, 8, 0.02, restraint);
    }

    Fit settle(Model model) {
        return Marquardt.refine(objective, model, 40, Math.min(3e-3, 1.0 / band.size()), restraint);
    }

    /** To the minimum, within a small part of a standard deviation. */
    Fit polish(Model model) {
        return Marquardt.refine(objective, model, 200, 1e-3 / band.size(), 0);
    }
}
