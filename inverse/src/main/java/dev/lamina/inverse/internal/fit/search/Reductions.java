package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.BACK_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.CONDUCTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.CORNER;
import static dev.lamina.inverse.internal.fit.model.Quantity.DC_SHARE;
import static dev.lamina.inverse.internal.fit.model.Quantity.DISPERSION;
import static dev.lamina.inverse.internal.fit.model.Quantity.FRONT_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.INDUCTANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.QUADRATURE;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;
import static dev.lamina.inverse.internal.fit.model.Quantity.TANGENT;
import static dev.lamina.inverse.internal.fit.model.Quantity.TIME;

import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Ways to make a model smaller that leave the rest of it as nearly the same as they can. */
final class Reductions {
    private Reductions() {}

    /** The step dropped, or added to the one before or the one after, which keeps the levels behind both. */
    static List<Model> withoutStep(Model model, int j) {
        List<Model> ways = new ArrayList<>(List.of(dropped(model, j)));
        int[] steps = model.steps();
        int place = Arrays.binarySearch(steps, j);
        for (int other = place - 1; other <= place + 1; other += 2) {
            if (other >= 0 && other < steps.length) {
                ways.add(merged(model, j, steps[other]));
            }
        }
        return ways;
    }

    private static Model dropped(Model model, int j) {
        return tidied(model.with(j, junction -> junction.holding(STEP, 0).holding(QUADRATURE, 0)));
    }

    private static Model merged(Model model, int gone, int kept) {
        Junction one = model.junction(gone);
        Junction other = model.junction(kept);
        double share = other.hasLump() ? 0 : one.size() / (one.size() + other.size() + Double.MIN_NORMAL);
        double time = other.time() + share * (one.time() - other.time());
        double step = (one.step() + other.step()) / (model.isComplex() ? 1 : 1 + one.step() * other.step());
        double quadrature = one.get(QUADRATURE) + other.get(QUADRATURE);
        double shrink = Math.min(1, Model.TOTAL / Math.hypot(step, quadrature));
        Junction joined = other.with(TIME, time).with(STEP, step * shrink).with(QUADRATURE, quadrature * shrink);
        return tidied(model.withEach(junction ->
                junction == one ? one.holding(STEP, 0).holding(QUADRATURE, 0) : junction == other ? joined : junction));
    }

    /**
     * Junctions j and j + 1 made one, if their lumps in order make no more than a capacitor, an inductor and a
     * capacitor.
     */
    static Optional<Model> joined(Model model, int j) {
        Junction one = model.junction(j);
        Junction other = model.junction(j + 1);
        double ratio = model.impedances()[j] / model.impedances()[j - 1];
        Junction both = one.with(TIME, (one.time() + other.time()) / 2);
        for (Quantity lump : Quantity.LUMPS) {
            if (other.has(lump)) {
                if (lump == INDUCTANCE && both.has(BACK_CAPACITANCE)) {
                    return Optional.empty();
                }
                Quantity slot = lump == INDUCTANCE ? lump : both.has(INDUCTANCE) ? BACK_CAPACITANCE : FRONT_CAPACITANCE;
                both = both.fitting(slot, both.get(slot) + other.get(lump) * (lump == INDUCTANCE ? ratio : 1 / ratio));
            }
        }
        if (other.hasStep()) {
            both = both.fitting(STEP, (one.step() + other.step()) / (1 + one.step() * other.step()));
        }
        Junction result = both.holding(LOSS_FACTOR, Math.signum(other.get(LOSS_FACTOR)));
        return Optional.of(tidied(model.withAll(j, j + 2, result)));
    }

    /** The same junctions with no fitted loss. */
    static Model lossless(Model model) {
        Model plain =
                model.withEach(junction -> junction.holding(LOSS_FACTOR, 0).dry());
        for (Quantity term : List.of(CONDUCTOR, DC_SHARE, TANGENT, DISPERSION, CORNER)) {
            plain = plain.with(0, port -> port.holding(term, 0));
        }
        return tidied(plain);
    }

    /** Without the junctions at which nothing changes. */
    static Model tidied(Model model) {
        if (model.isTwoPort() && model.steps().length == 1) {
            return dropped(model, model.steps()[0]);
        }
        for (int j = 1; j <= model.count(); j++) {
            Junction junction = model.junction(j);
            if (!junction.hasStep() && !junction.hasLump() && !model.changesLoss(j)) {
                return tidied(model.without(j));
            }
            if (junction.has(BACK_CAPACITANCE) && !junction.has(INDUCTANCE)) {
                double sum = junction.get(FRONT_CAPACITANCE) + junction.get(BACK_CAPACITANCE);
                return tidied(
                        model.with(j, old -> old.fitting(FRONT_CAPACITANCE, sum).holding(BACK_CAPACITANCE, 0)));
            }
        }
        return model;
    }
}
