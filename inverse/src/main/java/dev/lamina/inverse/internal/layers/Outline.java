package dev.lamina.inverse.internal.layers;

import dev.lamina.inverse.internal.layers.Insertions.Candidate;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The few plausible layers that come nearest to data which no few layers match, as measured data seldom do.
 *
 * <p>A free search would chase connectors and stray capacitance with thin layers of absurd contrast. Here the mismatch
 * counts as noise: frequencies weigh less where it is large, an interface must remove a good share of it, and no layer
 * may be thinner than the weighted band resolves.
 */
final class Outline {
    /** The thinnest layer, in resolutions. */
    private static final double THINNEST = 0.5;

    /** Enough to steer away from cancelling pairs, too little to weaken an open. */
    private static final double RESTRAINT = 0.02;

    /** An interface stays if it is six deviations strong, or removes this share of the mismatch. */
    private static final double SHARE = 0.3;

    /** Only a reflectivity below this can be dropped for being weak beside the mismatch. */
    private static final double FAINT = 0.02;

    private static final int TRIES = 4;
    private static final int PASSES = 3;

    private final Objective scout;
    private final int most;
    private final Model model;
    /** The cost without loss over the cost with it. */
    private final double gainFromLoss;

    private final double leaves;

    Outline(Objective scout, int most) {
        this.scout = scout;
        this.most = most;
        Objective weighted = new Objective(scout.band.withMismatch(k -> 0.01).tapered(), scout.effort);
        Model found = prune(weighted, grow(weighted));
        for (int pass = 1; pass < PASSES && !scout.effort.isSpent(); pass++) {
            weighted = reweighted(scout, found);
            Fit again = grow(weighted);
            found = scout.effort.isSpent() ? found : prune(weighted, again);
        }
        double cost = weighted.score(found).cost();
        gainFromLoss = new Search(weighted, 0).settle(found.withLoss(Loss.NONE)).cost() / cost;
        leaves = Math.sqrt(cost / weighted.band.energy);
        model = isLossy() ? found : found.withLoss(Loss.NONE);
    }

    /** Whether loss explains a fair part of what lossless layers leave. */
    boolean isLossy() {
        return gainFromLoss > 1.1;
    }

    /** Whether it explains so much that no lossless medium is worth looking for. */
    boolean isClearlyLossy() {
        return gainFromLoss > 2.5;
    }

    /** The share of the weighted data's RMS that it does not explain. */
    double leaves() {
        return leaves;
    }

    Model model() {
        return model;
    }

    /** The outline refitted to all the samples. */
    Strategy.Answer on(Objective whole) {
        Model found = model;
        Objective weighted = whole;
        for (int pass = 0; pass < 2; pass++) {
            weighted = reweighted(whole, found);
            Model polished = new Search(weighted, 0).polish(found).model();
            found = isPlausible(polished, weighted.band) ? polished : found;
        }
        return new Strategy.Answer(weighted, found);
    }

    private static Objective reweighted(Objective objective, Model model) {
        return new Objective(new Residual(objective, model).whitened(), objective.effort);
    }

    /** Adds interfaces freely, since each of many removes only a small share of the cost. */
    private Fit grow(Objective objective) {
        Search search = new Search(objective, RESTRAINT);
        Fit fit = objective.score(Model.uniform().withLoss(Loss.CAUSAL));
        while (fit.count() < most && !objective.effort.isSpent()) {
            Fit best = fit;
            List<Candidate> candidates = Insertions.of(objective, fit.model());
            for (Candidate candidate : candidates.subList(0, Math.min(TRIES, candidates.size()))) {
                best = better(best, search.sketch(candidate.addTo(fit.model())), objective);
            }
            Model larger = best.model();
            for (Loss law : List.of(Loss.CAUSAL, Loss.SKIN, Loss.FLAT)) {
                best = better(best, search.settle(larger.withLoss(law)), objective);
            }
            best = objective.band.isBandPass() ? better(best, search.hop(best), objective) : best;
            Residual residual = new Residual(objective, best.model());
            if (objective.score(fit.model()).cost() - residual.cost() <= needed(residual, 2, SHARE / 3)) {
                break;
            }
            fit = best;
            objective.effort.report(fit.count());
        }
        return fit;
    }

    private Model prune(Objective objective, Fit grown) {
        Search search = new Search(objective, RESTRAINT);
        Fit fit = grown;
        while (fit.count() > 0 && !objective.effort.isOverspent()) {
            Residual residual = new Residual(objective, fit.model());
            double allowed = fit.cost() * (1 + needed(residual, 6, SHARE) / residual.cost());
            Fit smaller = search.reduce(fit, allowed, TRIES);
            int faint = faintInterface(fit.model());
            if (!(smaller.cost() <= allowed && isPlausible(smaller.model(), objective.band)) && faint >= 0) {
                smaller = search.settle(fit.model().without(faint));
                allowed = Double.POSITIVE_INFINITY;
            }
            if (!(smaller.cost() <= allowed && isPlausible(smaller.model(), objective.band))) {
                break;
            }
            fit = smaller;
        }
        return fit.model();
    }

    /** An interface whose echo is under a third of the unweighted mismatch, or −1. */
    private int faintInterface(Model candidate) {
        double mismatch = Math.sqrt(new Residual(scout, candidate).excess() / scout.band.size());
        return IntStream.range(0, candidate.count())
                .filter(j -> candidate.size(j) < Math.min(FAINT, mismatch / 3))
                .reduce((i, j) -> candidate.size(i) < candidate.size(j) ? i : j)
                .orElse(-1);
    }

    /** The fall in cost that makes an interface so many deviations strong, or removes the share of the mismatch. */
    private static double needed(Residual residual, double deviations, double share) {
        return Math.max(
                residual.threshold(),
                Math.min(deviations * deviations * residual.disturbance(), share * residual.excess()));
    }

    private static Fit better(Fit fit, Fit trial, Objective objective) {
        return isPlausible(trial.model(), objective.band) ? fit.or(trial) : fit;
    }

    /** Whether no layer is too thin, and nothing lies behind an open or a short. */
    private static boolean isPlausible(Model candidate, Band band) {
        double thinnest = THINNEST * band.weightedResolution();
        return IntStream.range(1, candidate.count())
                .allMatch(j -> candidate.travelTime(j) >= thinnest && candidate.size(j - 1) < Evidence.TOTAL);
    }
}
