package dev.lamina.inverse.internal.waveform;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.LeastSquares;
import dev.lamina.inverse.internal.numeric.LevenbergMarquardt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Adjusts a cascade's values to the record alone, so that it continues the record better.
 *
 * <p>A fit takes the continuation for data, and so leans towards whatever model made it. A lossy line that was
 * continued as a lossless one would otherwise stay lossless. The parts are kept as they are, and the result is only
 * ever used as a continuation: whether there is loss remains the fit's decision.
 */
final class Refinement implements LeastSquares {
    private static final LevenbergMarquardt SOLVER = new LevenbergMarquardt(20, 1e-3);

    /** The step of the forward differences, in parameters that are all of order one. */
    private static final double STEP = 1e-6;

    /** Loss starts from this much, since the law has no slope in skin effect alone at none. */
    private static final double TRACE = 1e-3;

    /** Loss is kept if it lowers χ² by this much, which three idle terms do once in a thousand records. */
    private static final double SIGNIFICANT = 16;

    /** The bound on ln Z, which keeps a trial step finite. */
    private static final double LOG_RANGE = 20;

    /** The last reflectivity stays this close to 1, so that its impedance is finite. */
    private static final double TOTAL = 1 - 1e-9;

    private final Cascade start;
    private final Function<Cascade, double[]> misfit;
    private final double unit;
    private final List<double[]> parameters = new ArrayList<>();

    /** The elements from this one on share a free law, and the rest have none. Beyond the last, all keep theirs. */
    private final int lossyFrom;

    /** Whether the end is a line with that law. */
    private final boolean endless;

    private final LossLaw law;

    private Refinement(
            Cascade start,
            Function<Cascade, double[]> misfit,
            double unit,
            LossLaw law,
            int lossyFrom,
            boolean endless) {
        this.start = start;
        this.misfit = misfit;
        this.unit = unit;
        this.law = law;
        this.lossyFrom = lossyFrom;
        this.endless = endless;
        double impedance = start.referenceImpedance();
        for (Cascade.Element element : start.elements()) {
            if (element instanceof Cascade.Line line) {
                // The medium in front is the reference, and only a lossless stretch of it may have a negative time.
                boolean front = parameters.isEmpty() && line.impedance() == impedance;
                add(0, front ? 0 : -LOG_RANGE, front ? 0 : LOG_RANGE);
                add(
                        line.time() / unit,
                        front && lossyFrom > 0 && line.loss().isLossless() ? Double.NEGATIVE_INFINITY : 0,
                        Double.POSITIVE_INFINITY);
                impedance = line.impedance();
            } else {
                add(1, 0, Double.POSITIVE_INFINITY);
            }
        }
        add(1 - 2 * impedance / (start.termination().orElseThrow().impedance() + impedance), -TOTAL, TOTAL);
        if (isLossFree()) {
            add(Math.max(TRACE, law.skin()), 0, 1);
            add(Math.max(TRACE, law.tangent()), 0, 1);
            add(Math.max(TRACE, law.dc()), 0, 1);
        }
    }

    private boolean isLossFree() {
        return lossyFrom <= start.elements().size();
    }

    private void add(double value, double lower, double upper) {
        parameters.add(new double[] {Math.max(lower, Math.min(upper, value)), lower, upper});
    }

    /**
     * The best of the cascade's own values refined, and of the ways in which it could be lossy.
     *
     * @param misfit what a model leaves of the record, in deviations
     * @param unit a time that the band resolves
     * @param lossReference the frequency at which a law is stated; empty if the loss was given
     */
    static Cascade of(Cascade start, Function<Cascade, double[]> misfit, double unit, OptionalDouble lossReference) {
        List<Cascade.Element> elements = start.elements();
        Termination end = start.termination().orElseThrow();
        Result best = new Refinement(start, misfit, unit, LossLaw.none(), elements.size() + 1, false).solve();
        if (lossReference.isEmpty()) {
            return best.model;
        }
        int first = 0;
        while (first < elements.size()
                && !(elements.get(first) instanceof Cascade.Line line
                        && !line.loss().isLossless())) {
            first++;
        }
        LossLaw found = first < elements.size() ? ((Cascade.Line) elements.get(first)).loss() : end.loss();
        LossLaw law = found.isLossless() ? LossLaw.of(lossReference.getAsDouble(), 0, 0, 0) : found;
        // A fit to a wrong continuation does not say whether the lead-in is lossy, nor whether the last line goes on.
        double needed = best.cost - SIGNIFICANT;
        for (int from : found.isLossless() || first <= 1 ? new int[] {1, 0} : new int[] {first}) {
            for (boolean endless : new boolean[] {false, true}) {
                if (needed > 0 && !(endless && (end.equals(Termination.OPEN) || end.equals(Termination.SHORT)))) {
                    Result lossy = new Refinement(start, misfit, unit, law, from, endless).solve();
                    best = lossy.cost < needed ? lossy : best;
                    needed = Math.min(needed, lossy.cost);
                }
            }
        }
        return best.model;
    }

    private record Result(Cascade model, double cost) {}

    private Result solve() {
        double[] x = parameters.stream().mapToDouble(parameter -> parameter[0]).toArray();
        LevenbergMarquardt.Minimum minimum = SOLVER.minimise(this, x);
        return new Result(model(minimum.x()), minimum.cost());
    }

    private Cascade model(double[] x) {
        int last = x.length - 1;
        LossLaw shared = isLossFree() ? LossLaw.of(law.referenceHertz(), x[last - 2], x[last - 1], x[last]) : law;
        List<Cascade.Element> elements = new ArrayList<>();
        double impedance = start.referenceImpedance();
        int i = 0;
        for (Cascade.Element element : start.elements()) {
            if (element instanceof Cascade.Line line) {
                impedance = line.impedance() * Math.exp(x[i++]);
                LossLaw inFront = isLossFree() ? LossLaw.none() : line.loss();
                elements.add(
                        new Cascade.Line(impedance, unit * x[i++], elements.size() < lossyFrom ? inFront : shared));
            } else if (element instanceof Cascade.Capacitor lump) {
                elements.add(new Cascade.Capacitor(lump.capacitance() * x[i++]));
            } else if (element instanceof Cascade.Inductor lump) {
                elements.add(new Cascade.Inductor(lump.inductance() * x[i++]));
            }
        }
        LossLaw own = start.termination().orElseThrow().loss();
        LossLaw behind = endless ? shared : isLossFree() ? LossLaw.none() : own;
        return Cascade.of(start.referenceImpedance(), elements)
                .withTermination(Termination.line(impedance * (1 + x[i]) / (1 - x[i]), behind));
    }

    @Override
    public Evaluation at(double[] x) {
        double[] residual = misfit.apply(model(x));
        return new Evaluation(residual, () -> {
            double[][] columns = new double[x.length][residual.length];
            for (int i = 0; i < x.length; i++) {
                double[] moved = Arrays.copyOf(x, x.length);
                double step = x[i] + STEP <= upper(i) ? STEP : -STEP;
                moved[i] += step;
                if (lower(i) < upper(i)) {
                    Gram.add(columns[i], 1 / step, residual);
                    Gram.add(columns[i], -1 / step, misfit.apply(model(moved)));
                }
            }
            return columns;
        });
    }

    @Override
    public double scale(int parameter) {
        return 1;
    }

    @Override
    public double lower(int parameter) {
        return parameters.get(parameter)[1];
    }

    @Override
    public double upper(int parameter) {
        return parameters.get(parameter)[2];
    }
}
