package dev.lamina.inverse.internal.response.periodic;

import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Periodogram;
import dev.lamina.inverse.internal.numeric.PowerSpectrum;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.response.ErrorModel;
import dev.lamina.inverse.internal.response.Response;
import dev.lamina.inverse.internal.response.SilentLags;
import java.util.Arrays;

/**
 * What shows the errors of a {@link SeriesFit}.
 *
 * @param turns each sample's frequency in periods
 * @param h the coefficients fitted, the first few at lags up to 0
 * @param imaginary the imaginary parts of the residual's coefficients, at the same lags
 */
@SuppressWarnings("ArrayRecordComponent")
record SeriesErrors(Samples samples, double[] turns, double[] weights, double[] h, double[] imaginary)
        implements Response.Evidence {
    /** The error of the non-uniform FFT, against the largest coefficient. */
    private static final double TRANSFORM_ERROR = 1e-14;
    /** Lags to an arc of the half circle, so that each arc holds a few samples. */
    private static final int LAGS_PER_ARC = 4;

    @Override
    public ErrorModel read() {
        int negative = OffGrid.negativeLags(h.length);
        double[] alpha = Arrays.copyOfRange(h, negative, h.length);
        int n = alpha.length;
        PowerSpectrum noise = noise();
        double angle = 2 * Math.PI * Statistics.maxAbs(turns);
        double rounding = ErrorModel.roundingOf(alpha, angle) + TRANSFORM_ERROR * Statistics.maxAbs(alpha);
        Periodogram late = new Periodogram(alpha, n - n / 4, n, noise, 1);
        ErrorModel errors = new SilentLags(late, () -> new Periodogram(alpha, n / 4, n / 2, noise, 1), null)
                .read(noise, samples.knownScale(), rounding);
        double[] record = Arrays.copyOf(alpha, h.length);
        System.arraycopy(h, 0, record, n, negative);
        double[] twisted = Arrays.copyOf(Arrays.copyOfRange(imaginary, negative, h.length), h.length);
        double background = Math.max(late.scale() * noise.total(), errors.sigma() * errors.sigma());
        return OffGrid.find(record, twisted, background).map(errors::plus).orElse(errors);
    }

    /** The noise in the coefficients, as if the samples within each small arc had been averaged. */
    private PowerSpectrum noise() {
        int arcs = Math.max(1, h.length / LAGS_PER_ARC);
        double[] weight = new double[arcs];
        double[] spread = new double[arcs];
        for (int k = 0; k < turns.length; k++) {
            // Each sample is shared between two arcs, so that the count in an arc is smooth.
            double place = Math.max(0, Math.min(arcs - 1, 2 * Math.abs(turns[k] - Math.rint(turns[k])) * arcs - 0.5));
            for (int arc = (int) place; arc < Math.min(arcs, place + 1); arc++) {
                double share = 1 - Math.abs(place - arc);
                weight[arc] += share * weights[k];
                spread[arc] += share * weights[k] * weights[k] * samples.variance()[k];
            }
        }
        double[] power = new double[LAGS_PER_ARC * arcs];
        for (int i = 0; i < power.length; i++) {
            power[i] = spread[i / LAGS_PER_ARC] / Math.pow(weight[i / LAGS_PER_ARC] * arcs, 2) / (2 * LAGS_PER_ARC);
        }
        return new PowerSpectrum(i -> Math.PI * (i + 0.5) / power.length, power);
    }
}
