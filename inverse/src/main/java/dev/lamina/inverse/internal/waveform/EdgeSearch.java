package dev.lamina.inverse.internal.waveform;

import static dev.lamina.inverse.internal.fit.model.Quantity.CONDUCTANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.DC_SHARE;
import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.RELAXATION;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.ModelError;
import dev.lamina.inverse.internal.fit.search.Admissible;
import dev.lamina.inverse.internal.fit.search.Price;
import dev.lamina.inverse.internal.fit.search.Variations;
import dev.lamina.inverse.internal.waveform.RecordMisfit.Match;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A first model of a step's record, with one junction for each edge and loss for the ramps between them.
 *
 * <p>Most of a step's energy lies in its levels. A search that adds whatever cuts the misfit most therefore turns the
 * ramp of a resistance, or of a soil that conducts, into stairs before it has found the line that the loss belongs to.
 * So edges are taken here by their steepness, and only then are the levels asked where the loss is.
 */
final class EdgeSearch {
    /** A record with more edges than this is left to the general search, since each one costs a few fits. */
    private static final int MOST_EDGES = 12;

    /** Edges that are still missing count as error, so this many are added on trial after the last that paid. */
    private static final int ON_TRIAL = 2;

    /** A first guess at a step is no stronger than this, and is left to grow. */
    private static final double BOLDEST = 0.7;

    /** A change over one rise time is this share of an edge's height. */
    private static final double SEEN = 0.7;

    /** An end that reflects more than this may be an open or a short behind loss. */
    private static final double MOSTLY = 0.5;

    /** Real steps of one rise time differ by up to this share, within so many resolutions of their middle. */
    private static final double SKIRT = 0.15;

    private static final double SKIRT_WIDTH = 2;

    private final RecordMisfit slopes;
    private final Band band;

    private EdgeSearch(RecordMisfit levels) {
        band = levels.band();
        slopes = levels.ofSlopes();
    }

    /** The model that grows from a lossless uniform line. It is lossless itself if that describes the record best. */
    static Match run(RecordMisfit levels, Model uniform) {
        EdgeSearch search = new EdgeSearch(levels);
        Match edges = search.edges(uniform);
        Match best = search.best(levels, search.laws(edges, uniform), edges.error());
        Match ended = search.shorter(levels, best, levels.refined(withTotalEnd(best.model()), best.error(), true));
        Match untailed = levels.refined(ended.model(), ended.error(), false);
        return ended.model().endsTotally() ? search.shorter(levels, ended, untailed) : untailed;
    }

    private Match edges(Model uniform) {
        Match last = slopes.refined(uniform, StepError.NONE, false);
        Match best = last;
        for (int tried = 0, idle = 0; tried < MOST_EDGES && idle <= ON_TRIAL; tried++) {
            Optional<Model> grown = withSteepest(last);
            if (grown.isEmpty()) {
                break;
            }
            Model lossy = last.model().fitsLoss() ? grown.get() : Variations.lossy(grown.get());
            last = admitted(best(slopes, wetted(withLossIn(lossy, 0, lossy.count())), last.error()));
            idle = length(slopes, last) < length(slopes, best) ? 0 : idle + 1;
            best = shorter(slopes, best, last);
        }
        return best;
    }

    /** Without the slivers that a descent may make of edges, and without anything behind an open. */
    private Match admitted(Match match) {
        List<Model> ways = Admissible.repairs(match.model(), band);
        return ways.isEmpty() ? match : admitted(best(slopes, ways, match.error()));
    }

    /**
     * With a junction at the steepest edge that is left, if that is stronger than a calibration's echoes. What is left
     * right beside a known edge is a fault in the step's shape.
     */
    private Optional<Model> withSteepest(Match match) {
        Model model = match.model();
        double[] left = slopes.residual(match);
        double latest = model.endsTotally() ? model.depth() : band.span().latest();
        int steepest = IntStream.range(0, left.length)
                .filter(n -> n == 0 || (slopes.time(n) < latest && isClear(model, slopes.time(n), left[n] / SEEN)))
                .boxed()
                .max(Comparator.comparingDouble(n -> Math.abs(left[n])))
                .orElseThrow();
        double time = Math.max(band.span().earliest(), slopes.time(steepest));
        double step = left[steepest] / SEEN;
        if (Math.abs(step) < ModelError.CALIBRATION) {
            return Optional.empty();
        }
        for (int j = 1; j <= model.lineAt(time); j++) {
            step /= 1 - Math.pow(model.junction(j).step(), 2);
        }
        return Optional.of(model.plus(Junction.at(time).fitting(STEP, Math.max(-BOLDEST, Math.min(BOLDEST, step)))));
    }

