package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.forward.Scattering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayerInversionTest {
    private static final LayerInversion LINE = LayerInversion.create().withSourceSpeed(50);
    private static final FrequencyGrid SWEEP = Media.hertz(300, k -> 20e6 * (k + 1));
    private static final double[] TIMES = {0, 413e-12, 700e-12, 1031e-12};
    private static final double[] OHMS = {50, 30, 75, 42};

    private static Spectrum board(FrequencyGrid grid) {
        return Media.line(grid, 42, 50, 413e-12, 30, 287e-12, 75, 331e-12);
    }

    static Stream<FrequencyGrid> grids() {
        SplittableRandom random = new SplittableRandom(1);
        return Stream.of(
                SWEEP,
                Media.hertz(300, k -> 3e9 + 10e6 * k),
                Media.hertz(300, k -> 1e6 * Math.pow(1.03, k)),
                Media.hertz(200, k -> random.nextDouble(2e9, 8e9)),
                Media.hertz(200, k -> 20e6 * k + (k < 100 ? 0 : 3e9)),
                Media.hertz(201, k -> 40e6 * (k - 100)),
                Media.hertz(30, k -> 150e6 * k));
    }

    @ParameterizedTest
    @MethodSource("grids")
    void aLineComesBackFromAnyGrid(FrequencyGrid grid) {
        Spectrum data = board(grid);
        Layers found = LINE.invert(data);
        assertThat(found.isGoodFit()).isTrue();
        assertThat(found.isLossy()).isFalse();
        assertThat(found.warnings()).isEmpty();
        // Phases of up to 100 radians cost two digits.
        assertThat(found.times()).containsExactly(TIMES, within(1e-9 * 1e-13));
        assertThat(found.speeds()).containsExactly(OHMS, within(75 * 1e-13));
        assertThat(found.fitted().imaginary()).containsExactly(data.imaginary(), within(1e-13));
        assertThat(found.misfit()).isLessThan(1e-13);
    }

    @Test
    void positionsStartAtTheSource() {
        LayeredMedium medium = LayeredMedium.of(new double[] {1.0, 2.6}, new double[] {0.5, 0.8, 0.4});
        Layers found = LayerInversion.create()
                .withSource(-1)
                .withSourceSpeed(0.5)
                .invert(Scattering.reflection(medium, -1, FrequencyGrid.uniform(2, 0.02, 200)));
        assertThat(found.positions()).containsExactly(new double[] {-1, 1, 2.6}, within(1e-13));
        assertThat(found.medium().jumps()).containsExactly(medium.jumps(), within(1e-13));
    }

    @Test
    void errorBarsMatchTheScatterOverDraws() {
        int draws = 600;
        double[] squares = new double[3];
        for (int seed = 0; seed < draws; seed++) {
            Layers found = LINE.invert(GaussianNoise.add(board(SWEEP), 0.1, seed));
            assertThat(found.interfaceCount()).isEqualTo(3);
            double position = 50 * 413e-12 + 30 * 287e-12 + 75 * 331e-12;
            squares[0] += Math.pow((found.times()[3] - TIMES[3]) / found.timeSigmas()[3], 2);
            squares[1] += Math.pow((found.speeds()[3] - OHMS[3]) / found.sigmas()[3], 2);
            squares[2] += Math.pow((found.positions()[3] - position) / found.positionSigmas()[3], 2);
        }
        for (double sum : squares) {
            // Three deviations of a mean of squared unit normals.
            assertThat(sum / draws).isCloseTo(1, within(3 * Math.sqrt(2.0 / draws)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 3, 4, 9})
    void aGivenCountIsKeptAndJudged(int count) {
        Layers found = LINE.withCount(count).invert(GaussianNoise.add(board(SWEEP), 0.01, 1));
        assertThat(found.interfaceCount()).isEqualTo(count);
        assertThat(found.isGoodFit()).isEqualTo(count == 3);
        assertThat(found.findings())
                .filteredOn(finding -> finding.kind() == Finding.Kind.MISFIT)
                .hasSize(count == 3 ? 0 : 1)
                .allMatch(finding -> finding.message().contains("a count of 3"));
    }

    @ParameterizedTest
    @ValueSource(ints = {20_000, 20_001, 60_000})
    void aFarEchoInALongSweepDoesNotWrapAround(int points) {
        Spectrum step = Media.line(Media.hertz(points, k -> 0.5e6 + k * (1e10 - 0.5e6) / (points - 1)), 75, 50, 600e-9);
        Layers found = LINE.invert(GaussianNoise.add(step, 0.01, 1));
        assertThat(found.isGoodFit()).isTrue();
        assertThat(found.times()).containsExactly(new double[] {0, 600e-9}, within(1e-13));
        assertThat(found.speeds()[1]).isCloseTo(75, within(0.01));
    }

    @Test
    void anEchoTooFaintToSetTheDepthIsNotFoldedForward() {
        Spectrum data = Media.line(Media.hertz(4000, k -> 2.5e6 * (k + 1)), 151, 50, 300e-12, 150, 90e-9);
        Layers found = LINE.invert(GaussianNoise.add(data, 1e-3, 1));
        assertThat(found.isGoodFit()).isTrue();
        assertThat(found.times()).containsExactly(new double[] {0, 300e-12, 90.3e-9}, within(1e-12));
    }

    @Test
    void aCountFarBeyondTheDataEndsWithProgressOnTheWay() {
        SplittableRandom random = new SplittableRandom(1);
        Spectrum noise = Media.of(
                SWEEP,
                omega -> Complex.ofCartesian(random.nextGaussian(), random.nextGaussian())
                        .divide(100));
        List<Double> fractions = new ArrayList<>();
        Layers found = LINE.withCount(200)
                .withProgress((stage, fraction) -> fractions.add(fraction))
                .invert(noise);
        assertThat(found.interfaceCount()).isEqualTo(200);
        assertThat(found.verdict()).isEqualTo(Verdict.POOR);
        assertThat(fractions).isSorted();
        assertThat(fractions.stream().distinct()).hasSizeGreaterThan(20);
    }

    @Test
    void theSameDataGiveTheSameBits() {
        Spectrum data = GaussianNoise.add(board(SWEEP), 0.1, 2);
        assertThat(LINE.invert(data).medium()).isEqualTo(LINE.invert(data).medium());
    }

    @Test
    void aUniformMediumHasNoInterfaces() {
        Layers found = LINE.invert(Media.of(SWEEP, omega -> Complex.ZERO));
        assertThat(found.speeds()).containsExactly(50);
        assertThat(found.isGoodFit()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"1, OPEN", "-1, SHORT"})
    void aLossyCableEndsAtItsDelayWithoutLowFrequencies(double end, Limit limit) {
        // Skin effect: as much extra phase as loss, both in √ω.
        Spectrum data = Media.of(Media.hertz(400, k -> 200e6 + 2e6 * k), omega -> {
            double loss = 0.9 * Math.sqrt(omega / 6e9);
            return Complex.ofPolar(Math.exp(-loss), 2 * omega * 25e-9 + loss).multiply(end);
        });
        Layers found = LINE.invert(GaussianNoise.add(data, 0.003, 1));
        assertThat(found.isLossy()).isTrue();
        assertThat(found.limit()).isEqualTo(limit);
        assertThat(found.times()[found.interfaceCount()]).isCloseTo(25e-9, withinPercentage(0.1));
    }

    @Test
    void aNarrowNoisyBandCannotTellALossyOpenFromALoad() {
        Spectrum open = Media.of(
                Media.hertz(201, k -> 1.8e9 + 1e6 * k),
                omega -> Complex.ofPolar(Math.exp(-omega / 17e9), omega * 40e-9));
        Layers found = LINE.invert(GaussianNoise.add(open, 0.1, 1));
        assertThat(found.isGoodFit()).isFalse();
        assertThat(found.warnings()).anyMatch(text -> text.contains("behind loss"));
        assertThat(found.times()[1]).isCloseTo(20e-9, withinPercentage(0.1));
        Spectrum load = Media.line(Media.hertz(201, k -> 1e9 + 1e7 * k), 150, 50, 20e-9);
        assertThat(LINE.invert(GaussianNoise.add(load, 0.1, 1)).isGoodFit()).isTrue();
    }

    @Test
    void aSmoothMediumIsAPoorFit() {
        double[] times = new double[400];
        Arrays.fill(times, 0.02);
        double[] speeds = IntStream.rangeClosed(0, 400)
                .mapToDouble(j -> 1.5 - 0.5 * Math.cos(j / 30.0))
                .toArray();
        Layers found = LayerInversion.create()
                .invert(Scattering.reflection(
                        LayeredMedium.ofTravelTimes(0, times, speeds), 0, FrequencyGrid.uniform(0.02, 0.02, 300)));
        assertThat(found.isGoodFit()).isFalse();
        assertThat(found.warnings()).anyMatch(text -> text.startsWith("Poor fit"));
    }

    @Test
    void aResidualAboveTheStatedNoiseIsAPoorFit() {
        Layers found = LINE.invert(GaussianNoise.add(board(SWEEP), 0.1, 1).withNoise(Noise.of(0.005)));
        assertThat(found.isGoodFit()).isFalse();
        assertThat(found.warnings()).anyMatch(text -> text.contains("stated"));
    }

    @Test
    void impossibleRequestsNameTheirCause() {
        Spectrum data = board(SWEEP);
        Spectrum flipped = Spectrum.of(
                SWEEP, data.real(), Arrays.stream(data.imaginary()).map(x -> -x).toArray());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LINE.invert(flipped))
                .withMessageContaining("sign");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LINE.invert(board(Media.hertz(3, k -> 1e9 * k))))
                .withMessageContaining("at least 4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LINE.withCount(9).invert(board(Media.hertz(8, k -> 1e9 * k))))
                .withMessageContaining("at least 11");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LINE.withCount(201))
                .withMessageContaining("200");
    }

    @Test
    void progressRisesToOneAndAnInterruptStopsTheFit() {
        List<Double> fractions = new ArrayList<>();
        LINE.withProgress((stage, fraction) -> fractions.add(fraction)).invert(board(SWEEP));
        assertThat(fractions).hasSizeGreaterThan(3).isSorted().endsWith(1.0);

        LayerInversion stopped =
                LINE.withProgress((stage, fraction) -> Thread.currentThread().interrupt());
        assertThatThrownBy(() -> stopped.invert(board(SWEEP))).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
