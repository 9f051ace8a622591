package dev.lamina.inverse.internal.fit.verdict;

import dev.lamina.inverse.Finding;
import dev.lamina.inverse.Verdict;
import dev.lamina.inverse.internal.data.Text;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Misfit;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.fit.model.Uncertainty;
import dev.lamina.inverse.internal.fit.search.Answer;
import dev.lamina.inverse.internal.fit.search.Carrier;
import dev.lamina.inverse.internal.fit.search.LossOrTaper;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/** Whether a fit is an answer, and what the user is told if it is not. */
public record Judgement(Verdict verdict, Optional<Finding> finding) {
    /** An RMS noise above this is a large part of any reflection. */
    private static final double LOUD = 0.3;
    /** A fit that leaves this share of such data has found nothing. */
    private static final double NOTHING = 0.9;
    /** A hop changes an echo by more than the band's width over this many centres, which rules most out unfitted. */
    private static final double HOP_SHARE = 400;

    private static final Judgement GOOD = new Judgement(Verdict.GOOD, Optional.empty());

    /** Judges an answer by its misfit on all the data. The units name its times. */
    public static Judgement of(Answer answer, Objective whole, Misfit misfit, Uncertainty uncertainty, Units units) {
        if (!misfit.isWhite()) {
            return ofMisfit(answer, whole, misfit, uncertainty);
        }
        if (misfit.exceedsStatedNoise()) {
            return poor(
                    Finding.Kind.MISFIT,
                    Text.format(
                            "the residual is %.2g times the noise that was stated. It looks like noise, so that"
                                    + " level may be"
                                    + " too low. The error bars follow the residual.",
                            Math.sqrt(misfit.power()) / whole.band().level()));
        }
        if (misfit.meanSquare(0, 1) > LOUD * LOUD && answer.leaves() > NOTHING) {
            return poor(
                    Finding.Kind.NOISE,
                    "the data are mostly noise, or echoes too many and too long for this frequency step.");
        }
        return doubt(answer, uncertainty, misfit.whitePower(), units).orElse(GOOD);
    }

    /** Of a fit with another count of steps than the one that settles the data. */
    public static Judgement ofCount(int calledFor, int count) {
        return poor(Finding.Kind.MISFIT, "the data call for a count of " + calledFor + ", not " + count + ".");
    }

    private static Judgement ofMisfit(Answer answer, Objective whole, Misfit misfit, Uncertainty uncertainty) {
        String all = percent(Math.sqrt(misfit.cost() / whole.band().energy()));
        if (answer.error()
                .filter(error -> LossOrTaper.isGradual(whole, answer.model(), error))
                .isPresent()) {
            return poor(
                    Finding.Kind.MISFIT,
                    "the impedance changes gradually, which steps can only imitate. A profile shows it better.");
        }
        if (answer.error().isEmpty() || !answer.isNear() || uncertainty.isCrowded()) {
            return poor(
                    Finding.Kind.MISFIT,
                    "the model leaves " + all + " of the signal, and that is not noise. The medium is not a few"
                            + " layers, or the search has missed them. Do not rely on the rows.");
        }
        String weighted = percent(answer.leaves());
        return new Judgement(
                Verdict.APPROXIMATE,
                Optional.of(Finding.of(
                        Finding.Kind.MISFIT,
                        "Approximate fit: the model leaves " + all + " of the signal"
                                + (weighted.equals(all)
                                        ? ""
                                        : ", or " + weighted + " with the worst frequencies weighted down")
                                + ". Connectors, calibration and gradual changes do this. The error bars"
                                + " allow for it.")));
    }

    /** Whether something else would fit as well. */
    private static Optional<Judgement> doubt(Answer answer, Uncertainty uncertainty, double power, Units units) {
        Model model = answer.model();
        Band band = answer.objective().band();
        boolean lumped = model.junctions().stream().anyMatch(Junction::hasLump);
        if (uncertainty.isCrowded() || (lumped && LossOrTaper.imitatesFading(band, model))) {
            return Optional.of(poor(
                    Finding.Kind.AMBIGUOUS,
                    "the interfaces lie as close as the band resolves, so they would fit any"
                            + " medium. It may be smooth there, or have other layers."));
        }
        int[] steps = model.steps();
        OptionalInt loose = uncertainty.firstLoose();
        if (loose.isPresent()) {
            return Optional.of(poorAt(
                    model,
                    loose.getAsInt(),
                    band,
                    "the data do not fix interface " + (Arrays.binarySearch(steps, loose.getAsInt()) + 1)
                            + ". It is too weak or too close to another, or there are fewer."));
        }
        if (!band.isBandPass()) {
            return Optional.empty();
        }
        double allowed = answer.objective().cost(model) + Ends.RULED_OUT * power;
        for (int i = 0; i < steps.length; i++) {
            if (uncertainty.significance(steps[i]) * band.width() / band.centre() < HOP_SHARE
                    && Carrier.fitsFlipped(answer.objective(), model, steps[i], allowed)) {
                return Optional.of(poorAt(
                        model,
                        steps[i],
                        band,
                        "interface " + (i + 1) + " fits as well with the opposite sign, "
                                + units.time(band.halfCycle() / band.unit())
                                + " earlier or later, which would change every row behind it. The band is"
                                + " too narrow for this noise."));
            }
        }
        return Ends.mayHideTotal(answer, power)
                ? Optional.of(poorAt(
                        model,
                        model.count(),
                        band,
                        "the last interface may as well be an open or a short behind loss as a"
                                + " load. Its time holds, but the band is too narrow for this noise to fix"
                                + " the value behind it."))
                : Optional.empty();
    }

    private static Judgement poor(Finding.Kind kind, String why) {
        return new Judgement(Verdict.POOR, Optional.of(Finding.of(kind, "Poor fit: " + why)));
    }

    private static Judgement poorAt(Model model, int j, Band band, String why) {
        double time = model.junction(j).time() / band.unit();
        return new Judgement(Verdict.POOR, Optional.of(Finding.at(Finding.Kind.AMBIGUOUS, time, "Poor fit: " + why)));
    }

    private static String percent(double share) {
        return new BigDecimal(100 * share, new MathContext(2)).toPlainString() + "%";
    }
}
