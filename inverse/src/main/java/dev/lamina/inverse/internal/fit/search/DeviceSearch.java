package dev.lamina.inverse.internal.fit.search;

import static dev.lamina.inverse.internal.fit.model.Quantity.FRONT_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.INDUCTANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.ModelError;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.fit.model.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The search for a real device: lines, lumps and loss, against a {@link ModelError} that is estimated afresh after each
 * change. It adds the part that shortens the description most, drops any that no longer earns its {@link Price}, and
 * when neither helps tries the changes that no derivative can suggest.
 */
final class DeviceSearch {
    /** How many of the most promising changes are tried; twice as many if none of those helps. */
    private static final int TRIES = 3;
    /** A linear estimate of a change in cost is good to about this factor. */
    private static final double SLACK = 2;
    /** In nats: a saving this small is a descent going on, and no change. */
    private static final double NOTHING = 1;
    /** A guard against cycles, since the weights move: the changes allowed for each junction that may be held. */
    private static final int ROUNDS_PER_JUNCTION = 3;
    /** With so few junctions a variation is cheap, and one made early saves parts that would stand in for it. */
    private static final int FEW = 3;

    /** An error of −100 dB, which leaves the noise or the residual itself to set the weights. */
    private static final double FINER = 1e-3;

    /** The independent values that the error of each channel is given, if the device is too short to hold more. */
    private static final int VALUES = 12;
    /**
     * While several echoes are unexplained they all count as error, and none would earn its price. So during the search
     * the error is given this many values in all, and a junction is taken on trial if it removes a fourteenth of it.
     */
    private static final int TRIAL_VALUES = 192;
    /** A rise of this many prices under fixed weights is still a rise once the error is estimated afresh. */
    private static final double NEVER_EXCUSED = 12;

    private static final List<Quantity> KINDS = List.of(STEP, FRONT_CAPACITANCE, INDUCTANCE);

    private final Objective plain;

    private final double range;
    private final double calibrations;

    /**
     * Sets a search up.
     *
     * @param plain its weights are those of the noise
     * @param range that of the sweep before any thinning, or zero if no echo can have wrapped around
     * @param calibrations the least error allowed for, as a share of what a calibration leaves
     */
    DeviceSearch(Objective plain, double range, double calibrations) {
        this.calibrations = calibrations;
        this.plain = plain;

        this.range = range;
    }

    /** The same search for data that are better than a calibration. */
    DeviceSearch finer() {
        return new DeviceSearch(plain, range, FINER);
    }

    ModelError errorOf(Model model) {
        return ModelError.of(plain, model, calibrations);
    }

    /** The objective whose cost, for models about as good as this one, is in nats. */
    Objective weighed(Model model) {
        return plain.on(errorOf(model).weigh(plain.band(), VALUES));
    }

    private Descent onTrial(Model model) {
        return new Descent(
                plain.on(errorOf(model)
                        .weigh(
                                plain.band(),
                                (double) TRIAL_VALUES / plain.band().channels())),
                0);
    }

    /** The best model that grows from a start, with at most so many junctions. */
    Model run(Model start, int most) {
        return run(start, most, KINDS);
    }

    /**
     * The same, with new junctions that start as steps only. Lumps imitate short sections, and can bar the way to them.
     */
    Model runBySteps(Model start, int most) {
        return run(run(start, most, List.of(STEP)), most);
    }

    private Model run(Model start, int most, List<Quantity> kinds) {
        Model model = start;
        for (int round = 0;
                round < ROUNDS_PER_JUNCTION * (most + 1) && !plain.effort().isSpent();
                round++) {
            Descent descent = onTrial(model);
            // With no junction yet, a one-port's loss could only pose as one.
            boolean bare = model.count() == 0 && !model.isTwoPort();
            Fit settled =
                    bare ? new Fit(model, descent.objective().cost(model)) : admitted(descent, descent.settle(model));
            // Before any part is added, since parts could imitate the turn of a wrapped echo.
            Fit fit = pruned(descent, Wrap.unwrapped(descent, settled, range));
            Fit next = enlarged(descent, fit, most, kinds);
            if (next.equals(fit) || next.count() <= FEW) {
                next = varied(descent, next);
            }
            model = next.model();
            plain.effort().report(model.count());
            if (next.equals(settled)) {
                break;
            }
        }
        return finished(model);
    }

    /**
     * The model with only the parts that earn their price. Each smaller model is described with its own error, since
     * under the weights of a model that has fitted its error, every part looks needed.
     */
    Model finished(Model start) {
        Model model = start;
        for (Model before = null; !model.equals(before) && !plain.effort().isOverspent(); ) {
            Descent descent = new Descent(weighed(model), 0);
            before = admitted(descent, descent.settle(model)).model();
            model = before;

            for (Removals.Candidate candidate :
                    Removals.from(descent.objective(), model).all(true)) {
                double saved = length(before, 0) - length(candidate.ways().get(0), 0);
                if (model.equals(before) && candidate.rise() < NEVER_EXCUSED * saved) {
                    Model trial = admitted(descent, descent.sketch(candidate.model(descent.objective())))
                            .model();
                    model = length(trial, 0) < length(before, 0) && isBetter(trial, before) ? trial : model;
                }
            }
        }
        return model;
    }

