package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.LevenbergMarquardt;
import dev.lamina.inverse.internal.numeric.Statistics;

/**
 * A pipe fitted to one band. Each round descends a little, and then sets the bends' variances and the bins' weights
 * from what is left.
 *
 * <p>The descent sees only the bins' centres. Its targets there are its own model plus the mean in each bin of what the
 * accurate model leaves of the data. That is defect correction: every sample counts, and neither the averaging nor the
 * coarse cones bias the result.
 */
record BandFit(PipeData data, Bins bins, Estimate estimate, Posterior posterior) {
    /** Cones to the shortest wavelength: twice as many as the band resolves. */
    static final int PER_WAVELENGTH = 8;
    /** A misfit under this is within the model's own error against the exact laws of the wall and of the end. */
    static final double FAINT = 0.001;
    /** Good impedance heads leave a misfit near 0.01 beyond their noise. This much more puts the model in doubt. */
    static final double DOUBTFUL = 0.015;
    /** Twice that is no closed wall, or a fit that has lost its way. */
    static final double POOR = 2 * DOUBTFUL;
    /** A cone may stretch this much before it is cut. */
    private static final double SLACK = 1.25;
    /** So is one whose ln r changes by more than this, for which two lines are a poor likeness. */
    private static final double STEEP = 1;
    /** Data are never taken as more exact than this. It is the error of cutting a cone into lines. */
    private static final double FLOOR = 3e-4;
    /** The variances move after each descent, so there is no use in finishing one. */
    private static final LevenbergMarquardt DESCENT = new LevenbergMarquardt(3, 0.02);
    /** The targets are made anew, which costs several steps, once the misfit has fallen to this share. */
    private static final double STALE = 0.5;

    /** Or once the parameters have moved this far. */
    private static final double FAR = 0.5;

    /** It stops once a round changes the number of parameters and the misfit by less than this share. */
    private static final double SETTLED = 0.02;
    /** Or after this many rounds over the number of points, which a round's cost grows with, unless it gains fast. */
    private static final int WORK = 500;

    /** In nats: what a parameter costs, which is Schwarz's half logarithm of some fifty independent values. */
    private static final double PRICE = 2;

    private static final int FEWEST_ROUNDS = 2;
    private static final int MOST_ROUNDS = 15;

    static BandFit of(PipeData data, Estimate start) {
        Estimate estimate = start;
        Bins bins = new Bins(data, start.pipe().length());
        double[] targets = {};
        double[] misfits = {};
        double corrected = 0;
        double moved = 0;
        double parameters = 0;
        for (int round = 1; ; round++) {
            estimate = estimate.refined(
                    SLACK * data.wavelength() / PER_WAVELENGTH, round == 1 ? STEEP : Double.POSITIVE_INFINITY);
            if (round == 1 || moved > FAR || Gram.dot(misfits, misfits) < STALE * STALE * corrected) {
                misfits = bins.misfits(data, estimate);
                moved = 0;
                corrected = Gram.dot(misfits, misfits);
                targets = new PipeModel(estimate, data.reference(), bins.omegas()).reflection();
                Gram.add(targets, 1, misfits);
            }
            double freedom = Math.max(1 - parameters / misfits.length, 1.0 / PER_WAVELENGTH);
            PipeProblem problem =
                    new PipeProblem(estimate, data, bins.omegas(), targets, bins.weights(misfits, freedom, FLOOR));
            Posterior posterior = new Posterior(problem, DESCENT.minimise(problem, problem.start()));
            estimate =
                    problem.estimate(posterior.x).updated(posterior.bends(), posterior.determined, data.wavelength());
            moved += posterior.moved();
            double before = Gram.dot(misfits, misfits);
            misfits = posterior.misfits();
            boolean settled = Math.abs(posterior.parameters() - parameters) < SETTLED * parameters
                    && Gram.dot(misfits, misfits) > (1 - SETTLED) * before;
            parameters = posterior.parameters();
            boolean gaining = Gram.dot(misfits, misfits) < STALE * before && rms(misfits) > FAINT;
            boolean spent = round >= WORK / posterior.x.length && !gaining;
            if (round == MOST_ROUNDS || (round >= FEWEST_ROUNDS && moved <= FAR && (settled || spent))) {
                return new BandFit(data, bins, estimate, posterior);
            }
        }
    }

    /** Fitted again without its hole. */
    BandFit sealed() {
        return of(data, estimate.withHole(null));
    }

    Pipe pipe() {
        return estimate.pipe();
    }

    /** The RMS size of what is left in the bins. */
    double misfit() {
        return rms(posterior.misfits());
    }

    /**
     * By how many nats this fit describes the same data more briefly than another: the gain in likelihood,
     * less the price of the parameters that the data fix and of their distance from the priors.
     *
     * @param floor both are taken to have this much more misfit
     */
    double gain(BandFit other, double floor) {
        double count = Math.max(independent(), other.independent());
        double likelihood = count * Math.log(Math.hypot(other.misfit(), floor) / Math.hypot(misfit(), floor));
        return likelihood + other.price() - price();
    }

    private double independent() {
        return bins.independent(posterior.misfits());
    }

    private double price() {
        return PRICE * posterior.parameters() + posterior.priorCost();
    }

    /** Of interleaved complex values. */
    static double rms(double[] values) {
        return Math.sqrt(2 * Statistics.meanSquare(values, 0, values.length));
    }
}
