package dev.lamina.inverse.internal.fit.search;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.ModelError;
import java.util.ArrayList;
import java.util.List;

/**
 * What a fit of real hardware may not contain, because the data cannot vouch for it: a layer thinner than the band
 * resolves, which is a lump; an echo no stronger than a calibration leaves; and anything behind an open or a short.
 */
final class Admissible {
    /** The thinnest layer, in resolutions. */
    private static final double THINNEST = 0.5;

    private Admissible() {}

    /** The ways to mend the model's first fault; none if it has no fault. */
    static List<Model> repairs(Model model, Band band) {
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
                List<Model> ways = new ArrayList<>(Removals.withoutStep(model, j));
                ways.addAll(Removals.withoutStep(model, steps[i - 1]));
                return ways;
            }
            boolean outermost = i == 0 || i == steps.length - 1;
            if (model.junction(j).size() < ModelError.CALIBRATION && !(outermost && isLandmark(model, j, band))) {
                return Removals.withoutStep(model, j);
            }
        }
        for (int j = 1; j <= model.count(); j++) {
            double strength = model.junction(j).strength(band.highest());
            if (strength < ModelError.CALIBRATION && !isLandmark(model, j, band)) {
                return List.of(model.without(j));
            }
        }
        return List.of();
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
