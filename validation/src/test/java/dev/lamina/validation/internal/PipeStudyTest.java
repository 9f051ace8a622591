package dev.lamina.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Pipe;
import dev.lamina.core.Spectrum;
import dev.lamina.fixtures.TestData;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.Bore;
import dev.lamina.inverse.BoreInversion;
import dev.lamina.inverse.Finding;
import dev.lamina.io.MediumReader;
import dev.lamina.io.SpectrumReader;
import dev.lamina.validation.internal.PipeStudy.Score;
import java.io.IOException;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PipeStudyTest {
    private static final int SEEDS = Boolean.getBoolean("lamina.slow") ? 6 : 1;

    @Test
    void theGeneratorsBesselRatioHasItsKnownLimits() {
        // 2·I₁(1)/I₀(1), from tables.
        assertThat(RealisticPipe.bessel(Complex.ONE).real()).isCloseTo(2 * 0.565159104 / 1.266065878, within(1e-8));
        Complex below = RealisticPipe.bessel(Complex.ofPolar(25 - 1e-9, Math.PI / 4));
        Complex above = RealisticPipe.bessel(Complex.ofPolar(25 + 1e-9, Math.PI / 4));
        assertThat(below.subtract(above).abs()).isLessThan(1e-6);
    }

    /** The two differ mostly by the end's radiation. */
    @Test
    void aPipesCascadeAgreesWithSphericalWavesAndBesselFunctions() {
        Pipe open = Pipe.of(new double[] {0, 0.2, 0.2, 0.7}, new double[] {0.008, 0.008, 0.006, 0.02})
                .withTemperature(30);
        double[] hertz = IntStream.rangeClosed(1, 60).mapToDouble(k -> 50.0 * k).toArray();
        for (Pipe pipe : new Pipe[] {open, open.withClosedEnd(true)}) {
            Spectrum expected = new RealisticPipe(pipe, RealisticPipe.Hole.NONE, hertz, 0, 0, 0).reflection();
            FrequencyGrid grid = expected.grid();
            Spectrum actual = Scattering.reflection(pipe.cascade(3000), grid);
            for (int k = 0; k < grid.size(); k++) {
                assertThat(actual.get(k).subtract(expected.get(k)).abs()).isLessThan(0.04);
            }
        }
    }

    /** The viscous second order is 0.018 here. The thermal one, left out, is 0.003, and the two airs differ too. */
    @Test
    void aNarrowPipeLosesAsItsBesselFunctionsSay() {
        Pipe pipe = Pipe.of(new double[] {0, 0.3}, new double[] {0.0015, 0.0015});
        double[] hertz = IntStream.rangeClosed(1, 60).mapToDouble(k -> 50.0 * k).toArray();
        Spectrum expected = new RealisticPipe(pipe, RealisticPipe.Hole.NONE, hertz, 0, 0, 0).reflection();
        Spectrum actual = Scattering.reflection(pipe.cascade(3000), expected.grid());
        for (int k = 0; k < hertz.length; k++) {
            assertThat(actual.get(k).subtract(expected.get(k)).abs()).isLessThan(0.007);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CONE", "STEPS", "CHAMBERS", "CLOSED", "BRASS", "NARROW", "WIDE", "SHORT"})
    void aPipeComesBackWithinTwoPerCent(PipeFamily family) {
        for (int seed = 1; seed <= SEEDS; seed++) {
            Score score = PipeStudy.score(family, seed);
            assertThat(score.end()).as("seed %d", seed).isTrue();
            assertThat(score.radius()).as("seed %d", seed).isLessThan(0.02);
            assertThat(score.length()).as("seed %d", seed).isLessThan(0.015);
            assertThat(score.trusted()).as("seed %d", seed).isGreaterThan(0.7);
            assertThat(score.covered()).as("seed %d", seed).isGreaterThan(0.8);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SIDE_HOLE", "LEAK"})
    void aHoleGetsAFindingAndNoTrust(PipeFamily family) {
        for (int seed = 1; seed <= SEEDS; seed++) {
            Score score = PipeStudy.score(family, seed);
            assertThat(score.trusted()).as("seed %d", seed).isZero();
            assertThat(score.bore().findings())
                    .extracting(Finding::kind)
                    .containsAnyOf(Finding.Kind.LEAK, Finding.Kind.MISFIT);
        }
    }

    private static Bore measured(String name, double radius) throws IOException {
        BoreInversion inversion = BoreInversion.of(radius);
        return inversion.invert(SpectrumReader.create()
                .withPipeImpedance(inversion.entryImpedance())
                .read(TestData.shared("measured/pipes/" + name))
                .spectrum());
    }

    @Test
    void theMeasuredCylinder() throws IOException {
        Bore bore = measured("cylinder-measured.txt", 0.002);
        Pipe truth = Pipe.of(new double[] {0, 0.436}, new double[] {0.002, 0.002});
        assertThat(PipeStudy.error(bore.pipe(), truth, 0, 0.436)).isLessThan(0.04);
        assertThat(bore.pipe().length()).isCloseTo(0.436, within(0.015 * 0.436));
        assertThat(bore.findings()).extracting(Finding::kind).containsExactly(Finding.Kind.OPEN_END);
    }

    @Test
    void theMeasuredTrumpet() throws IOException {
        checkTrumpet("trumpet-measured.txt", 0.035);
    }

    @Test
    @EnabledIfSystemProperty(named = "lamina.slow", matches = "true")
    void theTrumpetAsOpenwindSimulatesIt() throws IOException {
        checkTrumpet("trumpet-simulated.txt", 0.015);
    }

    private static void checkTrumpet(String name, double tolerance) throws IOException {
        Pipe scan = MediumReader.create()
                .read(TestData.shared("measured/pipes/trumpet-ct-bore.txt"))
                .pipe()
                .orElseThrow();
        Bore bore = measured(name, 0.00952);
        assertThat(PipeStudy.error(bore.pipe(), scan, 0.2, 1.9)).isLessThan(tolerance);
        assertThat(bore.pipe().length()).isCloseTo(scan.length(), within(0.015 * scan.length()));
        assertThat(bore.findings())
                .extracting(Finding::kind)
                .containsExactly(Finding.Kind.OPEN_END, Finding.Kind.PLANE_WAVES);
        double[] x = bore.pipe().positions();
        boolean[] trusted = bore.trusted();
        double[] sigmas = bore.sigmas();
        assertThat(IntStream.range(0, x.length)
                        .filter(j -> trusted[j])
                        .mapToDouble(j -> Math.abs(bore.pipe().radiusAt(x[j]) - scan.radiusAt(x[j])) / sigmas[j])
                        .map(deviations -> deviations < 2 ? 1 : 0)
                        .average()
                        .orElseThrow())
                .isGreaterThan(0.8);
        for (int j = 0; j < x.length; j++) {
            if ((x[j] > 0.2 && x[j] < 1.9) || x[j] > 2.04) {
                assertThat(trusted[j]).as("at %s m", x[j]).isEqualTo(x[j] < 1.9);
            }
        }
    }
}
