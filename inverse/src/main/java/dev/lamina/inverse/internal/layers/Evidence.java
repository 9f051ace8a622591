package dev.lamina.inverse.internal.layers;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/** How firmly the data hold a model: its error bars, and whether something else would fit as well. */
final class Evidence {
    /** From this reflectivity on, an interface is taken for an open or a short. */
    static final double TOTAL = 0.9;

    /** So many interfaces in a row, each within a resolution of the next, can mimic any profile there. */
    private static final int RUN = 5;

    /** A strength this many deviations from zero is more than a stand-in for a slope reaches. */
    private static final double BEYOND_DOUBT = 1e4;

    /** A rival must fit worse by this many variances to be ruled out: four deviations. */
    private static final double RULED_OUT = 16;

    private final Objective objective;
    private final Model model;
    private final Curvature curvature;
    private final double variance;

    Evidence(Objective objective, Model model) {
        this.objective = objective;
        this.model = model;
        variance = new Residual(objective, model).errorVariance();
        curvature = Curvature.at(objective, model);
    }

    /** The deviation of the time of interface j, times {@link Model#frontShare}. */
    double timeSigma(int j) {
        double[] gradient = new double[model.parameters.length];
        double reference = objective.band.reference;
        gradient[2 * j] = model.frontShare(reference);
        if (model.loss.slowsBySkin()) {
            gradient[2 * model.count()] = -model.time(j) / Math.sqrt(reference);
        }
        return Math.sqrt(variance * curvature.variance(gradient));
    }

    /** The deviation of ln c behind interface j. */
    double logSigma(int j) {
        double[] gradient = new double[model.parameters.length];
        for (int i = 0; i <= j; i++) {
            gradient[2 * i + 1] = logSlope(i);
        }
        return Math.sqrt(variance * curvature.variance(gradient));
    }

    /** The deviation of Σ cᵢ·Δᵢ down to interface j, where cᵢ is the speed in front of interface i. */
    double distanceSigma(int j, double[] speeds) {
        double[] gradient = new double[model.parameters.length];
        double behind = 0;
        for (int i = j; i >= 0; i--) {
            gradient[2 * i] = speeds[i] - (i < j ? speeds[i + 1] : 0);
            gradient[2 * i + 1] = behind * logSlope(i);
            behind += speeds[i] * model.travelTime(i);
        }
        return Math.sqrt(variance * curvature.variance(gradient));
    }

    private double logSlope(int j) {
        return 2 / ((1 - model.real(j)) * (1 + model.real(j)));
    }

    /** The strength of interface j, in its own deviations. */
    private double significance(int j) {
        return model.size(j) / Math.sqrt(variance * curvature.variance(2 * j + 1));
    }

    /** Whether the data fix every interface. */
    boolean isFirm() {
        return !isCrowded() && firstLoose().isEmpty();
    }

    /** The first interface whose strength is within three deviations of zero. */
    OptionalInt firstLoose() {
        return IntStream.range(0, model.count())
                .filter(j -> !(significance(j) > 3))
                .findFirst();
    }

    /** Whether somewhere the model has as many parameters as the band has degrees of freedom, and so fits anything. */
    boolean isCrowded() {
        for (int last = RUN - 1; last < model.count(); last++) {
            if (model.time(last) - model.time(last - RUN + 1) < 1.15 * (RUN - 1) * objective.band.resolution()) {
                for (int j = last - RUN + 1; j <= last; j++) {
                    if (!(significance(j) > BEYOND_DOUBT)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /**
     * Whether the last interface could be an open or a short behind more loss. Only the tilt of its echo across the
     * band tells, since what loss does to the phase differs from one cable to the next.
     */
    boolean mayHideTotalReflection() {
        int last = model.count() - 1;
        if (last < 0 || model.size(last) >= TOTAL) {
            return false;
        }
        Curvature lossy = Curvature.at(objective, model.withLoss(Loss.FLAT));
        if (model.loss == Loss.NONE) {
            // The loss in √ω tilts least.
            lossy.hold(2 * model.count() + 1);
            lossy.damp(1e-30 * objective.band.size());
        }
        double shortfall = model.size(last) * Math.log(TOTAL / model.size(last));
        return shortfall * shortfall < RULED_OUT * variance * lossy.variance(2 * last + 1);
    }

    /** The first interface that fits about as well with its sign flipped, half a cycle of the carrier away. */
    OptionalInt firstAmbiguous() {
        Band band = objective.band;
        Search search = new Search(objective, 0);
        double allowed = objective.score(model).cost() + RULED_OUT * variance;
        for (int move = 0; band.isBandPass() && move < 2 * model.count(); move++) {
            int j = move / 2;
            // A hop changes the echo by more than this share of itself, which rules out most without a fit.
            if (significance(j) * band.width() / band.centre < 400) {
                Fit rival = search.settle(model.hopped(j, j + 1, move % 2 * 2 - 1, band.halfCycle()));
                if (rival.cost() < allowed && rival.model().real(j) * model.real(j) < 0) {
                    return OptionalInt.of(j);
                }
            }
        }
        return OptionalInt.empty();
    }
}
