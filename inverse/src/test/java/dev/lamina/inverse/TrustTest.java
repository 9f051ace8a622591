package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A trusted row of the lossless peel, away from an edge, is within its error bar of the true medium. */
class TrustTest {
    private static final GridInversion OHMS = Media.plain().withReferenceImpedance(50);
    private static final FrequencyGrid SWEEP = Media.hertz(1000, k -> (k + 1) * 1e7);

    /** A line of the given one-way time, whose round trip loses 3 dB at the top of the band by skin effect. */
    private static Spectrum cable(FrequencyGrid grid, double time, double end) {
        return GaussianNoise.add(
                Media.of(grid, omega -> {
                    double loss = 0.35 * Math.sqrt(omega / grid.last());
                    return Complex.ofCartesian(-loss, loss + 2 * omega * time)
                            .exp()
                            .multiply(end);
                }),
                0.002,
                1);
    }

    @ParameterizedTest
    @CsvSource({"50, 1e-4", "50, 0.03", "1e9, 1e-4", "1e-9, 0.003"})
    void sigmaCoversTheRippleWithoutBeingFarTooLarge(double load, double noise) {
        List<Double> scores = new ArrayList<>();
        for (int seed = 0; seed < 8; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] ohms = {50, random.nextDouble(25, 100), random.nextDouble(25, 100), load};
            double[] times = random.doubles(3, 200e-12, 800e-12).toArray();
            double[] edges = {times[0], times[0] + times[1], times[0] + times[1] + times[2]};
            Spectrum line = Media.line(SWEEP, load, ohms[0], times[0], ohms[1], times[1], ohms[2], times[2]);
            Reconstruction found = OHMS.invert(GaussianNoise.add(line, noise, seed));
            double[] starts = found.times();
            assertThat(starts[found.trustedRows() - 1]).isGreaterThan(edges[2] - 3 * found.resolution());
            for (int j = 1; j < found.trustedRows(); j++) {
                double middle = starts[j] + (starts[1] - starts[0]) / 2;
                if (Arrays.stream(edges).allMatch(edge -> Math.abs(edge - middle) > found.resolution())) {
                    double error = found.speeds()[j] - ohms[~Arrays.binarySearch(edges, middle)];
                    scores.add(Math.abs(error) / found.sigmas()[j]);
                }
            }
        }
        Collections.sort(scores);
        assertThat(scores.get(95 * scores.size() / 100)).isLessThan(2);
        assertThat(scores.get(scores.size() / 2)).isGreaterThan(0.3);
    }

    @Test
    void aChangeThatTheMissingFrequenciesHideIsNotTrusted() {
        double[] sections = new double[400];
        Arrays.setAll(sections, i -> i % 2 == 1 ? 40e-12 : 50 + 10 * Math.pow(Math.sin(Math.PI * i / 400), 4));
        Spectrum hidden = Media.line(Media.hertz(970, k -> (k + 31) * 1e7), 50, sections);
        Reconstruction found = OHMS.withMaxTime(8e-9).invert(hidden.withNoise(Noise.of(1e-3)));
        assertThat(found.limit()).isEqualTo(Limit.GAP);
        assertThat(found.limitTime().orElseThrow()).isBetween(1e-9, 2e-9);
        assertThat(found.findings()).extracting(Finding::kind).contains(Finding.Kind.GAP);
    }

    @Test
    void aResponseThatIsNotCausalIsNamedAndWidensSigma() {
        Spectrum board = Media.line(SWEEP, 50, 50, 400e-12, 30, 300e-12);
        // An error of 20% in magnitude alone, which repeats every 300 MHz.
        Spectrum rippled = Media.of(
                SWEEP,
                omega -> board.get((int) Math.round(omega / SWEEP.step()) - 1)
                        .multiply(1 + 0.2 * Math.cos(omega / 3e8)));
        Reconstruction found = OHMS.invert(GaussianNoise.add(rippled, 1e-3, 1));
        assertThat(found.findings())
                .extracting(Finding::kind)
                .containsAnyOf(Finding.Kind.MISFIT, Finding.Kind.EARLY_ECHO);
        assertThat(found.trustedRows()).isLessThan(found.size());
    }

    @Test
    void echoesThatTheProfileLeavesOutAreNamed() {
        // A hundred echoes, each too faint to deepen the profile, add up to far more than the noise.
        double[] times = new SplittableRandom(1).doubles(100, 5e-9, 30e-9).toArray();
        Spectrum faint = Media.of(
                SWEEP,
                omega -> IntStream.range(0, times.length)
                        .mapToObj(i -> Complex.ofCis(2 * omega * times[i])
                                .multiply(0.01 * Math.sin(Math.pow(omega / SWEEP.last() * 2, 2)) * (i % 2 - 0.5) * 2))
                        .reduce(Complex.ofCis(1e-9 * omega).multiply(0.5), Complex::add));
        Reconstruction found = OHMS.invert(GaussianNoise.add(faint, 1e-3, 1));
        boolean named = found.findings().stream().anyMatch(finding -> finding.kind() == Finding.Kind.MISFIT);
        assertThat(found.misfit()).isGreaterThan(20 * found.noiseLevel());
        assertThat(named).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {9e6, 5e4, 3e6})
    void anOpenLateInTheRangeIsFoundThereAndItsMirrorImageIsRefused(double start) {
        FrequencyGrid grid = Media.hertz(101, k -> start + k * 9e6);
        Reconstruction found = OHMS.invert(cable(grid, 50.5e-9, 1));
        assertThat(found.findings().get(0).kind()).isEqualTo(Finding.Kind.RANGE);
        assertThat(found.findings().get(0).time().orElseThrow()).isCloseTo(50.5e-9, within(found.resolution()));
        assertThat(found.impedanceAt(48e-9)).isBetween(45.0, 60.0);
        assertThat(found.impedanceAt(51.5e-9)).isGreaterThan(250);
        assertThatExceptionOfType(RefusalException.class)
                .isThrownBy(() -> OHMS.invert(cable(grid, 5e-9, 1).conjugate()))
                .extracting(RefusalException::kind)
                .isEqualTo(RefusalException.Kind.SIGN_CONVENTION);
    }

    @Test
    void multipleEchoesTellALateLineFromAConjugatedOne() {
        Reconstruction found = OHMS.invert(Media.line(SWEEP, 50, 50, 42e-9, 30, 300e-12, 75, 300e-12));
        assertThat(found.impedanceAt(42.45e-9)).isCloseTo(75, withinPercentage(1));
        assertThat(found.findings()).extracting(Finding::kind).containsExactly(Finding.Kind.RANGE);
        assertThatExceptionOfType(RefusalException.class)
                .isThrownBy(() -> OHMS.invert(Media.line(SWEEP, 50, 50, 7e-9, 30, 300e-12, 75, 300e-12)
                        .conjugate()))
                .extracting(RefusalException::kind)
                .isEqualTo(RefusalException.Kind.SIGN_CONVENTION);
    }

    @Test
    void oneLosslessEchoCannotTellAndSaysSo() {
        Reconstruction found = OHMS.invert(Media.line(SWEEP, 75, 50, 45e-9));
        assertThat(found.impedanceAt(46e-9)).isCloseTo(75, withinPercentage(1));
        assertThat(found.findings()).extracting(Finding::kind).containsExactly(Finding.Kind.AMBIGUOUS);
    }
}
