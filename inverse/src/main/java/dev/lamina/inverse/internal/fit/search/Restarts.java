package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.QUADRATURE;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;

import dev.lamina.core.LossLaw;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Effort;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Misfit;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.fit.model.Uncertainty;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Runs a {@link LayerSearch} from one start after another, until one leaves only noise. */
final class Restarts {
    /** The multiplications allowed for a first look, ample for a dozen steps. */
    static final double BRIEF = 3e8;

    /** And for the longest search, which is enough for about a hundred. */
    private static final double LONGEST = 3e10;
    /** Refining n steps at N frequencies takes about this times N·n². */
    private static final double REFINING_WORK = 60;
    /** No new start is made after this much work on them. */
    private static final double RETRIES = 6e9;
    /** A search keeps at least this many samples, however shallow the medium. */
    private static final int FEWEST_SAMPLES = 72;
    /** Where the band reaches down to zero there are fewer false minima, and only so many starts are made. */
    private static final int LOW_PASS_STARTS = 4;
    /** The weight that a taper leaves at the ends of the band, against 1 in the middle. */
    private static final double PEDESTAL = 1.0 / 30;
    /** The strength of each step in a comb: next to none, but enough to have a phase. */
    private static final double TOOTH = 1e-3;
    /** The steps that may be added to, or be too many in, a model whose phases have been locked. */
    private static final int AFTER_LOCKING = 3;

    /**
     * One way to search. Each takes a different path, so one often succeeds where the others fail.
     *
     * @param tapered whether the ends of the band weigh less, which keeps each echo's side lobes off its neighbours
     * @param comb if not zero, it starts from a step every so many resolutions, placed from the top down
     */
    private record Start(boolean tapered, double comb, double shrinkage) {}

    private static final List<Start> STARTS = List.of(
            new Start(false, 0, 1),
            new Start(true, 0, 0.3),
            new Start(false, 0.9, 0.3),
            new Start(true, 1, 0.3),
            new Start(false, 1.1, 1),
            new Start(true, 0, 0),
            new Start(true, 0.8, 0.1),
            new Start(false, 0, 5),
            new Start(true, 1.2, 1),
            new Start(false, 0.95, 0),
            new Start(true, 0.9, 3),
            new Start(false, 1.3, 0.1));

    /** Twice the work must cut the cost to this share, or the search is lost. */
    private static final double GAIN = 0.95;

    private final Effort effort;
    private final Thinning thinning;
    private final Objective whole;
    private final Objective few;
    private final int limit;
    private Optional<Model> stripped = Optional.empty();

    /** The band is a reflection alone, and a model may have at most so many steps. */
    Restarts(Thinning thinning, Effort effort, int limit) {
        this.thinning = thinning;
        this.effort = effort;
        whole = new Objective(thinning.whole(), effort);
        few = whole.on(thinning.forSearch(FEWEST_SAMPLES));
        double resolved = LayerSearch.DENSEST * thinning.depth() / few.band().resolution();
        this.limit = (int) Math.min(limit, LayerSearch.SPARE + resolved);
    }

    /** A first look, which goes on if patient and the data look like many layers. */
    Model first(boolean patient) {
        stripped = StrippedStart.of(few, thinning.depth(), limit);
        return search(STARTS.get(0), stripped, limit, patient && !few.band().isBandPass(), 0.1);
    }

    /** The first of the further searches that settles, for at most so many steps; else any whose residual is noise. */
    Optional<Model> retry(int steps, boolean patient) {
        int most = Math.min(limit, steps);

        double last = effort.total() + RETRIES;
        int tries = few.band().isBandPass() ? STARTS.size() : LOW_PASS_STARTS;
        Optional<Model> best = Optional.empty();
        for (int i = stripped.isPresent() ? 0 : 1; i < tries && effort.total() < last; i++) {
            Model model = search(STARTS.get(i), Optional.empty(), most, patient, 0.5 + 0.45 * i / tries);
            if (isSettled(model)) {
                return Optional.of(model);
            }
            if (Misfit.of(whole, model).isWhite()
                    && best.filter(old -> old.count() <= model.count()).isEmpty()) {
                best = Optional.of(model);
            }
        }
        return best;
    }

    /** Whether the samples that were left out show a model to be an alias. */
    boolean wasMisled(Model model) {
        return few.band().size() < whole.band().size() && settlesFew(model) && thinning.hasMisled(few, model, 0);
    }

    /** Whether the residual is noise, and the data fix every step. What the few samples fix, all of them do. */
    boolean isSettled(Model model) {
        Misfit misfit = Misfit.of(whole, model);
        return misfit.isWhite() && (isFirm(few, model, misfit) || isFirm(whole.on(thinning.forRefit()), model, misfit));
    }

