package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Interrupts;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Moves an uneven sweep onto harmonics by kriging, which is Gaussian-process regression: Rasmussen and Williams,
 * <i>Gaussian Processes for Machine Learning</i> (MIT Press, 2006), chapter 2.
 *
 * <p>Each harmonic is the best linear prediction from its nearest samples, mirror images included, given where in time
 * the echoes lie. That is learnt from the previous pass, starting from straight lines. Unlike a spline it stays right
 * where the phase turns a long way between samples, as it does at the top of a logarithmic sweep, and it knows its
 * error.
 */
final class Kriging {
    /** More gain little, and cost as their cube. */
    private static final int NEIGHBOURS = 12;
    /** How many samples are predicted from their neighbours to measure the noise, which fixes it to 4%. */
    private static final int PROBES = 400;
    /** The envelope settles in this many passes. */
    private static final int PASSES = 3;
    /** With more harmonics than this, straight lines are near enough for one pass to do. */
    private static final int DENSE = 20_000;
    /** The rough scale of the noise errs high, so the first pass takes this share of it. */
    private static final double FIRST_GUESS = 0.01;
    /** Samples further apart than this many steps are outnumbered by the harmonics between them. */
    private static final double SPARSE = 1.5;
    /** The envelope is itself an estimate, so the variance that it predicts is multiplied by this. */
    private static final double CAUTION = 4;
    /** Up to this many times the noise, the variance of a prediction is noise and not a gap. */
    private static final double NOISE_FLOORS = 3;
    /** Neighbours on one side that are this many times as far as those on the other lie across a gap. */
    private static final double ACROSS_GAP = 8;
    /** In steps: offsets this close give the same weights to seven digits. */
    private static final double SAME_OFFSET = 1e-7;
    /** The least nugget, against the signal and against a sample's noise. It bounds the weights. */
    private static final double SIGNAL_NUGGET = 1e-12;

    private static final double NOISE_NUGGET = 0.03;
    /** Keeps the covariance of a spectrum of zeros above underflow. */
    private static final double LEAST_SIGNAL = 1e-100;

    private final Samples samples;
    private final RecordLayout layout;
    private final Harmonics harmonics;
    private final double[] interpolationVariance;
    private final int count;
    private final double[][] matrix;
    /** The neighbours' indices; ~i is the mirror image of sample i. */
    private final int[] near;
    /** Their offsets in steps and their variances, for which {@link #weights} was last solved. */
    private final double[] geometry;

    private final double signal;
    private double[] weights = {};
    private double unexplained;
    private double scale;

    private Kriging(Samples samples, HarmonicGrid grid, RecordLayout layout) {
        this.samples = samples;
        this.layout = layout;
        harmonics = grid.empty();
        interpolationVariance = new double[harmonics.top() + 1];
        count = Math.min(NEIGHBOURS, samples.size());
        matrix = new double[2 * count][2 * count];
        near = new int[count];
        geometry = new double[2 * count];
        signal = Math.max(LEAST_SIGNAL, Math.min(1, Math.pow(samples.rms(), 2)));
        scale = samples.known() ? 1 : FIRST_GUESS * samples.roughScale();
    }

    /**
     * An instrument's stated uncertainty is mostly calibration, far above the scatter that interpolation should smooth.
     * So a steady one sets the errors and leaves the values alone.
     */
    static Resampled resample(Samples folded, HarmonicGrid grid, RecordLayout layout) {
        Resampled result = new Kriging(folded, grid, layout).run();
        if (folded.known() && folded.isNoiseSteady()) {
            Harmonics values =
                    new Kriging(folded.withUnknownNoise(), grid, layout).run().harmonics();
            System.arraycopy(values.re(), 0, result.harmonics().re(), 0, values.re().length);
            System.arraycopy(values.im(), 0, result.harmonics().im(), 0, values.im().length);
        }
        return result;
    }

    private Resampled run() {
        drawStraightLines();
        GapFilling.Errors gap = GapFilling.fill(harmonics, layout, samples.roughScale());
        double[] taper = Harmonics.weights(Harmonics.QUIET_TAPER, harmonics.top());
        int length = Statistics.powerOfTwoAtLeast(2 * harmonics.top() + 1);
        double typical = Statistics.median(samples.variance());
        for (int pass = harmonics.top() > DENSE ? 1 : PASSES; pass > 0; pass--) {
            double[] record = harmonics.record(taper, length);
            if (!samples.known()) {
                scale = measureNoise(new EchoCovariance(record, layout, signal, scale * typical));
            }
            interpolate(new EchoCovariance(record, layout, signal, scale * typical), scale * typical);
            gap = GapFilling.fill(harmonics, layout, scale);
        }
        return new Resampled(harmonics, layout, gap, interpolationVariance, OptionalDouble.of(scale));
    }

    private void drawStraightLines() {
        for (int k = harmonics.missing(); k <= harmonics.top(); k++) {
            int above = above(k * harmonics.step());
            double u = (k * harmonics.step() - omega(above - 1)) / (omega(above) - omega(above - 1));
            u = Double.isFinite(u) ? Math.max(0, Math.min(1, u)) : 1;
            harmonics.re()[k] = (1 - u) * re(above - 1) + u * re(above);
            harmonics.im()[k] = (1 - u) * im(above - 1) + u * im(above);
            harmonics.variance()[k] = (1 - u) * variance(above - 1) + u * variance(above);
        }
    }

