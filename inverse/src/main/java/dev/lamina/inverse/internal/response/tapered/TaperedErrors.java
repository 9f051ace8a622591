package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.numeric.Periodogram;
import dev.lamina.inverse.internal.numeric.PowerSpectrum;
import dev.lamina.inverse.internal.response.Disturbance;
import dev.lamina.inverse.internal.response.ErrorModel;
import dev.lamina.inverse.internal.response.Response;
import dev.lamina.inverse.internal.response.SilentLags;
import java.util.Arrays;
import java.util.Optional;

/**
 * What shows the errors of a {@link TaperedBand}. They are read from a second record, under a taper smooth enough that
 * no echo leaks into its silent part.
 *
 * @param weights the taper at each harmonic
 * @param length the lags in a record
 */
@SuppressWarnings("ArrayRecordComponent")
record TaperedErrors(Resampled resampled, Taper taper, double[] weights, int length, int lead, double[] alpha)
        implements Response.Evidence {
    /** The share of the band in which the smooth taper leaves enough of the noise to measure. */
    private static final double USABLE_BAND = 0.6;

    @Override
    public ErrorModel read() {
        Harmonics harmonics = resampled.harmonics();
        int top = harmonics.top();
        int filled = resampled.gap().count();
        double[] variance = harmonics.variance().clone();
        Arrays.fill(variance, 0, filled, variance[filled]);
        double[] quietWeights = Harmonics.weights(Harmonics.QUIET_TAPER, top);
        double[] record = harmonics.record(quietWeights, length);
        PowerSpectrum quietNoise = Harmonics.noise(variance, quietWeights, length);
        double band = USABLE_BAND * 2 * top / length;
        int blur = Harmonics.blur(length, top);
        int end = resampled.layout().silentTo(length) - blur;
        SilentLags silent = new SilentLags(
                new Periodogram(record, end - length / 4, end, quietNoise, band),
                () -> new Periodogram(record, length / 4, length / 2, quietNoise, band),
                null);
        ErrorModel errors = silent.read(
                Harmonics.noise(variance, weights, length), resampled.scale(), ErrorModel.roundingOf(alpha, Math.PI));
        if (resampled.layout() == RecordLayout.ORDINARY) {
            double deviation = Math.sqrt(errors.scale() * quietNoise.total());
            boolean rings = errors.has(Limit.ALIASING);
            errors = EarlyEcho.find(record, lead / 2, blur)
                    .or(() -> rings ? Optional.empty() : Precursor.find(record, lead, blur, deviation))
                    .map(errors::plus)
                    .orElse(errors);
        }
        if (filled > 0) {
            errors = errors.plus(new GapFilling.SlowWaves(resampled.gap(), length, lead));
        }
        if (resampled.interpolationVariance().length > 0) {
            PowerSpectrum spectrum = Harmonics.noise(resampled.interpolationVariance(), weights, length);
            errors = errors.plus(new Disturbance.Coloured(Limit.GAP, Disturbance.BOUND_DRAWS, spectrum, 1));
        }
        double scale = errors.scale();
        double[] absolute = Arrays.stream(variance).map(v -> scale * v).toArray();
        return errors.plus(new Ripple(harmonics, taper, absolute, length, lead));
    }
}
