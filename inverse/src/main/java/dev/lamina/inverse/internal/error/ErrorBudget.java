package dev.lamina.inverse.internal.error;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.internal.peel.Peel;
import dev.lamina.inverse.internal.peel.RationalFit;
import dev.lamina.inverse.internal.peel.RationalRoute;
import dev.lamina.inverse.internal.peel.Solution;
import dev.lamina.inverse.internal.response.Disturbance;
import dev.lamina.inverse.internal.response.ErrorModel;
import dev.lamina.inverse.internal.response.Response;
import dev.lamina.opuc.Schur;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The spread that each kind of error gives a solution, by the route that found it. */
public final class ErrorBudget {
    /** Degrees times samples that all the refits of a rational function may cost. */
    private static final double REFIT_BUDGET = 4e7;
    /** A residual within this factor of an exact fit's is rounding, even if it has a pattern. */
    private static final double NEARLY_EXACT = 100;
    /** A variance from few draws is raised by this over their number, as Student's t would have it. */
    private static final double FEW_DRAWS = 4;

    private ErrorBudget() {}

    public static List<Spread> of(Response response, Solution solution) {
        if (solution.r().length == 0) {
            return List.of();
        }
        if (solution instanceof Solution.Likeliest likeliest) {
            double[] alpha = Schur.coefficients(likeliest.r(), likeliest.cells());
            return List.of(
                    ofLikeliest(likeliest),
                    propagate(List.of(rounding(alpha)), alpha, likeliest.r()).get(0));
        }
        return solution instanceof Solution.Rational rational
                ? ofRational(rational.fit(), rational.r())
                : ofDirect(response, solution.method(), solution.r());
    }

    /** The spread of r, which was peeled from alpha, under each disturbance. */
    public static List<Spread> propagate(List<Disturbance> disturbances, double[] alpha, double[] r) {
        return ErrorPropagation.of(disturbances, alpha, r);
    }

    private static List<Spread> ofDirect(Response response, Method method, double[] r) {
        double[] alpha = Arrays.copyOf(response.alpha(), r.length);
        double[] reference = method == Method.SUPERFAST ? r : Peel.fastest(alpha);
        ErrorModel errors = response.errors();
        double[] folded = RationalRoute.ownRinging(response, reference);
        if (folded.length > 0) {
            errors = errors.plus(new Disturbance.Shaped(Limit.ALIASING, folded));
        }
        List<Spread> spreads = new ArrayList<>(propagate(errors.disturbances(), alpha, reference));
        // A method's own error shows as its distance from Schur's algorithm. Stripping also sees the rest of the
        // record.
        Limit inRecord = errors.has(Limit.ALIASING)
                ? Limit.ALIASING
                : errors.disturbances().get(0).cause();
        spreads.add(MonteCarlo.spread(method == Method.STRIPPING ? inRecord : Limit.ROUNDING, r, 1, draw -> reference));
        return spreads;
    }

    private static List<Spread> ofRational(RationalFit fit, double[] r) {
        int count = fit.residual().size();
        boolean white = fit.leavesNoise();
        boolean rounding = fit.isExact() || (!white && fit.residual().rms() < NEARLY_EXACT * RationalFit.EXACT);
        Limit cause = rounding ? Limit.ROUNDING : Limit.NOISE;
        int affordable = Integer.highestOneBit((int) (REFIT_BUDGET / count / (fit.degree() + 1)));
        int draws = Math.min(Disturbance.BOUND_DRAWS, affordable);
        double[] alpha = Schur.coefficients(r, r.length);
        List<Disturbance> disturbances = new ArrayList<>();
        disturbances.add(rounding(alpha));
        if (draws < MonteCarlo.FEWEST_DRAWS || !white) {
            // What the residual would do to a direct peel stands in where refits are too dear, or would scramble a
            // pattern in it. A pattern may lie wholly in the lags that are peeled.
            double concentration = white ? 1 : (double) count / r.length;
            disturbances.add(
                    new Disturbance.Coloured(cause, Disturbance.BOUND_DRAWS, fit.residualSpectrum(), concentration));
        }
        List<Spread> spreads = new ArrayList<>(propagate(disturbances, alpha, r));
        if (draws >= MonteCarlo.FEWEST_DRAWS || !fit.isExact()) {
            int refits = Math.max(2, draws);
            spreads.add(MonteCarlo.spread(cause, r, refits, draw -> fit.refit(draw, r.length))
                    .times(1 + FEW_DRAWS / refits));
        }
        return spreads;
    }

    private static Disturbance rounding(double[] alpha) {
        return ErrorModel.rounding(ErrorModel.roundingOf(alpha, Math.PI));
    }

    /** ln c is twice the sum of the atanh rⱼ in front. */
    private static Spread ofLikeliest(Solution.Likeliest solution) {
        double[] variance = new double[solution.cells()];
        double[] twos = new double[solution.precision().size()];
        for (int j = 0; j < variance.length; j++) {
            twos[j] = 2;
            variance[j] = solution.precision().variance(twos);
        }
        return new Spread(Limit.NOISE, variance);
    }
}
