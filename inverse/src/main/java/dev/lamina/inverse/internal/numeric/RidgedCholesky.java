package dev.lamina.inverse.internal.numeric;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The factor L of A + ridge = L·Lᵀ, for a matrix A that is positive semi-definite but for rounding. The ridge is a
 * share of each diagonal entry, as small as lets the factor exist, so there is never a failed one. Immutable.
 */
public final class RidgedCholesky {
    /** The first share tried: rounding has blurred each entry that much already. */
    private static final double LEAST_RIDGE = 4e-15;

    private final int size;
    private final double[] factor;

    private RidgedCholesky(int size, double[] factor) {
        this.size = size;
        this.factor = factor;
    }

    /** Factors A, of which only the lower triangle is read. */
    public static RidgedCholesky of(double[][] lower) {
        return of(lower, new double[lower.length]);
    }

    /**
     * Factors A + diag(added). A row of zeros gets a tiny pivot, and so a huge variance.
     *
     * @throws ArithmeticException if an entry is not finite, or the matrix is far from positive semi-definite
     */
    public static RidgedCholesky of(double[][] lower, double[] added) {
        int size = lower.length;
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (double ridge = LEAST_RIDGE; ridge < size + 1; ridge *= 10) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < i; j++) {
                    matrix.unsafe_set(i, j, lower[i][j]);
                    matrix.unsafe_set(j, i, lower[i][j]);
                }
                matrix.unsafe_set(i, i, (lower[i][i] + added[i]) * (1 + ridge) + Math.sqrt(Double.MIN_NORMAL));
            }
            if (size == 0
                    || (new CholeskyDecompositionInner_DDRM(true).decompose(matrix)
                            && Double.isFinite(Gram.dot(matrix.data, matrix.data)))) {
                return new RidgedCholesky(size, matrix.data);
            }
        }
        throw new ArithmeticException("the matrix is not positive semi-definite");
    }

    public int size() {
        return size;
    }

    /** L⁻¹b. */
    public double[] whiten(double[] b) {
        double[] x = Arrays.copyOf(b, size);
        TriangularSolver_DDRM.solveL(factor, x, size);
        return x;
    }

    /** L⁻ᵀz, which has the covariance A⁻¹ if z is white. */
    public double[] colour(double[] z) {
        double[] x = Arrays.copyOf(z, size);
        TriangularSolver_DDRM.solveTranL(factor, x, size);
        return x;
    }

    /** A⁻¹b. */
    public double[] solve(double[] b) {
        return colour(whiten(b));
    }

    /** bᵀA⁻¹b: where A is a normal matrix, the variance of that combination of the parameters. */
    public double variance(double[] b) {
        double[] x = whiten(b);
        return Gram.dot(x, x);
    }

    /** One diagonal entry of A⁻¹. */
    public double variance(int index) {
        double[] unit = new double[size];
        unit[index] = 1;
        return variance(unit);
    }
}
