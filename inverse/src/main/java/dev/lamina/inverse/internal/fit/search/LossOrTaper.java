package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.DC_SHARE;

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
    /** The rounding must be worth this many values' prices: it has to stand ten deviations from none. */
    private static final double ROUNDING_PRICES = 10;
    /** A cable with a start and an end has this many junctions, and so few cannot imitate a slope closely. */
    private static final int PLAIN_CABLE = 2;
    /** Two steps one way are common at a connector. So many are stairs. */
    private static final int STAIRS = 3;

    private LossOrTaper() {}

    /**
     * Whether the reflection is that of a gradual change, which the model can only imitate: it fades with frequency,
     * the model has found no sharp echo in it, and it is not simply a cable whose end is lost at high frequencies.
     */
    public static boolean isGradual(Objective plain, Model model, ModelError error) {
        int third = 2 * (plain.band().size() / 3);
        int all = 2 * plain.band().size();
        double[] data = plain.band().weightedValues();
        double upper = Statistics.energy(data, third, all);
        boolean fades = upper < Statistics.energy(data, 0, third);
        boolean sharp = Statistics.energy(plain.residual(model), third, all) < (1 - SHARP) * upper;
        return fades && !sharp && !(error.isSmall() && model.count() <= PLAIN_CABLE && isLikeALine(model));
    }

    /** Whether the data leave no doubt that a one-port's fitted loss is loss. The objective's cost is in nats. */
    static boolean isCertain(Objective weighed, Model model, ModelError error) {
        return (error.isSmall() || !hasStairs(model))
                && (model.endsTotally() || (isLikeALine(model) && roundsAnEcho(weighed, model)));
    }

    /** Whether, of two explanations that the data allow, the lossy one is far simpler and is like a real line. */
    static boolean prefersLoss(Model lossy, Model lossless) {
        return 2 * lossy.steps().length <= lossless.steps().length && isLikeALine(lossy);
    }

    /** The drift of a DC resistance is a straight ramp, so a law that it leads is what a taper would be taken for. */
    private static boolean isLikeALine(Model model) {
        return model.port().get(DC_SHARE) <= 0.5
                || model.law().dc() < model.law().tangent();
    }

    private static boolean hasStairs(Model model) {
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

    /** Whether the data need the law's effect on travel, with its effect on impedance free to be anything. */
    private static boolean roundsAnEcho(Objective weighed, Model model) {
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
        return Gram.dot(rounding, rounding) - imitated > ROUNDING_PRICES * Price.VALUE;
    }
}
