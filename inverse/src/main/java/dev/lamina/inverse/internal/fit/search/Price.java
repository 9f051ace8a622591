package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Layout;
import dev.lamina.inverse.internal.fit.model.Model;
import java.util.stream.IntStream;

/**
 * The one rule by which models are chosen: the shortest description, after J. Rissanen, "Modeling by shortest data
 * description", Automatica 14 (1978), 465–471. The data take Σ |data − model|²/variance nats to describe, and the model
 * takes its price. A part stays if it saves more than it costs.
 */
public final class Price {
    /** A value must stand √10 standard deviations from nothing. */
    public static final double VALUE = 5;

    /** A junction costs this more than naming one of N places, so that noise buys one about once in e⁹ fits. */
    private static final double PLACE = 4;

    /** In resolutions: the longest line that is taken for part of a launch. */
    static final double LAUNCH = 4;

    /** What a launch of the usual form is let off: its second lump is expected, and need only stand out a little. */
    static final double USUAL_LAUNCH = VALUE - 0.5;

    /** A band that starts above this share of its top has no low frequencies. */
    private static final double LOW = 0.05;

    private Price() {}

    /** Of a junction that holds one value. */
    static double ofJunction(Band band) {
        return Math.log(band.size()) + PLACE + VALUE;
    }

    public static double of(Model model, Band band) {
        // Only low frequencies tell a load from a line whose end is out of sight. Without them the load is likelier.
        boolean endless = band.omegas()[0] > LOW * band.highest()
                && !model.isTwoPort()
                && model.count() > 0
                && !model.endsTotally()
                && model.last().has(LOSS_FACTOR);
        double parts = VALUE * (new Layout(model, band).size() + (endless ? 1 : 0))
                + model.count() * (ofJunction(band) - 2 * VALUE);
        return model.isLossy()
                ? parts
                        + (lossless(model) > LAUNCH * band.resolution() * (model.isTwoPort() ? 2 : 1)
                                ? ofJunction(band)
                                : 0)
                : parts;
    }

    /** The time spent in lines with no loss. More than launches take is a claim about the device, and has a price. */
    private static double lossless(Model model) {
        return IntStream.rangeClosed(0, model.count())
                .filter(j -> !model.junction(j).has(LOSS_FACTOR))
                .mapToDouble(j -> Math.max(0, model.duration(j)))
                .sum();
    }
}
