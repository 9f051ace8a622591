package dev.lamina.inverse.internal.layers;

import dev.lamina.benchmarks.Timed;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Progress;
import dev.lamina.validation.internal.LayerCase;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ddogleg.optimization.FactoryOptimization;
import org.ddogleg.optimization.UnconstrainedLeastSquares;
import org.ddogleg.optimization.functions.FunctionNtoM;
import org.ddogleg.optimization.functions.FunctionNtoMxN;
import org.ddogleg.optimization.lm.ConfigLevenbergMarquardt;
import org.ejml.data.DMatrixRMaj;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * Lamina's Levenberg–Marquardt against DDogleg's, on the same residuals and derivatives: twenty ten-layer media, each
 * from a start near the truth down to rounding. It lives in the fit's package to reach them.
 */
public class MarquardtBenchmark extends Timed {
    private static final int STEPS = 200;

    /** The top of the band. At 3.2 half of the layers are thinner than it resolves. */
    @Param({"6.3", "3.2"})
    public double top;

    private final List<Problem> problems = new ArrayList<>();

    @Setup
    public void prepare() {
        SplittableRandom random = new SplittableRandom(1);
        for (int seed = 0; seed < 20; seed++) {
            LayerCase layers = new LayerCase(10, seed);
            Band band = Band.of(layers.reflection(0, top, 300, 0));
            LayeredMedium truth = layers.medium();
            Model start = Model.uniform();
            double time = 0;
            for (int j = 0; j < 10; j++) {
                time += truth.travelTimes(0)[j];
                start = start.with(
                        (time + random.nextDouble(-0.1, 0.1)) * band.unit,
                        truth.reflectivities()[j] * random.nextDouble(0.7, 1.3),
                        0);
            }
            problems.add(new Problem(new Objective(band, new Effort(Progress.NONE)), start));
        }
    }

    /** The number that converge. */
    @Benchmark
    public int lamina() {
        int converged = 0;
        for (Problem problem : problems) {
            Fit fit = Marquardt.refine(problem.objective, problem.start, STEPS, 1e-6, 0);
            converged += fit.cost() <= problem.enough() ? 1 : 0;
        }
        return converged;
    }

    @Benchmark
    public int ddogleg() {
        int converged = 0;
        for (Problem problem : problems) {
            UnconstrainedLeastSquares<DMatrixRMaj> solver =
                    FactoryOptimization.levenbergMarquardt(new ConfigLevenbergMarquardt(), false);
            solver.setFunction(problem, problem);
            solver.initialize(problem.start.parameters.clone(), 1e-6, 0);
            boolean done = false;
            for (int step = 0; step < STEPS && !done; step++) {
                done = solver.iterate() || 2 * solver.getFunctionValue() <= problem.enough();
            }
            converged += 2 * solver.getFunctionValue() <= problem.enough() ? 1 : 0;
        }
        return converged;
    }

    private record Problem(Objective objective, Model start) implements FunctionNtoM, FunctionNtoMxN<DMatrixRMaj> {
        double enough() {
            return objective.roundingCost(start);
        }

        @Override
        public void process(double[] parameters, double[] residual) {
            double[] step = parameters.clone();
            Gram.add(step, -1, start.parameters);
            double[] values = objective.residual(start.moved(step, 1, objective.band.range()));
            System.arraycopy(values, 0, residual, 0, values.length);
        }

        /** DDogleg asks for derivatives only where it has just taken the residual. */
        @Override
        public void process(double[] parameters, DMatrixRMaj jacobian) {
            double[][] columns = objective.jacobian();
            jacobian.reshape(getNumOfOutputsM(), getNumOfInputsN());
            for (int j = 0; j < columns.length; j++) {
                for (int i = 0; i < columns[j].length; i++) {
                    jacobian.unsafe_set(i, j, -columns[j][i]);
                }
            }
        }

        @Override
        public DMatrixRMaj declareMatrixMxN() {
            return new DMatrixRMaj(getNumOfOutputsM(), getNumOfInputsN());
        }

        @Override
        public int getNumOfInputsN() {
            return start.parameters.length;
        }

        @Override
        public int getNumOfOutputsM() {
            return 2 * objective.band.size();
        }
    }
}
