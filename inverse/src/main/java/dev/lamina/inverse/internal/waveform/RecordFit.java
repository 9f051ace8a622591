package dev.lamina.inverse.internal.waveform;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Progress;
import dev.lamina.core.Spectrum;
import dev.lamina.core.internal.Decibels;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.Verdict;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.fit.CascadeFit;
import dev.lamina.inverse.internal.fit.FitSettings;
import dev.lamina.inverse.internal.fit.Fitter;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.waveform.RecordMisfit.Match;
import java.util.List;
import java.util.Optional;

/**
 * A cascade fitted to a record, by the same search as for a sweep.
 *
 * @param data the spectrum that was fitted, in which the record is continued past its end
 * @param findings what the fit has shown about the incident wave
 */
public record RecordFit(CascadeFit fit, Spectrum data, List<Finding> findings) {
    /** Refitting stops once the continuation changes χ² by less than this: two deviations of one parameter. */
    private static final double CONVERGED = 4;

    /** Each refit leaves a small share of the error in the continuation, so a few are enough. */
    private static final int MOST_REFITS = 2;

    /**
     * Fits the spectrum, continues the record by what was fitted, and fits again until that changes nothing. This is
     * the EM algorithm, with the echoes after the end as its missing data: A. P. Dempster, N. M. Laird and D. B. Rubin,
     * "Maximum likelihood from incomplete data via the EM algorithm", J. R. Statist. Soc. B 39 (1977), 1–38.
     *
     * <p>A fit takes the continuation for data, and so leans towards whatever model made it. So each model is first
     * adjusted to the record alone, and a step's loss is looked for there before any spectrum is fitted.
     */
    public static RecordFit of(Deconvolver stages, FitSettings given) {
        // A step that is continued imperfectly is never a few ideal layers, and a long search for them is wasted.
        FitSettings settings = given.withImpedance(given.impedance(), Units.SI)
                .withSpan(stages.earliest(), stages.depth())
                .withThorough(given.thorough() && !stages.isStep());
        Passes passes = new Passes(stages, settings);
        RecordFit found = passes.ofEdges().orElseGet(passes::afresh);
        given.progress().report("done", 1);
        return found;
    }

    /** The fits of one record. Each reports half of the progress that is left, since it may be the last. */
    private static final class Passes {
        private final Deconvolver stages;
        private final FitSettings settings;
        private final Objective objective;
        private int done;

        Passes(Deconvolver stages, FitSettings settings) {
            this.stages = stages;
            this.settings = settings;
            objective = Fitter.objective(Samples.of(stages.spectrum()), settings);
        }

        /** The fit that starts from a step's edges, if they come near to the record with some loss or a tail. */
        Optional<RecordFit> ofEdges() {
            if (!stages.isStep() || settings.loss().isPresent()) {
                return Optional.empty();
            }
            return edges().filter(edges ->
                            edges.match.model().isLossy() || edges.match.error().tail() > 0)
                    // An echo that has come through loss may be a worse likeness of the step than a Gaussian is.
                    .map(own -> stages.asGaussian()
                            .flatMap(other -> new Passes(other, settings).edges())
                            .filter(other -> other.excess < own.excess)
                            .orElse(own))
                    .flatMap(Edges::fit);
        }

        /** What an {@link EdgeSearch} found, and what it leaves over the noise. */
        private record Edges(Passes passes, Match match, double excess) {
            /** Empty if the fit is poor or has not kept the loss, since a search with no start then does better. */
            Optional<RecordFit> fit() {
                RecordFit first = passes.fit(match, passes.data(match));
                if (first.fit.verdict() == Verdict.POOR
                        || (match.model().isLossy() && first.fit.loss().isLossless() && first.findings.isEmpty())) {
                    return Optional.empty();
                }
                // The edges of a smoothed record continue it only roughly.
                return Optional.of(passes.stages.isLong() ? passes.repeated(first, match.error()) : first);
            }
        }

