package dev.lamina.inverse.internal.grid;

import dev.lamina.core.ComplexVector;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.inverse.Limit;
import dev.lamina.opuc.FourierCoefficients;
import java.util.Arrays;
import java.util.List;

/** Step 1 for evenly spaced samples that make up exactly one period: αⱼ = mean of R·z⁻ʲ, with z = e^(2iωΔ). */
final class FullPeriod {
    /** A power of |R| that is typical where nothing is known but |R| ≤ 1. */
    private static final double PRIOR_POWER = 0.5;

    private final Settings settings;
    private final double cell;
    private final double firstAngle;
    private final FourierCoefficients transform;

    FullPeriod(Settings settings, FrequencyGrid grid) {
        this.settings = settings;
        cell = Math.PI / (grid.size() * grid.step());
        firstAngle = 2 * cell * grid.first();
        transform = FourierCoefficients.of(grid.size(), firstAngle);
    }

    /** Whether the grid is evenly spaced, to within what printing it with few digits explains. */
    static boolean isEven(FrequencyGrid grid) {
        for (int k = 0; k < grid.size() && !grid.isUniform(); k++) {
            if (!(Math.abs(grid.omega(k) - grid.first() - k * grid.step()) < 0.02 * grid.step())) {
                return false;
            }
        }
        return true;
    }

    Response respond(Samples samples, List<String> warnings) {
        int n = samples.size();
        ComplexVector coefficients = transform.apply(ComplexVector.of(samples.re(), samples.im()), n);
        double[] real = coefficients.real();
        int asked = settings.requestedCells(cell, n - 1);
        if (!samples.hasNoisyFew()) {
            Plausibility.checkCausality(magnitudes(real, coefficients.imaginary()), 0, asked, warnings);
        }
        Lazy<ErrorModel> errors = new Lazy<>(() -> errors(samples, real, coefficients.imaginary()));
        double[] alpha = Arrays.copyOf(real, n - 1);
        return new Response(
                cell, 0, alpha, samples, firstAngle, cell, Stats.mean(samples.variance()), errors, warnings);
    }

    /**
     * The response once samples that are nearly all noise have been shrunk towards zero, as Wiener's filter does. Its
     * error is then bounded by the size of R itself.
     */
    Response shrink(Response plain) {
        Samples samples = plain.samples();
        ErrorModel errors = plain.errors().get();
        if (errors.scale() * Stats.maxAbs(samples.variance()) < 0.1 * PRIOR_POWER || errors.has(Limit.ALIASING)) {
            return plain;
        }
        double[] re = samples.re().clone();
        double[] im = samples.im().clone();
        double[] remaining = new double[re.length];
        for (int k = 0; k < re.length; k++) {
            double variance = errors.scale() * samples.variance()[k];
            double gain = PRIOR_POWER / (PRIOR_POWER + variance);
            re[k] *= gain;
            im[k] *= gain;
            // What shrinking removes is signal, which adds up coherently over neighbouring samples.
            remaining[k] = gain * variance;
        }
        ErrorModel shrunk = new ErrorModel(
                        errors.scale(),
                        Math.sqrt(noise(remaining).total()),
                        errors.tail(),
                        false,
                        List.of(noise(remaining).disturbance(Limit.NOISE, ErrorModel.NOISE_DRAWS, 1)))
                .plus(lostSignal(samples, errors.scale()));
        for (Disturbance other :
                errors.disturbances().subList(1, errors.disturbances().size())) {
            shrunk = other.cause() == Limit.NOISE ? shrunk : shrunk.plus(other);
        }
        double[] alpha =
                transform.apply(ComplexVector.of(re, im), re.length - 1).real();
        ErrorModel result = shrunk;
        return new Response(
                cell, 0, alpha, samples, firstAngle, cell, plain.meanVariance(), () -> result, plain.warnings());
    }

    /** The signal that shrinking removes, for an unknown R whose echoes are spread over the lags asked for. */
    private Disturbance lostSignal(Samples samples, double scale) {
        double[] lost = new double[samples.size()];
        for (int k = 0; k < lost.length; k++) {
            double variance = scale * samples.variance()[k];
            lost[k] = PRIOR_POWER * Math.pow(variance / (PRIOR_POWER + variance), 2);
        }
        return new Disturbance(
                Limit.NOISE,
                ErrorModel.OTHER_DRAWS,
                n -> noise(lost)
                        .disturbance(Limit.NOISE, ErrorModel.OTHER_DRAWS, (double) lost.length / n)
                        .sampler()
                        .apply(n));
    }

    /** |α| from lag 0, which the transform returns last. */
    private static double[] magnitudes(double[] real, double[] imaginary) {
        double[] record = new double[real.length];
        for (int j = 0; j < real.length; j++) {
            record[j + 1 == real.length ? 0 : j + 1] = Math.sqrt(real[j] * real[j] + imaginary[j] * imaginary[j]);
        }
        return record;
    }

    private PowerSpectrum noise(double[] variance) {
        int n = variance.length;
        double[] power = new double[n];
        for (int k = 0; k < n; k++) {
            power[k] = variance[k] / (2.0 * n * n);
        }
        return new PowerSpectrum(k -> firstAngle + 2 * Math.PI * k / n, power);
    }

    private ErrorModel errors(Samples samples, double[] real, double[] imaginary) {
        int n = real.length;
        int quarter = Math.max(1, n / 4);
        PowerSpectrum noise = noise(samples.variance());
        double rounding = ErrorModel.roundingOf(real, Math.abs(firstAngle + Math.PI) + Math.PI);
        Periodogram late = new Periodogram(real, n - quarter, n, noise, 1);
        Periodogram lateImaginary = new Periodogram(imaginary, n / 2, n, noise, 1);
        ErrorModel errors = ErrorModel.read(
                late,
                () -> new Periodogram(real, quarter, Math.max(n / 2, quarter + 1), noise, 1),
                lateImaginary,
                noise,
                samples.knownScale(),
                rounding);
        double background = Math.max(late.scale(), lateImaginary.scale()) * noise.total();
        return OffGrid.check(errors, real, imaginary, Math.max(background, errors.sigma() * errors.sigma()));
    }
}
