package dev.lamina.benchmarks;

import dev.lamina.core.LayeredMedium;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Progress;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Effort;
import dev.lamina.inverse.internal.fit.model.Junction;
import dev.lamina.inverse.internal.fit.model.Layout;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.fit.model.Quantity;
import dev.lamina.inverse.internal.numeric.LeastSquares;
import dev.lamina.inverse.internal.numeric.LevenbergMarquardt;
import dev.lamina.validation.internal.LayerCase;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.openjdk.jmh.annotations.Warmup;

/**
 * Lamina's Levenberg–Marquardt against DDogleg's, on the same residuals and derivatives: twenty ten-layer media, each
 * from a start near the truth down to rounding.
 */
@Warmup(iterations = 2, time = 1)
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
            Band band = Band.of(List.of(Samples.of(layers.reflection(0, top, 300, 0))));
            LayeredMedium truth = layers.medium();
            Model start = Model.uniform(LossLaw.none());
            double time = 0;
            for (int j = 0; j < 10; j++) {
                time += truth.travelTimes(0)[j];
                start = start.plus(Junction.at((time + random.nextDouble(-0.1, 0.1)) * band.unit())
                        .fitting(Quantity.STEP, truth.reflectivities()[j] * random.nextDouble(0.7, 1.3)));
            }
            problems.add(new Problem(new Objective(band, new Effort(Progress.NONE)), start));
        }
    }

    /** The number that converge. */
    @Benchmark
    public int lamina() {
        int converged = 0;
        for (Problem problem : problems) {
            double cost = new LevenbergMarquardt(STEPS, 1e-6)
                    .minimise(problem.squares, problem.layout.values())
                    .cost();
            converged += cost <= problem.enough() ? 1 : 0;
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
            solver.initialize(problem.layout.values(), 1e-6, 0);
            boolean done = false;
            for (int step = 0; step < STEPS && !done; step++) {
                done = solver.iterate() || 2 * solver.getFunctionValue() <= problem.enough();
            }
            converged += 2 * solver.getFunctionValue() <= problem.enough() ? 1 : 0;
        }
        return converged;
    }

    private static final class Problem implements FunctionNtoM, FunctionNtoMxN<DMatrixRMaj> {
        private final Layout layout;
        private final LeastSquares squares;
        private LeastSquares.Evaluation last;

        Problem(Objective objective, Model start) {
            layout = new Layout(start, objective.band());
            squares = objective.problem(start, layout, quantity -> 0);
            last = squares.at(layout.values());
        }

        double enough() {
            return squares.roundingCost();
        }

        @Override
        public void process(double[] parameters, double[] residual) {
            double[] bounded = new double[parameters.length];
            Arrays.setAll(bounded, i -> layout.bounded(i, parameters[i]));
            last = squares.at(bounded);
            System.arraycopy(last.residual(), 0, residual, 0, residual.length);
        }

        /** DDogleg asks for derivatives only where it has just taken the residual. */
        @Override
        public void process(double[] parameters, DMatrixRMaj jacobian) {
            double[][] columns = last.jacobian().get();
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
            return layout.size();
        }

        @Override
        public int getNumOfOutputsM() {
            return last.residual().length;
        }
    }
}
