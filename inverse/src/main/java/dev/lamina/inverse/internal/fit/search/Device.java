package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.LENGTH;

import dev.lamina.inverse.internal.data.Causality;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Effort;
import dev.lamina.inverse.internal.fit.model.Misfit;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.ModelError;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.fit.model.Span;
import java.util.Optional;

/** The fit of a real device from start to finish: where to start, whether to believe in loss, and the last refit. */
final class Device {
    /** The multiplications allowed for one search, beside those in proportion to the samples. */
    private static final double ALLOWANCE = 2e9;
    /** For each sample: about four hundred steps of a descent with thirty parameters. */
    private static final double ALLOWANCE_PER_SAMPLE = 4e5;
    /** More junctions than this are a profile, and no longer a list. */
    private static final int MOST_JUNCTIONS = 32;
    /** A search keeps at least this many samples, so that each part of the band shows its own error. */
    private static final int FEWEST_SAMPLES = 160;
    /** The reference plane may be late by this many resolutions, and by more where the sweep's range is long. */
    private static final double LATE_PLANE = 4;

    /** In resolutions: a reference plane that is late by less than this is taken to be right. */
    private static final double NEGLIGIBLY_LATE = 0.1;

    private final Thinning thinning;
    private final Effort effort;
    private final Objective few;
    private final DeviceSearch search;
    private final int most;

    Device(Thinning thinning, Effort effort) {
        this.thinning = thinning;
        this.effort = effort;
        Band band = thinning.ignoring(ModelError.CALIBRATION / 2).forSearch(FEWEST_SAMPLES);
        double early = Math.min(
                band.range() / 8, Math.max(Causality.EARLY_SHARE * band.range(), LATE_PLANE * band.resolution()));
        few = new Objective(
                band.span().certain()
                        ? band
                        : band.within(new Span(-early, band.span().latest(), false)),
                effort);
        Band whole = thinning.whole();
        search = new DeviceSearch(few, whole.isEven() && !band.span().certain() ? whole.range() : 0, 1);
        most = Math.min(MOST_JUNCTIONS, band.size() / 4);
    }

    /** The best model that grows from a uniform line, whose law is fitted if asked for. */
    Answer fit(Model uniform, boolean fitLoss, boolean thorough) {
        if (fitLoss && !thorough && LossOrTaper.isSilentAbove(thinning.whole())) {
            // A gradual change is a poor fit however many steps imitate it, and only a list of layers wants those.
            Model cable = run("fitting a cable", Variations.lossy(uniform), LossOrTaper.PLAIN_CABLE + 1, 0.2);
            if (LossOrTaper.isGradual(few, cable, search.errorOf(cable))) {
                return rough(uniform);
            }
        }
        Model start = few.band().channels() == 1 ? uniform : withLength(few, uniform);
        Model model = run("fitting lines and launches", fitLoss ? Variations.lossy(start) : start, most, 0.4);
        if (!rough(model).isNear()) {
            begin("fitting sections first", 0.45);
            Model other = search.runBySteps(fitLoss ? Variations.lossy(start) : start, most);
            model = search.isBetter(other, model) ? other : model;
        }
        Model usual = search.withUsualLaunches(model);
        if (usual.count() < model.count()) {
            model = run("fitting lines and launches", usual, most, 0.48);
        }
        return decided(model, start);
    }

    /** The best one-port that grows from a model, which is kept as it is if it leaves only noise. */
    Answer from(Model start, Model uniform) {
        begin("fitting lines and launches", 0.4);
        Model tidy = search.finer().finished(start);
        return decided(exact(tidy).isPresent() ? tidy : search.run(start, most), uniform);
    }

