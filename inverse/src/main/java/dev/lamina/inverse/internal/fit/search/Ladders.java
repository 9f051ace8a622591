package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.BACK_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.FRONT_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.INDUCTANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.LENGTH;
import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;
import static dev.lamina.inverse.internal.fit.model.Quantity.TIME;

import dev.lamina.core.internal.Reflectivity;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Simpler forms of a ladder of lumps. A capacitance and an inductance that match each other are a delay, so a ladder
 * can grow by taking time from the lines around it, and no single one of its lumps can then be dropped.
 */
final class Ladders {
    /** The share of the matched part that is kept as lumps in the forms that have two. */
    private static final double KEPT = 0.25;

    private Ladders() {}

    /** For each run of junctions close to each other: one junction with fewer lumps, and more line. */
    static List<Model> collapsed(Model model, Band band) {
        List<Model> others = new ArrayList<>();
        for (int from = 1, to = 2; from <= model.count(); from = to++) {
            while (to <= model.count() && model.duration(to - 1) < LayerSearch.CLOSE * band.resolution()) {
                to++;
            }
            List<Junction> run = model.junctions().subList(from, to);
            long lumps = run.stream()
                    .flatMap(junction -> Quantity.LUMPS.stream().filter(junction::has))
                    .count();
            double capacitance = sum(run, FRONT_CAPACITANCE) + sum(run, BACK_CAPACITANCE);
            double inductance = sum(run, INDUCTANCE);
            double matched = Math.min(capacitance, inductance);
            if (matched > 0) {
                Quantity larger = capacitance > inductance ? FRONT_CAPACITANCE : INDUCTANCE;
                others.add(replaced(
                        model, from, to, matched, bare -> bare.fitting(larger, Math.abs(capacitance - inductance))));
            }
            if (run.size() > 1 && from > 1 && run.stream().noneMatch(Junction::hasStep)) {
                others.add(asSection(model, from, to, capacitance, inductance));
            }
            // A sliver of line between a lump and a step can stand for the other lump, so that is tried in its place.
            // Only a transmission tells the two apart.
            boolean sliver = model.isTwoPort() && lumps > 0 && run.size() > 1;
            double delay = matched - KEPT * Math.max(matched, Math.abs(capacitance - inductance) / 2);
            for (Quantity side :
                    sliver || lumps > 2 ? List.of(FRONT_CAPACITANCE, BACK_CAPACITANCE) : List.<Quantity>of()) {
                others.add(replaced(
                        model,
                        from,
                        to,
                        delay,
                        bare -> bare.fitting(side, capacitance - delay).fitting(INDUCTANCE, inductance - delay)));
            }
        }
        return others;
    }

    /** With a row of lumps spread over the line that they lie on, which they make a slower one of another level. */
    private static Model asSection(Model model, int from, int to, double capacitance, double inductance) {
        double first = model.junction(from).time();
        double gap = (model.junction(to - 1).time() - first) / (to - from - 1);
        double length = gap * (to - from);
        double ratio = Math.sqrt((length + inductance) / (length + capacitance));
        double time = Math.sqrt((length + inductance) * (length + capacitance));
        double step = Reflectivity.between(1, ratio);
        Junction rear = Junction.at(first - gap / 2 + time)
                .fitting(STEP, -step)
                .holding(LOSS_FACTOR, Math.signum(model.junction(to - 1).get(LOSS_FACTOR)));
        List<Junction> both = List.of(rear.with(TIME, first - gap / 2).with(STEP, step), rear);
        return delayed(model, to, time - length).withAll(from, to, both);
    }

    /** With the junctions from an index on, and port 2, later by a delay. */
    static Model delayed(Model model, int from, double delay) {
        List<Junction> behind = model.junctions().subList(from, model.count() + 1);
        Model later = model.withEach(
                junction -> behind.contains(junction) ? junction.with(TIME, junction.time() + delay) : junction);
        return model.isTwoPort() ? later.with(0, port -> port.with(LENGTH, model.depth() + delay)) : later;
    }

    private static double sum(List<Junction> run, Quantity quantity) {
        return run.stream().mapToDouble(junction -> junction.get(quantity)).sum();
    }

    /** With a run of junctions made one, which has their step, and everything behind it later by a delay. */
    private static Model replaced(Model model, int from, int to, double delay, UnaryOperator<Junction> lumps) {
        List<Junction> run = model.junctions().subList(from, to);
        double[] impedances = model.impedances();
        double step = Reflectivity.between(impedances[from - 1], impedances[to - 1]);
        Junction one = Junction.at(sum(run, TIME) / run.size() + delay / 2)
                .holding(LOSS_FACTOR, Math.signum(model.junction(to - 1).get(LOSS_FACTOR)));
        return Reductions.tidied(delayed(model, to, delay)
                .withAll(
                        from,
                        to,
                        lumps.apply(run.stream().anyMatch(Junction::hasStep) ? one.fitting(STEP, step) : one)));
    }
}
