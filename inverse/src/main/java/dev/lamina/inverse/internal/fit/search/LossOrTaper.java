package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.DC_SHARE;
import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Misfit;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.ModelError;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.fit.model.Objective.Linearisation;
import dev.lamina.inverse.internal.fit.model.Quantity;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells loss from a gradual change of impedance. From one port, any passive reflection is also that of some lossless
 * profile, so the drift that loss causes proves nothing. What does is a sharp echo that comes back rounded.
 */
public final class LossOrTaper {
    /** Sharp steps echo at every frequency. They must explain this share of the power above a third of the band. */
    private static final double SHARP = 0.2;
    /** In nats: the rounding must stand seven deviations from none, since the error is known only roughly. */
    private static final double CERTAIN = 25;
    /** A cable with a start and an end has this many junctions, and so few cannot imitate a slope closely. */
    static final int PLAIN_CABLE = 2;
    /** Two steps one way are common at a connector. So many are stairs. */
    private static final int STAIRS = 3;

    /** The power in the lowest third of the band over that in the rest. Loss alone seldom makes it so high. */
    private static final double FADED = 10;

    /** A line shares in a law if it has more than this much of it. */
    private static final double SHARED = 0.1;

    private LossOrTaper() {}

    /**
     * Whether the reflection is that of a gradual change, which the model can only imitate. Either the model has echoes
     * at the top of the band that the data lack; or the data fade with frequency, the model has found no sharp echo in
     * them, and they are not simply those of a cable whose end is lost at high frequencies.
     */
    public static boolean isGradual(Objective plain, Model model, ModelError error) {
        int third = 2 * (plain.band().size() / 3);
        int all = 2 * plain.band().size();
        double[] data = plain.band().weightedValues();
        double upper = Statistics.energy(data, third, all);

        double faint = Math.pow(ModelError.CALIBRATION / 2, 2)
                * Statistics.energy(plain.band().weights(), third / 2, all / 2);
        Misfit left = Misfit.of(plain, model);
        boolean sharp = upper - Statistics.energy(left.values(), third, all) > Math.max(SHARP * upper, faint);
        double top = Misfit.ofNothing(plain.band()).meanSquare(2.0 / 3, 1);
        boolean invents = model.count() >= STAIRS && left.meanSquare(2.0 / 3, 1) > FADED * top;
        return invents
                || imitatesFading(plain.band(), model)
                || (fades(plain.band())
                        && !sharp
                        && !(error.isSmall() && model.count() <= PLAIN_CABLE && isLikeALine(model)));
    }

    /** Without loss, sharp parts echo at every frequency. Many that together fade do so only by imitating a slope. */
    public static boolean imitatesFading(Band band, Model model) {
        return !model.isLossy() && model.count() >= STAIRS && fades(band);
    }

    /**
     * Whether a two-port plainly loses power: a tenth of what a calibration leaves, on average. One port cannot tell.
     */
    static boolean absorbs(Band band) {
        return band.channels() > 1
                && Statistics.energy(band.values(), 0, 4 * band.size()) / band.size() < 1 - ModelError.CALIBRATION / 10;
    }

    private static boolean fades(Band band) {
        Misfit echoes = Misfit.ofNothing(band);
        return FADED * echoes.meanSquare(1.0 / 3, 1) < echoes.meanSquare(0, 1.0 / 3);
    }

    /** Whether a one-port fades to less than any sharp echo, so that it is gradual unless it is a plain cable. */
    public static boolean isSilentAbove(Band band) {
        return band.channels() == 1
                && fades(band)
                && Misfit.ofNothing(band).meanSquare(1.0 / 3, 1) < Math.pow(ModelError.CALIBRATION / 2, 2);
    }

