package dev.lamina.forward;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.quicktheories.QuickTheory.qt;
import static org.quicktheories.generators.SourceDSL.integers;
import static org.quicktheories.generators.SourceDSL.longs;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScatteringTest {
    @Test
    void energyIsConserved() {
        qt().withFixedSeed(1)
                .withExamples(40)
                .forAll(longs().all(), integers().between(0, 40), integers().between(1, 120))
                .checkAssert((seed, n, count) ->
                        assertEnergy(Oracle.medium(seed, n, 2), FrequencyGrid.uniform(-1, 0.125, count), 1e-12));
    }

    @Test
    void aUniformMediumReflectsNothing() {
        LayeredMedium medium = LayeredMedium.of(new double[] {1, 2}, new double[] {3, 3, 3});
        FrequencyGrid grid = FrequencyGrid.uniform(0, 1, 5);
        assertThat(Oracle.largestError(Scattering.reflection(medium, 0, grid), omega -> Complex.ZERO))
                .isZero();
        assertThat(Oracle.largestError(Scattering.transmission(medium, 0, grid), omega -> Complex.ofCis(omega * 2 / 3)))
                .isLessThan(4 * EPSILON);
    }

    /** A slab between equal half-spaces has R = −i(c − 1/c)·sin θ / (2·cos θ − i(c + 1/c)·sin θ), with θ = ωΔ. */
    @ParameterizedTest
    @ValueSource(doubles = {1.5, 200, 1e4, 1e12, 1e20, 1e-20, 1e150, 1e-300})
    void aSlabOfAnyContrastMatchesItsClosedForm(double speed) {
        LayeredMedium slab = LayeredMedium.of(new double[] {0, speed}, new double[] {1, speed, 1});
        double knee = Math.min(speed, 1 / speed);
        FrequencyGrid grid = FrequencyGrid.of(-1, 0, 0.1 * knee, knee, 1, 2);
        double error = Oracle.largestError(
                Scattering.reflection(slab, 0, grid),
                omega -> Complex.ofCartesian(0, -(speed - 1 / speed) * Math.sin(omega))
                        .divide(Complex.ofCartesian(2 * Math.cos(omega), -(speed + 1 / speed) * Math.sin(omega))));
        // A contrast up to 256 is left to the paper's recursion, which loses that factor.
        assertThat(error).isLessThan(4 * EPSILON * (knee > 1.0 / 256 ? 1 / knee : 1));
        assertEnergy(slab, grid, 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {19, 250, 1e9, 1e30})
    void aHundredThousandStrongLayersNeitherOverflowNorLoseEnergy(double contrast) {
        int n = 100_000;
        double[] speeds = IntStream.rangeClosed(0, n)
                .mapToDouble(j -> j % 2 == 0 ? 1 : contrast)
                .toArray();
        LayeredMedium medium =
                LayeredMedium.of(IntStream.rangeClosed(1, n).asDoubleStream().toArray(), speeds);
        FrequencyGrid grid = FrequencyGrid.of(0, 0.3, 0.7, 1.1, 1.5, 1.9, 2.2, 2.4);
        // In a pass band the wave crosses every layer, and each adds up to the contrast times a rounding.
        assertEnergy(medium, grid, n * 250 * EPSILON);
        assertThat(Scattering.reflection(medium, 0, grid).get(0).abs()).isLessThan(n * 250 * EPSILON);
    }

    @Test
    void aDeepMirrorTransmitsWhatItsClosedFormSays() {
        int pairs = 300;
        double[] speeds = IntStream.rangeClosed(0, 2 * pairs)
                .mapToDouble(j -> j % 2 == 0 ? 1 : 8)
                .toArray();
        double[] times = IntStream.range(0, 2 * pairs).mapToDouble(j -> 1).toArray();
        Spectrum t = Scattering.transmission(
                LayeredMedium.ofTravelTimes(0, times, speeds), 0, FrequencyGrid.of(Math.PI / 2));
        assertThat(t.get(0).abs() / (2 * Math.pow(8, -pairs))).isCloseTo(1, within(2 * pairs * EPSILON));
    }

    @Test
    void aGradualRiseAndFallOfAnyHeightIsTransparentAtLowFrequency() {
        int half = 300;
        double[] speeds = IntStream.rangeClosed(0, 2 * half)
                .mapToDouble(j -> Math.scalb(1.0, -Math.min(j, 2 * half - j)))
                .toArray();
        double[] jumps = IntStream.range(0, 2 * half).asDoubleStream().toArray();
        FrequencyGrid grid = FrequencyGrid.of(-1e-250, 0, 1e-250);
        assertThat(Oracle.largestError(
                        Scattering.reflection(LayeredMedium.of(jumps, speeds), 0, grid), w -> Complex.ZERO))
                .isLessThan(half * EPSILON);
    }

    @Test
    void phasesTooLargeToMeanAnythingStillConserveEnergy() {
        assertEnergy(Oracle.medium(3, 5, 2), FrequencyGrid.uniform(1e20, 1e18, 64), 1e-13);
    }

    @Test
    void impossibleRequestsAreRefused() {
        LayeredMedium medium = LayeredMedium.of(new double[] {1e200}, new double[] {1, 2});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scattering.reflection(medium, 2e200, FrequencyGrid.of(1)))
                .withMessageContaining("beyond the first jump");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scattering.transmission(medium, 0, FrequencyGrid.of(1e200)))
                .withMessageContaining("not finite");
    }

    private static void assertEnergy(LayeredMedium medium, FrequencyGrid grid, double tolerance) {
        Spectrum r = Scattering.reflection(medium, 0, grid);
        Spectrum t = Scattering.transmission(medium, 0, grid);
        double ratio = medium.speeds()[0] / medium.speeds()[medium.interfaceCount()];
        for (int k = 0; k < grid.size(); k++) {
            assertThat(r.get(k).norm() + ratio * t.get(k).norm()).isCloseTo(1, within(tolerance));
        }
    }
}
