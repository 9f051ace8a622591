package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A pipe, and how much its wall is expected to bend at each point.
 *
 * <p>The bend is r″/r, which is the potential in Webster's equation and is zero in a cylinder and in a cone. Its
 * integral over the length h that a point stands for, over √h, is taken as Gaussian with a variance of its own. The
 * variances scatter about one scale so that the bends follow Cauchy's law: most of a bore is smooth, and a step, a
 * mouthpiece or a bell costs little however sharp it is. Both come from the marginal likelihood, by the updates of
 * D. J. C. MacKay, "Bayesian interpolation", Neural Computation 4 (1992), 415–447.
 *
 * @param variances of the bend at each point, in m⁻³; those of the two ends serve only new points beside them
 * @param scale the variance that they scatter about
 */
@SuppressWarnings("ArrayRecordComponent")
record Estimate(Pipe pipe, double[] variances, double scale) {
    /** At first the radius may wander by about this share over a wavelength. */
    private static final double ROUGHEST = 0.5;
    /** It may always wander by this much, or error bars would rest on a perfect cone. */
    private static final double SMOOTHEST = 0.003;

    static Estimate of(Pipe pipe, double wavelength) {
        return new Estimate(pipe, new double[pipe.positions().length], 0).loosened(wavelength);
    }

    /** With room for the detail that a new band may show, and for a mouthpiece, which is finer than any band. */
    Estimate loosened(double wavelength) {
        double[] x = pipe.positions();
        double over = Math.min(wavelength, pipe.length());
        double[] looser = new double[x.length];
        Arrays.setAll(looser, j -> variances[j] + variance(ROUGHEST, Math.min(over, x[Math.max(1, j)])));
        return new Estimate(pipe, looser, scale + variance(ROUGHEST, over));
    }

    /** Of a bend that lets the radius wander by some share over a distance. */
    static double variance(double wander, double over) {
        return wander * wander / (over * over * over);
    }

    /** The pipe with other points, and the same air and end. */
    static Pipe reshaped(Pipe pipe, double[] positions, double[] radii) {
        return Pipe.of(positions, radii)
                .withClosedEnd(pipe.isClosed())
                .withTemperature(pipe.temperature())
                .withLossFactor(pipe.lossFactor());
    }

    Estimate with(Pipe other) {
        return new Estimate(other, variances, scale);
    }

    /**
     * With the variances that a fit's result makes most likely.
     *
     * @param bends at each inner point, in units of its deviation
     * @param determined the share of each that the data have fixed, rather than its variance
     */
    Estimate updated(double[] bends, double[] determined, double wavelength) {
        double squares = 0;
        double count = 0;
        for (int j = 0; j < bends.length; j++) {
            squares += bends[j] * bends[j] * scale;
            count += determined[j];
        }
        // One more bend, of the present scale, keeps a pipe of which nothing is determined where it is.
        double next = Math.max((squares + scale) / (count + 1), variance(SMOOTHEST, wavelength));
        double[] updated = new double[variances.length];
        for (int j = 0; j < bends.length; j++) {
            updated[j + 1] = (bends[j] * bends[j] * variances[j + 1] + next) / (determined[j] + 1);
        }
        updated[0] = updated[1];
        updated[bends.length + 1] = updated[bends.length];
        return new Estimate(pipe, updated, next);
    }

    /**
     * The same shape with more points.
     *
     * @param longest longer cones are cut into equal parts
     * @param steepest a cone whose ln r changes by more is halved
     *
     */
    Estimate refined(double longest, double steepest) {
        double[] x = pipe.positions();
        double[] r = pipe.radii();
        List<double[]> points = new ArrayList<>();
        points.add(new double[] {x[0], variances[0]});
        for (int j = 1; j < x.length; j++) {
            double length = x[j] - x[j - 1];
            boolean steep = Math.abs(Math.log(r[j] / r[j - 1])) > steepest;
            int parts = Math.max(steep ? 2 : 1, (int) Math.ceil(length / longest));
            for (int part = 1; part <= parts; part++) {
                double rest = 1 - (double) part / parts;
                points.add(new double[] {x[j] - rest * length, variances[j] + rest * (variances[j - 1] - variances[j])
                });
            }
        }
        double[] positions = points.stream().mapToDouble(point -> point[0]).toArray();
        return new Estimate(
                reshaped(
                        pipe,
                        positions,
                        Arrays.stream(positions).map(pipe::radiusAt).toArray()),
                points.stream().mapToDouble(point -> point[1]).toArray(),
                scale);
    }
}
