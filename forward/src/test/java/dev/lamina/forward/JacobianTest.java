package dev.lamina.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lamina.core.ComplexVector;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

class JacobianTest {
    private static final FrequencyGrid GRID = FrequencyGrid.of(-3, 0, 0.4, 0.4, 1.7, 5);
    private static final double STEP = 1e-6;

    @Test
    void oneInterfaceHasItsClosedForm() {
        Jacobian jacobian = Jacobian.of(LayeredMedium.of(new double[] {2}, new double[] {1, 3}), 0, GRID);
        for (int k = 0; k < GRID.size(); k++) {
            Complex delay = Complex.ofCis(4 * GRID.omega(k));
            Complex byTime = delay.multiplyImaginary(GRID.omega(k));
            assertThat(jacobian.byStrength(0)
                            .get(k)
                            .subtract(delay.multiply(0.75))
                            .abs())
                    .isLessThan(1e-15);
            assertThat(jacobian.byTravelTime(0).get(k).subtract(byTime).abs()).isLessThan(5e-15);
        }
    }

    @Test
    void matchesCentralDifferencesOfTheSolver() {
        Random random = new Random(6);
        for (int n = 1; n <= 12; n++) {
            double[] strengths = random.doubles(n, -0.6, 0.6).toArray();
            double[] times = random.doubles(n, 0.2, 1).toArray();
            Jacobian jacobian = Jacobian.of(medium(strengths, times), 0, GRID);
            assertThat(jacobian.interfaceCount()).isEqualTo(n);
            for (int j = 0; j < n; j++) {
                check(
                        jacobian.byStrength(j),
                        medium(moved(strengths, j, STEP), times),
                        medium(moved(strengths, j, -STEP), times));
                check(
                        jacobian.byTravelTime(j),
                        medium(strengths, moved(times, j, STEP)),
                        medium(strengths, moved(times, j, -STEP)));
            }
        }
    }

    /** The field falls by 8³⁰⁰⁰ through this mirror, so only its front can be felt. */
    @Test
    void aDeepMirrorDoesNotOverflow() {
        double[] strengths = new double[6000];
        double[] times = new double[strengths.length];
        Arrays.setAll(strengths, j -> j % 2 == 0 ? 1.04 : -1.04);
        Arrays.fill(times, 1);
        FrequencyGrid grid = FrequencyGrid.of(1.5);
        Jacobian deep = Jacobian.of(medium(strengths, times), 0, grid);
        Jacobian front = Jacobian.of(medium(Arrays.copyOf(strengths, 40), Arrays.copyOf(times, 40)), 0, grid);
        assertThat(front.byTravelTime(2).get(0).abs()).isGreaterThan(0.01);
        assertThat(deep.byTravelTime(2)
                        .get(0)
                        .subtract(front.byTravelTime(2).get(0))
                        .abs())
                .isLessThan(1e-14);
        assertThat(deep.byStrength(5999).get(0).abs()).isZero();
    }

    @Test
    void refusesWhatItCannotDifferentiate() {
        LayeredMedium wall = LayeredMedium.of(new double[] {1}, new double[] {1, 1e20});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Jacobian.of(wall, 0, GRID))
                .withMessageContaining("contrast");
        LayeredMedium far = LayeredMedium.of(new double[] {1e308}, new double[] {1, 2});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Jacobian.of(far, 0, GRID))
                .withMessageContaining("phase");
    }

    /** The difference errs by 100ε / STEP through rounding, and by (2ω·STEP·ringing)² of itself through curvature. */
    private static void check(ComplexVector derivative, LayeredMedium above, LayeredMedium below) {
        Spectrum plus = Scattering.reflection(above, 0, GRID);
        Spectrum minus = Scattering.reflection(below, 0, GRID);
        for (int k = 0; k < GRID.size(); k++) {
            Complex difference = plus.get(k).subtract(minus.get(k)).divide(2 * STEP);
            assertThat(derivative.get(k).subtract(difference).abs()).isLessThan(1e-7 * (1 + difference.abs()));
        }
    }

    private static double[] moved(double[] values, int j, double by) {
        double[] copy = values.clone();
        copy[j] += by;
        return copy;
    }

    private static LayeredMedium medium(double[] strengths, double[] times) {
        return LayeredMedium.ofReflectivities(
                0, 1, Arrays.stream(strengths).map(Math::tanh).toArray(), times);
    }
}
