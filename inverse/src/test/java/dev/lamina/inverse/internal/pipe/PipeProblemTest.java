package dev.lamina.inverse.internal.pipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Pipe;
import dev.lamina.core.internal.Air;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipeProblemTest {
    private static final Air AIR = new Air(20);

    private static PipeData data(int count, double[] values) {
        double[] omegas = IntStream.rangeClosed(1, count)
                .mapToDouble(k -> 2 * Math.PI * 3000 * k / count)
                .toArray();
        return new PipeData(omegas, values, AIR.impedance(0.005), 0.008, AIR);
    }

    /** Central differences of 1e-6 leave about 1e-10 of rounding, times the weights of the priors. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theJacobianIsThatOfFiniteDifferences(boolean closed) {
        Pipe pipe = Pipe.of(
                        new double[] {0, 0.01, 0.1, 0.1, 0.2, 0.25, 0.3},
                        new double[] {0.008, 0.003, 0.005, 0.004, 0.007, 0.012, 0.03})
                .withClosedEnd(closed)
                .withLossFactor(1.2);
        PipeData data = data(12, new double[24]);
        double[] weights = new Random(1).doubles(12, 0.5, 2).toArray();
        Estimate holed = Estimate.of(pipe, 0.1).withHole(new Hole(0.2, 0.001, 0.004));
        PipeProblem problem = new PipeProblem(holed, data, data.omegas(), data.values(), weights);
        double[] x = problem.start();
        // The three moves, the loss and the end's corrections.
        Arrays.fill(x, 7, 15, 0.1);
        double[][] columns = problem.at(x).jacobian().get();
        for (int i = 0; i < x.length; i++) {
            double[] moved = x.clone();
            moved[i] = x[i] + 1e-6;
            double[] above = problem.at(moved).residual();
            moved[i] = x[i] - 1e-6;
            double[] below = problem.at(moved).residual();
            Arrays.setAll(below, row -> (below[row] - above[row]) / 2e-6);
            assertThat(columns[i]).as("parameter %d", i).containsExactly(below, within(1e-6));
        }
    }

    @Test
    void aHoleIsPoiseuillesResistanceWhenNarrowAndAMassWhenWide() {
        double[] pinhole = new Hole(0, 1e-4, 0.005).capacitance(AIR, 1, new double[] {10});
        double resistance = 8 * 1.204 * 1.51e-5 * 0.005 / (Math.PI * 1e-16);
        assertThat(pinhole[1] * 10 * resistance).isCloseTo(1, within(1e-3));
        double[] toneHole = new Hole(0, 0.004, 0.005).capacitance(AIR, 1, new double[] {3000});
        double mass = 1.204 * 0.005 / (Math.PI * 16e-6);
        // The boundary layer adds √(2ν/ω)/r = 2.5% to the mass.
        assertThat(-toneHole[0] * 9e6 * mass).isCloseTo(0.975, within(0.003));
    }

    @Test
    void anOpenEndHasLevineAndSchwingersLimitAndItsFirstCorrectionLengthensIt() {
        double kr = 0.01;
        double[] omegas = {kr * AIR.speed() / 0.01};
        double[] plain = OpenEnd.logImpedance(AIR, 0.01, new double[4], AIR.impedance(0.01), omegas);
        assertThat(Math.exp(plain[0]) * Math.sin(plain[1])).isCloseTo(-0.6133 * kr, within(1e-6));
        assertThat(Math.exp(plain[0]) * Math.cos(plain[1])).isCloseTo(kr * kr / 4, within(1e-7));
        double[] flanged = OpenEnd.logImpedance(AIR, 0.01, new double[] {0.3, 0, 0, 0}, AIR.impedance(0.01), omegas);
        assertThat(flanged[0] - plain[0]).isCloseTo(0.3, within(1e-4));
    }

    @Test
    void gausssRuleGivesTheMeanOverEverySample() {
        PipeData data = data(2000, new double[4000]);
        Estimate cone = Estimate.of(Pipe.of(new double[] {0, 1.5}, new double[] {0.005, 0.01}), 0.1);
        Bins bins = new Bins(data, 1.5);
        assertThat(bins.misfits(data, cone)).containsExactly(bins.means(data.residual(cone)), within(3e-4));
    }

    @Test
    void whiteNoiseIsWeightedByItsOwnLevel() {
        Random random = new Random(2);
        double[] noise = new double[2000];
        Arrays.setAll(noise, i -> random.nextGaussian() * (i < 1000 ? 0.004 : 0.002));
        Bins bins = new Bins(data(1000, noise), 20);
        double[] weights = bins.weights(bins.means(noise), 1, 0);
        assertThat(weights).hasSize(1000);
        // A level is a mean of 200 values, and chance correlation adds a little to it.
        assertThat(Arrays.stream(weights, 100, 400).average().orElseThrow()).isCloseTo(250, within(40.0));
        assertThat(Arrays.stream(weights, 600, 900).average().orElseThrow()).isCloseTo(500, within(80.0));
    }

    @Test
    void aRampBecomesAStepAtItsMiddleAndAFlareDoesNot() {
        Pipe ramp = Pipe.of(new double[] {0, 0.19, 0.21, 0.4}, new double[] {0.005, 0.005, 0.006, 0.006});
        Pipe stepped = Steps.sharpened(Estimate.of(ramp, 0.1).refined(0.005, 1), 0.1, Steps.SMALLEST)
                .orElseThrow()
                .pipe();
        assertThat(stepped.radiusAt(0.198)).isCloseTo(0.005, within(1e-9));
        assertThat(stepped.radiusAt(0.202)).isCloseTo(0.006, within(1e-9));
        Pipe flare = Pipe.of(new double[] {0, 0.2, 0.4}, new double[] {0.005, 0.005, 0.05});
        assertThat(Steps.sharpened(Estimate.of(flare, 0.1), 0.1, Steps.SMALLEST))
                .isEmpty();
    }
}
