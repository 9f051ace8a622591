package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.BACK_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.FRONT_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.INDUCTANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;

import dev.lamina.core.internal.Reflectivity;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Quantity;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The usual launch in place of whatever a search has put near a port: a lossless connector, a capacitance, an
 * inductance and the step onto the trace. Parts that imitate it stand in for each other, so none can be dropped alone.
 */
final class Launches {
    /** In resolutions: the size that a missing lump starts from. */
    private static final double SEED = 0.05;

    /** In resolutions: a lump this small reflects under 0.002. */
    private static final double EMPTY = 1e-3;

    private Launches() {}

    /** At both ports together, since their faults may make up for each other, and then at each alone. */
    static List<UnaryOperator<Model>> changes(Band band) {
        return List.of(
                model -> model.isTwoPort() ? usual(usual(model, band, true), band, false) : model,
                model -> usual(model, band, true),
                model -> model.isTwoPort() ? usual(model, band, false) : model);
    }

    /** The model itself if no lump lies near that port, or the launch has that form already. */
    private static Model usual(Model model, Band band, boolean front) {
        double reach = Math.min(Price.LAUNCH * band.resolution(), model.depth() / 2);
        return IntStream.rangeClosed(1, model.count())
                .filter(j ->
                        distance(model, j, front) < reach && model.junction(j).hasLump())
                .boxed()
                .max(Comparator.comparingDouble(j -> model.junction(j).strength(band.highest())))
                .map(strongest -> usual(model, band, front, strongest))
                .orElse(model);
    }

    private static Model usual(Model model, Band band, boolean front, int strongest) {
        double reach = distance(model, strongest, front) + band.resolution();
        int[] parts = IntStream.rangeClosed(1, model.count())
                .filter(j -> distance(model, j, front) < reach)
                .toArray();
        int from = parts[0];
        int to = parts[parts.length - 1] + 1;
        Junction old = model.junction(strongest);
        Quantity outer = front ? FRONT_CAPACITANCE : BACK_CAPACITANCE;
        Quantity inner = front ? BACK_CAPACITANCE : FRONT_CAPACITANCE;
        boolean lossless = !model.junction(front ? 0 : strongest).has(LOSS_FACTOR);
        boolean plain = parts.length == 1 && lossless && old.has(outer) && old.has(INDUCTANCE) && !old.has(inner);
        if (plain || (!model.isTwoPort() && to > model.count())) {
            return model;
        }
        double seed = SEED * band.resolution();
        // Lumps between the port and the larger capacitance have taken the place of some of the connector.
        boolean turned = old.has(INDUCTANCE) && old.get(inner) > old.get(outer);
        double delay = turned ? (old.get(outer) + old.get(INDUCTANCE)) / 2 : 0;
        double[] impedances = model.impedances();
        double ratio = impedances[to - 1] / impedances[from - 1];
        Junction launch = Junction.at(old.time())
                .fitting(STEP, Reflectivity.between(1, ratio))
                .fitting(outer, Math.max(seed, old.get(outer) + old.get(inner) - delay))
                .fitting(INDUCTANCE, Math.max(seed, turned ? 0 : old.get(INDUCTANCE)))
                .holding(LOSS_FACTOR, front && model.isLossy() ? 1 : 0);
        Model replaced = model.withAll(from, to, launch);
        Model later = Ladders.delayed(replaced, front ? 1 : replaced.count() + 1, delay);
        return Reductions.tidied(front ? later.with(0, port -> port.holding(LOSS_FACTOR, 0)) : later);
    }

    /** The model without the lumps that a descent has brought to nothing. */
    static Model withoutEmptyLumps(Model model, Band band) {
        Model kept = model;
        for (Quantity lump : Quantity.LUMPS) {
            kept = kept.withEach(
                    junction -> junction.get(lump) < EMPTY * band.resolution() ? junction.holding(lump, 0) : junction);
        }
        return Reductions.tidied(kept);
    }

    /** The time from port 1, or from the far end, to junction j. */
    static double distance(Model model, int j, boolean front) {
        return front
                ? model.junction(j).time()
                : model.depth() - model.junction(j).time();
    }
}