    private boolean isClear(Model model, double time, double step) {
        return model.junctions().stream()
                .allMatch(known -> Math.abs(known.time() - time)
                        > band.resolution() * (Math.abs(step) < SKIRT * known.size() ? SKIRT_WIDTH : 0.5));
    }

    /** The model dry, with its last line of finite length wet, and with what lies behind that wet. */
    private static List<Model> wetted(Model model) {
        Model dry = model.withEach(Junction::dry);
        Junction known =
                model.junctions().stream().filter(Junction::isWet).findAny().orElse(model.port());
        List<Model> ways = new ArrayList<>(List.of(dry));
        for (int j = Math.max(1, model.count() - 1); j <= model.count() - (model.endsTotally() ? 1 : 0); j++) {
            ways.add(dry.with(
                    j,
                    line -> line.fitting(CONDUCTANCE, known.get(CONDUCTANCE))
                            .fitting(RELAXATION, known.get(RELAXATION))));
        }
        return ways;
    }

    /** The ways in which loss may lie along the edges that were found. */
    private List<Model> laws(Match found, Model uniform) {
        Model edges = found.model();
        int count = edges.count();
        Model lossless = uniform;
        for (Junction junction : edges.junctions().subList(1, count + 1)) {
            lossless = lossless.plus(Junction.at(junction.time()).fitting(STEP, junction.step()));
        }
        List<Model> ways = new ArrayList<>(List.of(lossless));
        if (count == 0) {
            return ways;
        }
        // Without an open behind it, a line that conducts could as well be a taper.
        if (count > 1 && edges.last().step() > MOSTLY) {
            Model probe = withTotalEnd(wetted(edges).get(1));
            ways.addAll(List.of(withLossIn(probe, 1, count), withOwnCable(probe)));
        }
        // Slopes hardly tell a resistance from skin effect, so the levels start from both.
        Model line = edges.withEach(Junction::dry).with(0, port -> port.with(DC_SHARE, 0.5));
        List<Model> ends = new ArrayList<>(List.of(line));
        if (!edges.endsTotally()) {
            ends.add(line.plus(Junction.at((edges.depth() + band.span().latest()) / 2)));
        }
        for (Model end : ends) {
            Model shared = withLossIn(end, 0, end.count());
            ways.addAll(List.of(shared, withOwnCable(shared), withOwnFactors(shared)));
            if (end.count() > 1) {
                ways.add(withLossIn(end, 1, end.count()));
            }
        }
        return ways;
    }

    /** With its last step made an open or a short, if it is mostly one. */
    private static Model withTotalEnd(Model model) {
        return model.last().size() < MOSTLY
                ? model
                : model.with(model.count(), end -> end.holding(STEP, Math.signum(end.step()) * Model.TOTAL));
    }

    private static Model withLossIn(Model model, int from, int to) {
        Model lossy = model;
        for (int j = 0; j <= model.count(); j++) {
            int factor = j >= from && j < to ? 1 : 0;
            lossy = lossy.with(j, line -> line.holding(LOSS_FACTOR, factor));
        }
        return lossy;
    }

    private static Model withOwnCable(Model model) {
        return model.count() > 1 ? model.with(0, cable -> cable.fitting(LOSS_FACTOR, 1)) : model;
    }

    /** Sections of one board differ in width, and so in R/L. The longest keeps the law. */
    private static Model withOwnFactors(Model model) {
        List<Integer> lossy = IntStream.range(0, model.count())
                .filter(j -> model.junction(j).has(LOSS_FACTOR))
                .boxed()
                .sorted(Comparator.comparingDouble(model::duration))
                .toList();
        Model free = model;
        for (int j : lossy.subList(0, Math.max(0, lossy.size() - 1))) {
            free = free.with(j, line -> line.fitting(LOSS_FACTOR, 1));
        }
        return free;
    }

    private Match best(RecordMisfit misfit, List<Model> starts, StepError error) {
        return starts.stream()
                .distinct()
                // Only an open or a short shows that a creep is the step's tail, and no change of impedance.
                .map(start -> misfit.refined(
                        start, error, misfit.equals(slopes) || start.last().size() > MOSTLY))
                .min(Comparator.comparingDouble(match -> length(misfit, match)))
                .orElseThrow();
    }

    private Match shorter(RecordMisfit misfit, Match one, Match other) {
        return length(misfit, other) < length(misfit, one) ? other : one;
    }

    /** The nats that a model and its misfit take to describe. The size of the error is taken from that misfit. */
    private double length(RecordMisfit misfit, Match match) {
        return misfit.independent() * Math.log(match.cost())
                + Price.of(match.model(), band)
                + (match.error().tail() > 0 ? Price.VALUE : 0);
    }
}
