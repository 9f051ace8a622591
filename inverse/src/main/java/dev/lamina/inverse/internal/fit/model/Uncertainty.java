package dev.lamina.inverse.internal.fit.model;

import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;
import static dev.lamina.inverse.internal.fit.model.Quantity.TIME;

import dev.lamina.inverse.internal.fit.model.Objective.Linearisation;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How firmly the data hold a model: the covariance of its parameters, from the curvature of the cost. */
public final class Uncertainty {
    /** So many steps in a row, each about a resolution from the next, can mimic any profile there. */
    private static final int RUN = 5;
    /** In resolutions: the mean spacing of such a run. */
    private static final double CROWDED = 1.15;
    /** A step this many deviations from zero is more than a stand-in for a slope reaches. */
    private static final double BEYOND_DOUBT = 1e4;
    /** A step is fixed by the data if it is this many deviations from zero. */
    private static final double FIXED = 3;

    /** The share by which the loss of one trace or cable differs from the next one's, as their widths do. */
    private static final double LOSS_SCATTER = 0.15;

    private final Band band;
    private final Model model;
    private final Layout layout;
    private final RidgedCholesky curvature;
    private final double variance;

    /** The power is E|weight·error|² of one sample. */
    public Uncertainty(Objective objective, Model fitted, double power) {
        model = withOwnLosses(fitted);
        band = objective.band();
        variance = power / 2;
        Linearisation local = objective.linearise(model);
        layout = local.layout();
        // A prior as wide as each parameter's own scale keeps those that the data cannot see finite.
        double[] prior = new double[layout.size()];
        Arrays.setAll(prior, i -> {
            Layout.Slot slot = layout.slot(i);
            boolean assumed = !fitted.junction(slot.junction()).isFree(slot.quantity());
            return variance * Math.pow(assumed ? 1 / LOSS_SCATTER : layout.scale(i), 2);
        });
        curvature = RidgedCholesky.of(local.normal(), prior);
    }

    /** Lines that share a law because the data cannot part them may differ all the same, which moves their levels. */
    private static Model withOwnLosses(Model model) {
        Model freed = model;
        for (int j = 0; j <= model.count() && model.fitsLoss(); j++) {
            if (model.junction(j).has(LOSS_FACTOR) && !model.lawOf(j).isLossless()) {
                freed = freed.with(j, junction -> junction.fitting(LOSS_FACTOR, junction.get(LOSS_FACTOR)));
            }
        }
        return freed;
    }

    /** The deviation of the time of junction j. */
    public double ofTime(int j) {
        return deviation(slot -> slot.junction() == j && slot.quantity() == TIME ? 1 : 0);
    }

    /** The deviation of ln Z in line j. */
    public double ofLogImpedance(int j) {
        return deviation(slot -> logSlope(slot, j));
    }

    /** The deviation of Σ Zᵢ·Δᵢ down to junction j, which is a distance where Z is a speed. */
    public double ofDistance(int j) {
        double[] impedances = model.impedances();
        return deviation(slot -> {
            int i = slot.junction();
            if (slot.quantity() == TIME) {
                return i > j ? 0 : impedances[i - 1] - (i < j ? impedances[i] : 0);
            }
            return IntStream.range(1, j)
                    .mapToDouble(line -> impedances[line] * model.duration(line) * logSlope(slot, line))
                    .sum();
        });
    }

    private double logSlope(Layout.Slot slot, int line) {
        boolean closed = layout.closing() > 0 && line >= layout.closing();
        double r = model.junction(slot.junction()).step();
        return slot.quantity() == STEP && slot.junction() <= line && !closed ? 2 / ((1 - r) * (1 + r)) : 0;
    }

    private double deviation(ToDoubleFunction<Layout.Slot> gradient) {
        double[] values = new double[layout.size()];
        Arrays.setAll(values, i -> gradient.applyAsDouble(layout.slot(i)));
        return Math.sqrt(variance * curvature.variance(values));
    }

    /** The deviation of step j; zero if it is not a parameter. */
    public double ofStep(int j) {
        return deviation(slot -> slot.junction() == j && slot.quantity() == STEP ? 1 : 0);
    }

    /** The strength of step j, in its own deviations. */
    public double significance(int j) {
        return (model.junction(j).size() + Double.MIN_NORMAL) / ofStep(j);
    }

    /** Whether the data fix every step. */
    public boolean isFirm() {
        return !isCrowded() && firstLoose().isEmpty();
    }

    /** The first junction whose step could as well be none. */
    public OptionalInt firstLoose() {
        return Arrays.stream(model.steps())
                .filter(j -> !(significance(j) > FIXED))
                .findFirst();
    }

    /** Whether somewhere the model has as many parameters as the band has degrees of freedom, and so fits anything. */
    public boolean isCrowded() {
        int[] steps = model.steps();
        for (int last = RUN - 1; last < steps.length; last++) {
            double span = model.junction(steps[last]).time()
                    - model.junction(steps[last - RUN + 1]).time();
            if (span < CROWDED * (RUN - 1) * band.resolution()
                    && Arrays.stream(steps, last - RUN + 1, last + 1)
                            .anyMatch(j -> !(significance(j) > BEYOND_DOUBT))) {
                return true;
            }
        }
        return false;
    }

    /**
     * A model for each column of a square root of the covariance, so that the squared changes of anything sum to its
     * variance. Each goes the way in which the bounds cut it short least.
     */
    public List<Model> deviations() {
        double[] x = layout.values();
        List<Model> models = new ArrayList<>();
        for (int axis = 0; axis < x.length; axis++) {
            double[] unit = new double[x.length];
            unit[axis] = Math.sqrt(variance);
            double[] move = curvature.colour(unit);
            double sign = cut(x, move, 1) <= cut(x, move, -1) ? 1 : -1;
            double[] moved = new double[x.length];
            Arrays.setAll(moved, i -> layout.bounded(i, x[i] + sign * move[i]));
            models.add(layout.model(moved));
        }
        return models;
    }

    private double cut(double[] x, double[] move, int sign) {
        return IntStream.range(0, x.length)
                .mapToDouble(i ->
                        layout.scale(i) * Math.abs(x[i] + sign * move[i] - layout.bounded(i, x[i] + sign * move[i])))
                .sum();
    }
}
