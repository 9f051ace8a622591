package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.SourceStrength;
import dev.lamina.forward.Survey;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every method must do. */
class MethodContractTest {
    @ParameterizedTest
    @EnumSource
    void recoversAnOnGridMediumFromFieldData(Method method) {
        long seed = 0;
        for (int samples : new int[] {2048, 2003, 3000}) {
            for (double centre : new double[] {1.7, -2.9, 400}) {
                LayeredMedium medium = Media.random(20, 0.15, seed++);
                Survey survey = Survey.of(0, 0.4).withSourceStrength(SourceStrength.values()[(int) seed % 2]);
                Spectrum reflection = survey.toReflection(survey.field(medium, Media.period(samples, centre)), 1);
                Reconstruction found =
                        Media.band().withMethod(method).withCells(20).invert(reflection);
                assertThat(Media.worstError(found, medium)).isLessThan(1e-12);
                assertThat(found.medium().jumps()).containsExactly(medium.jumps(), within(1e-10));
                assertThat(found.trustedRows()).isEqualTo(21);
                assertThat(found.warnings()).isEmpty();
                assertThat(found.method()).isEqualTo(method == Method.AUTO ? Method.SCHUR : method);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void invertsAirysFormulaForASlab(Method method) {
        // c = 2, 6, 4, with the jumps at one-way times 0.5 and 1.5.
        Spectrum slab = Media.of(FrequencyGrid.uniform(0.3, 2 * Math.PI / 200, 200), omega -> {
            Complex back = Complex.ofCis(2 * omega).multiply(-0.2);
            return Complex.ofCis(omega)
                    .multiply(back.add(0.5))
                    .divide(back.multiply(0.5).add(1));
        });
        Reconstruction found = Media.band()
                .withMethod(method)
                .withSourceSpeed(2)
                .withSource(-1)
                .invert(slab);
        assertThat(found.speeds()).containsExactly(new double[] {2, 6, 6, 4}, within(1e-13));
        assertThat(found.times()).containsExactly(new double[] {0, 0.5, 1, 1.5}, within(1e-14));
        assertThat(found.positions()).containsExactly(new double[] {-1, 0, 3, 6}, within(1e-13));
        assertThat(found.method()).isEqualTo(method == Method.AUTO ? Method.SCHUR : method);
        assertThat(found.misfit()).isLessThan(1e-14);
        assertThat(found.period().orElseThrow()).isCloseTo(2 * Math.PI, within(1e-14));
    }

    @Test
    void aResultNamesTheRouteThatRanAndSaysWhyItWasNotTheOneAskedFor() {
        Spectrum offGrid = Media.of(
                Media.period(256, 1.7), omega -> Complex.ofCis(6.6 * omega).multiply(0.3));
        for (GridInversion inversion : List.of(Media.band(), Media.plain())) {
            Reconstruction found =
                    inversion.withMethod(Method.RATIONAL).withCells(8).invert(offGrid);
            assertThat(found.method()).isEqualTo(Method.SCHUR);
            assertThat(found.findings()).extracting(Finding::kind).contains(Finding.Kind.METHOD);
        }
    }

    @ParameterizedTest
    @EnumSource
    void endsAtATotalReflectionWithAReason(Method method) {
        for (int sign : new int[] {1, -1}) {
            Spectrum mirror = Media.of(
                    Media.period(64, 0), omega -> Complex.ofCis(10 * omega).multiply(1.001 * sign));
            Reconstruction found = Media.band().withMethod(method).withCells(12).invert(mirror);
            assertThat(found.speeds()).containsExactly(new double[] {1, 1, 1, 1, 1}, within(1e-13));
            assertThat(found.limit()).isEqualTo(sign > 0 ? Limit.OPEN : Limit.SHORT);
            assertThat(found.limitTime().orElseThrow()).isCloseTo(5, within(1e-12));
            assertThat(found.findings())
                    .extracting(Finding::kind)
                    .containsExactly(Finding.Kind.BREAKDOWN, sign > 0 ? Finding.Kind.OPEN : Finding.Kind.SHORT);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aUniformMediumStaysUniform(Method method) {
        Spectrum nothing = Media.of(Media.period(64, 1.6), omega -> Complex.ZERO);
        for (GridInversion inversion : new GridInversion[] {Media.band(), Media.plain()}) {
            Reconstruction found = inversion.withMethod(method).invert(nothing);
            assertThat(found.speeds()).containsOnly(1);
            assertThat(found.trustedRows()).isEqualTo(found.size());
        }
    }

    @ParameterizedTest
    @EnumSource
    void readsATaperedLine(Method method) {
        Spectrum line = Media.line(Media.hertz(500, k -> (k + 1) * 2e7), 50, 50, 400e-12, 30, 300e-12, 75, 300e-12);
        Reconstruction found =
                Media.plain().withSourceSpeed(50).withMethod(method).invert(line);
        assertThat(Media.plateau(found, 780, 920)).isCloseTo(75, within(0.75));
        assertThat(found.trustedRows()).isEqualTo(found.size());
    }
}
