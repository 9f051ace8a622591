package dev.lamina.inverse.internal.waveform;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;

/**
 * Divides the echoes by the incident wave over the usable band, and carries the noise through the division.
 *
 * <p>A record lacks the echoes that come after its end. A model supplies them: with Y the record, S the incident wave
 * and G the cut at the record's end, R = R<sub>model</sub> + G(Y − S·R<sub>model</sub>)/S. Up to the end this is the
 * record whatever the model is, and after it the model.
 */
final class Division {
    /** Samples kept to a period of the top frequency. Block means then alias by under 2% of the sharpest edge. */
    private static final int OVERSAMPLING = 16;

    /** The period over the time that the echoes fill. A sweep, too, needs its last quarter silent. */
    private static final double PADDING = 1.4;

    /** The longest period that ringing may ask for, in records. */
    private static final int LONGEST = 8;

    /** The longest transform, which takes 32 MB. */
    private static final int MOST = 1 << 21;

    /** The relative error of an assumed rise time. It also stands for a shape that is not Gaussian. */
    private static final double RISE_ERROR = 0.05;

    /** An error is not seen by a fit while it adds less than this to χ². */
    private static final double UNSEEN = 9;

    /** Samples kept to the running mean of a coarse record, which gives its edges five. */
    private static final int COARSE_SAMPLES = 4;

    private final Incident incident;
    private final UsableBand band;
    private final Signal wave;
    private final TimeSeries echoes;
    private final int width;
    private final double noise;
    private final double incidentVariance;
    private final double levelVariance;

    /** The last samples, whose mean is the level at which the record ends. */
    private final int settled;

    /** The samples from time zero to the first of {@link #echoes}, if that is later. */
    private final int lead;

    Division(Incident incident, Levels record, double levelVariance) {
        this.incident = incident;
        band = UsableBand.of(incident, record);
        TimeSeries trace = record.trace();
        int block = (int) Math.max(1, 2 * Math.PI / (band.high() * trace.step() * OVERSAMPLING));
        echoes = trace.slice(0, trace.size() - trace.size() % block).blockMeans(block, 0);
        wave = Signal.of(incident.trace().blockMeans(block, incident.last()), incident.step(), incident.last());
        width = Math.max(1, record.width() / block);
        noise = record.noise() / Math.sqrt(block);
        incidentVariance = Math.pow(incident.noise(), 2) / block * wave.values().length;
        settled = Math.max(1, Math.min(echoes.size(), record.levelBefore(trace.size()) / block));
        this.levelVariance = levelVariance + (incident.step() ? noise * noise / settled : 0);
        lead = (int) Math.max(0, Math.ceil(-echoes.index(incident.zero())));
    }

    /** The same record as a step would have made it that is slower by a running mean over a share of it. */
    static Division coarse(Incident incident, Levels record, double share) {
        int window = (int) Math.ceil(share * record.trace().size());
        int block = Math.max(1, window / COARSE_SAMPLES);
        // Three running means have a deviation of half their length.
        double rise = Math.hypot(
                incident.rise(),
                Edge.GAUSSIAN_RISE * window / 2 * record.trace().step());
        TimeSeries step = incident.trace().smoothed(window, 3 * window).blockMeans(block, incident.last());
        TimeSeries smooth = record.trace().smoothed(window, 0);
        TimeSeries echoes =
                smooth.slice(0, smooth.size() - smooth.size() % block).blockMeans(block, 0);
        // So slow a step has the shape of its smoothing, which is known.
        return new Division(
                new Incident(step, true, incident.zero(), rise, 0, Incident.Shape.RECORDED),
                new Levels(echoes, (int) Math.round(rise / echoes.step()), record.noise() / Math.sqrt(block)),
                0);
    }

    UsableBand band() {
        return band;
    }

    /** The samples in one period, if nothing comes after the record. */
    int shortestPeriod() {
        return period(echoes.size());
    }

    /** The samples in a period that also holds those of a model's echoes that stand out of the noise. */
    int period(Cascade model, double top) {
        double[] response = simulation(model, top).echoes(model);
        // A slow creep is no echo at any one time, but would wrap around all the same.
        int end = Math.max(lastEcho(response, width), lastEcho(response, echoes.size()) - echoes.size());
        int longest = Math.min(LONGEST * echoes.size(), MOST / 4);
        return period(Math.max(echoes.size(), Math.min(longest, end)));
    }

    /** The samples in a period with room for as much ringing again as the record holds. */
    int doubledPeriod() {
        return period(Math.max(echoes.size(), Math.min(2 * echoes.size(), MOST / 4)));
    }

    private int period(int filled) {
        int least = (int) Math.ceil(PADDING * (lead + filled));
        // Few factors above 2 keep the transform quick.
        int unit = Math.max(1, Integer.highestOneBit(least) / 8);
        return (least + unit - 1) / unit * unit;
    }

    /** The reflection if the record stayed at its last level for ever. */
    Spectrum spectrum(int period) {
        return divide(echoes, period, new double[0], new double[0]);
    }

