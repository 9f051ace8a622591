package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.fixtures.TestData;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.forward.Scattering;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodTest {
    private static final GridInversion AUTO = GridInversion.create().withPeriod(Period.auto());
    private final LayeredMedium medium = Media.random(12, 0.2, 5);

    private Spectrum over(double first, double samplesPerPeriod, double periods) {
        return Scattering.reflection(medium, 0, FrequencyGrid.uniform(first, Math.PI / samplesPerPeriod, (int)
                (samplesPerPeriod * periods)));
    }

    @ParameterizedTest
    @CsvSource({"0.01, 1000, 2", "0.3, 913.37, 1.3", "-4, 700.5, 3.4", "400, 1234.567, 2.2"})
    void isFoundWhereverTheBandLies(double first, double samplesPerPeriod, double periods) {
        Reconstruction found = AUTO.invert(over(first, samplesPerPeriod, periods));
        assertThat(found.period().orElseThrow()).isCloseTo(Math.PI, within(1e-12));
        assertThat(Media.worstError(found, medium)).isLessThan(1e-11);
        assertThat(found.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0.2", "60"})
    void isFoundInNoise(double first) {
        Reconstruction found = AUTO.withCells(12).invert(GaussianNoise.add(over(first, 913.37, 2.5), 0.05, 1));
        assertThat(found.period().orElseThrow()).isCloseTo(Math.PI, within(1e-3));
        for (int j = 1; j <= 12; j++) {
            assertThat(found.speeds()[j]).isCloseTo(medium.speeds()[j], within(5 * found.sigmas()[j]));
        }
    }

    @Test
    void aNearPeriodIsNotTakenForThePeriod() {
        LayeredMedium almost =
                LayeredMedium.ofReflectivities(0, 1, new double[] {0.3, -0.2, 0.001}, new double[] {4, 4, 1});
        Spectrum data = Scattering.reflection(almost, 0, FrequencyGrid.uniform(0.1, 0.00311, 2000));
        assertThat(AUTO.invert(data).period().orElseThrow()).isCloseTo(Math.PI, within(1e-10));
    }

    @Test
    void aSpectrumWithoutOneIsRefused() {
        Spectrum offGrid = Scattering.reflection(TestData.medium("off-grid"), 0, FrequencyGrid.uniform(1, 0.25, 4000));
        for (Spectrum data : new Spectrum[] {offGrid, GaussianNoise.add(offGrid, 0.05, 1), over(0.1, 1000, 0.9)}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> AUTO.invert(data))
                    .extracting("kind")
                    .isEqualTo(RefusalException.Kind.NO_PERIOD);
        }
    }

    @Test
    void aGivenPeriodNeedsNeitherWholeSamplesNorEvenOnes() {
        GridInversion given = GridInversion.create().withPeriod(Period.of(Math.PI));
        SplittableRandom random = new SplittableRandom(2);
        FrequencyGrid uneven = Media.hertz(1500, k -> (k + random.nextDouble(0.6)) / 2500);
        for (Spectrum data :
                new Spectrum[] {over(2, 1000.4, 1.01), over(0, 1000, 0.502), Scattering.reflection(medium, 0, uneven)
                }) {
            assertThat(Media.worstError(given.withCells(12).invert(data), medium))
                    .isLessThan(1e-11);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> given.invert(over(0.5, 1000, 0.2)))
                .extracting("kind")
                .isEqualTo(RefusalException.Kind.NO_PERIOD);
    }

    @Test
    void aWrongPeriodIsReported() {
        for (Period period : new Period[] {Period.band(), Period.of(3.1)}) {
            Reconstruction found =
                    GridInversion.create().withPeriod(period).withCells(12).invert(over(9, 1000, 1.07));
            assertThat(found.findings()).extracting(Finding::kind).contains(Finding.Kind.OFF_GRID);
            assertThat(found.trustedRows()).isLessThan(13);
        }
    }
}
