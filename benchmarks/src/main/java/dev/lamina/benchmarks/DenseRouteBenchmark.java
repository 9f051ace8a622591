package dev.lamina.benchmarks;

import dev.lamina.core.ComplexVector;
import dev.lamina.opuc.FourierCoefficients;
import dev.lamina.opuc.Moments;
import dev.lamina.opuc.Schur;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The job of {@link RoutesBenchmark} by a dense Cholesky factorisation. At O(n³), it stops at a smaller n. */
@SuppressWarnings("NullAway.Init")
public class DenseRouteBenchmark extends Timed {
    @Param({"128", "512", "2048"})
    public int n;

    @Param({"4", "16"})
    public int samplesPerCell;

    private ComplexVector samples;
    private FourierCoefficients fourier;

    @Setup
    public void prepare() {
        samples = WeakMedium.samples(n, n * samplesPerCell);
        fourier = FourierCoefficients.of(samples.size(), 0);
        double last = Schur.parameters(fourier.apply(samples, n).real())[n - 1];
        if (!(Math.abs(dense()[n - 1] - last) < 1e-14)) {
            throw new IllegalStateException("the dense route disagrees with Schur's algorithm");
        }
    }

    /** With the moment matrix as L·Lᵀ, row j of L⁻¹ holds Φⱼ/Lⱼⱼ, whose constant term is −rⱼ/Lⱼⱼ. */
    @Benchmark
    public double[] dense() {
        double[] moments = Moments.fromCoefficients(fourier.apply(samples, n).real());
        DMatrixRMaj matrix = new DMatrixRMaj(n + 1, n + 1);
        for (int j = 0; j <= n; j++) {
            for (int k = 0; k <= n; k++) {
                matrix.unsafe_set(j, k, moments[Math.abs(j - k)]);
            }
        }
        var cholesky = DecompositionFactory_DDRM.chol(n + 1, true);
        if (!cholesky.decompose(matrix)) {
            throw new IllegalStateException("the moments are not positive definite");
        }
        DMatrixRMaj lower = cholesky.getT(null);
        double[] column = new double[n + 1];
        column[0] = 1;
        TriangularSolver_DDRM.solveL(lower.data, column, n + 1);
        double[] r = new double[n];
        for (int j = 1; j <= n; j++) {
            r[j - 1] = -column[j] * lower.get(j, j);
        }
        return r;
    }
}
