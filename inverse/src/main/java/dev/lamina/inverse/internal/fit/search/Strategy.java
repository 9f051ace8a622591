package dev.lamina.inverse.internal.fit.search;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Effort;
import dev.lamina.inverse.internal.fit.model.Misfit;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the searches to run. Lossless steps that leave only noise are the shortest description that there can be, so
 * they are looked for first, briefly. Failing that the data are taken for a real device. If they show no loss and that
 * fit is not exact, the search for steps is made again from other starts.
 */
public final class Strategy {

    /** Forcing a count may take this many times a first look. */
    private static final double RESIZING = 8;
    /** The shrinkage while a count is forced, which keeps needless steps weak. */
    private static final double FORCED_SHRINKAGE = 0.3;

    /** A device that leaves under this share of the weighted data is no accident of a search for layers that failed. */
    private static final double CLOSE_FIT = 0.1;
    /** Nor is loss without which the cost is this many times as high. */
    private static final double CLEARLY = 2.5;

    private final Thinning thinning;
    private final Effort effort;
    private final Model uniform;
    private final boolean fitLoss;
    private final int most;

    /**
     * Sets a search up.
     *
     * @param uniform a line with no junctions, and the law if one is given
     * @param most the most steps that a model may have
     */
    public Strategy(Band band, Effort effort, Model uniform, boolean fitLoss, int most) {
        this(Thinning.of(band), effort, uniform, fitLoss, most);
    }

    private Strategy(Thinning thinning, Effort effort, Model uniform, boolean fitLoss, int most) {
        this.thinning = thinning;
        this.effort = effort;
        this.uniform = uniform;
        this.fitLoss = fitLoss;
        this.most = most;
    }

    /** The best model. A search that is not thorough makes no second start. */
    public Answer run(boolean thorough) {
        Band band = thinning.whole();
        boolean mayBeIdeal =
                !uniform.isLossy() && !LossOrTaper.absorbs(band) && (thorough || !LossOrTaper.isSilentAbove(band));
        Restarts restarts = new Restarts(
                band.channels() == 1 || !mayBeIdeal ? thinning : Thinning.of(band.reflection()), effort, most);
        Optional<Answer> ideal = Optional.empty();

        if (mayBeIdeal) {
            Model first = restarts.first(thorough);

            if (restarts.wasMisled(first) && thinning.depth() < band.range()) {
                return deeper().run(thorough);
            }
            ideal = restarts.isSettled(first) ? ideal(first) : Optional.empty();
            if (ideal.isPresent() && !(fitLoss && (mayMimicLoss(ideal.get()) || isRampInRecord(ideal.get())))) {
                return ideal.get();
            }
        }
        Device device = new Device(thinning, effort);
        Answer real = device.fit(uniform, fitLoss, thorough);
        if (device.wasMisled(real.model()) && thinning.depth() < band.range()) {
            return deeper().run(thorough);
        }
        if (ideal.isPresent()) {
            if (isRampInRecord(ideal.get()) && real.rival().isPresent()) {
                return real.model().isLossy()
                        ? real
                        : ideal.get().withRival(real.rival().get());
            }
            return real.error().isEmpty() && price(real) < price(ideal.get()) ? real : ideal.get();
        }
        boolean near = real.isNear() && !device.isGradual(real);

        if (!thorough
                || !mayBeIdeal
                || (real.error().isEmpty() && real.model().isLossy())
                || (near && real.leaves() < CLOSE_FIT && isClearlyLossy(real))) {
            return real;
        }
        int steps = near || device.isGradual(real) ? 2 * (real.model().count() + LayerSearch.SPARE) : most;
        return restarts.retry(steps, !near && !device.isGradual(real))
                .filter(model -> !near || restarts.isSettled(model))
                .flatMap(this::ideal)
                .filter(found -> real.error().isPresent() || price(found) <= price(real))
                .orElse(real);
    }

    /** The best model of a real device that grows from a given one. */
    public Answer from(Model start) {
        return new Device(thinning, effort).from(start, uniform);
    }

    private Strategy deeper() {
        return new Strategy(thinning.deepest(), effort, uniform, fitLoss, most);
    }

    private double price(Answer answer) {
        return Price.of(answer.model(), thinning.whole());
    }

    /** Whether the loss explains so much that no lossless medium is worth looking for. */
    private static boolean isClearlyLossy(Answer real) {
        return real.model().fitsLoss()
                && new Descent(real.objective(), 0)
                                .sketch(Reductions.lossless(real.model()))
                                .cost()
                        > CLEARLY * real.objective().cost(real.model());
    }

    /** Steps found in S11 as the answer, unless the other channels belie them. */
    private Optional<Answer> ideal(Model steps) {
        Objective refit = new Objective(thinning.forRefit(), effort);
        Descent descent = new Descent(refit, 0);
        if (refit.band().channels() > 1) {
            Model model = descent.polish(Device.withLength(refit, steps)).model();
            boolean white = Misfit.of(refit.on(thinning.whole()), model).isWhite();
            return white ? Optional.of(Answer.ofNoise(model, refit)) : Optional.empty();
        }
        Model model = steps;
        if (steps.endsTotally()) {
            double allowed = Price.VALUE * Misfit.of(refit, steps).whitePower();
            model = Removals.from(refit, steps)
                    .totalEnd()
                    .filter(total -> total.rise() < allowed)
                    .map(total -> descent.polish(total.model(refit)).model())
                    .orElse(steps);
        }
        return Optional.of(Answer.ofNoise(model, refit));
    }

    /** A step's noise hides the high frequencies, so stairs far wider than it resolves can pass for a lossy line. */
    private boolean isRampInRecord(Answer ideal) {
        return thinning.whole().span().certain() && LossOrTaper.hasStairs(ideal.model());
    }

    private boolean mayMimicLoss(Answer ideal) {
        Model model = ideal.model();
        double close = LayerSearch.CLOSE * thinning.whole().resolution();
        Misfit data = Misfit.ofNothing(ideal.objective().band());
        boolean fades = data.meanSquare(2.0 / 3, 1) < data.meanSquare(0, 1.0 / 3) / 3;
        return IntStream.range(1, model.count()).anyMatch(j -> model.duration(j) < close)
                && (model.count() <= LayerSearch.SPARE || fades)
                && !Misfit.of(ideal.objective(), model).isRounding();
    }

    /** The answer brought to the given number of steps, whatever the data call for. */
    public Answer resize(Answer answer, int count) {
        effort.begin("fitting the count asked for", RESIZING * Restarts.BRIEF, 0.99);
        Model model = new LayerSearch(answer.objective(), FORCED_SHRINKAGE).resize(answer.model(), count);
        return new Answer(model, answer.objective(), answer.error(), Optional.empty());
    }
}
