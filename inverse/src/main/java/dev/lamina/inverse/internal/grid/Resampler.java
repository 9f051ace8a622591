package dev.lamina.inverse.internal.grid;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Moves an uneven sweep onto harmonics.
 *
 * <p>Each harmonic is the best linear prediction from its nearest samples, mirror images included, given where in time
 * the echoes lie. That is learnt from the previous pass, starting from straight lines. Unlike a spline it stays right
 * where the phase turns a long way between samples, as it does at the top of a logarithmic sweep, and it knows its
 * error.
 */
final class Resampler {
    private static final int NEIGHBOURS = 12;
    /** How many samples are predicted from their neighbours to measure the noise. */
    private static final int PROBES = 400;

    private final Samples samples;
    private final Harmonics harmonics;
    private final double[] doubt;
    private final int count;
    private final DMatrixRMaj matrix;
    private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
    /** The neighbours' indices; ~i is the mirror image of sample i. */
    private final int[] near;
    /** Their offsets in steps and their variances, for which {@link #weights} was last solved. */
    private final double[] geometry;

    private final double[] weights;
    private final double signal;
    private double unexplained;
    private double scale;

    /**
     * @param doubt the variance of each harmonic's interpolation error
     * @param scale the factor on the variances
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Result(Harmonics harmonics, Bridge.Filled gap, double[] doubt, double scale) {}

    private Resampler(Samples samples, Harmonics harmonics) {
        this.samples = samples;
        this.harmonics = harmonics;
        doubt = new double[harmonics.top() + 1];
        count = Math.min(NEIGHBOURS, samples.size());
        matrix = new DMatrixRMaj(2 * count, 2 * count);
        near = new int[count];
        geometry = new double[2 * count];
        weights = new double[2 * count];
        signal = Math.max(1e-100, Math.min(1, Math.pow(samples.rms(), 2)));
        scale = samples.known() ? 1 : samples.roughScale() / 100;
    }

    /**
     * An instrument's stated uncertainty is mostly calibration, far above the scatter that interpolation should smooth.
     * So a steady one sets the errors and leaves the values alone.
     */
    static Result resample(Samples merged, Sweep sweep) {
        Result result = new Resampler(merged, sweep.empty()).run();
        if (merged.known() && merged.hasSteadyNoise()) {
            Harmonics values = new Resampler(merged.withUnknownNoise(), sweep.empty()).run().harmonics;
            System.arraycopy(values.re(), 0, result.harmonics.re(), 0, values.re().length);
            System.arraycopy(values.im(), 0, result.harmonics.im(), 0, values.im().length);
        }
        return result;
    }

    private Result run() {
        drawStraightLines();
        Bridge.Filled gap = Bridge.fill(harmonics, samples.roughScale());
        double[] taper = Harmonics.weights(Harmonics.QUIET_TAPER, harmonics.top());
        int length = Stats.powerOfTwoAtLeast(2 * harmonics.top() + 1);
        double typical = Stats.median(samples.variance());
        for (int pass = harmonics.top() > 20_000 ? 1 : 3; pass > 0; pass--) {
            double[] record = harmonics.record(taper, length);
            if (!samples.known()) {
                scale = measureNoise(new Covariance(record, signal, scale * typical));
            }
            interpolate(new Covariance(record, signal, scale * typical), scale * typical);
            gap = Bridge.fill(harmonics, scale);
        }
        return new Result(harmonics, gap, doubt, scale);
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

    private void interpolate(Covariance covariance, double floor) {
        Arrays.fill(geometry, Double.NaN);
        for (int k = harmonics.missing(); k <= harmonics.top(); k++) {
            double omega = k * harmonics.step();
            int above = above(omega);
            double[] predicted = predict(covariance, omega, above - 1, above);
            // Where harmonics outnumber samples their errors are alike, and add up as those of the samples do.
            double sparseness = Math.max(1, (omega(above) - omega(above - 1)) / harmonics.step());
            harmonics.re()[k] = predicted[0];
            harmonics.im()[k] = predicted[1];
            harmonics.variance()[k] = Math.max(predicted[2], sparseness > 1.5 ? sparseness * variance(above) : 0);
            doubt[k] = 4 * sparseness * Math.max(0, unexplained - 3 * floor);
        }
    }

    private double measureNoise(Covariance covariance) {
        Arrays.fill(geometry, Double.NaN);
        double[] ratios = new double[Math.min(PROBES, samples.size() - 2)];
        for (int p = 0; p < ratios.length; p++) {
            int i = 1 + (int) ((long) p * (samples.size() - 2) / ratios.length);
            double[] predicted = predict(covariance, omega(i), i - 1, i + 1);
            ratios[p] = (Math.pow(predicted[0] - re(i), 2) + Math.pow(predicted[1] - im(i), 2))
                    / (predicted[2] + variance(i));
        }
        return Stats.median(ratios) / Math.log(2);
    }

    /** R at ω and its noise variance, from the nearest samples at or below {@code left} and from {@code right} up. */
    private double[] predict(Covariance covariance, double omega, int left, int right) {
        boolean same = true;
        for (int n = 0, below = left, above = right; n < count; n++) {
            // Sides are kept in balance until one runs out, or lies far away across a gap.
            boolean up = above < samples.size()
                    && (n % 2 == 0
                            ? omega(above) - omega <= 8 * (omega - omega(below)) + harmonics.step()
                            : omega - omega(below) > 8 * (omega(above) - omega) + harmonics.step());
            near[n] = up ? above++ : below--;
            double offset = (omega(near[n]) - omega) / harmonics.step();
            same &= Math.abs(offset - geometry[n]) < 1e-7 && variance(near[n]) == geometry[count + n];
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
    private void solveWeights(Covariance covariance) {
        double[] value = new double[2];
        covariance.at(0, value);
        double power = value[0];
        double typical = Math.min(geometry[count], geometry[2 * count - 1]);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= i; j++) {
                covariance.at(geometry[i] - geometry[j], value);
                matrix.unsafe_set(i, j, value[0]);
                matrix.unsafe_set(j, i, value[0]);
                matrix.unsafe_set(count + i, count + j, value[0]);
                matrix.unsafe_set(count + j, count + i, value[0]);
                matrix.unsafe_set(count + i, j, value[1]);
                matrix.unsafe_set(j, count + i, value[1]);
                matrix.unsafe_set(count + j, i, -value[1]);
                matrix.unsafe_set(i, count + j, -value[1]);
            }
            // Typical noise is in the covariance, so that echoes below it are kept and not smoothed away.
            double nugget = 1e-12 * power + scale * Math.max(0.03 * geometry[count + i], geometry[count + i] - typical);
            matrix.add(i, i, nugget);
            matrix.add(count + i, count + i, nugget);
            covariance.at(geometry[i], value);
            weights[i] = value[0];
            weights[count + i] = value[1];
        }
        if (!cholesky.decompose(matrix)) {
            throw new IllegalArgumentException("the sweep is too uneven to resample");
        }
        TriangularSolver_DDRM.solveL(matrix.data, weights, weights.length);
        unexplained = power - Stats.energy(weights, 0, weights.length);
        TriangularSolver_DDRM.solveTranL(matrix.data, weights, weights.length);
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
