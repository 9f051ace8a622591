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

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Layout;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.fit.model.Objective.Linearisation;
import dev.lamina.inverse.internal.fit.model.Quantity;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds which part of a model would be missed least. Wald's statistic, value²/variance, estimates each rise in cost.
 */
final class Removals {
    /** A part, the cost that its removal should add, and the ways to do without it. */
    record Candidate(double rise, List<Model> ways) {
        /** The way that starts from the lowest cost. */
        Model model(Objective objective) {
            return ways.size() == 1
                    ? ways.get(0)
                    : ways.stream()
                            .map(way -> new Fit(way, objective.cost(way)))
                            .reduce(Fit::or)
                            .orElseThrow()
                            .model();
        }
    }

    private final Band band;
    private final Model model;
    private final Layout layout;
    private final RidgedCholesky curvature;

    private Removals(Band band, Model model, Linearisation local) {
        this.band = band;
        this.model = model;
        layout = local.layout();
        curvature = local.curvature(0);
    }

    static Removals from(Objective objective, Model model) {
        return new Removals(objective.band(), model, objective.linearise(model));
    }

    /** Each step, the least missed first. */
    List<Candidate> steps() {
        return Arrays.stream(model.steps())
                .mapToObj(j -> new Candidate(riseOfStep(j), withoutStep(model, j)))
                .sorted(Comparator.comparingDouble(Candidate::rise))
                .toList();
    }

    /** Every part, the least missed first; and last of all, the whole of a fitted law and whole launches. */
    List<Candidate> all(boolean last) {
        List<Candidate> found = new ArrayList<>(steps());
        found.addAll(features());
        if (last && model.fitsLoss() && !LossOrTaper.absorbs(band)) {
            found.add(new Candidate(Math.max(rise(0, CONDUCTOR, 0), rise(0, TANGENT, 0)), List.of(lossless(model))));
        }
        for (int j = 1; last && j <= model.count(); j++) {
            int junction = j;
            List<Quantity> lumps =
                    Quantity.LUMPS.stream().filter(model.junction(j)::has).toList();
            if (lumps.size() > 1) {
                double rise = lumps.stream()
                        .mapToDouble(lump -> rise(junction, lump, 0))
                        .max()
                        .orElse(0);
                Model bare = model.with(
                        j,
                        old -> old.holding(FRONT_CAPACITANCE, 0)
                                .holding(INDUCTANCE, 0)
                                .holding(BACK_CAPACITANCE, 0));
                found.add(new Candidate(rise, List.of(tidied(bare))));
            }
        }
        for (int j : last ? model.steps() : new int[0]) {
            found.addAll(intoNeighbours(j));
        }
        found.sort(Comparator.comparingDouble(Candidate::rise));
        return found;
    }

    /** Lumps, terms of the law, the ends of the loss, and an end that may be total. */
    private List<Candidate> features() {
        List<Candidate> found = new ArrayList<>();
        for (int j = 0; j <= model.count(); j++) {
            Junction junction = model.junction(j);
            for (Quantity lump : Quantity.LUMPS) {
                if (junction.has(lump)) {
                    found.add(holding(j, lump, 0));
                }
            }
            if (junction.isFree(LOSS_FACTOR)) {
                found.add(holding(j, LOSS_FACTOR, 1));
            }
            if (j > 0 && j < model.count() && model.duration(j) < band.resolution()) {
                joined(model, j).ifPresent(one -> found.add(new Candidate(0, List.of(one))));
            }
            if (j > 0 && !junction.hasStep() && !junction.hasLump()) {
                Model spread = model.with(j - 1, front -> front.holding(LOSS_FACTOR, 1));
                found.add(new Candidate(0, List.of(tidied(spread.without(j)))));
            }
        }
        if (model.port().has(DISPERSION)) {
            Model plain = model.with(0, port -> port.holding(DISPERSION, 0).holding(CORNER, 0));
            found.add(new Candidate(rise(0, DISPERSION, 0), List.of(plain)));
        }
        Quantity.MOISTURE.stream().filter(model.port()::isFree).forEach(term -> found.add(holding(0, term, 0)));
        totalEnd().ifPresent(found::add);
        return found;
    }

    /** Junction j dropped, and its step given to a launch beside it. */
    private List<Candidate> intoNeighbours(int j) {
        double step = model.junction(j).step();
        return IntStream.of(j - 1, j + 1)
                .filter(other -> other > 0
                        && other <= model.count()
                        && !model.junction(other).hasStep())
                .filter(other -> model.duration(Math.min(j, other)) < Price.LAUNCH * band.resolution())
                .mapToObj(other -> model.withEach(junction -> junction.equals(model.junction(other))
                        ? junction.fitting(STEP, step)
                        : junction.equals(model.junction(j))
                                ? Junction.at(junction.time())
                                        .holding(
                                                LOSS_FACTOR,
                                                Math.signum(
                                                        model.junction(j - 1).get(LOSS_FACTOR)))
                                : junction))
                .map(moved -> new Candidate(0, List.of(tidied(moved))))
                .toList();
    }

    /** An end that is nearly an open or a short, made exactly one. */
    Optional<Candidate> totalEnd() {
        return model.isTwoPort() || !model.last().isFree(STEP) || model.last().size() < Model.NAMED_END / 2
                ? Optional.empty()
                : Optional.of(
                        holding(model.count(), STEP, Math.signum(model.last().step()) * Model.TOTAL));
    }

    private Candidate holding(int j, Quantity quantity, double value) {
        Model held = tidied(model.with(j, junction -> junction.holding(quantity, value)));
        return new Candidate(rise(j, quantity, value), List.of(held));
    }

    private double rise(int j, Quantity quantity, double value) {
        return Math.pow(model.junction(j).get(quantity) - value, 2) / curvature.variance(layout.indexOf(j, quantity));
    }

    private double riseOfStep(int j) {
        double variance = 0;
        if (j == layout.closing()) {
            double[] others = new double[layout.size()];
            Arrays.setAll(others, i -> layout.slot(i).quantity() == STEP ? 1 : 0);
            variance = curvature.variance(others) + Double.MIN_NORMAL;
        } else if (model.junction(j).isFree(STEP)) {
            variance = curvature.variance(layout.indexOf(j, STEP));
        }
        if (model.isComplex()) {
            variance = (variance + curvature.variance(layout.indexOf(j, QUADRATURE))) / 2;
        }
        return Math.pow(model.junction(j).size(), 2) / variance;
    }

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
    private static Optional<Model> joined(Model model, int j) {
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
        Model plain = model.withEach(junction -> junction.holding(LOSS_FACTOR, 0));
        for (Quantity term :
                List.of(CONDUCTOR, DC_SHARE, TANGENT, Quantity.CONDUCTANCE, Quantity.RELAXATION, DISPERSION, CORNER)) {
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
