package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Named.named;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.forward.Scattering;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The lossless peel of data without a period, as instruments give them. */
class SweepTest {
    private static final GridInversion OHMS = Media.plain().withSourceSpeed(50).withLoss(LossLaw.none());
    private static final FrequencyGrid HARMONIC = Media.hertz(1000, k -> (k + 1) * 1e7);

    private static Spectrum board(FrequencyGrid grid) {
        return Media.line(grid, 50, 50, 400e-12, 30, 300e-12, 75, 300e-12);
    }

    static Stream<Named<FrequencyGrid>> sweeps() {
        SplittableRandom random = new SplittableRandom(1);
        return Stream.of(
                named("from 0 Hz", Media.hertz(1001, k -> k * 1e7)),
                named("harmonic", HARMONIC),
                named("from 1 Hz", Media.hertz(1001, k -> 1 + k * (1e10 - 1) / 1000)),
                named("offset", Media.hertz(1000, k -> 3.7e6 + k * 1e7)),
                named("offset and coarse", Media.hertz(201, k -> 1.37e8 + k * 4.93e7)),
                named("eight missing", Media.hertz(992, k -> (k + 9) * 1e7)),
                named("eight missing and coarse", Media.hertz(192, k -> (k + 9) * 5e7)),
                named("segmented", Media.hertz(280, k -> k < 100 ? (k + 1) * 1e7 : 1e9 + (k - 99) * 5e7)),
                named("logarithmic", Media.hertz(201, k -> 1e7 * Math.pow(1e3, k / 200.0))),
                named("logarithmic from 10 kHz", Media.hertz(401, k -> 1e4 * Math.pow(1e6, k / 400.0))),
                named("jittering", Media.hertz(1000, k -> (k + 1 + random.nextDouble(-0.4, 0.4)) * 1e7)),
                named("repeated", Media.hertz(1500, k -> (k * 2 / 3 + 1) * 1e7)),
                named("two-sided", Media.hertz(1000, k -> (k - 499.5) * 2e7)));
    }

    @ParameterizedTest
    @MethodSource("sweeps")
    void everySweepGivesTheSamePlateaus(FrequencyGrid grid) {
        Reconstruction found = OHMS.invert(GaussianNoise.add(board(grid), 1e-3, 1));
        assertThat(Media.plateau(found, 100, 300)).isCloseTo(50, withinPercentage(1));
        assertThat(Media.plateau(found, 480, 620)).isCloseTo(30, withinPercentage(1));
        assertThat(Media.plateau(found, 780, 920)).isCloseTo(75, withinPercentage(1));
        assertThat(Media.plateau(found, 1100, 1500)).isCloseTo(50, withinPercentage(1));
        // Half a period of the lowest frequency is as deep as a sweep with a wide gap is trusted.
        double trusted = Math.min(
                found.times()[found.size() - 1],
                Math.PI / Arrays.stream(grid.omegas()).map(Math::abs).min().orElseThrow() - found.resolution());
        assertThat(found.times()[found.trustedRows() - 1]).isGreaterThanOrEqualTo(Math.max(1e-9, trusted));
        assertThat(found.times()[found.size() - 1]).isBetween(1.5e-9, 4e-9);
    }

    @ParameterizedTest
    @MethodSource("sweeps")
    void everySweepGivesThemWithoutRippleByDefault(FrequencyGrid grid) {
        Reconstruction found =
                GridInversion.create().withSourceSpeed(50).invert(GaussianNoise.add(board(grid), 1e-3, 1));
        assertThat(found.loss().isLossless()).isTrue();
        assertThat(found.trustedRows()).isEqualTo(found.size());
        for (double ohms : Media.span(found, 760, 930)) {
            assertThat(ohms).isCloseTo(75, withinPercentage(0.3));
        }
    }

    @Test
    void thePlainStepResponseKeepsTheEchoesThatPeelingRemoves() {
        Reconstruction found = OHMS.invert(board(HARMONIC));
        int row = Arrays.binarySearch(found.times(), 851e-12);
        // Behind two steps it reads r₁ + (1 − r₁²)·r₂.
        double step = -0.25 + 0.9375 * 45 / 105;
        assertThat(found.stepResponse()[~row]).isCloseTo(50 * (1 + step) / (1 - step), withinPercentage(1));
    }

    @Test
    void anInterfaceAtTimeZeroIsReadInFull() {
        for (Window window : Window.values()) {
            Reconstruction found = OHMS.withWindow(window).invert(Media.line(HARMONIC, 50, 90, 600e-12));
            assertThat(Arrays.stream(Media.span(found, 150, 449)).average().orElseThrow())
                    .isCloseTo(90, withinPercentage(0.5));
            assertThat(found.speeds()[0]).isEqualTo(50);
        }
    }

    @Test
    void aRiseTimeSetsTheWidthOfAnEdge() {
        Reconstruction found = OHMS.withRiseTime(400e-12).withMaxTime(2e-9).invert(Media.line(HARMONIC, 51, 50, 1e-9));
        long rising =
                Arrays.stream(found.speeds()).filter(z -> z > 50.1 && z < 50.9).count();
        assertThat(rising * 12.5e-12).isCloseTo(200e-12, within(12.6e-12));
        assertThat(found.resolution()).isCloseTo(200e-12, withinPercentage(2));
        assertThat(found.times()[found.size() - 1]).isCloseTo(2e-9, within(1e-15));
    }

