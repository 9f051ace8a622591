package dev.lamina.inverse.internal.guided;

import dev.lamina.core.Cascade;
import dev.lamina.core.Termination;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.internal.error.MonteCarlo;
import dev.lamina.inverse.internal.error.Spread;
import dev.lamina.inverse.internal.numeric.Interrupts;
import dev.lamina.inverse.internal.peel.Peel;
import dev.lamina.inverse.internal.response.Disturbance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/** Peels the {@link PortResponse} from each port, repeats that for every error, and joins the ports. */
final class Estimator {
    /** Pairs of noise draws. The sigma from 32 pairs scatters by 8% at most. */
    private static final int PAIRS = 32;

    /** Pairs times cells beyond which a long profile makes do with fewer, down to a quarter. */
    private static final int BUDGET = 1 << 16;

    /** A length from the phase of S21 alone may be off by this share, through dispersion and multiple echoes. */
    private static final double LENGTH_ERROR = 0.05;

    private final Guide guide;
    private final Cascade cascade;
    private final List<Port> ports;
    private final double cell;
    private final List<LossPath> paths = new ArrayList<>();
    private final Twin twin;

    Estimator(Guide guide, List<Port> ports, double cell) {
        this.guide = guide;
        cascade = guide.cascade();
        this.ports = ports;
        this.cell = cell;
        for (Port port : ports) {
            paths.add(new LossPath(port.seen(cascade), port.data().omega(), DoubleUnaryOperator.identity()));
        }
        twin = twin(cascade, this::resolution);
    }

    private Twin twin(Cascade model, DoubleUnaryOperator resolution) {
        return new Twin(
                guide.totalReflection() == 0 ? model : model.withTermination(Termination.OPEN), cell, resolution);
    }

    Twin twin() {
        return twin;
    }

    /** The 10–90% rise of an edge, from the port that sees it best. */
    double resolution(double time) {
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ports.size(); i++) {
            double depth = ports.get(i).far() ? cascade.travelTime() - time : time;
            best = Math.min(best, ports.get(i).passband().resolution(paths.get(i), Math.max(0, depth)));
        }
        return best;
    }

    /** @param lead the cells in front of the first edge */
    LogProfile estimate(RowGrid cells, int lead, Method method) {
        LogProfile near = estimate(ports.get(0), cells, lead, method);
        if (ports.size() == 1) {
            return near;
        }
        RowGrid through = cells.withCount(lead + (int) Math.ceil((Math.max(0, twin.length()) - cells.first()) / cell));
        LogProfile far = estimate(ports.get(1), through, lead, method);
        return near.join(far, guide.bare() ? near.align(far, (int) (LENGTH_ERROR * through.count())) : 0);
    }

    private LogProfile estimate(Port port, RowGrid cells, int lead, Method method) {
        PortResponse view = view(port, cascade, cells, lead);
        double[] alpha = view.alpha();
        double[] logs = quickly(alpha);
        List<double[]> shifts = new ArrayList<>();
        for (Cascade other : guide.others()) {
            shifts.add(Logs.difference(quickly(view(port, other, cells, lead).alpha()), logs));
        }
        double[] noise = noise(view, alpha, logs);
        if (guide.bare()) {
            addUnguided(port, view, alpha, noise);
        }
        double[] record = method == Method.STRIPPING ? view.alpha(Peel.strippedLags(alpha.length)) : alpha;
        return new LogProfile(
                Logs.of(Peel.by(method, record, alpha.length).r(), cells.count()),
                noise,
                shifts,
                LogProfile.envelope(Logs.difference(quickly(view.softened()), logs)),
                new double[logs.length]);
    }

    /** Adds the errors that a fit would have removed: ringing that wraps around, and frequencies that are missing. */
    private static void addUnguided(Port port, PortResponse view, double[] alpha, double[] variance) {
        double[] r = Peel.fastest(alpha);
        List<Spread> spreads = new ArrayList<>();
        spreads.add(MonteCarlo.spread(Limit.ALIASING, r, 1, draw -> Peel.disturbed(alpha, view.wrapped())));
        for (Disturbance gap : port.disturbances()) {
            IntFunction<double[]> sampler = gap.sampler(port.silent() + alpha.length);
            spreads.add(MonteCarlo.spread(
                    Limit.GAP,
                    r,
                    gap.draws(),
                    draw -> Peel.disturbed(alpha, Baseline.remove(sampler.apply(draw), port.silent()))));
        }
        for (Spread spread : spreads) {
            for (int j = 0; j < r.length; j++) {
                variance[j + 1] += spread.variance()[j];
            }
        }
    }

    private PortResponse view(Port port, Cascade model, RowGrid cells, int lead) {
        Interrupts.check();
        double length = model.travelTime();
        Cascade seen = port.seen(model);
        Twin own = twin(seen, time -> resolution(port.far() ? length - time : time));
        return new PortResponse(port, seen, own, port.far() ? cells.mirrored(own.length()) : cells, lead / 2);
    }

    private static double[] noise(PortResponse view, double[] alpha, double[] logs) {
        int pairs = Math.max(PAIRS / 4, Math.min(PAIRS, Integer.highestOneBit(BUDGET / alpha.length)));
        double[] variance = new double[logs.length];
        for (int draw = 0; draw < pairs; draw++) {
            Interrupts.check();
            for (double[] error : view.noise(draw)) {
                Arrays.setAll(error, j -> alpha[j] + error[j]);
                double[] change = Logs.difference(quickly(error), logs);
                Arrays.setAll(variance, j -> variance[j] + change[j] * change[j] / (2 * pairs));
            }
        }
        return variance;
    }

    private static double[] quickly(double[] alpha) {
        return Logs.of(Peel.fastest(alpha), alpha.length);
    }
}
