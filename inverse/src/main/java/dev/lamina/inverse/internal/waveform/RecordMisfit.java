package dev.lamina.inverse.internal.waveform;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Layout;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.fit.model.Quantity;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.LeastSquares;
import dev.lamina.inverse.internal.numeric.LevenbergMarquardt;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;

/**
 * What a model leaves of a record, sample by sample. Unlike a misfit of spectra it needs no continuation: whatever the
 * model does after the record's end is simply not looked at.
 */
final class RecordMisfit {
    /** Each result is only a start or a continuation, so the last few nats do not matter. */
    private static final LevenbergMarquardt SOLVER = new LevenbergMarquardt(25, 2e-3);

    /** A model is near if it leaves under this share of the record's RMS. */
    private static final double NEAR = 0.2;

    /** The bounds on the {@link StepError}: a level of 5%, a quarter of the rise time, and 13 dB of cable. */
    private static final StepError LARGEST = new StepError(0.05, 0.6, 1.5);

    /** Slopes are fitted while edges are still missing. These keep loss and the step's error from imitating them. */
    private static final double LOSS_SHRINKAGE = 30;

    private static final double STEP_SHRINKAGE = 0.3;

    /** A model of the line and of the step, and the sum of the squares that they leave. */
    record Match(Model model, StepError error, double cost) {}

    private final Levels record;
    private final Incident incident;
    private final Simulation simulation;

    /** Its data are all zero, so that its residual is minus the model's reflection. */
    private final Objective solver;

    /** The frequencies that the record shows, in the model's unit. */
    private final Band band;

    /** The samples over which slopes are taken, or zero if the levels themselves are compared. */
    private final int baseline;

    /** The fit's own objective gives the unit of frequency, the span of times and the count of work. */
    static RecordMisfit of(Levels record, Incident incident, Simulation simulation, Objective fit, double top) {
        Band all = fit.band();
        int[] within = IntStream.range(0, all.size())
                .filter(k -> all.omegas()[k] * all.unit() <= top)
                .toArray();
        Band like = all.select(within, 1, all.spacing());
        double[] omegas = Arrays.stream(simulation.grid().omegas())
                .map(omega -> omega / like.unit())
                .toArray();
        double[] weights = new double[omegas.length];
        Arrays.fill(weights, 1);
        Band silent = new Band(
                like.unit(),
                omegas,
                new double[2 * omegas.length],
                weights,
                0,
                like.spacing(),
                like.span(),
                like.centre());
        return new RecordMisfit(record, incident, simulation, fit.on(silent), like, 0);
    }

    private RecordMisfit(
            Levels record, Incident incident, Simulation simulation, Objective solver, Band band, int baseline) {
        this.record = record;
        this.incident = incident;
        this.simulation = simulation;
        this.solver = solver;
        this.band = band;
        this.baseline = baseline;
    }

    Band band() {
        return band;
    }

    /** The misfit of the changes over one edge. Each echo then stands alone, whatever is wrong in front of it. */
    RecordMisfit ofSlopes() {
        return new RecordMisfit(record, incident, simulation, solver, band, record.width());
    }

    /** The number of independent values in the record, if its errors are as smooth as its edges. */
    double independent() {
        return (double) record.trace().size() / record.width();
    }

    /** The one-way time, in the model's unit, of an echo that is half done just before a sample. */
    double time(int sample) {
        return (record.trace().time(sample - 0.5) - incident.zero())
                / 2
                * solver.band().unit();
    }

    /** The record less the model, for an incident step of one. */
    double[] residual(Match match) {
        return residual(solver.residual(match.model), match.error);
    }

    /** A model as it is. */
    Match of(Model model, StepError error) {
        double[] left = residual(solver.residual(model), error);
        return new Match(model, error, Gram.dot(left, left));
    }

    /** The mean square of what is left, over that of the noise. */
    double excess(Match match) {
        return match.cost / record.trace().size() / Math.pow(record.noise() / height(), 2);
    }

    boolean isNear(Match match) {
        double[] all = residual(new double[solver.band().values().length], StepError.NONE);
        double noise = all.length * Math.pow(record.noise() / height(), 2);
        return match.cost - noise < NEAR * NEAR * Gram.dot(all, all);
    }

