package dev.lamina.inverse.internal.layers;

import java.util.List;

/**
 * Chooses the searches to run, the likeliest first, and stops at the first whose residual is noise. If none is, the
 * answer is an {@link Outline}.
 */
final class Strategy {
    /** A search keeps at least this many samples, however shallow the medium. */
    private static final int FEWEST_SAMPLES = 72;

    /** Interfaces that a search may hold beyond those that the band resolves. Some stand in for others on the way. */
    private static final int SPARE = 8;

    /** The multiplications allowed for a first look, ample for a dozen interfaces, and for the longest search. */
    private static final double BRIEF = 5e8;

    private static final double LONG = 5e10;

    /**
     * One way to search. Each takes a different path, so one often succeeds where the others fail.
     *
     * @param tapered whether the ends of the band weigh less, which keeps each echo's side lobes off its neighbours
     * @param comb if not zero, it starts from an interface every so many resolutions, placed from the top down
     * @param restraint see {@link Marquardt#refine}
     */
    private record Start(boolean tapered, double comb, double restraint) {}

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

    private final Effort effort;
    private final Objective whole;
    /** As few of the samples as tell the echoes apart. */
    private final Objective scout;

    private final Residual echoes;
    private final double depth;
    /** The most interfaces that a search may hold. */
    private int most;

    /** The model, and the weights under which it was fitted. */
    record Answer(Objective objective, Model model) {}

    Strategy(Objective whole, int limit) {
        this.whole = whole;
        effort = whole.effort;
        Band band = whole.band;
        echoes = new Residual(new Objective(band.withMismatch(k -> 0.01), effort), Model.uniform());
        depth = echoes.depth();
        // Thinning must not sink the echoes in the noise.
        double wanted = Math.max(FEWEST_SAMPLES, 3e4 * echoes.floor() / echoes.variance());
        int stride = (int) Math.min(band.size() / wanted, band.range() / (3 * depth));
        scout = stride > 1 ? new Objective(band.thinned(stride), effort) : whole;
        most = (int) Math.min(limit, SPARE + 1.2 * depth / band.resolution());
    }

    Answer run() {
        Model best = search(STARTS.get(0), BRIEF, 0.1);
        boolean settled = isSettled(whole, best);
        if (settled && !mayMimicLoss(best)) {
            return new Answer(whole, best);
        }
        boolean cutShort = effort.isSpent();
        effort.begin("allowing for loss", 6 * BRIEF, 0.3);
        Outline outline = new Outline(scout, most);
        if (outline.isLossy()) {
            effort.begin("fitting lossy layers", 2 * BRIEF, 0.4);
            Model lossy =
                    complete(new Search(scout, 0.1).grow(outline.model(), most).model());
            if (isSettled(whole, lossy) && (!settled || lossy.count() < best.count())) {
                return new Answer(whole, lossy);
            }
        }
        boolean near = outline.leaves() < Verdict.NEAR;
        if (!(near && outline.isClearlyLossy())) {
            most = near ? Math.min(most, 2 * (outline.model().count() + SPARE)) : most;
            best = settled ? best : retry(best, cutShort ? 0 : 1);
            // Layers that fit to the noise, though the data do not fix them, say more than an outline that is far off.
            Residual left = new Residual(whole, best);
            Evidence evidence = new Evidence(whole, best);
            if (left.isWhite()
                    ? !near || evidence.firstLoose().isEmpty()
                    : !near && left.isMostlyNoise() && evidence.isFirm()) {
                return new Answer(whole, best);
            }
        }
        effort.begin("outlining", 4 * BRIEF, 0.99);
        return outline.on(whole);
    }

    /** The first of the other searches that settles. Failing that, the smallest model whose residual is noise. */
    private Model retry(Model first, int from) {
        Model best = first;
        double allowance =
                BRIEF + Math.min(echoes.fades() ? BRIEF : LONG, 60.0 * scout.band.size() * Math.pow(most, 3));
        double last = effort.total() + 8 * BRIEF;
        int tries = scout.band.isBandPass() ? STARTS.size() : 4;
        for (int i = from; i < tries && effort.total() < last; i++) {
            Model model = search(STARTS.get(i), allowance, allowance > 8 * BRIEF ? 0.9 : 0.5 + 0.45 * i / tries);
            if (isSettled(whole, model)) {
                return model;
            }
            if (new Residual(whole, model).isWhite()
                    && (model.count() < best.count() || !new Residual(whole, best).isWhite())) {
                best = model;
            }
        }
        return best;
    }

    /** In noise, a few interfaces around an echo can pass for the tilt that loss gives to its spectrum. */
    private boolean mayMimicLoss(Model model) {
        int close = 0;
        for (int j = 1; j < model.count(); j++) {
            close += model.travelTime(j) < 1.5 * whole.band.resolution() ? 1 : 0;
        }
        return close > 0
                && (model.count() <= SPARE || echoes.power(2) < 0.3 * echoes.power(0))
                && !new Residual(whole, model).isRounding();
    }

    /** Whether the residual is noise, and the data fix every interface. */
    static boolean isSettled(Objective objective, Model model) {
        return new Residual(objective, model).isWhite() && new Evidence(objective, model).isFirm();
    }

    private Model search(Start start, double allowance, double fraction) {
        effort.begin("finding interfaces", allowance, fraction);
        Band band = scout.band;
        Objective objective = start.tapered ? new Objective(band.tapered(), effort) : scout;
        Search search = new Search(objective, start.restraint);
        Model model = band.isBandPass() ? Model.uniform().freed(band.centre) : Model.uniform();
        double gap = start.comb * band.resolution();
        for (double time = gap / 2; gap > 0 && time < depth && model.count() < most; time += gap) {
            model = search.sketch(model.with(time, 1e-3, 0)).model();
        }
        model = search.grow(model, most).model();
        if (model.isFree() || start.tapered) {
            model = new Search(objective, 0).finish(model).model();
            Search real = new Search(scout, start.restraint);
            Fit locked = real.settle(model.locked());
            if (band.isBandPass() && !Search.isOvergrown(model, band, 2)) {
                locked = real.hop(locked);
            }
            model = real.grow(locked.model(), Math.min(most, model.count() + 3)).model();
        }
        return complete(model);
    }

    /** Finishes a search, and then, if it explains the scout's samples, looks for weaker interfaces in all of them. */
    private Model complete(Model found) {
        Model model = new Search(scout, 0).finish(found).model();
        if (scout == whole || !isSettled(scout, model)) {
            return model;
        }
        effort.begin("refining", 1e8 + 60.0 * whole.band.size() * Math.pow(model.count() + 20, 2), 0);
        Search search = new Search(whole, 0);
        return search.finish(search.grow(model, model.count() + SPARE).model()).model();
    }
}