    /**
     * The reflection if the record went on as the model does, which holds up to a top frequency. A known error in the
     * step is taken out.
     */
    Spectrum spectrum(int period, Cascade model, double top, StepError error) {
        Function<FrequencyGrid, Spectrum> recorded =
                grid -> mapped(Scattering.reflection(model, grid), error::recorded);
        Spectrum own = Simulation.faded(recorded, grid(period), top);
        Simulation simulation = simulation(model, top);
        double[] modelled = simulation.samples(recorded.apply(simulation.grid()), echoes.size(), incident.step());
        TimeSeries residual =
                new TimeSeries(echoes.time(0), echoes.step(), echoes.size(), n -> echoes.get(n) - modelled[n]);
        Spectrum held = divide(residual, period, own.real(), own.imaginary());
        double[] levels = new double[held.size()];
        Arrays.setAll(
                levels,
                k -> held.noise().level(k)
                        / error.gain(held.grid().omega(k) / band.high()).abs());
        return mapped(held, error::corrected).withNoise(Noise.of(levels));
    }

    /** Each value put through a function of it and of its frequency, as a share of the band's top. */
    private Spectrum mapped(Spectrum spectrum, BiFunction<Complex, Double, Complex> map) {
        double[] re = new double[spectrum.size()];
        double[] im = new double[re.length];
        for (int k = 0; k < re.length; k++) {
            Complex value = map.apply(spectrum.get(k), spectrum.grid().omega(k) / band.high());
            re[k] = value.real();
            im[k] = value.imag();
        }
        return Spectrum.of(spectrum.grid(), re, im);
    }

    /** What models that ring about as long as the given one leave of the record. */
    RecordMisfit misfit(Cascade like, Objective fit) {
        return RecordMisfit.of(
                new Levels(echoes, width, noise), incident, simulation(like, band.high()), fit, band.high());
    }

    private Signal signal(TimeSeries trace) {
        return Signal.of(trace, incident.step(), trace.mean(trace.size() - settled, trace.size()));
    }

    /** Harmonics without zero frequency, at which an endless lossy line has no finite impedance. */
    private FrequencyGrid grid(int period) {
        double spacing = wave.spacing(period);
        int first = first(period);
        return FrequencyGrid.uniform(first * spacing, spacing, Math.max(1, (int) (band.high() / spacing) + 1 - first));
    }

    private int first(int period) {
        return (int) Math.max(1, Math.ceil(band.low() / wave.spacing(period)));
    }

    private Spectrum divide(TimeSeries trace, int period, double[] modelRe, double[] modelIm) {
        FrequencyGrid grid = grid(period);
        int first = first(period);
        int count = first + grid.size();
        double[] bins = signal(trace).transform(incident.zero(), period, 0, count);
        double[] divisor = wave.transform(incident.zero(), period, 0, count);
        double[] re = Arrays.copyOf(modelRe, grid.size());
        double[] im = Arrays.copyOf(modelIm, grid.size());
        for (int k = first; k < count; k++) {
            double power = Signal.power(divisor, k);
            Signal.multiply(bins, k, divisor[2 * k] / power, -divisor[2 * k + 1] / power);
            re[k - first] += bins[2 * k];
            im[k - first] += bins[2 * k + 1];
        }
        double reflected =
                Math.min(1, (Statistics.energy(re, 0, re.length) + Statistics.energy(im, 0, im.length)) / re.length);
        double[] levels = new double[grid.size()];
        for (int k = first; k < count; k++) {
            double variance = recordVariance(2 * Math.PI * k / period, period, reflected) / Signal.power(divisor, k);
            levels[k - first] = Math.sqrt(variance + reflected * shapeVariance(grid.omega(k - first), grid.size()));
        }
        return Spectrum.of(grid, re, im).withNoise(Noise.of(levels));
    }

    /**
     * The variance of one bin before the division. An inversion takes the bins as independent, which spreads their
     * noise over the whole period, so they are given the noise of a record that long.
     */
    private double recordVariance(double angle, int period, double reflected) {
        double white = (noise * noise * period + reflected * incidentVariance) * incident.noiseGain(angle);
        // A wrong level is an impulse in a step's differences, and a constant under a pulse.
        double leak = incident.step() ? 1 : Math.pow(Math.min(echoes.size(), 2 / angle), 2);
        return white + levelVariance * leak * period / echoes.size();
    }

    /** The relative error from an assumed step. It is the same in every bin, and so weighs as much more than noise. */
    private double shapeVariance(double omega, int bins) {
        double error = RISE_ERROR * Math.pow(omega * incident.rise() / Edge.GAUSSIAN_RISE, 2);
        return incident.isAssumed() ? error * error * bins / UNSEEN : 0;
    }

    /** A simulation over a period so long that little of a model's ringing wraps around. */
    private Simulation simulation(Cascade model, double top) {
        for (int length = Math.min(MOST, 4 * shortestPeriod()); ; length *= 2) {
            Simulation simulation = new Simulation(wave, echoes.time(0), length, top);
            if (length >= 2 * LONGEST * shortestPeriod()
                    || 2 * length > MOST
                    || 2 * lastEcho(simulation.echoes(model), width) <= length) {
                return simulation;
            }
        }
    }

    /** The end of the last window that changes by more than noise. A period's last eighth is negative time. */
    private int lastEcho(double[] response, int window) {
        double[] sizes = Statistics.windowSums(response, incident.step() ? window : 1);
        int end = response.length - response.length / 8;
        while (end > 0 && sizes[end - 1] < noise / Math.sqrt(width)) {
            end--;
        }
        return end;
    }
}
