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
    static final double FAINT = 0.003;
    /** A cone may stretch this much before it is cut. */
    private static final double SLACK = 1.25;
    /** Data are never taken as more exact than this. It is the error of cutting a cone into lines. */
    private static final double FLOOR = 1e-4;
    /** The variances move after each descent, so there is no use in finishing one. */
    private static final LevenbergMarquardt DESCENT = new LevenbergMarquardt(3, 0.02);
    /** The targets are made anew, which costs several steps, once the misfit has fallen to this share. */
    private static final double STALE = 0.5;

    /** It stops once a round changes the number of parameters and the misfit by less than this share. */
    private static final double SETTLED = 0.02;
    /** Or after this many rounds over the number of points, which a round's cost grows with, unless it gains fast. */
    private static final int WORK = 800;

    private static final int FEWEST_ROUNDS = 2;
    private static final int MOST_ROUNDS = 10;

    static BandFit of(PipeData data, Estimate start) {
        Estimate estimate = start;
        Bins bins = new Bins(data, start.pipe().length());
        double[] targets = {};
        double[] misfits = {};
        double corrected = 0;
        double parameters = 0;
        for (int round = 1; ; round++) {
            estimate = estimate.refined(SLACK * data.wavelength() / PER_WAVELENGTH, Double.POSITIVE_INFINITY);
            if (round == 1 || Gram.dot(misfits, misfits) < STALE * STALE * corrected) {
                Pipe pipe = estimate.pipe();
                misfits = bins.means(data.residual(pipe));
                corrected = Gram.dot(misfits, misfits);
                targets = new PipeModel(pipe, data.reference(), bins.omegas()).reflection();
                Gram.add(targets, 1, misfits);
            }
            double freedom = Math.max(1 - parameters / misfits.length, 1.0 / PER_WAVELENGTH);
            PipeProblem problem =
                    new PipeProblem(estimate, data, bins.omegas(), targets, bins.weights(misfits, freedom, FLOOR));
            Posterior posterior = new Posterior(problem, DESCENT.minimise(problem, problem.start()));
            estimate = estimate.with(problem.pipe(posterior.x))
                    .updated(posterior.bends(), posterior.determined, data.wavelength());
            double before = Gram.dot(misfits, misfits);
            misfits = posterior.misfits();
            boolean settled = Math.abs(posterior.parameters() - parameters) < SETTLED * parameters
                    && Gram.dot(misfits, misfits) > (1 - SETTLED) * before;
            parameters = posterior.parameters();
            boolean gaining = Gram.dot(misfits, misfits) < STALE * before && rms(misfits) > FAINT;
            boolean spent = round >= WORK / posterior.x.length && !gaining;
            if (round == MOST_ROUNDS || (round >= FEWEST_ROUNDS && (settled || spent))) {
                return new BandFit(data, bins, estimate, posterior);
            }
        }
    }

    Pipe pipe() {
        return estimate.pipe();
    }

    /** The RMS size of what is left in the bins. */
    double misfit() {
        return rms(posterior.misfits());
    }

    /** Of interleaved complex values. */
    static double rms(double[] values) {
        return Math.sqrt(2 * Statistics.meanSquare(values, 0, values.length));
    }
}
