package dev.lamina.inverse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.internal.data.Samples;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

/** The difference between data and a cascade: how it is formed, and how it is binned. */
class ResidualTest {
    private static Samples echo(double[] omega, double time) {
        double[] variance = new double[omega.length];
        Arrays.fill(variance, 1);
        return new Samples(
                omega,
                Arrays.stream(omega).map(w -> Math.cos(2 * w * time)).toArray(),
                Arrays.stream(omega).map(w -> Math.sin(2 * w * time)).toArray(),
                variance,
                true);
    }

    @Test
    void aStepInALossyLineIsOneEchoAtAComplexFrequency() {
        LossLaw law = LossLaw.of(1, 0.04, 0.02, 0.03);
        FrequencyGrid grid = FrequencyGrid.uniform(0.01, 0.5, 40);
        Samples data = Samples.of(Scattering.reflection(
                Cascade.of(50, List.of(new Cascade.Line(50, 3, law))).withTermination(Termination.line(75, law)),
                grid));
        CascadeResidual mismatch = new CascadeResidual(
                Cascade.of(50, List.of()).withTermination(Termination.line(50, law)), grid.omegas());
        Samples residual = mismatch.of(data);
        for (int k = 0; k < grid.size(); k++) {
            Complex expected =
                    law.wavenumber(grid.omega(k)).multiplyImaginary(6).exp().multiply(0.2);
            assertThat(residual.re()[k]).isCloseTo(expected.real(), within(1e-13));
            assertThat(residual.im()[k]).isCloseTo(expected.imag(), within(1e-13));
        }
        Samples restored = mismatch.restore(residual);
        assertThat(restored.im()).containsExactly(data.im(), within(1e-13));
        assertThat(restored.variance()).containsExactly(data.variance(), within(1e-12));

        double[] moved = Arrays.stream(data.re()).map(re -> re + 1e-7).toArray();
        Samples other = mismatch.of(data.withValues(moved, data.im()));
        double slope = Math.hypot(other.re()[0] - residual.re()[0], other.im()[0] - residual.im()[0]) / 1e-7;
        assertThat(residual.variance()[0]).isCloseTo(slope * slope, within(1e-4));
    }

    @Test
    void binsKeepAnEchoWithinTheDepthAndAllTheInformation() {
        FrequencyBins bins =
                FrequencyBins.of(echo(FrequencyGrid.uniform(1e-3, 1e-3, 10_000).omegas(), 10), 10);
        Samples means = bins.means();
        assertThat(means.size()).isLessThan(500);
        // The mean of a phase that turns by half a radian is short by 0.5²/24.
        assertThat(means.re()).containsExactly(echo(means.omega(), 10).re(), within(0.0105));
        assertThat(Arrays.stream(means.variance()).map(v -> 1 / v).sum()).isCloseTo(10_000, within(1.0));
    }

    @Test
    void aSlowWaveThatShowsBeforeTimeZeroIsTakenFromTheRows() {
        double[] values = new double[60];
        Arrays.setAll(values, j -> 0.3 - 0.01 * j + (j == 50 ? 1 : 0));
        double[] expected = new double[20];
        expected[10] = 1;
        assertThat(Baseline.remove(values, 40)).containsExactly(expected, within(1e-14));
    }

    @Test
    void theRimOfAHoleDoesNotStandForIt() {
        FrequencyBins bins = FrequencyBins.of(echo(new double[] {1, 2, 3, 4, 24, 25, 26, 27}, 0), 10);
        assertThat(bins.coverage()).containsExactly(new double[] {1, 1, 1, 4 / 21.0, 4 / 21.0, 1, 1, 1}, within(1e-15));
    }
}
