package dev.lamina.inverse.internal.response.periodic;

import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Periodogram;
import dev.lamina.inverse.internal.numeric.PowerSpectrum;
import dev.lamina.inverse.internal.response.ErrorModel;
import dev.lamina.inverse.internal.response.Response;
import dev.lamina.inverse.internal.response.SilentLags;
import java.util.function.Supplier;

/**
 * What shows the errors of a {@link FullPeriod}.
 *
 * @param real the real parts of all N coefficients from lag 1, and {@code imaginary} the imaginary ones
 */
@SuppressWarnings("ArrayRecordComponent")
record FullPeriodErrors(Samples samples, double firstAngle, double[] real, double[] imaginary)
        implements Response.Evidence {

    /** What errors of the given variances in the samples become in the coefficients. */
    static PowerSpectrum noise(double[] variance, double firstAngle) {
        int n = variance.length;
        double[] power = new double[n];
        for (int k = 0; k < n; k++) {
            power[k] = variance[k] / (2.0 * n * n);
        }
        return new PowerSpectrum(k -> firstAngle + 2 * Math.PI * k / n, power);
    }

    @Override
    public ErrorModel read() {
        int n = real.length;
        int quarter = Math.max(1, n / 4);
        PowerSpectrum noise = noise(samples.variance(), firstAngle);
        double rounding = ErrorModel.roundingOf(real, Math.abs(firstAngle + Math.PI) + Math.PI);
        Periodogram late = new Periodogram(real, n - quarter, n, noise, 1);
        Periodogram lateImaginary = new Periodogram(imaginary, n / 2, n, noise, 1);
        Supplier<Periodogram> earlier = () -> new Periodogram(real, quarter, Math.max(n / 2, quarter + 1), noise, 1);
        ErrorModel errors = new SilentLags(late, earlier, lateImaginary).read(noise, samples.knownScale(), rounding);
        double background = Math.max(late.scale(), lateImaginary.scale()) * noise.total();
        return OffGrid.find(real, imaginary, Math.max(background, errors.sigma() * errors.sigma()))
                .map(errors::plus)
                .orElse(errors);
    }
}
