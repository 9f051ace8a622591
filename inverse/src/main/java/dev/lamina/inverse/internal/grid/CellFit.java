package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The likeliest cells: ρⱼ = atanh rⱼ fitted to the samples, each weighted by its variance, by damped Gauss–Newton
 * steps. It reaches the Cramér–Rao bound whatever the noise's colour or the medium's ringing, at O(n²N) a step.
 */
final class CellFit {
    /** The largest n²N that is attempted: a few tenths of a second a step. */
    private static final double BUDGET = 3e8;
    /** 1/variance of a loose prior on ρ, which keeps cells that the data cannot see finite and their σ large. */
    private static final double PRIOR = 2;

    private static final int MAX_STEPS = 25;
    private static final int BLOCK = 64;

    private final Response response;
    private final Samples samples;
    private final int n;
    private double[] rho;
    private Residual residual;
    private final DMatrixRMaj normal;
    private final double[] gradient;
    private boolean converged;

    private CellFit(Response response, double[] start, int cells) {
        this.response = response;
        samples = response.samples();
        n = cells;
        rho = Arrays.stream(Arrays.copyOf(start, cells))
                .map(r -> Math.max(-0.95, Math.min(0.95, r)))
                .map(r -> Math.log((1 + r) / (1 - r)) / 2)
                .toArray();
        residual = Residual.of(response, tanh(rho));
        normal = new DMatrixRMaj(n, n);
        gradient = new double[n];
    }

    /**
     * The fit with the fewest cells, from {@code cells} up, that leaves only noise; empty if none is affordable.
     *
     * @param fixed whether exactly {@code cells} are wanted, or as many as are significant
     */
    static Optional<Solution> solve(Response response, List<double[]> starts, int cells, boolean fixed) {
        int count = response.samples().size();
        int most = (int) Math.min(
                Math.sqrt(BUDGET / count),
                Math.min(response.alpha().length, RationalFit.maxDegree(response.samples())));
        double[] previous = new double[0];
        int attempts = 0;
        for (int n = fixed ? cells : Math.min(most, cells + 8); n >= cells && n <= most; n = 2 * n + 8) {
            CellFit best = new CellFit(response, previous, n);
            for (double[] start : starts) {
                CellFit other = new CellFit(response, start, n);
                best = other.cost() < best.cost() ? other : best;
            }
            if (best.descend().explainsData()) {
                best = fixed ? best : best.trimmed();
                return Optional.of(best.solution(fixed ? cells : best.n));
            }
            previous = tanh(best.rho);
            if (++attempts == 5 || !best.converged) {
                break;
            }
        }
        return Optional.empty();
    }

    private boolean explainsData() {
        return converged && residual.isNoise(n);
    }

    /** The fit without the last cells, if they are within their errors and the data do as well without them. */
    private CellFit trimmed() {
        double[] factor = factor(0);
        int kept = n;
        while (kept > 1 && Math.abs(rho[kept - 1]) < 4 * Math.sqrt(variance(factor, kept - 1, kept))) {
            kept--;
        }
        if (kept == n) {
            return this;
        }
        CellFit shorter = new CellFit(response, tanh(rho), kept).descend();
        double allowed = (n - kept) * Stats.chiSquareBound(n - kept, 3) / 2;
        return shorter.explainsData() && shorter.cost() < cost() + allowed ? shorter : this;
    }

    private Solution solution(int cells) {
        double scale = scale();
        double[] factor = factor(0);
        return new Solution(Method.RATIONAL, Arrays.copyOf(tanh(rho), cells), cells, () -> scale, () -> {
            double[] variance = new double[cells];
            Arrays.setAll(variance, j -> 4 * variance(factor, 0, j + 1));
            return List.of(new Spread(Limit.NOISE, variance));
        });
    }

    /** The variance of the sum of ρ over a range of cells. */
    private double variance(double[] factor, int from, int to) {
        double[] ones = new double[n];
        Arrays.fill(ones, from, to, 1);
        TriangularSolver_DDRM.solveL(factor, ones, n);
        return Stats.energy(ones, 0, n);
    }

    private double scale() {
        double seen = residual.scale() / (1 - n / (2.0 * samples.size()));
        // A stated noise level is believed unless the residual plainly exceeds it.
        return samples.known() && seen < Stats.chiSquareBound(2.0 * samples.size(), 4) ? 1 : Math.max(seen, 1e-300);
    }

    /** Minus the log of the posterior density, with the noise's scale at its likeliest. */
    private double cost() {
        return cost(residual, rho);
    }

    private double cost(Residual of, double[] at) {
        return samples.size() * Math.log(of.scale()) + PRIOR * Stats.energy(at, 0, n) / 2;
    }

