package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A profile's error bars, and how far it can be believed.
 *
 * @param rows the number of trusted rows
 * @param time where the limit lies
 * @param largest for each cause that is the main error in some trusted row, the largest relative σ that it gives
 */
@SuppressWarnings("ArrayRecordComponent")
public record Trust(double[] sigmas, int rows, Limit limit, double time, Map<Limit, Double> largest) {
    /** Beyond this σ of ln c, errors stop being near Gaussian. */
    private static final double MAX_SIGMA = 0.2;
    /** Errors other than noise are known less well, and are allowed less. */
    private static final double MAX_SYSTEMATIC = 0.02;
    /** One reflectivity this large is an open or a short. */
    private static final double TOTAL = 0.95;

    static Trust assess(Response response, Solution solution, Profile profile) {
        List<Spread> spreads = solution.spreads().get();
        double[] r = profile.reflectivities();
        double[] sigmas = new double[r.length + 1];
        Map<Limit, Double> largest = new EnumMap<>(Limit.class);
        boolean brokeDown = solution.r().length < solution.cells();
        Optional<Termination> termination = Termination.find(response, r, brokeDown);
        int inFront = termination.map(Termination::row).orElse(Integer.MAX_VALUE);
        int rows = sigmas.length;
        Limit limit = Limit.NONE;
        double[] byCause = new double[Limit.values().length];
        for (int j = 0; j < r.length; j++) {
            Arrays.fill(byCause, 0);
            double total = 0;
            Limit main = Limit.NOISE;
            for (Spread spread : spreads) {
                total += spread.at(j);
                byCause[index(spread.cause())] += spread.at(j);
                main = byCause[index(spread.cause())] > byCause[index(main)] ? spread.cause() : main;
            }
            // A speed is never known better than it is rounded.
            sigmas[j + 1] = profile.speeds()[j + 1] * Math.max(Math.sqrt(total), Math.ulp(1.0));
            if (limit == Limit.NONE) {
                largest.merge(main, j + 1 < inFront ? Math.sqrt(byCause[index(main)]) : 0, Math::max);
                double allowed = main == Limit.NOISE || main == Limit.GAP ? MAX_SIGMA : MAX_SYSTEMATIC;
                if (total > allowed * allowed) {
                    rows = j + 1;
                    limit = response.isPeriodic() ? totalReflection(r[j], sigmas[j] / profile.speeds()[j], main) : main;
                }
            }
        }
        int steady = BandLimit.steadyRows(response, r);
        if (steady < rows) {
            rows = steady;
            limit = Limit.RESOLUTION;
        }
        if (limit == Limit.NONE && r.length < solution.cells()) {
            double failing = brokeDown ? Peel.failing(response.alpha(), r) : 0;
            limit = Math.abs(failing) < 2 - TOTAL && response.isPeriodic()
                    ? totalReflection(failing, sigmas[r.length] / profile.speeds()[r.length], Limit.BREAKDOWN)
                    : Limit.BREAKDOWN;
        }
        Trust trust = new Trust(sigmas, rows, limit, (rows - response.lead()) * response.cell(), largest);
        return termination
                .map(end -> trust.endedBy(end, 5 * response.resolution() / response.cell()))
                .orElse(trust);
    }

    @SuppressWarnings("EnumOrdinal")
    private static int index(Limit limit) {
        return limit.ordinal();
    }

    private static Limit totalReflection(double r, double sigmaBefore, Limit otherwise) {
        if (Math.abs(r) < TOTAL || sigmaBefore > MAX_SIGMA / 4 || otherwise == Limit.ALIASING) {
            return otherwise;
        }
        return r > 0 ? Limit.OPEN : Limit.SHORT;
    }

    /** Errors grow fast on the slope of an open, so a limit met there is the open's doing. */
    private Trust endedBy(Termination end, double slope) {
        return rows < end.row() - slope
                ? this
                : new Trust(sigmas, Math.min(rows, end.row()), end.kind(), end.time(), largest);
    }
}
