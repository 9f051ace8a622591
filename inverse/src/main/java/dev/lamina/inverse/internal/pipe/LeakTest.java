package dev.lamina.inverse.internal.pipe;

import dev.lamina.forward.internal.chain.Plane;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Rao's score test for an opening in the wall: how much of the residual a resistance and an inertance in series would
 * explain, put across the pipe at one place, while the bore moves to suit. It fits nothing anew.
 */
final class LeakTest {
    /** In radians a second: resistance over inertance, from a wide hole to a crack. */
    private static final double[] CORNERS = {50, 400, 1500, 10_000};
    /** Places tried along the pipe. */
    private static final int PLACES = 32;
    /** The score, in deviations, that chance does not reach in so many trials. */
    private static final double SIGNIFICANT = 3.5;
    /** The share of the residual that a leak must explain. A measurement's other faults are spread more widely. */
    private static final double EXPLAINED = 0.5;

    private LeakTest() {}

    /** Where a leak is likeliest, if there is one. */
    static OptionalDouble position(BandFit fit) {
        Posterior posterior = fit.posterior();
        PipeModel model = posterior.problem.model(posterior.x);
        double[] weights = posterior.problem.weights();
        List<double[]> faults = model.faults(weights);
        double[][] free = Arrays.copyOf(posterior.columns, posterior.columns.length + faults.size());
        for (int i = 0; i < faults.size(); i++) {
            free[posterior.columns.length + i] = Arrays.copyOf(faults.get(i), posterior.residual.length);
        }
        RidgedCholesky factor = RidgedCholesky.of(Gram.lower(free));
        double[] left = posterior.residual.clone();
        double[] move = factor.solve(Gram.dots(free, left));
        for (int i = 0; i < free.length; i++) {
            Gram.add(left, -move[i], free[i]);
        }
        double energy = Statistics.energy(left, 0, posterior.problem.dataRows());
        double best = Math.max(SIGNIFICANT, Math.sqrt(EXPLAINED * energy));
        OptionalDouble found = OptionalDouble.empty();
        double[] positions = fit.pipe().positions();
        double[][] byCapacitance = model.byCapacitance(weights);
        // Near an open end a leak is no different from another way of radiating.
        double last =
                fit.pipe().length() - (fit.pipe().isClosed() ? 0 : fit.data().wavelength() / 4);
        double next = 0;
        for (int j = 0; j < positions.length; j++) {
            if (positions[j] < next || positions[j] > last) {
                continue;
            }
            next += fit.pipe().length() / PLACES;
            double[][] leaks = new double[CORNERS.length][byCapacitance[j].length];
            for (int i = 0; i < leaks.length; i++) {
                Plane.addProduct(leaks[i], 1, capacitance(fit.bins().omegas(), CORNERS[i]), byCapacitance[j]);
            }
            double[][] overlaps = Gram.of(leaks, free);
            for (int i = 0; i < leaks.length; i++) {
                double own = Gram.dot(leaks[i], leaks[i]) - factor.variance(overlaps[i]);
                double score = Gram.dot(leaks[i], left) / Math.sqrt(own);
                if (own > 0 && score > best) {
                    best = score;
                    found = OptionalDouble.of(positions[j]);
                }
            }
        }
        return found;
    }

    /** The admittance 1/(corner − iω) as a complex capacitance: over −iω. */
    private static double[] capacitance(double[] omegas, double corner) {
        double[] values = new double[2 * omegas.length];
        for (int k = 0; k < omegas.length; k++) {
            double size = corner * corner + omegas[k] * omegas[k];
            values[2 * k] = -1 / size;
            values[2 * k + 1] = corner / (omegas[k] * size);
        }
        return values;
    }
}
