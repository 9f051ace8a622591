package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.Termination;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.forward.Scattering;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a program can ask of a lossless profile. */
class ReconstructionTest {
    private static final GridInversion OHMS = Media.plain().withReferenceImpedance(50);
    private static final FrequencyGrid SWEEP = Media.hertz(500, k -> (k + 1) * 2e7);
    private static final Spectrum BOARD = Media.line(SWEEP, 52, 50, 400e-12, 30, 300e-12, 75, 300e-12);

    private static double distance(Spectrum one, Spectrum other) {
        return IntStream.range(0, one.size())
                .mapToDouble(k -> one.get(k).subtract(other.get(k)).abs())
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource
    void theSectionsAreTheLinesOwn(Window window) {
        Reconstruction found = OHMS.withWindow(window).invert(GaussianNoise.add(BOARD, 0.003, 1));
        double[] starts = {0, 400e-12, 700e-12, 1000e-12};
        double[] ohms = {50, 30, 75, 52};
        assertThat(found.sections()).hasSize(4);
        for (int i = 0; i < 4; i++) {
            Section section = found.sections().get(i);
            assertThat(section.start()).isCloseTo(starts[i], within(found.resolution() / 4));
            assertThat(section.impedance()).isCloseTo(ohms[i], within(2 * section.sigma()));
            assertThat(found.impedanceAt(starts[i] + 150e-12)).isCloseTo(ohms[i], withinPercentage(3));
        }
        assertThat(found.range()).isCloseTo(25e-9, withinPercentage(1e-9));
    }

    /** The last line is within a section's tolerance of port 2's reference, and the launch is a dip and no level. */
    @Test
    void neitherALaunchNorTheReferenceSetsALevel() {
        LossLaw law = LossLaw.of(1e9, 0.005, 0.015, 0);
        Cascade board = Cascade.of(
                50,
                List.of(
                        new Cascade.Line(50, 40e-12, LossLaw.none()),
                        new Cascade.Capacitor(0.15e-12),
                        new Cascade.Line(48, 500e-12, law),
                        new Cascade.Line(30, 300e-12, law),
                        new Cascade.Line(49.5, 300e-12, law)));
        List<Section> sections =
                OHMS.withLoss(law).invert(Scattering.twoPort(board, SWEEP)).sections();
        assertThat(sections.stream().mapToDouble(Section::impedance).toArray())
                .containsExactly(new double[] {48, 30, 49.5}, within(0.1));
    }

    @Test
    void aMediumOnTheGridHasExactSectionsAndValues() {
        LayeredMedium medium = LayeredMedium.ofTravelTimes(0, new double[] {2, 3}, new double[] {1, 1.001, 2});
        Spectrum data = Media.overPeriod(medium, 128);
        Reconstruction found = Media.band().withCells(8).invert(data);
        assertThat(found.sections().stream().mapToDouble(Section::end).toArray())
                .containsExactly(new double[] {2, 5, 9}, within(1e-13));
        assertThat(found.impedanceAt(-1)).isEqualTo(1);
        assertThat(found.impedanceAt(found.times()[5])).isCloseTo(2, within(1e-13));
        assertThat(distance(found.fitted(), data)).isLessThan(1e-13);
    }

    @Test
    void theMediumAndTheCascadeGiveBackTheData() {
        Spectrum data = Media.line(SWEEP, 50, 70, 300e-12, 30, 300e-12);
        Reconstruction found = OHMS.invert(data);
        assertThat(distance(Scattering.reflection(found.medium(), 0, SWEEP), found.fitted()))
                .isLessThan(1e-11);
        assertThat(distance(Scattering.reflection(found.cascade(), SWEEP), found.fitted()))
                .isLessThan(1e-11);
        double flat = SWEEP.last() / 2;
        assertThat(distance(found.fitted().crop(0, flat), data.crop(0, flat))).isLessThan(0.01);
    }

    @Test
    void anOpenIsAFindingAndEndsTheCascade() {
        Spectrum data = Media.line(SWEEP, 1e12, 50, 300e-12, 60, 410e-12);
        Reconstruction found = OHMS.invert(data);
        assertThat(found.findings()).extracting(Finding::kind).containsExactly(Finding.Kind.OPEN);
        assertThat(found.warnings()).singleElement().asString().containsPattern("7[01]\\d ps");
        assertThat(found.sections()).hasSize(2);
        assertThat(found.cascade().termination()).contains(Termination.OPEN);
        assertThat(found.cascade().travelTime()).isCloseTo(710e-12, within(found.resolution() / 4));
        assertThat(distance(Scattering.reflection(found.cascade(), SWEEP), found.fitted()))
                .isLessThan(1e-11);
    }

    @Test
    void progressRisesToOneAndAnInterruptStopsTheWork() {
        List<Double> fractions = new ArrayList<>();
        Reconstruction found =
                OHMS.withProgress((stage, fraction) -> fractions.add(fraction)).invert(BOARD);
        assertThat(fractions).isSorted().startsWith(0.0).endsWith(1.0);
        Thread.currentThread().interrupt();
        try {
            assertThatExceptionOfType(CancellationException.class).isThrownBy(() -> OHMS.invert(BOARD));
            assertThatExceptionOfType(CancellationException.class).isThrownBy(found::sigmas);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(found.sigmas()).containsExactly(OHMS.invert(BOARD).sigmas());
    }
}