    /** The model as the answer, or a lossless one in its place, or either with the other as its rival. */
    private Answer decided(Model model, Model start) {
        if (!model.fitsLoss() || model.isTwoPort()) {
            return answer(model);
        }
        if (LossOrTaper.isGradual(few, model, search.errorOf(model))) {
            return answer(run("trying no loss", start, most, 0.5));
        }
        Answer lossy = answer(model);
        if (lossy.isNear() && LossOrTaper.isCertain(search.weighed(lossy.model()), lossy)) {
            return lossy;
        }
        int room = Math.min(most, 2 * model.count() + LayerSearch.SPARE);
        Model lossless = run("trying no loss", Reductions.lossless(model), room, 0.5);
        if (!search.isBetter(model, lossless)) {
            return answer(lossless);
        }
        return LossOrTaper.isLikelier(search.weighed(lossy.model()), lossy)
                ? lossy.withRival(lossless)
                : answer(lossless).withRival(model);
    }

    private Model run(String stage, Model start, int junctions, double fraction) {
        begin(stage, fraction);
        return search.run(start, junctions);
    }

    private void begin(String stage, double fraction) {
        effort.begin(stage, ALLOWANCE + ALLOWANCE_PER_SAMPLE * few.band().weights().length, fraction);
    }

    /** A model with the error that it leaves. */
    private Answer rough(Model model) {
        ModelError error = search.errorOf(model);
        return new Answer(
                model, few.on(error.weigh(placed(few.band(), model), 0)), Optional.of(error), Optional.empty());
    }

    /** A model with its error, which is noise alone if it can be brought to leave no more. */
    private Answer answer(Model found) {
        Model model = found;
        if (search.errorOf(found).isSmall()) {
            // Data better than a calibration cannot vouch for another junction, but say more about those there are.
            model = search.finer().varied(found);
            Optional<Answer> exact = exact(model).or(() -> exact(search.finer().run(found, found.count())));
            if (exact.isPresent()) {
                return exact.get();
            }
            model = search.finer().withUsualLaunches(model);
        }
        Band weighed = search.finer().errorOf(model).weigh(placed(few.band(), model), 0);
        return rough(Launches.withoutEmptyLumps(
                new Descent(few.on(weighed), 0).settle(model).model(), weighed));
    }

    /** The model refitted to all the samples, if that leaves only noise. */
    private Optional<Answer> exact(Model model) {
        Objective placed = few.on(placed(few.band(), model));
        Model polished = new Descent(placed, 0).polish(model).model();
        if (!Misfit.of(placed, polished).isWhite()) {
            return Optional.empty();
        }
        Objective refit = few.on(thinning.forRefit().within(placed.band().span()));
        Model exact = new Descent(refit, 0).polish(polished).model();
        return Optional.of(Answer.ofNoise(exact, refit))
                .filter(answer -> Misfit.of(few.on(thinning.whole()), exact).isWhite());
    }

    /** The band with the reference plane taken to be right, unless the model has it plainly late. */
    private static Band placed(Band band, Model model) {
        boolean late = model.count() > 0 && model.junction(1).time() < -NEGLIGIBLY_LATE * band.resolution();
        return late || band.span().certain() ? band : band.within(Span.CAUSAL);
    }

    boolean isGradual(Answer answer) {
        return answer.error()
                .filter(error -> LossOrTaper.isGradual(few, answer.model(), error))
                .isPresent();
    }

    /** A one-port model made a two-port, as long as the strongest arrival in S21 says. */
    static Model withLength(Objective objective, Model model) {
        Band band = objective.band();
        Model shortest = model.with(0, port -> port.fitting(LENGTH, model.depth()));
        double[] left = objective.residual(shortest);
        double[] product = band.weightedValues();
        for (int i = 2 * band.size(); i < 4 * band.size(); i += 2) {
            // The data times the conjugate of the model, whose phase is the delay that the model lacks.
            double re = product[i] - left[i];
            double im = product[i + 1] - left[i + 1];
            product[i] = band.values()[i] * re + band.values()[i + 1] * im;
            product[i + 1] = band.values()[i + 1] * re - band.values()[i] * im;
        }
        Envelope envelope = new Envelope(band, product, 1, model.law());
        return shortest.with(
                0,
                port -> port.with(
                        LENGTH,
                        model.depth() + 2 * envelope.onset(-band.resolution(), band.range() - band.resolution())));
    }

    boolean wasMisled(Model model) {
        return thinning.hasMisled(few, model, ModelError.CALIBRATION);
    }
}
