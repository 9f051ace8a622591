package dev.lamina.validation.internal;

import dev.lamina.core.ComplexVector;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Jacobian;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The least error that an unbiased estimate of an experiment's speeds can have, from Fisher's information. */
final class CramerRao {
    private static final int BLOCK = 32;

    private CramerRao() {}

    /** The bound on the RMS of ‖c − truth‖₂ / ‖truth‖₂, for the experiment's noise on the given clean field. */
    static double relativeError(Experiment experiment, Spectrum field) {
        double[] times = new double[experiment.cells()];
        Arrays.fill(times, experiment.cell());
        return bound(experiment, field, LayeredMedium.ofTravelTimes(0, times, experiment.truth()), false);
    }

    /** The same for an estimate that knows the number of interfaces, but not that they lie on a grid. */
    static double relativeErrorOfLayers(Experiment experiment, Spectrum field) {
        return bound(experiment, field, experiment.medium(), true);
    }

    private static double bound(Experiment experiment, Spectrum field, LayeredMedium model, boolean withTimes) {
        Noise onField = Noise.of(Experiment.NOISE * Errors.rms(field));
        DMatrixRMaj factor = information(model, experiment.reflection(field.withNoise(onField)), withTimes);
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
            throw new IllegalStateException("the information matrix is singular");
        }
        int n = factor.numRows;
        double[] truth = experiment.truth();
        int[] layers = Errors.layersInRows(model, experiment.cell(), truth.length);
        double variance = 0;
        double norm = 0;
        for (int j = 1; j < truth.length; j++) {
            // cⱼ changes by 2cⱼ for a unit change in any atanh rᵢ in front of it.
            double[] gradient = new double[n];
            Arrays.fill(gradient, 0, layers[j], 2 * truth[j]);
            TriangularSolver_DDRM.solveL(factor.data, gradient, n);
            variance += n * Math.pow(Errors.rms(gradient), 2);
            norm += truth[j] * truth[j];
        }
        return Math.sqrt(variance / norm);
    }

    /** Σ 2·Re(∂R·∂R̄)/level² over the samples, for the parameters atanh rⱼ and then, if asked, the travel times. */
    private static DMatrixRMaj information(LayeredMedium model, Spectrum reflection, boolean withTimes) {
        int count = model.interfaceCount();
        int n = withTimes ? 2 * count : count;
        double[] omegas = reflection.grid().omegas();
        double[][] sum = new double[n][n];
        for (int start = 0; start < omegas.length; start += BLOCK) {
            double[] block = Arrays.copyOfRange(omegas, start, Math.min(omegas.length, start + BLOCK));
            Jacobian jacobian = Jacobian.of(model, 0, FrequencyGrid.of(block));
            double[][] rows = new double[2 * BLOCK][n];
            for (int j = 0; j < n; j++) {
                ComplexVector derivative = j < count ? jacobian.byStrength(j) : jacobian.byTravelTime(j - count);
                for (int k = 0; k < block.length; k++) {
                    double weight = Math.sqrt(2) / reflection.noise().level(start + k);
                    rows[2 * k][j] = weight * derivative.get(k).getReal();
                    rows[2 * k + 1][j] = weight * derivative.get(k).getImaginary();
                }
            }
            for (int j = 0; j < n; j++) {
                for (int k = 0; k < rows.length; k += 2) {
                    addRow(sum[j], j, rows[k], rows[k + 1]);
                }
            }
        }
        return new DMatrixRMaj(sum);
    }

    /** Adds row j of xxᵀ + yyᵀ from the diagonal on, which is all that the factorisation reads. C2 vectorises it. */
    private static void addRow(double[] row, int j, double[] x, double[] y) {
        double a = x[j];
        double b = y[j];
        for (int i = j; i < row.length; i++) {
            row[i] += a * x[i] + b * y[i];
        }
    }
}
