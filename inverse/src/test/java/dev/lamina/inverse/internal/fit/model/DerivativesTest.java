package dev.lamina.inverse.internal.fit.model;

import static dev.lamina.inverse.internal.fit.model.Quantity.BACK_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.CONDUCTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.CORNER;
import static dev.lamina.inverse.internal.fit.model.Quantity.DC_SHARE;
import static dev.lamina.inverse.internal.fit.model.Quantity.DISPERSION;
import static dev.lamina.inverse.internal.fit.model.Quantity.FRONT_CAPACITANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.INDUCTANCE;
import static dev.lamina.inverse.internal.fit.model.Quantity.LENGTH;
import static dev.lamina.inverse.internal.fit.model.Quantity.LOSS_FACTOR;
import static dev.lamina.inverse.internal.fit.model.Quantity.QUADRATURE;
import static dev.lamina.inverse.internal.fit.model.Quantity.STEP;
import static dev.lamina.inverse.internal.fit.model.Quantity.TANGENT;
import static dev.lamina.inverse.internal.fit.model.Quantity.TIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Progress;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.LeastSquares;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DerivativesTest {
    private static final FrequencyGrid GRID = FrequencyGrid.uniform(0, 0.05, 36);
    /** Central differences of this step err by its square times a third derivative near 1e3, and by ε over it. */
    private static final double STEP_SIZE = 1e-6;

    private static final double TOLERANCE = 1e-7;

    private static Objective silent(int channels) {
        Samples zeros = Samples.of(Spectrum.of(GRID, new double[GRID.size()], new double[GRID.size()]));
        Band band = Band.of(Collections.nCopies(channels, zeros)).weighted(at -> 1 + at % 3, 0);
        return new Objective(band, new Effort(Progress.NONE));
    }

    private static Model line() {
        return Model.uniform(LossLaw.of(0.05, 0, 0, 0))
                .with(
                        0,
                        port -> port.fitting(CONDUCTOR, 0.03)
                                .fitting(DC_SHARE, 0.2)
                                .fitting(TANGENT, 0.02))
                .with(0, port -> port.fitting(DISPERSION, 0.04).fitting(CORNER, 1.1))
                .plus(Junction.at(0.7)
                        .fitting(STEP, -0.2)
                        .fitting(FRONT_CAPACITANCE, 0.3)
                        .fitting(INDUCTANCE, 0.2))
                .with(1, junction -> junction.holding(LOSS_FACTOR, 1))
                .plus(Junction.at(2.9).fitting(STEP, 0.35))
                .with(2, junction -> junction.fitting(LOSS_FACTOR, 1.4))
                .plus(Junction.at(4.1)
                        .fitting(STEP, 0.3)
                        .fitting(INDUCTANCE, 0.1)
                        .fitting(BACK_CAPACITANCE, 0.2));
    }

    static Stream<Model> models() {
        Model complex = new Model(Model.uniform(LossLaw.none()).junctions(), LossLaw.none(), 0.9)
                .plus(Junction.at(1).fitting(STEP, 0.2).fitting(QUADRATURE, -0.3))
                .plus(Junction.at(2.5).fitting(STEP, -0.4).fitting(QUADRATURE, 0.1));
        Model open = line().with(3, end -> end.holding(STEP, Model.TOTAL).holding(LOSS_FACTOR, 0));
        return Stream.of(line(), open, line().with(0, port -> port.fitting(LENGTH, 5)), complex);
    }

    private static void assertSlope(double[] column, double[] before, double[] after) {
        for (int i = 0; i < column.length; i++) {
            // At zero frequency the line is a tiny angle times a huge impedance, and differences lose half their
            // digits.
            double tolerance = i / 2 % GRID.size() == 0 ? Math.sqrt(TOLERANCE) : TOLERANCE;
            assertThat(column[i]).isCloseTo((before[i] - after[i]) / (2 * STEP_SIZE), within(tolerance));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void theJacobianMatchesFiniteDifferences(Model model) {
        Objective objective = silent(model.isTwoPort() ? 3 : 1);
        Layout layout = new Layout(model, objective.band());
        LeastSquares problem = objective.problem(model, layout, quantity -> 0);
        double[] x = layout.values();
        // The first two junctions have crossed, as they may during a descent.
        x[layout.indexOf(1, TIME)] = 3.3;
        double[][] columns = problem.at(x).jacobian().get();
        for (int i = 0; i < x.length; i++) {
            double[] less = x.clone();
            double[] more = x.clone();
            less[i] -= STEP_SIZE;
            more[i] += STEP_SIZE;
            assertSlope(
                    columns[i], problem.at(less).residual(), problem.at(more).residual());
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void aNewJunctionsEchoIsItsDerivative(Model model) {
        Objective objective = silent(model.isTwoPort() ? 3 : 1);
        List<Quantity> kinds =
                model.isComplex() ? List.of(STEP, QUADRATURE) : List.of(STEP, FRONT_CAPACITANCE, INDUCTANCE);
        double[][] columns = objective.linearise(model).derivatives().byNew(1.8, kinds);
        for (int i = 0; i < columns.length; i++) {
            assertSlope(
                    columns[i],
                    objective.residual(model.plus(Junction.at(1.8).fitting(kinds.get(i), -STEP_SIZE))),
                    objective.residual(model.plus(Junction.at(1.8).fitting(kinds.get(i), STEP_SIZE))));
        }
    }

    @Test
    void theCascadeInOtherUnitsIsTheSameDevice() {
        double unit = 1e9;
        Spectrum scaled = Scattering.reflection(line().cascade(50, unit), FrequencyGrid.uniform(0, 0.05 * unit, 36));
        Objective objective = silent(1);
        double[] residual = objective.residual(line());
        for (int k = 0; k < GRID.size(); k++) {
            double weight = objective.band().weights()[k];
            assertThat(-residual[2 * k] / weight).isCloseTo(scaled.real()[k], within(1e-9));
            assertThat(-residual[2 * k + 1] / weight).isCloseTo(scaled.imaginary()[k], within(1e-9));
        }
    }

    @Test
    void errorsAreMadeToRiseByPoolingAndNeverFallUnderACalibrations() {
        double[] levels = ModelError.rising(new double[] {0.5, 6, 2, 18, 3, 0}, new double[] {1, 1, 1, 2, 1, 0}, 1);
        assertThat(levels).containsExactly(1, 4, 4, 7, 7, 7);
    }
}
