package dev.lamina.inverse.internal.response.periodic;

import dev.lamina.core.ComplexVector;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.PowerSpectrum;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.response.Disturbance;
import dev.lamina.inverse.internal.response.ErrorModel;
import dev.lamina.inverse.internal.response.Response;
import dev.lamina.opuc.FourierCoefficients;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Shrinks towards zero the samples of a full period that are nearly all noise. The error is then bounded by |R|. */
final class WienerFilter {
    /** A power of |R| that is typical where nothing is known but |R| ≤ 1. */
    private static final double PRIOR_POWER = 0.5;
    /** With less noise than this share of that power in every sample, the filter would change little. */
    private static final double WORTH_FILTERING = 0.1;

    private WienerFilter() {}

    static Response apply(Response plain, FourierCoefficients transform) {
        Samples samples = plain.samples();
        ErrorModel errors = plain.errors();
        if (errors.scale() * Statistics.maxAbs(samples.variance()) < WORTH_FILTERING * PRIOR_POWER
                || errors.has(Limit.ALIASING)) {
            return plain;
        }
        double[] re = samples.re().clone();
        double[] im = samples.im().clone();
        double[] remaining = new double[re.length];
        double[] lost = new double[re.length];
        for (int k = 0; k < re.length; k++) {
            double variance = errors.scale() * samples.variance()[k];
            double gain = PRIOR_POWER / (PRIOR_POWER + variance);
            re[k] *= gain;
            im[k] *= gain;
            remaining[k] = gain * variance;
            lost[k] = PRIOR_POWER * (1 - gain) * (1 - gain);
        }
        double firstAngle = plain.firstAngle().orElseThrow();
        PowerSpectrum noise = FullPeriodErrors.noise(remaining, firstAngle);
        List<Disturbance> disturbances = new ArrayList<>();
        disturbances.add(new Disturbance.Coloured(Limit.NOISE, Disturbance.NOISE_DRAWS, noise, 1));
        disturbances.add(new LostSignal(FullPeriodErrors.noise(lost, firstAngle)));
        errors.disturbances().stream()
                .skip(1)
                .filter(other -> other.cause() != Limit.NOISE)
                .forEach(disturbances::add);
        return new Response(
                plain.cells(),
                transform.apply(ComplexVector.of(re, im), re.length - 1).real(),
                samples,
                plain.firstAngle(),
                plain.findings(),
                new ErrorModel(errors.scale(), Math.sqrt(noise.total()), 0, List.copyOf(disturbances)));
    }

    /** The signal that the filter removes. Unlike noise, all of it may lie in the lags that are peeled. */
    private record LostSignal(PowerSpectrum spectrum) implements Disturbance {
        @Override
        public Limit cause() {
            return Limit.NOISE;
        }

        @Override
        public int draws() {
            return BOUND_DRAWS;
        }

        @Override
        public IntFunction<double[]> sampler(int n) {
            return spectrum.sampler(n, (double) spectrum.power().length / n);
        }
    }
}