    private double height() {
        return incident.step() ? incident.last() : 1;
    }

    private double share(int k) {
        return solver.band().omegas()[k] / band.highest();
    }

    private static Complex reflection(double[] negated, int k) {
        return Complex.ofCartesian(-negated[2 * k], -negated[2 * k + 1]);
    }

    private static void put(double[] values, int k, Complex value) {
        values[2 * k] = value.real();
        values[2 * k + 1] = value.imag();
    }

    private double[] residual(double[] negated, StepError error) {
        double[] recorded = new double[negated.length];
        for (int k = 0; 2 * k < negated.length; k++) {
            put(recorded, k, error.recorded(reflection(negated, k), share(k)));
        }
        double[] samples = samples(recorded);
        Arrays.setAll(samples, n -> record.trace().get(n) - samples[n]);
        return compared(samples);
    }

    private double[] samples(double[] spectrum) {
        return simulation.samples(spectrum, record.trace().size(), incident.step());
    }

    private double[] compared(double[] samples) {
        TimeSeries trace = new TimeSeries(0, 1, samples.length, n -> samples[n] / height());
        Arrays.setAll(samples, n -> baseline == 0 ? trace.get(n) : trace.change(n, baseline));
        return samples;
    }

    private double[][] jacobian(LeastSquares.Evaluation spectra, StepError error) {
        double[][] ofModel = spectra.jacobian().get();
        double[][] ofError = new double[3][spectra.residual().length];
        for (int k = 0; k < solver.band().size(); k++) {
            Complex gain = error.gain(share(k));
            for (double[] column : ofModel) {
                Signal.multiply(column, k, gain.real(), gain.imag());
            }
            Complex[] derivatives = error.derivatives(reflection(spectra.residual(), k), share(k));
            for (int i = 0; i < ofError.length; i++) {
                put(ofError[i], k, derivatives[i]);
            }
        }
        return Stream.concat(Arrays.stream(ofModel), Arrays.stream(ofError))
                .map(column -> compared(samples(column)))
                .toArray(double[][]::new);
    }

    /**
     * A model with its values adjusted, and its parts as they are. Only a step that was not recorded has a blur.
     *
     * @param tailed whether such a step may have a tail as well
     */
    Match refined(Model start, StepError error, boolean tailed) {
        Layout layout = new Layout(start, solver.band());
        LeastSquares model = solver.problem(
                start,
                layout,
                quantity -> baseline > 0 && (quantity == Quantity.CONDUCTOR || quantity == Quantity.TANGENT)
                        ? LOSS_SHRINKAGE
                        : 0);
        int size = layout.size();
        double[] upper = {
            incident.step() ? LARGEST.level() : 0,
            incident.isAssumed() ? LARGEST.blur() : 0,
            incident.isAssumed() && tailed ? LARGEST.tail() : 0
        };
        double[] lower = {-upper[0], -upper[1] / (1 - upper[1]), 0};
        LeastSquares both = new LeastSquares() {
            @Override
            public Evaluation at(double[] x) {
                Evaluation spectra = model.at(Arrays.copyOf(x, size));
                StepError here = error(x);
                return new Evaluation(residual(spectra.residual(), here), () -> jacobian(spectra, here));
            }

            @Override
            public double scale(int i) {
                return i < size ? model.scale(i) : 1;
            }

            @Override
            public double shrinkage(int i) {
                return i < size ? model.shrinkage(i) : baseline > 0 ? STEP_SHRINKAGE : 0;
            }

            @Override
            public double lower(int i) {
                return i < size ? model.lower(i) : lower[i - size];
            }

            @Override
            public double upper(int i) {
                return i < size ? model.upper(i) : upper[i - size];
            }
        };
        double[] x = Arrays.copyOf(layout.values(), size + upper.length);
        x[size] = error.level();
        x[size + 1] = error.blur();
        x[size + 2] = Math.min(error.tail(), upper[2]);
        LevenbergMarquardt.Minimum least = SOLVER.minimise(both, x);
        return new Match(
                layout.model(Arrays.copyOf(least.x(), size)),
                error(least.x()),
                least.evaluation().cost());
    }

    private static StepError error(double[] x) {
        return new StepError(x[x.length - 3], x[x.length - 2], x[x.length - 1]);
    }
}
