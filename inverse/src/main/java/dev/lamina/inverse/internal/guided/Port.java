package dev.lamina.inverse.internal.guided;

import dev.lamina.core.Cascade;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.response.Disturbance;
import dev.lamina.inverse.internal.response.ErrorModel;
import dev.lamina.inverse.internal.response.tapered.Harmonics;
import dev.lamina.inverse.internal.response.tapered.RecordLayout;
import dev.lamina.inverse.internal.response.tapered.TaperedBand;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one port measured, reduced to the bins that a profile needs.
 *
 * @param data the reflection, with the true variance of its noise
 * @param coverage as in {@link FrequencyBins}
 * @param noiseLevel the RMS noise of the samples themselves
 * @param disturbances errors in α from frequencies that were filled in, where no fit supplies them
 * @param silent the cells before the first row that fix the {@link Baseline}; none where a fit supplies it
 * @param far whether this is port 2
 */
@SuppressWarnings("ArrayRecordComponent")
record Port(
        Samples data,
        double[] coverage,
        Passband passband,
        double noiseLevel,
        List<Disturbance> disturbances,
        int silent,
        boolean far) {
    /** A conductor makes ζ infinite at zero frequency, so this share of the first step stands for zero. */
    private static final double NEAR_ZERO = 1e-6;

    /** A sample with a variance above this, and far above its neighbours', is no better than the cascade. */
    private static final double TOO_NOISY = 0.01;

    private static final double FAR_ABOVE = 25;

    /** A baseline is fitted over this many depths, so that its slope adds little noise, or the silent quarter. */
    private static final double SILENT_DEPTHS = 2;

    /** @param depth the one-way time of the last row */
    static Port of(Samples samples, Guide guide, TaperedBand band, double depth, boolean far) {
        Cascade cascade = far ? guide.cascade().reversed() : guide.cascade();
        Samples folded = guide.loss().isLossless() ? samples.folded() : aboveZero(samples.folded());
        Samples residual = new CascadeResidual(cascade, folded.omega()).of(folded);
        List<Disturbance> disturbances = List.of();
        double scale;
        if (guide.bare()) {
            ErrorModel errors = band.respond(residual).errors();
            scale = errors.scale();
            disturbances = errors.disturbances().stream()
                    .filter(disturbance -> disturbance.cause() == Limit.GAP)
                    .toList();
            residual = harmonics(band.grid().harmonics(residual, RecordLayout.ORDINARY));
        } else {
            Samples unstated = new Samples(residual.omega(), residual.re(), residual.im(), residual.variance(), false);
            scale = Math.max(residual.known() ? 1 : 0, unstated.roughScale());
            residual = band.grid().hasWideGap() ? residual : downToZero(residual);
        }
        double silence =
                guide.bare() ? Math.min(SILENT_DEPTHS * depth, band.cells().range() / 4) : 0;
        FrequencyBins bins = FrequencyBins.of(weighed(residual, scale), Math.max(depth, silence));
        double[] omega = bins.means().omega();
        double top = band.grid().top() * band.grid().step();
        double noise = Math.sqrt(scale * Statistics.median(folded.variance()));
        Passband passband = new Passband(
                omega,
                w -> band.taper().applyAsDouble(Math.min(1, w / top)),
                w -> Math.hypot(noise, guide.error(w)),
                band.cells().resolution());
        return new Port(
                new CascadeResidual(cascade, omega).restore(bins.means()),
                bins.coverage(),
                passband,
                Math.sqrt(scale * Statistics.mean(samples.variance())),
                disturbances,
                (int) (silence / band.cells().cell()),
                far);
    }

    private static Samples aboveZero(Samples samples) {
        if (samples.omega()[0] > 0) {
            return samples;
        }
        int size = samples.size();
        return new Samples(
                Arrays.copyOfRange(samples.omega(), 1, size),
                Arrays.copyOfRange(samples.re(), 1, size),
                Arrays.copyOfRange(samples.im(), 1, size),
                Arrays.copyOfRange(samples.variance(), 1, size),
                samples.known());
    }

    /** Across a narrow gap the residual is nearly even in frequency, so its real part is carried down to zero. */
    private static Samples downToZero(Samples residual) {
        double[] omega = residual.omega();
        if (omega[1] >= 3 * omega[0]) {
            return residual;
        }
        return new Samples(
                prepend(NEAR_ZERO * omega[0], omega),
                prepend(residual.re()[0], residual.re()),
                prepend(0, residual.im()),
                prepend(residual.variance()[0], residual.variance()),
                residual.known());
    }

    private static double[] prepend(double first, double[] rest) {
        double[] all = new double[rest.length + 1];
        all[0] = first;
        System.arraycopy(rest, 0, all, 1, rest.length);
        return all;
    }

    private static Samples harmonics(Harmonics harmonics) {
        double[] omega = IntStream.rangeClosed(0, harmonics.top())
                .mapToDouble(k -> Math.max(k, NEAR_ZERO) * harmonics.step())
                .toArray();
        return new Samples(omega, harmonics.re(), harmonics.im(), harmonics.variance(), false);
    }

    /** The residual with its true variances, shrunk towards zero where it is nearly all noise. */
    private static Samples weighed(Samples residual, double scale) {
        double limit = Math.max(TOO_NOISY, FAR_ABOVE * scale * Statistics.median(residual.variance()));
        double[] re = residual.re().clone();
        double[] im = residual.im().clone();
        double[] variance = new double[re.length];
        for (int k = 0; k < re.length; k++) {
            double share = Math.min(1, limit / (scale * residual.variance()[k]));
            re[k] *= share;
            im[k] *= share;
            variance[k] = share * share * scale * residual.variance()[k];
        }
        return new Samples(residual.omega(), re, im, variance, true);
    }

    /** A cascade as this port sees it. */
    Cascade seen(Cascade cascade) {
        return far ? cascade.reversed() : cascade;
    }
}
