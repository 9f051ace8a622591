package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.ModelError;
import java.util.ArrayList;
import java.util.List;

/**
 * What a fit of real hardware may not contain, because the data cannot vouch for it: a layer thinner than the band
 * resolves, which is a lump; an echo no stronger than a calibration leaves; anything behind an open or a short; and, in
 * a lossy device, a line with no loss anywhere but at its ends.
 */
public final class Admissible {
    /** The thinnest layer, in resolutions. */
    private static final double THINNEST = 0.5;

    private Admissible() {}

    /** The ways to mend the model's first fault; none if it has no fault. */
    public static List<Model> repairs(Model model, Band band) {
        int[] steps = model.steps();
        for (int i = 0; i < steps.length; i++) {
            int j = steps[i];
            if (!model.isTwoPort() && j < model.count() && model.junction(j).size() >= Model.NAMED_END) {
                return List.of(model.without(model.count()));
            }
            double gap = i == 0
                    ? band.range()
                    : model.junction(j).time() - model.junction(steps[i - 1]).time();
            if (gap < THINNEST * band.resolution()) {
                List<Model> ways = new ArrayList<>(Reductions.withoutStep(model, j));
                ways.addAll(Reductions.withoutStep(model, steps[i - 1]));
                return ways;
            }
            boolean outermost = i == 0 || i == steps.length - 1;
            if (model.junction(j).size() < ModelError.CALIBRATION && !(outermost && isLandmark(model, j, band))) {
                return Reductions.withoutStep(model, j);
            }
        }
        for (int j = 1; j <= model.count(); j++) {
            // A probe's rods run to its end. Parts along them would only imitate a law that no soil follows exactly.
            if (j < model.count() && model.junction(j - 1).isWet()) {
                return List.of(model.without(j));
            }
            if (model.isLossy()
                    && j < model.count()
                    && !model.junction(j).has(LOSS_FACTOR)
                    && !isInLaunch(model, j, band)) {
                return List.of(model.with(j, junction -> junction.holding(LOSS_FACTOR, 1)));
            }
            double strength = model.junction(j).strength(band.highest());
            boolean marked = model.changesLoss(j) || (model.junction(j).hasStep() && isLandmark(model, j, band));
            if (strength < ModelError.CALIBRATION && !marked) {
                return List.of(model.without(j));
            }
        }
        return List.of();
    }

    private static boolean isInLaunch(Model model, int line, Band band) {
        double fromFirst = model.junction(line + 1).time() - model.junction(1).time();
        double toLast = model.last().time() - model.junction(line).time();
        return Math.min(fromFirst, toLast) < Price.LAUNCH * band.resolution();
    }

    /** Whether something else marks the place, so that a line may start or end there with however small a step. */
    private static boolean isLandmark(Model model, int j, Band band) {
        Junction junction = model.junction(j);
        return isAtPort(model, junction.time(), band)
                || model.changesLoss(j)
                || junction.strength(band.highest()) - junction.size() >= ModelError.CALIBRATION;
    }

    static boolean isAtPort(Model model, double time, Band band) {
        double distance = Math.min(Math.abs(time), model.isTwoPort() ? Math.abs(model.depth() - time) : band.range());
        return distance < band.resolution();
    }
}
