package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.BACK_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.CORNER;
import static dev.lamina.inverse.internal.fit.model.Quantity.DISPERSION;
import static dev.lamina.inverse.internal.fit.model.Quantity.FRONT_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.INDUCTANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.QUADRATURE;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;

import dev.lamina.inverse.internal.fit.model.Derivatives;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.fit.model.Objective.Linearisation;
import dev.lamina.inverse.internal.fit.model.Quantity;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds what one more part would help most. Each part's derivative is its echo as seen through everything in front,
 * multiples included. It is scored by the cost that it would remove once the present parameters had adjusted.
 */
final class Insertions {
    /** A first guess at a step is no stronger than this, since the linear estimate means little there. */
    private static final double BOLDEST = 0.7;
    /** A part that the others imitate to this share is lost in rounding. */
    private static final double DISTINCT = 1e-14;

    /**
     * A model with one more part.
     *
     * @param added the new junction, or the one that has the new part
     * @param strength the largest reflection that it is expected to make; infinite for a term of the law
     */
    record Candidate(Model model, double gain, Junction added, double strength) {
        double time() {
            return added.time();
        }
    }

    /** What a linear fit makes of one more column: its value with the others held, and with them free. */
    private record Estimate(double alone, double together, double gain) {}

    private final Objective objective;
    private final Model model;
    private final Linearisation local;
    private final RidgedCholesky curvature;
    private final double[] slope;
    private final double damping;

    private Insertions(Objective objective, Model model, Linearisation local) {
        this.objective = objective;
        this.model = model;
        this.local = local;
        // Damping by the cost keeps a part from promising what only a huge change could give.
        damping = Gram.dot(local.residual(), local.residual()) + Double.MIN_NORMAL;
        curvature = local.curvature(damping);
        slope = curvature.whiten(Gram.dots(local.columns(), local.residual()));
    }

    static Insertions into(Objective objective, Model model) {
        return new Insertions(objective, model, objective.linearise(model));
    }

    /** New junctions with a step: the local maxima of the gain, best first. There is always one. */
    List<Candidate> steps() {
        if (!model.isComplex()) {
            return junctions(List.of(STEP));
        }
        List<Candidate> found = new ArrayList<>();
        for (double time : Probes.times(objective.band(), model, local.residual())) {
            Estimate[] parts = estimate(probe(time, List.of(STEP, QUADRATURE)), List.of(STEP, QUADRATURE));
            Junction added =
                    Junction.at(time).fitting(STEP, bold(parts[0].alone)).fitting(QUADRATURE, bold(parts[1].alone));
            found.add(new Candidate(model.plus(added), parts[0].gain + parts[1].gain, added, added.size()));
        }
        return peaks(found);
    }

    /** New junctions with one of the given quantities, best first. */
    List<Candidate> junctions(List<Quantity> kinds) {
        List<List<Candidate>> found = new ArrayList<>();
        kinds.forEach(kind -> found.add(new ArrayList<>()));
        for (double time : Probes.times(objective.band(), model, local.residual())) {
            Estimate[] estimates = estimate(probe(time, kinds), kinds);
            for (int i = 0; i < estimates.length; i++) {
                Quantity kind = kinds.get(i);
                if (kind == STEP || estimates[i].together > 0) {
                    Junction added = Junction.at(time).fitting(kind, start(kind, estimates[i]));
                    Model grown = closed(model.plus(added));
                    found.get(i).add(new Candidate(grown, estimates[i].gain, added, strength(kind, estimates[i])));
                }
            }
        }
        return ranked(found.stream().flatMap(kind -> peaks(kind).stream()).toList());
    }

    /** One more quantity in a junction that is there, dispersion, or a line's own loss. */
    List<Candidate> features() {
        List<Candidate> found = new ArrayList<>();
        for (int j = 0; j <= model.count(); j++) {
            Junction junction = model.junction(j);
            for (Quantity kind : j == 0 ? List.<Quantity>of() : lacking(junction)) {
                Estimate estimate = estimate(local.derivatives().by(j, kind), kind);
                if (kind == STEP || estimate.together > 0) {
                    Model grown = closed(model.with(j, old -> old.fitting(kind, start(kind, estimate))));
                    found.add(new Candidate(grown, estimate.gain, junction, strength(kind, estimate)));
                }
            }
            if (model.fitsLoss() && mayHaveOwnLoss(j)) {
                double gain = estimate(local.derivatives().by(j, LOSS_FACTOR), LOSS_FACTOR).gain;
                found.add(ofLaw(model.with(j, old -> old.fitting(LOSS_FACTOR, 1)), gain));
            }
        }
        if (model.fitsLoss() && !model.port().has(DISPERSION)) {
            // The derivative needs a corner, so it is taken where there is a trace of dispersion.
            Model slowed = model.with(
                    0,
                    port -> port.fitting(DISPERSION, Double.MIN_NORMAL)
                            .fitting(CORNER, objective.band().highest()));
            double[] column =
                    new Derivatives(objective.predict(slowed), local.layout().closing()).by(0, DISPERSION);
            Estimate estimate = estimate(column, DISPERSION);
            found.add(ofLaw(slowed, estimate.together > 0 ? estimate.gain : 0));
        }
        return found;
    }

