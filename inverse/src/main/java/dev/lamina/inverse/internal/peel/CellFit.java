package dev.lamina.inverse.internal.peel;

import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.LevenbergMarquardt;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.response.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The cells of maximum likelihood. They reach the Cramér–Rao bound whatever the noise's colour or the medium's ringing,
 * at O(n²N) a step.
 */
final class CellFit {
    /** The largest n²N that is attempted: a few tenths of a second a step. */
    private static final double BUDGET = 3e8;
    /** The largest nN, at which the Jacobian takes 64 MB. */
    private static final double MEMORY = 4e6;
    /** From a start that is near enough to succeed, the descent takes far fewer. */
    private static final int MAX_STEPS = 25;
    /** The descent ends at a step of this squared length, in standard deviations. */
    private static final double SETTLED = 0.05;
    /** A start is kept this far inside the disk, where its derivatives have not yet vanished. */
    private static final double LARGEST_START = 0.95;
    /** Cells tried beyond those that the direct peel found. If they do not do, the count is doubled. */
    private static final int SPARE_CELLS = 8;

    private static final int MAX_ATTEMPTS = 5;
    /** In deviations: what a last cell must pass to be kept, and the residual to overrule a stated level of noise. */
    private static final double SIGNIFICANT = 4;
    /** In deviations: how much worse the fit may be without the cells that were dropped. */
    private static final double TRIM_COST = 3;

    private final CellProblem problem;
    private final LevenbergMarquardt.Minimum minimum;
    private final double[] rho;
    private final int count;

    private CellFit(CellProblem problem, double[] start) {
        this.problem = problem;
        count = problem.samples().size();
        minimum = new LevenbergMarquardt(MAX_STEPS, SETTLED / (2 * count)).minimise(problem, start);
        rho = minimum.x();
    }

    /**
     * The fit with the fewest cells, from {@code cells} up, that leaves only noise; empty if none is affordable.
     *
     * @param starts reflectivities to start from, of which the nearest is taken
     * @param fixed whether exactly {@code cells} are wanted, or as many as are significant
     */
    static Optional<Solution> solve(Response response, List<double[]> starts, int cells, boolean fixed) {
        CellProblem problem = new CellProblem(response.samples(), response.cells());
        int most = affordable(response);
        List<double[]> candidates = new ArrayList<>(starts);
        candidates.add(new double[0]);
        int n = fixed ? cells : Math.min(most, cells + SPARE_CELLS);
        for (int attempt = 0; attempt < MAX_ATTEMPTS && n >= cells && n <= most; attempt++) {
            CellFit fit = new CellFit(problem, nearest(problem, candidates, n));
            if (fit.explainsData()) {
                return Optional.of(fixed ? fit.solution(cells) : fit.trimmed());
            }
            if (!fit.minimum.converged()) {
                break;
            }
            candidates.set(starts.size(), CellProblem.tanh(fit.rho));
            n = 2 * n + SPARE_CELLS;
        }
        return Optional.empty();
    }

    /** The fit of clean data from a close start, if it is affordable and leaves only rounding, below the given RMS. */
    static Optional<Solution> refine(Response response, double[] start, int cells, double toBeat) {
        if (start.length < cells || cells > affordable(response)) {
            return Optional.empty();
        }
        CellProblem problem = new CellProblem(response.samples(), response.cells());
        CellFit fit = new CellFit(problem, nearest(problem, List.of(start), cells));
        double left = problem.residual(fit.rho).rms();
        return left < Math.min(toBeat, RationalFit.EXACT * response.samples().rms())
                ? Optional.of(fit.solution(cells))
                : Optional.empty();
    }

    private static int affordable(Response response) {
        int count = response.samples().size();
        return (int) Math.min(
                Math.min(Math.sqrt(BUDGET / count), MEMORY / count),
                Math.min(response.alpha().length, RationalFit.maxDegree(response.samples())));
    }

    private static double[] nearest(CellProblem problem, List<double[]> starts, int cells) {
        return starts.stream()
                .map(start -> Arrays.stream(Arrays.copyOf(start, cells))
                        .map(r -> Math.max(-LARGEST_START, Math.min(LARGEST_START, r)))
                        .map(r -> Math.log((1 + r) / (1 - r)) / 2)
                        .toArray())
                .min(Comparator.comparingDouble(rho -> problem.at(rho).cost()))
                .orElseThrow();
    }

    private boolean explainsData() {
        return minimum.converged() && Residuals.isNoise(problem.residual(rho), rho.length);
    }

    /** The fit without the last cells, if they are within their errors and the data do as well without them. */
    private Solution trimmed() {
        int n = rho.length;
        Solution.Likeliest whole = solution(n);
        int kept = n;
        while (kept > 1
                && Math.abs(rho[kept - 1])
                        < SIGNIFICANT * Math.sqrt(whole.precision().variance(kept - 1))) {
            kept--;
        }
        if (kept == n) {
            return whole;
        }
        CellFit shorter = new CellFit(problem, Arrays.copyOf(rho, kept));
        double chiSquare = 2 * count * Math.log(shorter.minimum.cost() / minimum.cost());
        return shorter.explainsData() && chiSquare < (n - kept) * Statistics.chiSquareBound(n - kept, TRIM_COST)
                ? shorter.solution(kept)
                : whole;
    }

    private Solution.Likeliest solution(int cells) {
        double seen = minimum.evaluation().cost() / (count - rho.length / 2.0);
        boolean stated = problem.samples().known() && seen < Statistics.chiSquareBound(2.0 * count, SIGNIFICANT);
        // No residual is known better than its samples are rounded.
        double rounding =
                Math.pow(Math.ulp(1.0), 2) / Statistics.maxAbs(problem.samples().variance());
        double scale = stated ? 1 : Math.max(seen, rounding);
        double[][] precision = Gram.lower(minimum.evaluation().jacobian().get());
        for (double[] row : precision) {
            Arrays.setAll(row, j -> 2 * row[j] / scale);
            row[row.length - 1] += CellProblem.PRIOR;
        }
        return new Solution.Likeliest(Arrays.copyOf(CellProblem.tanh(rho), cells), scale, RidgedCholesky.of(precision));
    }
}