    private boolean settlesFew(Model model) {
        Misfit misfit = Misfit.of(few, model);
        return misfit.isWhite() && isFirm(few, model, misfit);
    }

    private static boolean isFirm(Objective objective, Model model, Misfit misfit) {
        return new Uncertainty(objective, model, misfit.whitePower()).isFirm();
    }

    /**
     * Grows a model, with twice the allowance each time for as long as it looks like layers and gains on the data.
     * Steps that imitate loss or a slope follow each other closely and one way.
     */
    private Model grow(Objective objective, Start start, Model first, int most, boolean patient, double fraction) {
        LayerSearch search = new LayerSearch(objective, start.shrinkage);
        Fit fit = search.grow(first, most);
        double before = Double.POSITIVE_INFINITY;
        for (double allowance = 2 * BRIEF; patient && effort.isSpent() && allowance <= LONGEST; allowance *= 2) {
            if (fit.cost() > GAIN * before || (!first.isComplex() && isSlope(fit.model()))) {
                break;
            }
            before = fit.cost();
            effort.begin("finding interfaces", allowance, fraction + (1 - fraction) * allowance / LONGEST);
            fit = search.grow(fit.model(), most);
        }
        return fit.model();
    }

    private boolean isSlope(Model model) {
        long stairs = IntStream.range(1, model.count())
                .filter(j -> model.duration(j) < LayerSearch.CLOSE * few.band().resolution())
                .filter(j -> model.junction(j).step() * model.junction(j + 1).step() > 0)
                .count();
        return 2 * stairs > model.count();
    }

    private Model finish(Model model) {
        return complete(new LayerSearch(few, 0).finish(model).model());
    }

    private Model search(Start start, Optional<Model> guess, int most, boolean patient, double fraction) {
        double refining = guess.filter(any -> patient)
                .map(model -> refiningWork(few, model.count()))
                .orElse(0.0);
        effort.begin("finding interfaces", patient && start.comb > 0 ? RETRIES / 2 : BRIEF + refining, fraction);
        double before = effort.total();
        Band band = few.band();
        Objective objective = start.tapered ? few.on(tapered(band)) : few;
        Model model = guess.orElseGet(() -> band.isBandPass() ? Carrier.complex(band) : Model.uniform(LossLaw.none()));
        double gap = start.comb * band.resolution();
        for (double time = gap / 2;
                gap > 0 && time < thinning.depth() && model.count() < most && !effort.isOverspent();
                time += gap) {
            Junction tooth = Junction.at(time).fitting(STEP, TOOTH);
            tooth = model.isComplex() ? tooth.fitting(QUADRATURE, 0) : tooth;
            model = new Descent(objective, start.shrinkage)
                    .sketch(model.plus(tooth))
                    .model();
        }
        model = grow(objective, start, model, most, patient, fraction);
        if (model.isComplex() || start.tapered) {
            effort.begin("finding interfaces", BRIEF + (patient ? effort.total() - before : 0), fraction);
            model = new LayerSearch(objective, 0).finish(model).model();
            Descent real = new Descent(few, start.shrinkage);
            Fit locked = real.settle(Carrier.locked(model));
            if (band.isBandPass() && !LayerSearch.isOvergrown(model, band, AFTER_LOCKING - 1)) {
                locked = Carrier.hop(real, locked);
            }
            int room = Math.min(most, model.count() + AFTER_LOCKING);
            model = new LayerSearch(few, start.shrinkage)
                    .grow(locked.model(), room)
                    .model();
        }
        return finish(model);
    }

    /** If a model explains the few samples, refits it to the rest and looks for weaker steps in them. */
    private Model complete(Model model) {
        if (few.band().size() == whole.band().size() || !settlesFew(model) || thinning.hasMisled(few, model, 0)) {
            return model;
        }
        Objective refit = whole.on(thinning.forRefit());
        if (Misfit.of(refit, model).isRounding()) {
            return model;
        }
        int most = model.count() + LayerSearch.SPARE;
        effort.begin("refining", BRIEF + refiningWork(refit, most), 0);
        LayerSearch search = new LayerSearch(refit, 0);
        return search.finish(
                        refit.band().size() == whole.band().size()
                                ? search.grow(model, most).model()
                                : model)
                .model();
    }

    private static double refiningWork(Objective objective, int steps) {
        return REFINING_WORK * objective.band().size() * steps * steps;
    }

    /** The band under a raised cosine, which is centred on zero if the band reaches down there. */
    private static Band tapered(Band band) {
        return band.weighted(
                k -> {
                    double place = (band.omegas()[k] - band.omegas()[0]) / band.width();
                    double sine = Math.sin(Math.PI * (band.isBandPass() ? place : (1 + place) / 2));
                    return band.weights()[k] * (PEDESTAL + sine * sine);
                },
                0);
    }
}
