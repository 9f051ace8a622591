package dev.lamina.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayerStudyTest {
    @ParameterizedTest
    @CsvSource({
        "0, 6.3, 0, 100, 98",
        "0, 6.3, 0.05, 100, 98",
        "3, 9.3, 0, 100, 95",
        "3, 9.3, 0.05, 100, 95",
        "0, 3.2, 0, 100, 95",
        "10, 13.2, 0, 10, 9"
    })
    void tenLayersComeBackAndNoMissIsCalledGood(double from, double to, double noise, int media, int least) {
        LayerStudy.Row row = LayerStudy.measure(from, to, noise, media);
        assertThat(row.recovered()).isGreaterThanOrEqualTo(least);
        assertThat(row.passedOff()).isZero();
    }

    @Test
    void theOffGridMediumComesBackToRounding() {
        assertThat(LayerStudy.offGridError()).isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, Experiment.SHIFT})
    void theSecondExperimentIsNearItsBound(double centre) {
        LayerStudy.Efficiency found = LayerStudy.efficiency(centre, 24);
        assertThat(found.error() / found.bound()).isBetween(0.7, 1.3);
    }
}