    private void interpolate(EchoCovariance covariance, double floor) {
        Arrays.fill(geometry, Double.NaN);
        for (int k = harmonics.missing(); k <= harmonics.top(); k++) {
            Interrupts.check();
            double omega = k * harmonics.step();
            int above = above(omega);
            double[] predicted = predict(covariance, omega, above - 1, above);
            // Where harmonics outnumber samples their errors are alike, and add up as those of the samples do.
            double sparseness = Math.max(1, (omega(above) - omega(above - 1)) / harmonics.step());
            harmonics.re()[k] = predicted[0];
            harmonics.im()[k] = predicted[1];
            harmonics.variance()[k] = Math.max(predicted[2], sparseness > SPARSE ? sparseness * variance(above) : 0);
            interpolationVariance[k] = CAUTION * sparseness * Math.max(0, unexplained - NOISE_FLOORS * floor);
        }
    }

    private double measureNoise(EchoCovariance covariance) {
        Arrays.fill(geometry, Double.NaN);
        double[] ratios = new double[Math.min(PROBES, samples.size() - 2)];
        for (int p = 0; p < ratios.length; p++) {
            int i = 1 + (int) ((long) p * (samples.size() - 2) / ratios.length);
            double[] predicted = predict(covariance, omega(i), i - 1, i + 1);
            ratios[p] = (Math.pow(predicted[0] - re(i), 2) + Math.pow(predicted[1] - im(i), 2))
                    / (predicted[2] + variance(i));
        }
        return Statistics.median(ratios) / Statistics.POWER_MEDIAN;
    }

    /** R at ω and its noise variance, from the nearest samples at or below {@code left} and from {@code right} up. */
    private double[] predict(EchoCovariance covariance, double omega, int left, int right) {
        boolean same = true;
        for (int n = 0, below = left, above = right; n < count; n++) {
            // Sides are kept in balance until one runs out, or lies far away across a gap.
            boolean up = above < samples.size()
                    && (n % 2 == 0
                            ? omega(above) - omega <= ACROSS_GAP * (omega - omega(below)) + harmonics.step()
                            : omega - omega(below) > ACROSS_GAP * (omega(above) - omega) + harmonics.step());
            near[n] = up ? above++ : below--;
            double offset = (omega(near[n]) - omega) / harmonics.step();
            same &= Math.abs(offset - geometry[n]) < SAME_OFFSET && variance(near[n]) == geometry[count + n];
        }
        if (!same) {
            for (int n = 0; n < count; n++) {
                geometry[n] = (omega(near[n]) - omega) / harmonics.step();
                geometry[count + n] = variance(near[n]);
            }
            solveWeights(covariance);
        }
        double[] predicted = new double[3];
        for (int n = 0; n < count; n++) {
            double a = weights[n];
            double b = -weights[count + n];
            predicted[0] += a * re(near[n]) - b * im(near[n]);
            predicted[1] += a * im(near[n]) + b * re(near[n]);
            predicted[2] += (a * a + b * b) * variance(near[n]);
        }
        return predicted;
    }

    /** Solves the Hermitian system in its real form, [A −B; B A]. */
    private void solveWeights(EchoCovariance covariance) {
        double[] value = new double[2];
        covariance.at(0, value);
        double power = value[0];
        double typical = Math.min(geometry[count], geometry[2 * count - 1]);
        double[] towards = new double[2 * count];
        double[] nugget = new double[2 * count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                covariance.at(geometry[i] - geometry[j], value);
                matrix[i][j] = value[0];
                matrix[count + i][count + j] = value[0];
                matrix[count + i][j] = value[1];
                matrix[count + j][i] = -value[1];
            }
            // Typical noise is in the covariance, so that echoes below it are kept and not smoothed away.
            double variance = geometry[count + i];
            nugget[i] = SIGNAL_NUGGET * power + scale * Math.max(NOISE_NUGGET * variance, variance - typical);
            nugget[count + i] = nugget[i];
            covariance.at(geometry[i], value);
            towards[i] = value[0];
            towards[count + i] = value[1];
        }
        RidgedCholesky factor = RidgedCholesky.of(matrix, nugget);
        double[] whitened = factor.whiten(towards);
        unexplained = power - Statistics.energy(whitened, 0, whitened.length);
        weights = factor.colour(whitened);
    }

    private int above(double omega) {
        int found = Arrays.binarySearch(samples.omega(), omega);
        return Math.min(samples.size() - 1, found >= 0 ? found : ~found);
    }

    private double omega(int i) {
        return i < 0 ? -samples.omega()[~i] : samples.omega()[i];
    }

    private double re(int i) {
        return samples.re()[i < 0 ? ~i : i];
    }

    private double im(int i) {
        return i < 0 ? -samples.im()[~i] : samples.im()[i];
    }

    private double variance(int i) {
        return samples.variance()[i < 0 ? ~i : i];
    }
}
