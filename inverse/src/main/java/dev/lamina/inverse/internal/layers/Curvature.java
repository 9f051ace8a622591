package dev.lamina.inverse.internal.layers;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The normal matrix JᵀJ of a model, and the Cholesky factor L of JᵀJ + damping·D² for a fixed diagonal D. */
final class Curvature {
    /** A typical reflectivity, by which a shift in time is weighed against a change in strength. */
    private static final double TYPICAL = 0.2;

    /** The share of each diagonal entry that is added to it, since rounding has blurred it that much already. */
    private static final double RIDGE = 4e-15;

    private final int size;
    private final double[][] normal;
    private final double[] scales;
    private final DMatrixRMaj factor;
    private final Effort effort;

    Curvature(Objective objective, Model model, double[][] columns) {
        size = columns.length;
        effort = objective.effort;
        normal = Gram.of(columns, columns, effort);
        factor = new DMatrixRMaj(size, size);
        scales = new double[size];
        Band band = objective.band;
        double rate = TYPICAL * (model.isFree() ? 0.6 * band.width() : 2 * band.centre);
        for (int i = 0; i < size; i++) {
            boolean loss = i >= model.count() * model.stride();
            scales[i] = loss ? TYPICAL * (1 + model.depth()) : i % model.stride() == 0 ? rate : 1;
        }
    }

    /** The curvature at a model, factored with next to no damping: its inverse is the covariance for unit noise. */
    static Curvature at(Objective objective, Model model) {
        objective.reflect(model);
        Curvature curvature = new Curvature(objective, model, objective.jacobian());
        curvature.damp(1e-30 * objective.band.size());
        return curvature;
    }

    /** Takes parameter i out of the problem: its step is zero if its right-hand side is. */
    void hold(int i) {
        for (int j = 0; j < size; j++) {
            normal[Math.max(i, j)][Math.min(i, j)] = 0;
        }
        normal[i][i] = 1;
    }

    void stiffen(int i, double by) {
        normal[i][i] += by;
    }

    /** Factors with the given damping, or with as much more as rounding makes necessary. */
    void damp(double damping) {
        for (double ridge = RIDGE; size > 0; ridge *= 10) {
            effort.spend(size * (size * (size / 3.0 + 10)));
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < i; j++) {
                    factor.unsafe_set(i, j, normal[i][j]);
                    factor.unsafe_set(j, i, normal[i][j]);
                }
                factor.unsafe_set(i, i, normal[i][i] * (1 + ridge) + damping * scales[i] * scales[i]);
            }
            if (new CholeskyDecompositionInner_DDRM(true).decompose(factor) || ridge > 1) {
                return;
            }
        }
    }

    /** L⁻¹b, whose square is bᵀ(JᵀJ + damping·D²)⁻¹b. */
    double[] whiten(double[] b) {
        double[] x = Arrays.copyOf(b, size);
        TriangularSolver_DDRM.solveL(factor.data, x, size);
        return x;
    }

    double[] solve(double[] b) {
        double[] x = whiten(b);
        TriangularSolver_DDRM.solveTranL(factor.data, x, size);
        return x;
    }

    /** The variance of the combination bᵀ·parameters, for unit noise in each real component. */
    double variance(double[] b) {
        double[] x = whiten(b);
        return inner(x, x);
    }

    double variance(int parameter) {
        double[] b = new double[size];
        b[parameter] = 1;
        return variance(b);
    }

    /** ‖D·step‖. */
    double length(double[] step) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += step[i] * scales[i] * step[i] * scales[i];
        }
        return Math.sqrt(sum);
    }

    static double inner(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