    private CellFit descend() {
        double damping = 1e-6;
        for (int step = 0; step < MAX_STEPS && !converged && damping < 1e6; step++) {
            linearise();
            for (; damping < 1e6; damping *= 10) {
                double[] factor = factor(damping);
                double[] trial = new double[n];
                double scale = scale();
                Arrays.setAll(trial, j -> 2 * gradient[j] / scale - PRIOR * rho[j]);
                TriangularSolver_DDRM.solveL(factor, trial, n);
                // The step's squared length, in standard deviations.
                converged = Stats.energy(trial, 0, n) < 0.05 && damping <= 1e-6;
                TriangularSolver_DDRM.solveTranL(factor, trial, n);
                Arrays.setAll(trial, j -> Math.max(-10, Math.min(10, rho[j] + trial[j])));
                Residual next = Residual.of(response, tanh(trial));
                if (cost(next, trial) <= cost()) {
                    rho = trial;
                    residual = next;
                    damping = Math.max(1e-14, damping / 100);
                    break;
                }
                if (converged) {
                    break;
                }
            }
        }
        return this;
    }

    /** The Cholesky factor of the posterior's precision, with its diagonal raised by the given share. */
    private double[] factor(double damping) {
        for (double raise = damping; ; raise = Math.max(1e-15, 10 * raise)) {
            DMatrixRMaj precision = normal.copy();
            CommonOps_DDRM.scale(2 / scale(), precision);
            for (int j = 0; j < n; j++) {
                precision.set(j, j, precision.get(j, j) * (1 + raise) + PRIOR);
            }
            if (new CholeskyDecompositionInner_DDRM(true).decompose(precision) || raise > 1) {
                return precision.data;
            }
        }
    }

    /** Sums JᵀJ and Jᵀ·residual, weighted, over blocks of samples, so that J is never held whole. */
    private void linearise() {
        normal.zero();
        Arrays.fill(gradient, 0);
        double[] r = tanh(rho);
        DMatrixRMaj rows = new DMatrixRMaj(2 * BLOCK, n);
        DMatrixRMaj product = new DMatrixRMaj(n, n);
        double[] through = new double[2 * n];
        for (int start = 0; start < samples.size(); start += BLOCK) {
            rows.reshape(2 * Math.min(BLOCK, samples.size() - start), n);
            for (int k = start, at = 0; at < rows.getNumElements(); k++, at += 2 * n) {
                double weight = 1 / Math.sqrt(samples.variance()[k]);
                derivatives(r, 2 * response.cell() * samples.omega()[k], weight, through, rows.data, at);
                double re = weight * residual.difference().re()[k];
                double im = weight * residual.difference().im()[k];
                for (int j = 0; j < n; j++) {
                    gradient[j] += rows.data[at + j] * re + rows.data[at + n + j] * im;
                }
            }
            CommonOps_DDRM.multInner(rows, product);
            CommonOps_DDRM.addEquals(normal, product);
        }
    }

    /**
     * Writes weight·∂R/∂ρⱼ as a row of real parts and a row of imaginary ones. With v the reflection behind cell j,
     * it is (1 − v²) times the product of z·(1 − r²)/(1 + r·v)² over the cells up to j.
     */
    private void derivatives(double[] r, double angle, double weight, double[] through, double[] rows, int at) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double x = 0;
        double y = 0;
        for (int j = n - 1; j >= 0; j--) {
            rows[at + j] = 1 - x * x + y * y;
            rows[at + n + j] = -2 * x * y;
            double inverseNorm = 1 / ((1 + r[j] * x) * (1 + r[j] * x) + r[j] * r[j] * y * y);
            double a = (1 + r[j] * x) * inverseNorm;
            double b = -r[j] * y * inverseNorm;
            double za = cos * a - sin * b;
            double zb = cos * b + sin * a;
            through[2 * j] = (1 - r[j] * r[j]) * (za * a - zb * b);
            through[2 * j + 1] = (1 - r[j] * r[j]) * (za * b + zb * a);
            double next = za * (x + r[j]) - zb * y;
            y = za * y + zb * (x + r[j]);
            x = next;
        }
        x = weight;
        y = 0;
        for (int j = 0; j < n; j++) {
            double next = x * through[2 * j] - y * through[2 * j + 1];
            y = x * through[2 * j + 1] + y * through[2 * j];
            x = next;
            double re = rows[at + j];
            rows[at + j] = x * re - y * rows[at + n + j];
            rows[at + n + j] = x * rows[at + n + j] + y * re;
        }
    }

    private static double[] tanh(double[] rho) {
        return Arrays.stream(rho).map(Math::tanh).toArray();
    }
}