        private Optional<Edges> edges() {
            Model uniform = Fitter.uniform(objective.band(), settings);
            Match rough = EdgeSearch.run(stages.quickMisfit(cascade(uniform), objective), uniform);
            // Only now is it known how long the line rings.
            RecordMisfit misfit = stages.quickMisfit(cascade(rough.model()), objective);
            return Optional.of(misfit.refined(
                            rough.model(), rough.error(), rough.error().tail() > 0))
                    .filter(misfit::isNear)
                    .map(match -> new Edges(this, match, misfit.excess(match)));
        }

        /**
         * The fit with no start. Until the record is continued well, free loss can lead a search astray, so one that
         * fails is made again without loss, to supply the continuation.
         */
        RecordFit afresh() {
            RecordFit first = fit(stages.spectrum(), Optional.empty());
            if (!first.fit.isNear() && settings.loss().isEmpty() && !stages.isComplete() && !stages.isStep()) {
                CascadeFit lossless =
                        Fitter.fit(first.data, settings.withLoss(LossLaw.none()).withProgress(Progress.NONE));
                first = lossless.isNear() ? new RecordFit(lossless, first.data, List.of()) : first;
            }
            return repeated(first, StepError.NONE);
        }

        /** A fit repeated while it changes the continuation. */
        RecordFit repeated(RecordFit first, StepError error) {
            RecordFit found = first;
            for (int refits = 0; refits < MOST_REFITS && !stages.isComplete(); refits++) {
                Model model = found.fit.model();
                Cascade cascade = cascade(model);
                RecordMisfit misfit = stages.misfit(cascade, objective);
                Match better =
                        stages.canRefine(cascade) ? misfit.refined(model, error, false) : misfit.of(model, error);
                if (!misfit.isNear(better)) {
                    break;
                }
                Spectrum data = data(better);
                if (chiSquare(data, found.data) < CONVERGED) {
                    break;
                }
                found = fit(better, data);
            }
            return found;
        }

        /**
         * The record as a model continues it, without the error in its step. A rise time that was given stands, and a
         * level is the line's own unless a lossy lead-in has lifted the one that was taken for the step's.
         */
        private Spectrum data(Match match) {
            StepError error = match.error();
            boolean lifted = stages.isLevelled() && !match.model().lawOf(0).isLossless();
            return stages.spectrum(
                    cascade(match.model()),
                    new StepError(lifted ? error.level() : 0, stages.isRiseGiven() ? 0 : error.blur(), error.tail()));
        }

        /** The fit that starts from a match, to its {@link #data}. */
        private RecordFit fit(Match match, Spectrum data) {
            RecordFit found = fit(data, Optional.of(match.model()).filter(Model::fitsLoss));
            double tail = match.error().tail();
            if (tail == 0) {
                return found;
            }
            String message = "The echoes creep as a step does that has come through a cable. That cable's loss, "
                    + Units.number(Decibels.PER_NEPER * tail) + " dB there and back at "
                    + Units.SI.frequency(
                            objective.band().highest() * objective.band().unit()) + ", was divided out.";
            return new RecordFit(found.fit, found.data, List.of(Finding.of(Finding.Kind.INCIDENT_WAVE, message)));
        }

        private Cascade cascade(Model model) {
            return model.cascade(settings.impedance(), objective.band().unit());
        }

        RecordFit fit(Spectrum data, Optional<Model> start) {
            int before = done++;
            Progress share = (stage, fraction) -> {
                if (fraction < 1) {
                    settings.progress().report(stage, 1 - Math.scalb(1 - fraction / 2, -before));
                }
            };
            return new RecordFit(Fitter.fit(data, settings.withProgress(share), start), data, List.of());
        }
    }

    private static double chiSquare(Spectrum one, Spectrum other) {
        double sum = 0;
        for (int k = 0; k < one.size(); k++) {
            sum += 2
                    * one.get(k).subtract(other.get(k)).norm()
                    / Math.pow(one.noise().level(k), 2);
        }
        return sum;
    }
}
