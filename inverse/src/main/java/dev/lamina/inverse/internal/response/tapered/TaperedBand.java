package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.data.Causality;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.data.Settings;
import dev.lamina.inverse.internal.data.Text;
import dev.lamina.inverse.internal.response.Cells;
import dev.lamina.inverse.internal.response.FrontEnd;
import dev.lamina.inverse.internal.response.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Step 1 for an arbitrary medium measured from near zero frequency: resample, fill the gap, taper and delay. */
public final class TaperedBand implements FrontEnd {
    /** Lags to a period of the top frequency. Two would do; four resolve the shape of an edge. */
    private static final int OVERSAMPLING = 4;
    /** Matched cells put in front, so that the part of an echo that spreads to before time zero is peeled too. */
    private static final int LEAD = 16;
    /** A Gaussian filter spreads an echo by five deviations of round-trip time, which is this many of one-way time. */
    private static final double GAUSSIAN_SPREAD = 2.5;
    /** A rise time is met if the step's is within this factor of it. */
    private static final double RISE_MET = 1.25;

    private final Settings settings;
    private final HarmonicGrid grid;
    private final int length;
    private final Cells cells;
    private final Taper taper;
    private final double[] weights;

    /** Throws a {@link RefusalException} if there are too few frequencies, or the rise time is beyond the range. */
    public TaperedBand(Settings settings, FrequencyGrid frequencies) {
        this.settings = settings;
        grid = new HarmonicGrid(frequencies);
        length = smoothAtLeast(OVERSAMPLING * grid.top());
        double cell = Math.PI / (length * grid.step());
        double topOmega = grid.top() * grid.step();
        taper = Taper.of(settings, topOmega);
        double spread = GAUSSIAN_SPREAD * taper.width() / topOmega / cell;
        if (spread > length / 4.0) {
            throw new RefusalException(
                    RefusalException.Kind.RANGE,
                    Text.format(
                            "a rise time of %s is too long for this frequency step, which allows %s; is its unit"
                                    + " right?",
                            settings.units.time(settings.riseTime),
                            settings.units.time(settings.riseTime * length / 4.0 / spread)));
        }
        int lead = Math.min(length / 4, LEAD + (int) spread) + (int) Math.ceil(-settings.earliest / cell);
        cells = new Cells(cell, lead, taper.rise() / topOmega / 2, Math.PI / grid.step());
        weights = Harmonics.weights(taper, grid.top());
    }

    /** The least multiple of 4 from n up with no prime factor above 5, for a quick FFT. */
    private static int smoothAtLeast(int n) {
        for (int candidate = n; ; candidate += 4) {
            int rest = candidate;
            for (int prime : new int[] {2, 3, 5}) {
                while (rest % prime == 0) {
                    rest /= prime;
                }
            }
            if (rest == 1) {
                return candidate;
            }
        }
    }

    public HarmonicGrid grid() {
        return grid;
    }

    public Cells cells() {
        return cells;
    }

    public Taper taper() {
        return taper;
    }

    @Override
    public Response respond(Samples samples) {
        grid.requireLowFrequencies();
        List<Finding> findings = new ArrayList<>(checkRiseTime());
        Resampled resampled = grid.resample(samples, RecordLayout.ORDINARY);
        double[] record = resampled.harmonics().record(weights, length);
        int blur = Math.max(cells.lead() / 2, Harmonics.blur(length, grid.top()));
        Causality.Arrival arrival = settings.isRecord()
                ? Causality.Arrival.FIRST_HALF
                : new Causality(record, blur, cells.range()).arrival((int)
                        Math.min(settings.requestedCells(cells.cell()), RecordLayout.ORDINARY.positiveLags(length)));
        if (arrival == Causality.Arrival.SECOND_HALF) {
            Causality causality = causality(resampled);
            findings.add(causality.finding(causality.direction(), settings.units));
        } else if (arrival == Causality.Arrival.LAST_QUARTER) {
            Causality beforeZero = causality(resampled);
            if (beforeZero.peak() > (1 - Causality.EARLY_SHARE) * length - beforeZero.blur()) {
                throw beforeZero.refusal(beforeZero.direction(), settings.units);
            }
            resampled = grid.resample(samples, RecordLayout.LATE);
            findings.add(judge(beforeZero, causality(resampled)));
            record = resampled.harmonics().record(weights, length);
        }
        int lags = resampled.layout().positiveLags(length);
        double[] alpha = delayed(record, cells.lead(), lags);
        TaperedErrors evidence = new TaperedErrors(resampled, taper, weights, length, cells.lead(), alpha);
        return new Response(cells, alpha, tapered(resampled.harmonics()), OptionalDouble.empty(), findings, evidence);
    }

    /** A finding if the band cannot give the rise time asked for. */
    public List<Finding> checkRiseTime() {
        if (settings.riseTime == 0 || 2 * cells.resolution() <= RISE_MET * settings.riseTime) {
            return List.of();
        }
        return List.of(Finding.of(
                Finding.Kind.RESOLUTION,
                Text.format(
                        "The band is too narrow for a rise time of %s: the step's is %s.",
                        settings.units.time(settings.riseTime), settings.units.time(2 * cells.resolution()))));
    }

    private Causality causality(Resampled resampled) {
        double[] quiet = resampled.harmonics().record(Harmonics.weights(Harmonics.QUIET_TAPER, grid.top()), length);
        return new Causality(quiet, Harmonics.blur(length, grid.top()), cells.range());
    }

    /** Echoes in the last quarter are taken as late, unless the grid's offset or their shape shows otherwise. */
    private Finding judge(Causality beforeZero, Causality late) {
        boolean offset = !grid.isHarmonic();
        if (offset && beforeZero.isSharperThan(late)) {
            throw beforeZero.refusal(beforeZero.direction(), settings.units);
        }
        Causality.Direction direction =
                offset && late.isSharperThan(beforeZero) ? Causality.Direction.FORWARDS : late.direction();
        if (direction == Causality.Direction.BACKWARDS) {
            throw late.refusal(direction, settings.units);
        }
        return late.finding(direction, settings.units);
    }

    /** The coefficients of a record that is delayed by {@code lead} lags, out to the given lag. */
    public static double[] delayed(double[] record, int lead, int lags) {
        double[] alpha = new double[lead + lags];
        for (int j = 0; j < alpha.length; j++) {
            // Fading in, unlike a sharp start, leaves no offset from the ripple that it cuts off.
            double fade = 2 * j < lead ? Math.pow(Math.sin(Math.PI * (j + 1) / (lead + 2)), 2) : 1;
            alpha[j] = fade * record[Math.floorMod(j + 1 - lead, record.length)];
        }
        return alpha;
    }

    private Samples tapered(Harmonics harmonics) {
        double[] omega = new double[weights.length];
        double[] re = new double[weights.length];
        double[] im = new double[weights.length];
        for (int k = 0; k < weights.length; k++) {
            omega[k] = k * grid.step();
            re[k] = weights[k] * harmonics.re()[k];
            im[k] = weights[k] * harmonics.im()[k];
        }
        return new Samples(omega, re, im, harmonics.variance(), false);
    }
}
