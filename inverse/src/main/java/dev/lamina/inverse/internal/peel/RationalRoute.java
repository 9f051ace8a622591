package dev.lamina.inverse.internal.peel;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.data.Text;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.response.ErrorModel;
import dev.lamina.inverse.internal.response.Response;
import dev.lamina.opuc.Schur;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether periodic data need a fit in place of a direct peel, and which. A fit is taken only if it explains
 * the samples down to their noise, or far better than the Fourier series does, so it cannot make a result worse.
 */
public final class RationalRoute {
    /** Noise in a coefficient below which weighting it gains nothing that matters. */
    private static final double WORTH_WEIGHING = 1e-9;
    /** How far a fit's residual must fall below the ringing to be taken although it is not noise. */
    private static final double GAIN = 1e-2;
    /** Cells times samples up to which the answer's own ringing is followed past the end of the record. */
    private static final double RINGING_BUDGET = 4e8;
    /** In deviations: an echo that noise does not imitate. */
    private static final double AUDIBLE = 5;

    private RationalRoute() {}

    /**
     * The fit, if one is called for and succeeds.
     *
     * @param asked the cells asked for, or zero
     * @param named whether the user asked for a fit
     */
    public static Optional<Solution> solve(Response response, Solution direct, int asked, boolean named) {
        Samples samples = response.samples();
        int most = RationalFit.maxDegree(samples);
        if (named && asked > most) {
            throw new RefusalException(
                    RefusalException.Kind.TOO_FEW_POINTS,
                    Text.format(
                            "the rational method needs over two samples a cell: %d samples allow %d cells, not %d",
                            samples.size(), most, asked));
        }
        ErrorModel errors = response.errors();
        if (asked > most || errors.has(Limit.OFF_GRID)) {
            return Optional.empty();
        }
        double[] folded = ownRinging(response, direct.r());
        double ringing = Math.max(
                errors.ringing() * Math.sqrt(samples.size()), Math.sqrt(Statistics.energy(folded, 0, folded.length)));
        if (ringing > 0) {
            return removeRinging(response, direct, asked, named, ringing);
        }
        if (errors.sigma() > WORTH_WEIGHING) {
            return named || samples.isNoiseConcentrated()
                    ? CellFit.solve(response, List.of(direct.r()), direct.cells(), asked > 0)
                    : Optional.empty();
        }
        return named ? fitCleanData(response, direct.cells()) : Optional.empty();
    }

    /** With nothing ringing, a low degree can come within a billionth of the data, so the cells are refined too. */
    private static Optional<Solution> fitCleanData(Response response, int cells) {
        RationalFit fit = RationalFit.of(response, cells);
        return CellFit.refine(
                        response,
                        fit.reflectivities(cells),
                        cells,
                        fit.residual().rms())
                .or(() -> fit.isExact() ? Optional.of(fit.solution(cells)) : Optional.empty());
    }

    /**
     * The echoes that the medium found would fold back into its own coefficients; none if negligible. Widely spaced
     * ones can miss the end of the record, where the error model listens.
     */
    public static double[] ownRinging(Response response, double[] r) {
        int count = response.samples().size();
        if (response.firstAngle().isEmpty() || (double) count * r.length > RINGING_BUDGET) {
            return new double[0];
        }
        // Echoes are at most n lags apart, so any that fold back have a larger forerunner in the last n.
        double least = AUDIBLE * Math.max(response.errors().sigma(), ErrorModel.NEGLIGIBLE);
        double[] last = Arrays.copyOfRange(response.alpha(), count - 1 - r.length, count - 1);
        if (Statistics.maxAbs(last) <= least) {
            return new double[0];
        }
        double[] folded = Arrays.copyOfRange(Schur.coefficients(r, count + r.length), count, count + r.length);
        return Statistics.maxAbs(folded) > least ? folded : new double[0];
    }

    /** The ringing is the RMS of the part of the samples that a direct peel would alias. */
    private static Optional<Solution> removeRinging(
            Response response, Solution direct, int asked, boolean named, double ringing) {
        RationalFit fit = RationalFit.of(response, asked);
        int cells = asked > 0 ? asked : Math.min(response.alpha().length, fit.significantCells());
        boolean farBetter = fit.residual().rms() < GAIN * ringing;
        if (fit.isExact()) {
            return farBetter || named ? Optional.of(fit.solution(cells)) : Optional.empty();
        }
        List<double[]> starts = List.of(fit.reflectivities(Math.max(cells, fit.degree())), direct.r());
        return CellFit.solve(response, starts, cells, asked > 0)
                .or(() -> farBetter || fit.leavesNoise() ? Optional.of(fit.solution(cells)) : Optional.empty());
    }
}