    /** The model after those variations that help, which add nothing to it. */
    Model varied(Model model) {
        Descent descent = new Descent(weighed(model), 0);
        Fit fit = descent.settle(model);
        Fit varied = varied(descent, fit);
        return (length(varied.model(), 0) <= length(model, 0) ? varied : fit).model();
    }

    /** The model with its launches in their usual form, where that describes the data as briefly. */
    Model withUsualLaunches(Model start) {
        Model model = start;
        for (UnaryOperator<Model> change : Launches.changes(plain.band())) {
            Model usual = change.apply(model);
            if (!usual.equals(model)) {
                Descent descent = new Descent(weighed(model), 0);
                Model trial = Launches.withoutEmptyLumps(
                        admitted(descent, descent.settle(usual)).model(), plain.band());
                double cost = errorOf(trial).longerThan(errorOf(model), VALUES);
                model = length(trial, cost) < length(model, Price.USUAL_LAUNCH) ? trial : model;
            }
        }
        return model;
    }

    /** Whether one model has a shorter description than another, each with its own error. */
    boolean isBetter(Model one, Model other) {
        return length(one, errorOf(one).longerThan(errorOf(other), VALUES)) < length(other, 0);
    }

    private double length(Model model, double cost) {
        return cost + Price.of(model, plain.band());
    }

    private double length(Fit fit) {
        return length(fit.model(), fit.cost());
    }

    private Fit enlarged(Descent descent, Fit fit, int most, List<Quantity> kinds) {
        Insertions insertions = Insertions.into(descent.objective(), fit.model());
        List<Insertions.Candidate> candidates = new ArrayList<>(insertions.features());
        if (fit.count() < most) {
            insertions.junctions(kinds).stream()
                    .filter(candidate -> candidate.strength() > ModelError.CALIBRATION / SLACK
                            || Admissible.isAtPort(fit.model(), candidate.time(), plain.band()))
                    .forEach(candidates::add);
        }
        List<Fit> hopes = candidates.stream()
                .map(candidate ->
                        new Fit(candidate.model(), length(candidate.model(), fit.cost() - SLACK * candidate.gain())))
                .sorted(Comparator.comparingDouble(Fit::cost))
                .toList();
        Fit best = fit;
        for (int i = 0;
                i < Math.min(hopes.size(), best.equals(fit) ? 2 * TRIES : TRIES)
                        && hopes.get(i).cost() < length(best);
                i++) {
            for (Model grown : Variations.ofNewEnd(fit.model(), hopes.get(i).model())) {
                best = shorter(best, admitted(descent, descent.sketch(grown)));
            }
        }
        return best.equals(fit) ? fit : admitted(descent, descent.settle(best.model()));
    }

    private Fit shorter(Fit fit, Fit trial) {
        return length(trial) < length(fit) - NOTHING ? trial : fit;
    }

    private Fit varied(Descent descent, Fit start) {
        Fit fit = plain.band().isBandPass() ? shorter(start, admitted(descent, Carrier.hop(descent, start))) : start;
        Fit best = fit;
        for (Model other : Variations.of(fit.model(), plain.band())) {
            best = plain.effort().isSpent() ? best : shorter(best, admitted(descent, descent.sketch(other)));
        }
        return best.equals(fit) ? fit : admitted(descent, descent.settle(best.model()));
    }

    /** Loss as a whole is dropped only at the end, since it may show only once the lines that have it are found. */
    private Fit pruned(Descent descent, Fit start) {
        Fit fit = start;
        for (Fit before = null; !fit.equals(before) && !plain.effort().isOverspent(); ) {
            before = fit;
            for (Removals.Candidate candidate :
                    Removals.from(descent.objective(), fit.model()).all(false)) {
                if (fit.equals(before)
                        && length(candidate.ways().get(0), fit.cost() + candidate.rise() / SLACK) < length(fit)) {
                    Fit trial = admitted(descent, descent.sketch(candidate.model(descent.objective())));
                    fit = length(trial) < length(fit) && length(trial.model(), 0) < length(fit.model(), 0)
                            ? trial
                            : fit;
                }
            }
        }
        return fit;
    }

    /** The fit with its faults mended. */
    private static Fit admitted(Descent descent, Fit start) {
        Band band = descent.objective().band();
        Fit fit = start;
        for (List<Model> ways = Admissible.repairs(fit.model(), band);
                !ways.isEmpty();
                ways = Admissible.repairs(fit.model(), band)) {
            fit = descent.sketch(Reductions.tidied(Fit.cheapest(ways, descent.objective())));
        }
        return fit;
    }
}
