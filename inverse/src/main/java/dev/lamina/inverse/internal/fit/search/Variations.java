package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.BACK_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.CONDUCTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.DC_SHARE;
import static dev.lamina.inverse.internal.fit.model.Quantity.FRONT_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.INDUCTANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;
import static dev.lamina.inverse.internal.fit.model.Quantity.TANGENT;

import dev.lamina.core.internal.Reflectivity;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Changes that no derivative suggests: which lines are lossy, and what a junction's lumps really are. */
public final class Variations {
    /** A law starts from this R/ωL and tan δ, which is less than any board has and about what a cable does. */
    private static final double FIRST_LOSS = 1e-3;
    /** And from a DC resistance a tenth of the skin effect's. */
    private static final double FIRST_DC_SHARE = 0.01;

    /** In resolutions: the first length tried for a line that ends unseen, and the factor from each to the next. */
    private static final double SHORTEST = 5;

    private static final int LENGTHS = 4;

    /** A lump that would reflect this much at the top of the band may be a line that the band resolves. */
    private static final double STRONG_LUMP = 0.5;

    private Variations() {}

    /** The same junctions with a law to be fitted, which holds everywhere but in a one-port's load. */
    public static Model lossy(Model model) {
        Model lossy = model.withEach(junction -> junction.holding(LOSS_FACTOR, 1))
                .with(
                        0,
                        port -> port.fitting(CONDUCTOR, FIRST_LOSS)
                                .fitting(DC_SHARE, FIRST_DC_SHARE)
                                .fitting(TANGENT, FIRST_LOSS));
        return model.isTwoPort() || model.count() == 0 ? lossy : toggled(lossy, model.count());
    }

    /** A model with a new last junction may end in a load, or in more line. */
    static List<Model> ofNewEnd(Model before, Model after) {
        if (!after.isLossy()
                || after.isTwoPort()
                || after.count() == before.count()
                || (before.count() > 0 && after.depth() <= before.depth())) {
            return List.of(after);
        }
        Model longer = after.with(after.count() - 1, junction -> junction.holding(LOSS_FACTOR, 1));
        Model loaded = longer.with(after.count(), junction -> junction.holding(LOSS_FACTOR, 0));
        return List.of(loaded, toggled(loaded, after.count()));
    }

    static List<Model> of(Model model, Band band) {
        List<Model> others = new ArrayList<>(Ladders.collapsed(model, band));
        int[] lossy = IntStream.rangeClosed(0, model.count())
                .filter(j -> model.junction(j).has(LOSS_FACTOR))
                .toArray();
        if (model.isLossy()) {
            int first = lossy.length == 0 ? model.count() : lossy[0];
            int last = lossy.length == 0 ? 0 : lossy[lossy.length - 1];
            IntStream.of(first - 1, first, last, last + 1)
                    .distinct()
                    .filter(j -> j >= 0 && j <= model.count() && !(lossy.length == 1 && j == first))
                    .filter(j -> j < model.count() ? model.duration(j) > 0 : !model.endsTotally())
                    .forEach(j -> others.add(Reductions.tidied(toggled(model, j))));
        }
        others.addAll(withBareConnector(model, band, true));
        others.addAll(withBareConnector(model, band, false));
        if (model.fitsLoss() && lossy.length > 0 && lossy[0] == 1 && model.duration(0) > 0) {
            // A short lead may be a cable of its own, with some of the loss.
            others.add(model.with(0, port -> port.fitting(LOSS_FACTOR, 0.5)));
        }
        if (model.isLossy()
                && !model.isTwoPort()
                && !model.endsTotally()
                && (model.count() == 0 || model.last().hasStep())) {
            others.addAll(intoMatchedLoad(model, band));
        }
        for (int j = 1; j <= model.count(); j++) {
            Junction junction = model.junction(j);
            if (junction.has(FRONT_CAPACITANCE) != junction.has(BACK_CAPACITANCE)) {
                others.add(model.with(j, Variations::mirrored));
            }
            if (junction.strength(band.highest()) - junction.size() > STRONG_LUMP) {
                others.add(asSection(model, j, band));
            }
        }
        return others;
    }

    /**
     * A two-port with nothing but a lossless line between a port and the strongest junction near it. Weak parts gather
     * there to cancel a loss that the connector does not have, and no one of them can be dropped alone.
     */
    private static List<Model> withBareConnector(Model model, Band band, boolean front) {
        int launch = IntStream.rangeClosed(1, model.isTwoPort() ? model.count() : 0)
                .filter(j -> Launches.distance(model, j, front) < Price.LAUNCH * band.resolution())
                .boxed()
                .max(Comparator.comparingDouble(j -> model.junction(j).strength(band.highest())))
                .orElse(front ? 1 : model.count());
        if (launch == (front ? 1 : model.count())) {
            return List.of();
        }
        double[] impedances = model.impedances();
        double ratio = front ? impedances[launch] : 1 / impedances[launch - 1];
        Junction kept = model.junction(launch).fitting(STEP, Reflectivity.between(1, ratio));
        Model bare = front
                ? model.withAll(1, launch + 1, kept).with(0, port -> port.holding(LOSS_FACTOR, 0))
                : model.withAll(launch, model.count() + 1, kept.holding(LOSS_FACTOR, 0));
        return List.of(Reductions.tidied(bare));
    }

    /** The last line may be lossy, and end in a load that matches it. Its length is tried on a coarse scale. */
    private static List<Model> intoMatchedLoad(Model model, Band band) {
        Model endless = model.with(model.count(), junction -> junction.holding(LOSS_FACTOR, 1));
        List<Model> others = new ArrayList<>();
        for (double length = SHORTEST * band.resolution();
                length < band.range() / 2 && others.size() < LENGTHS;
                length *= SHORTEST) {
            Model longer = endless.plus(Junction.at(model.depth() + length));
            others.add(toggled(longer, longer.count()));
        }
        return others;
    }

    /** Junction j's lumps spread into a short line, which has as much capacitance and inductance beyond the usual. */
    private static Model asSection(Model model, int j, Band band) {
        Junction junction = model.junction(j);
        double capacitance = junction.get(FRONT_CAPACITANCE) + junction.get(BACK_CAPACITANCE);
        double length = band.resolution() + Math.abs(junction.get(INDUCTANCE) - capacitance) / 2;
        double ratio = Math.sqrt((length + junction.get(INDUCTANCE)) / (length + capacitance));
        double r = Reflectivity.between(1, ratio);
        double back = (junction.step() - r) / (1 - junction.step() * r);
        Junction front = Junction.at(junction.time() - length / 2).fitting(STEP, r);
        Junction rear = Junction.at(junction.time() + length / 2).fitting(STEP, back);
        return model.withAll(j, j + 1, rear.holding(LOSS_FACTOR, Math.signum(junction.get(LOSS_FACTOR))))
                .plus(front);
    }

    private static Model toggled(Model model, int j) {
        return model.with(j, junction -> junction.holding(LOSS_FACTOR, junction.has(LOSS_FACTOR) ? 0 : 1));
    }

    /** With the capacitance on the other side of the inductance, which it is given if it has none. */
    private static Junction mirrored(Junction junction) {
        Quantity from = junction.has(FRONT_CAPACITANCE) ? FRONT_CAPACITANCE : BACK_CAPACITANCE;
        Quantity to = from == FRONT_CAPACITANCE ? BACK_CAPACITANCE : FRONT_CAPACITANCE;
        return junction.holding(from, 0).fitting(to, junction.get(from)).fitting(INDUCTANCE, junction.get(INDUCTANCE));
    }
}
