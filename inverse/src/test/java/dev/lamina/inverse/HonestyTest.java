package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.forward.Scattering;
import dev.lamina.forward.Survey;
import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

/** Aliasing, error bars and the refusal of impossible data. */
class HonestyTest {
    private static final FrequencyGrid SWEEP = FrequencyGrid.uniform(0.002, 0.002, 1000);

    private static void assertTrustedRowsAreRight(Reconstruction found, double[] truth, int atLeast) {
        assertThat(found.trustedRows()).isGreaterThanOrEqualTo(atLeast);
        for (int j = 1; j < found.trustedRows(); j++) {
            assertThat(found.speeds()[j]).isCloseTo(truth[j], within(5 * found.sigmas()[j]));
        }
    }

    @Test
    void aRingingMediumIsFoundByTheRationalRoute() {
        for (long seed = 0; seed < 4; seed++) {
            LayeredMedium medium = Media.random(256, 0.2, seed);
            Spectrum data = Scattering.reflection(medium, 0, Media.period(1024, 0.37 * seed));
            Reconstruction found = (seed % 2 == 0 ? Media.band() : Media.band().withCells(256)).invert(data);
            assertThat(found.method()).isEqualTo(Method.RATIONAL);
            assertThat(Media.worstError(found, medium)).isLessThan(1e-8);

            Reconstruction named =
                    Media.band().withCells(256).withMethod(Method.SZEGO).invert(data);
            assertThat(named.limit()).isEqualTo(Limit.ALIASING);
            assertThat(named.findings()).extracting(Finding::kind).contains(Finding.Kind.ALIASING);
            assertTrustedRowsAreRight(named, medium.speeds(), 2);
        }
    }

    @Test
    void aShallowLookAtADeepRingingMediumIsRight() {
        LayeredMedium medium = Media.random(100, 0.3, 7);
        Reconstruction found = Media.band().withCells(10).invert(Media.overPeriod(medium, 512));
        assertThat(found.speeds()[10]).isCloseTo(medium.speeds()[10], within(1e-10));
    }

    @Test
    void widelySpacedEchoesAreNotMissed() {
        LayeredMedium cavity = LayeredMedium.ofReflectivities(0, 1, new double[] {0.4, 0.4}, new double[] {5, 140});
        double[] truth = new double[146];
        Arrays.setAll(truth, j -> cavity.speeds()[j < 5 ? 0 : j < 145 ? 1 : 2]);
        Spectrum data = GaussianNoise.add(Media.overPeriod(cavity, 400), 1e-3, 1);
        for (Method method : new Method[] {Method.AUTO, Method.SCHUR}) {
            assertTrustedRowsAreRight(
                    Media.band().withCells(145).withMethod(method).invert(data), truth, 100);
        }
    }

    @Test
    void sigmaOfAnEmptyMediumIsARandomWalk() {
        // Each r has the variance level²/2N, and ln c is twice their sum.
        Spectrum data = Media.of(Media.period(2000, 0), omega -> Complex.ZERO).withNoise(Noise.of(0.01));
        double[] sigmas = Media.band().withCells(50).invert(data).sigmas();
        assertThat(sigmas[0]).isZero();
        for (int j : new int[] {1, 10, 50}) {
            assertThat(sigmas[j]).isCloseTo(2 * 0.01 * Math.sqrt(j / 4000.0), withinPercentage(10));
        }
    }

    @Test
    void theNoiseLevelIsEstimated() {
        Spectrum flat = Media.of(SWEEP, omega -> Complex.ofCis(6 * omega).multiply(0.5));
        Spectrum periodic = Media.of(
                Media.period(2000, 0), omega -> Complex.ofCis(6 * omega).multiply(0.5));
        assertThat(Media.plain().invert(GaussianNoise.add(flat, 0.02, 1)).noiseLevel())
                .isCloseTo(0.01, withinPercentage(20));
        Reconstruction found = Media.band().invert(GaussianNoise.add(periodic, 0.02, 1));
        assertThat(found.noiseLevel()).isCloseTo(0.01, withinPercentage(10));
        assertThat(found.misfit()).isCloseTo(0.01, withinPercentage(10));
    }

    @Test
    void anUnderstatedNoiseLevelDoesNotShrinkSigma() {
        LayeredMedium medium = Media.random(30, 0.1, 3);
        Spectrum data =
                GaussianNoise.add(Media.overPeriod(medium, 1024), 0.05, 1).withNoise(Noise.of(1e-6));
        assertTrustedRowsAreRight(Media.band().withCells(30).invert(data), medium.speeds(), 20);
    }

    @Test
    void impossibleDataAreRefusedWithTheirCause() {
        LayeredMedium medium = Media.random(8, 0.3, 1);
        Spectrum good = Scattering.reflection(medium, -3, SWEEP);
        Spectrum periodic = Media.overPeriod(medium, 256);
        assertRefused(Media.plain(), Survey.of(0, 0.5).field(medium, SWEEP), RefusalException.Kind.NOT_PASSIVE);
        assertRefused(Media.plain(), good.conjugate(), RefusalException.Kind.SIGN_CONVENTION);
        assertRefused(Media.band(), periodic.conjugate(), RefusalException.Kind.SIGN_CONVENTION);
        assertRefused(Media.plain().withMaxTime(2000), good, RefusalException.Kind.RANGE);
        assertRefused(Media.band().withCells(256), periodic, RefusalException.Kind.RANGE);
        assertRefused(Media.plain(), good.crop(0, 0.01), RefusalException.Kind.TOO_FEW_POINTS);
        assertRefused(Media.plain(), good.crop(1.9, 2), RefusalException.Kind.NO_LOW_FREQUENCIES);
    }

    private static void assertRefused(GridInversion inversion, Spectrum data, RefusalException.Kind kind) {
        assertThatExceptionOfType(RefusalException.class)
                .isThrownBy(() -> inversion.invert(data))
                .extracting(RefusalException::kind)
                .isEqualTo(kind);
    }
}
