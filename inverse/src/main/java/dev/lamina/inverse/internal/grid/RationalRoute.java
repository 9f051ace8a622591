package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Method;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether periodic data need a fit in place of a direct peel, and which. A fit is taken only if it explains
 * the samples down to their noise, or far better than the Fourier series does, so it cannot make a result worse. That
 * series is itself the rational function with Q = 1, and the best conditioned one where nothing is left ringing.
 */
final class RationalRoute {
    /** Noise in a coefficient below which weighting it gains nothing that matters. */
    private static final double WORTH_WEIGHING = 1e-9;
    /** How far a fit's residual must fall below the ringing to be taken although it is not noise. */
    private static final double GAIN = 1e-2;

    private RationalRoute() {}

    /** @param asked the cells asked for, or zero */
    static Solution solve(Response response, Solution direct, int asked, Method method) {
        boolean named = method == Method.RATIONAL;
        Samples samples = response.samples();
        int most = RationalFit.maxDegree(samples);
        if (named && asked > most) {
            throw new IllegalArgumentException(Text.format(
                    "the rational method needs over two samples a cell: %d samples allow %d cells, not %d",
                    samples.size(), most, asked));
        }
        Solution fallback = named
                ? new Solution(Method.RATIONAL, direct.r(), direct.cells(), direct.noiseScale(), direct.spreads())
                : direct;
        ErrorModel errors = response.errors().get();
        if (asked > most || errors.has(Limit.OFF_GRID)) {
            return fallback;
        }
        double[] folded = DirectRoute.ownRinging(response, direct.r());
        double ringing = Math.max(
                errors.unexplained() ? errors.tail() * Math.sqrt(samples.size()) : 0,
                Math.sqrt(Stats.energy(folded, 0, folded.length)));
        if (ringing > 0) {
            return removeRinging(response, direct, asked, ringing).orElse(fallback);
        }
        boolean weigh = (named || samples.hasNoisyFew()) && errors.sigma() > WORTH_WEIGHING;
        return weigh
                ? CellFit.solve(response, List.of(direct.r()), direct.cells(), asked > 0)
                        .orElse(fallback)
                : fallback;
    }

    /** @param ringing the RMS of the part of the samples that a direct peel would alias */
    private static Optional<Solution> removeRinging(Response response, Solution direct, int asked, double ringing) {
        RationalFit fit = RationalFit.of(response, asked);
        int cells = asked > 0 ? asked : Math.min(response.alpha().length, fit.significantCells());
        boolean farBetter = fit.residual().rms() < GAIN * ringing;
        if (fit.isExact()) {
            return farBetter ? Optional.of(fit.solution(cells)) : Optional.empty();
        }
        List<double[]> starts = List.of(fit.reflectivities(Math.max(cells, fit.degree())), direct.r());
        return CellFit.solve(response, starts, cells, asked > 0)
                .or(() -> farBetter || fit.leavesNoise() ? Optional.of(fit.solution(cells)) : Optional.empty());
    }
}