    /** Whether the data leave no doubt that a one-port's fitted loss is loss. The objective's cost is in nats. */
    static boolean isCertain(Objective weighed, Answer lossy) {
        Model model = lossy.model();
        boolean shown = lossy.error().isEmpty() || hasEchoBehindLoss(model, weighed.band());
        return (lossy.error().map(ModelError::isSmall).orElse(true) || !hasStairs(model))
                && (showsInEnd(lossy) || (shown && isLikeALine(model) && rounding(weighed, model) > CERTAIN));
    }

    /**
     * Whether loss is the likelier of two explanations: an echo is somewhat rounded, or the drift has just its shape.
     */
    static boolean isLikelier(Objective weighed, Answer lossy) {
        Model model = lossy.model();
        return showsInEnd(lossy)
                || driftsThroughEchoes(lossy)
                || (isLikeALine(model)
                        && !hasStairs(model)
                        && (lossy.error().isEmpty()
                                || (hasEchoBehindLoss(model, weighed.band())
                                        && rounding(weighed, model) > Price.VALUE)));
    }

    /**
     * Whether the loss shows in an open or a short. A short behind a large DC resistance also imitates a ramp that
     * steps down at its end, so it is believed only where it fits closely.
     */
    private static boolean showsInEnd(Answer lossy) {
        Model model = lossy.model();
        return model.endsTotally()
                && (model.last().step() > 0
                        || isLikeALine(model)
                        || lossy.error().map(ModelError::isSmall).orElse(true));
    }

    /** The drift of a DC resistance is a straight ramp, so a law that it leads is what a taper would be taken for. */
    private static boolean isLikeALine(Model model) {
        return model.port().get(DC_SHARE) <= 0.5
                || model.law().dc() < model.law().tangent();
    }

    /** Whether a junction that plainly stands out of the calibration has lossy line in front of it. */
    private static boolean hasEchoBehindLoss(Model model, Band band) {
        return IntStream.rangeClosed(1, model.count())
                .anyMatch(j -> model.junction(j - 1).has(LOSS_FACTOR)
                        && model.duration(j - 1) > band.resolution()
                        && model.junction(j).strength(band.highest()) > 2 * ModelError.CALIBRATION);
    }

    static boolean hasStairs(Model model) {
        int[] steps = model.steps();
        return IntStream.rangeClosed(STAIRS, steps.length)
                .anyMatch(end -> Math.abs(Arrays.stream(steps, end - STAIRS, end)
                                .mapToObj(model::junction)
                                .mapToDouble(junction -> junction.hasLump() || junction.size() >= Model.NAMED_END
                                        ? 0
                                        : Math.signum(junction.step()))
                                .sum())
                        == STAIRS);
    }

    /**
     * Whether a law that leaves only noise explains the drift of several lines with strong echoes between them. Tapers
     * could too, but each would need a slope of its own, and all the same way.
     */
    private static boolean driftsThroughEchoes(Answer lossy) {
        Model model = lossy.model();
        return lossy.error().isEmpty()
                && !hasStairs(model)
                && IntStream.range(1, model.count())
                        .anyMatch(j -> model.junction(j).size() > 2 * ModelError.CALIBRATION
                                && model.junction(j - 1).get(LOSS_FACTOR) > SHARED
                                && model.junction(j).get(LOSS_FACTOR) > SHARED);
    }

    /** The nats that the law's effect on travel saves, with its effect on impedance free to be anything. */
    private static double rounding(Objective weighed, Model model) {
        Linearisation local = weighed.linearise(model);
        double[][] others = local.columns().clone();
        double[] rounding = new double[local.residual().length];
        for (Quantity term : Quantity.LAW) {
            others[local.layout().indexOf(0, term)] = local.derivatives().byLaw(term, 0, 1);
            if (term != DC_SHARE) {
                Gram.add(rounding, model.port().get(term), local.derivatives().byLaw(term, 1, 0));
            }
        }
        double imitated = RidgedCholesky.of(Gram.lower(others)).variance(Gram.dots(others, rounding));
        return Gram.dot(rounding, rounding) - imitated;
    }
}
