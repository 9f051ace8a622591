package dev.lamina.inverse.internal.grid;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.inverse.Limit;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Step 1 for an arbitrary medium measured from near zero frequency: resample, bridge the gap, taper and delay. */
final class TaperedBand {
    /** Lags to a period of the top frequency. Two would do; four resolve the shape of an edge. */
    private static final int OVERSAMPLING = 4;
    /** Matched cells put in front, so that the part of an echo that spreads to before time zero is peeled too. */
    private static final int LEAD = 16;

    private static final int FEW_MISSING = 3;

    private final Settings settings;
    private final Sweep sweep;
    private final int length;
    private final double cell;
    private final int lead;
    private final double resolution;
    private final double[] weights;

    TaperedBand(Settings settings, FrequencyGrid grid) {
        this.settings = settings;
        sweep = new Sweep(grid);
        length = smoothAtLeast(OVERSAMPLING * sweep.top());
        cell = Math.PI / (length * sweep.step());
        double topOmega = sweep.top() * sweep.step();
        Taper taper = Taper.of(settings, topOmega);
        resolution = taper.rise() / topOmega / 2;
        double spread = 2.5 * taper.width() / topOmega / cell;
        if (spread > length / 4.0) {
            throw new IllegalArgumentException(Text.format(
                    "a rise time of %.4g is too long for this frequency step, which allows %.4g; is its unit right?",
                    settings.riseTime, settings.riseTime * length / 4.0 / spread));
        }
        lead = Math.min(length / 4, LEAD + (int) spread);
        weights = Harmonics.weights(taper, sweep.top());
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

    Response respond(Samples samples, List<String> warnings) {
        int asked = settings.requestedCells(cell, 3 * length / 4);
        if (settings.riseTime > 0 && 2 * resolution > 1.25 * settings.riseTime) {
            warnings.add(Text.format(
                    "The band is too narrow for a rise time of %.4g: the step's is %.4g.",
                    settings.riseTime, 2 * resolution));
        }
        Resampler.Result prepared = prepare(sweep.merge(samples));
        Harmonics harmonics = prepared.harmonics();
        double[] record = harmonics.record(weights, length);
        Plausibility.checkCausality(record, Math.max(lead / 2, Harmonics.blur(length, sweep.top())), asked, warnings);

        double[] alpha = new double[lead + 3 * length / 4];
        for (int j = 0; j < alpha.length; j++) {
            // Fading in, unlike a sharp start, leaves no offset from the ripple that it cuts off.
            double fade = 2 * j < lead ? Math.pow(Math.sin(Math.PI * (j + 1) / (lead + 2)), 2) : 1;
            alpha[j] = fade * record[Math.floorMod(j + 1 - lead, length)];
        }
        boolean known = samples.known();
        Lazy<ErrorModel> errors = new Lazy<>(() -> errors(prepared, known, alpha));
        double meanVariance = Stats.mean(samples.variance());
        return new Response(cell, lead, alpha, tapered(harmonics), null, resolution, meanVariance, errors, warnings);
    }

    /** Silence before time zero fixes a few missing harmonics. More are filled in as if the medium had sharp layers. */
    void checkGap(int cells, List<String> warnings) {
        double slowest = Math.PI / (2 * sweep.missing() * sweep.step());
        if (sweep.missing() > FEW_MISSING && (cells - lead) * cell > slowest) {
            warnings.add(Text.format(
                    "The sweep starts too high to show a gradual change that takes longer than %.2g of"
                            + " one-way time. The profile and sigma assume that there is none.",
                    slowest));
        }
    }

    private Resampler.Result prepare(Samples merged) {
        if (!sweep.isHarmonic()) {
            return Resampler.resample(merged, sweep);
        }
        Harmonics harmonics = sweep.place(merged);
        return new Resampler.Result(
                harmonics, Bridge.fill(harmonics, merged.hasNoisyFew() ? merged.roughScale() : 0), new double[0], 1);
    }

    private Samples tapered(Harmonics harmonics) {
        double[] omega = new double[weights.length];
        double[] re = new double[weights.length];
        double[] im = new double[weights.length];
        for (int k = 0; k < weights.length; k++) {
            omega[k] = k * sweep.step();
            re[k] = weights[k] * harmonics.re()[k];
            im[k] = weights[k] * harmonics.im()[k];
        }
        return new Samples(omega, re, im, harmonics.variance(), false);
    }

    private ErrorModel errors(Resampler.Result prepared, boolean known, double[] alpha) {
        Harmonics harmonics = prepared.harmonics();
        double[] variance = harmonics.variance().clone();
        Arrays.fill(variance, 0, prepared.gap().count(), variance[prepared.gap().count()]);
        double[] quietWeights = Harmonics.weights(Harmonics.QUIET_TAPER, sweep.top());
        double[] record = harmonics.record(quietWeights, length);
        PowerSpectrum quietNoise = Harmonics.noise(variance, quietWeights, length);
        double band = 0.6 * 2 * sweep.top() / length;
        int end = length - Harmonics.blur(length, sweep.top());
        Periodogram late = new Periodogram(record, end - length / 4, end, quietNoise, band);
        Supplier<Periodogram> earlier = () -> new Periodogram(record, length / 4, length / 2, quietNoise, band);

        Double given = sweep.isHarmonic() && !known ? null : prepared.scale();
        PowerSpectrum noise = Harmonics.noise(variance, weights, length);
        ErrorModel errors = ErrorModel.read(late, earlier, null, noise, given, ErrorModel.roundingOf(alpha, Math.PI));
        errors = EarlyEcho.find(record, lead / 2, 3 * Harmonics.blur(length, sweep.top()) / 4 + 1)
                .map(errors::plus)
                .orElse(errors);
        if (prepared.gap().count() > 0) {
            errors = errors.plus(prepared.gap().disturbance(length, lead));
        }
        if (!sweep.isHarmonic()) {
            errors = errors.plus(Harmonics.noise(prepared.doubt(), weights, length)
                    .disturbance(Limit.GAP, ErrorModel.OTHER_DRAWS, 1));
        }
        return errors;
    }
}
