package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.BACK_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.CONDUCTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.CORNER;
import static dev.lamina.inverse.internal.fit.model.Quantity.DISPERSION;
import static dev.lamina.inverse.internal.fit.model.Quantity.FRONT_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.INDUCTANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.QUADRATURE;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;
import static dev.lamina.inverse.internal.fit.model.Quantity.TANGENT;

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
            return Fit.cheapest(ways, objective);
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
                .mapToObj(j -> new Candidate(riseOfStep(j), Reductions.withoutStep(model, j)))
                .sorted(Comparator.comparingDouble(Candidate::rise))
                .toList();
    }

    /** Every part, the least missed first; and last of all, the whole of a fitted law and whole launches. */
    List<Candidate> all(boolean last) {
        List<Candidate> found = new ArrayList<>(steps());
        found.addAll(features());
        if (last && model.fitsLoss() && !LossOrTaper.absorbs(band)) {
            found.add(new Candidate(
                    Math.max(rise(0, CONDUCTOR, 0), rise(0, TANGENT, 0)), List.of(Reductions.lossless(model))));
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
                found.add(new Candidate(rise, List.of(Reductions.tidied(bare))));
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
            for (Quantity term : Quantity.MOISTURE) {
                if (junction.has(term)) {
                    found.add(holding(j, term, 0));
                }
            }
            if (junction.isFree(LOSS_FACTOR)) {
                found.add(holding(j, LOSS_FACTOR, 1));
            }
            if (j > 0 && j < model.count() && model.duration(j) < band.resolution()) {
                Reductions.joined(model, j).ifPresent(one -> found.add(new Candidate(0, List.of(one))));
            }
            if (j > 0 && !junction.hasStep() && !junction.hasLump()) {
                Model spread = model.with(j - 1, front -> front.holding(LOSS_FACTOR, 1));
                found.add(new Candidate(0, List.of(Reductions.tidied(spread.without(j)))));
            }
        }
        if (model.port().has(DISPERSION)) {
            Model plain = model.with(0, port -> port.holding(DISPERSION, 0).holding(CORNER, 0));
            found.add(new Candidate(rise(0, DISPERSION, 0), List.of(plain)));
        }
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
                .map(moved -> new Candidate(0, List.of(Reductions.tidied(moved))))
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
        Model held = Reductions.tidied(model.with(j, junction -> junction.holding(quantity, value)));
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
}
