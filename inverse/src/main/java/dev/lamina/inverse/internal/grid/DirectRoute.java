package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Method;
import dev.lamina.opuc.Schur;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Peels an impulse response by a direct method, and carries the response's errors through it. */
final class DirectRoute {
    /** Cells times samples up to which the answer's own ringing is followed past the end of the record. */
    private static final double RINGING_BUDGET = 4e8;

    /** Up to this many cells, the fastest route is Schur's algorithm undivided. */
    private static final int CLASSICAL = 256;

    private DirectRoute() {}

    static Solution solve(Method asked, Response response, int cells) {
        double[] r = Peel.by(asked, response, cells);
        Method fastest = cells > CLASSICAL ? Method.SUPERFAST : Method.SCHUR;
        Method method = asked == Method.AUTO || asked == Method.RATIONAL ? fastest : asked;
        return new Solution(
                method, r, cells, () -> response.errors().get().scale(), () -> spreads(method, response, r));
    }

    private static List<Spread> spreads(Method method, Response response, double[] r) {
        double[] alpha = Arrays.copyOf(response.alpha(), r.length);
        double[] reference = r.length == 0 ? r : Peel.fastest(alpha);
        ErrorModel errors = response.errors().get();
        double[] folded = ownRinging(response, reference);
        if (folded.length > 0) {
            errors = errors.plus(new Disturbance(
                    Limit.ALIASING,
                    2,
                    n -> draw -> Arrays.stream(folded)
                            .map(echo -> draw == 0 ? echo : -echo)
                            .toArray()));
        }
        List<Spread> spreads = new ArrayList<>();
        for (Disturbance disturbance : errors.disturbances()) {
            spreads.add(Spread.of(disturbance, alpha, reference));
        }
        // A method's own error shows as its distance from Schur's algorithm on the same data.
        Limit cause = method != Method.STRIPPING
                ? Limit.ROUNDING
                : errors.has(Limit.ALIASING)
                        ? Limit.ALIASING
                        : errors.disturbances().get(0).cause();
        spreads.add(Spread.of(cause, r, 1, draw -> reference));
        return spreads;
    }

    /**
     * The echoes that the medium found would fold back into its own coefficients; none if negligible. Widely spaced
     * ones can miss the end of the record, where the error model listens.
     */
    static double[] ownRinging(Response response, double[] r) {
        int count = response.samples().size();
        if (response.firstAngle() == null || (double) count * r.length > RINGING_BUDGET) {
            return new double[0];
        }
        // Echoes are at most n lags apart, so any that fold back have a larger forerunner in the last n.
        double least = 5 * Math.max(response.errors().get().sigma(), ErrorModel.NEGLIGIBLE);
        double[] last = Arrays.copyOfRange(response.alpha(), count - 1 - r.length, count - 1);
        if (Stats.maxAbs(last) <= least) {
            return new double[0];
        }
        double[] folded = Arrays.copyOfRange(Schur.coefficients(r, count + r.length), count, count + r.length);
        return Stats.maxAbs(folded) > least ? folded : new double[0];
    }
}