    /** The angle, the same at every frequency, by which the data turn a one-port's last echo. */
    double turnOfEnd() {
        return 2 * estimate(local.derivatives().phase(model.count() - 1), STEP).together;
    }

    /** A line must be long enough to be no launch, and the longest one that shares the law keeps it. */
    private boolean mayHaveOwnLoss(int j) {
        return sharesLaw(j)
                && model.duration(j) > Price.LAUNCH * objective.band().resolution()
                && IntStream.rangeClosed(0, model.count())
                        .anyMatch(other -> sharesLaw(other) && model.duration(other) > model.duration(j));
    }

    private boolean sharesLaw(int j) {
        return model.junction(j).has(LOSS_FACTOR) && !model.junction(j).isFree(LOSS_FACTOR);
    }

    private static Candidate ofLaw(Model grown, double gain) {
        return new Candidate(grown, gain, grown.port(), Double.POSITIVE_INFINITY);
    }

    private static List<Quantity> lacking(Junction junction) {
        List<Quantity> kinds = new ArrayList<>(List.of(STEP, FRONT_CAPACITANCE, INDUCTANCE));
        // Without an inductance between them, the two capacitances are one.
        if (junction.has(INDUCTANCE)) {
            kinds.add(BACK_CAPACITANCE);
        }
        kinds.removeIf(junction::has);
        return kinds;
    }

    /** A two-port's first step needs a second, at port 2, to close it. */
    private Model closed(Model grown) {
        boolean first = grown.isTwoPort() && grown.steps().length == 1;
        return first ? grown.plus(Junction.at(grown.depth()).fitting(STEP, 0)) : grown;
    }

    private double start(Quantity kind, Estimate estimate) {
        double most = BOLDEST / local.layout().scale(kind);
        return kind == STEP ? bold(estimate.alone) : Math.max(0, Math.min(most, estimate.alone));
    }

    private double strength(Quantity kind, Estimate estimate) {
        return Math.abs(estimate.together)
                * (kind == STEP ? 1 : objective.band().highest() / 2);
    }

    private static double bold(double step) {
        return Math.max(-BOLDEST, Math.min(BOLDEST, step));
    }

    private double[][] probe(double time, List<Quantity> kinds) {
        objective.spendSweeps(2, model);
        return local.derivatives().byNew(time, kinds);
    }

    private Estimate estimate(double[] column, Quantity kind) {
        return estimate(new double[][] {column}, List.of(kind))[0];
    }

    private Estimate[] estimate(double[][] columns, List<Quantity> kinds) {
        objective.effort().spend((double) columns.length * local.columns().length * local.residual().length);
        double[][] overlaps = Gram.of(columns, local.columns());
        Estimate[] estimates = new Estimate[columns.length];
        for (int i = 0; i < columns.length; i++) {
            double[] shared = curvature.whiten(overlaps[i]);
            double norm = Gram.dot(columns[i], columns[i])
                    + damping * Math.pow(local.layout().scale(kinds.get(i)), 2);
            double pull = Gram.dot(columns[i], local.residual()) - Gram.dot(shared, slope);
            double own = Math.max(norm - Gram.dot(shared, shared), DISTINCT * norm);
            estimates[i] = new Estimate(pull / norm, pull / own, pull * pull / own);
        }
        return estimates;
    }

    private static List<Candidate> ranked(List<Candidate> candidates) {
        return candidates.stream()
                .sorted(Comparator.comparingDouble(candidate -> -candidate.gain))
                .toList();
    }

    private List<Candidate> peaks(List<Candidate> candidates) {
        double reach = objective.band().resolution() / 2;
        List<Candidate> peaks = new ArrayList<>();
        for (Candidate candidate : ranked(candidates)) {
            if (peaks.stream().allMatch(peak -> Math.abs(peak.time() - candidate.time()) > reach)) {
                peaks.add(candidate);
            }
        }
        return peaks;
    }
}