    @Test
    void opensAndShortsAreNamedAndEndTrust() {
        for (double load : new double[] {1e9, 1e-6}) {
            Spectrum line = GaussianNoise.add(Media.line(HARMONIC, load, 50, 300e-12, 60, 410e-12), 0.003, 2);
            for (GridInversion inversion : new GridInversion[] {OHMS, OHMS.withMaxTime(3e-9)}) {
                Reconstruction found = inversion.invert(line);
                assertThat(found.limit()).isEqualTo(load > 1 ? Limit.OPEN : Limit.SHORT);
                assertThat(found.limitTime().orElseThrow()).isCloseTo(710e-12, within(found.resolution() / 2));
                assertThat(found.times()[found.trustedRows() - 1]).isBetween(600e-12, 700e-12);
            }
        }
    }

    @Test
    void anOpenBehindALossyCableIsNamedButAHighLoadIsNot() {
        // Skin effect: 20 dB each way at the top of the band, with the phase that causality demands.
        Spectrum cable = Media.of(Media.hertz(1000, k -> (k + 1) * 1e6), omega -> {
            double loss = 4.6 * Math.sqrt(omega / (2 * Math.PI * 1e9));
            return Complex.ofCartesian(-loss, loss + 2 * omega * 80e-9).exp();
        });
        Reconstruction found = OHMS.invert(GaussianNoise.add(cable, 0.003, 1));
        assertThat(found.limit()).isEqualTo(Limit.OPEN);
        assertThat(found.limitTime().orElseThrow()).isCloseTo(80e-9, withinPercentage(1));
        assertThat(OHMS.invert(Media.line(HARMONIC, 600, 50, 500e-12)).limit()).isEqualTo(Limit.NONE);
    }

    @Test
    void levelsBehindExtremeContrastsAreNotTrusted() {
        double[] filter = new double[20];
        Arrays.setAll(filter, i -> i % 2 == 1 ? (200 + 17 * i) * 1e-12 : i % 4 == 0 ? 8 : 250);
        Reconstruction found = OHMS.invert(Media.line(Media.hertz(20_000, k -> (k + 1) * 5e5), 50, filter));
        assertThat(found.limit()).isEqualTo(Limit.RESOLUTION);
        assertThat(found.times()[found.trustedRows() - 1]).isLessThan(2e-9);
    }

    @Test
    void aFaintDistantFaultIsWithinTheDefaultDepth() {
        Reconstruction found = OHMS.invert(Media.line(HARMONIC, 50, 40, 200e-12, 50, 20e-9, 52, 500e-12));
        assertThat(Media.plateau(found, 20_300, 20_600)).isCloseTo(52, within(0.1));
    }

    @Test
    void positionsStartFromTheSource() {
        LayeredMedium medium = LayeredMedium.of(new double[] {1.0, 2.6}, new double[] {0.5, 0.8, 0.4});
        Spectrum reflection = Scattering.reflection(medium, 0.0, FrequencyGrid.uniform(0.01, 0.01, 5000));
        LayeredMedium found =
                Media.plain().withSourceSpeed(0.5).invert(reflection).medium();
        for (double x : new double[] {0.5, 0.9, 1.15, 2.45, 2.7}) {
            assertThat(found.speedAt(x)).isCloseTo(medium.speedAt(x), withinPercentage(1));
        }
    }

    @Test
    void aReferencePlaneBeyondTheFirstInterfaceIsReadRightOrNotTrusted() {
        for (int early = 0; early <= 280; early += 20) {
            Reconstruction found = OHMS.invert(GaussianNoise.add(
                    Media.line(HARMONIC, 50, 50, -early * 1e-12, 30, 600e-12, 75, 300e-12), 1e-3, early));
            if (found.limit() == Limit.NONE) {
                assertThat(Media.plateau(found, 680 - early, 820 - early)).isCloseTo(75, withinPercentage(3));
            } else {
                assertThat(early).isGreaterThan(40);
                assertThat(found.limit()).isEqualTo(Limit.EARLY_ECHO);
                assertThat(found.trustedRows()).isEqualTo(1);
                assertThat(found.warnings()).singleElement().asString().contains("port extension");
            }
        }
    }

    @Test
    void aMatchedLineRaisesNoAlarm() {
        Spectrum line = GaussianNoise.add(Media.line(HARMONIC, 50, 50.1, 1e-9), 1, 1);
        assertThat(OHMS.invert(line).warnings()).isEmpty();
    }

    @Test
    void aSweepThatWouldHideAGradualChangeSaysSo() {
        assertThat(OHMS.invert(board(Media.hertz(921, k -> (k + 80) * 1e7))).findings())
                .extracting(Finding::kind)
                .contains(Finding.Kind.GAP);
        assertThat(OHMS.invert(board(Media.hertz(992, k -> (k + 9) * 1e7))).warnings())
                .isEmpty();
    }

    @Test
    void aWideGapIsCoveredBySigmaOrRefused() {
        Reconstruction found = OHMS.invert(GaussianNoise.add(board(Media.hertz(185, k -> (k + 16) * 5e7)), 0.02, 3));
        assertThat(found.limit()).isEqualTo(Limit.GAP);
        assertThat(found.findings()).extracting(Finding::kind).contains(Finding.Kind.GAP);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OHMS.invert(board(Media.hertz(100, k -> 4e9 + k * 1e7))))
                .extracting("kind")
                .isEqualTo(RefusalException.Kind.NO_LOW_FREQUENCIES);
    }
}
