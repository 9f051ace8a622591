package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeanValueStrippingTest {
    private static final double[] SECTIONS = {50, 1, 30, Math.sqrt(2), 75, Math.E / 3};

    @ParameterizedTest
    @ValueSource(doubles = {-100, 0.02, 500})
    void stripsIncommensurateLayersFromAnyWideBand(double first) {
        LayeredMedium found = MeanValueStripping.create()
                .withSourceSpeed(50)
                .invert(Media.line(FrequencyGrid.uniform(first, 0.04, 5000), 60, SECTIONS));
        // The next echo is some sixty lobes away, where the weight's transform is below 1e-8.
        assertThat(found.speeds()).containsExactly(new double[] {50, 30, 75, 60}, within(1e-5));
        assertThat(found.travelTimes(0)).containsExactly(new double[] {1, Math.sqrt(2), Math.E / 3}, within(1e-7));
    }

    @Test
    void aThresholdLeavesOutWeakerInterfaces() {
        // The reflectivities are −1/4, 3/7 and −1/9.
        LayeredMedium found = MeanValueStripping.create()
                .withSourceSpeed(50)
                .withThreshold(0.2)
                .invert(Media.line(FrequencyGrid.uniform(0.02, 0.04, 5000), 60, SECTIONS));
        assertThat(found.speeds()).containsExactly(new double[] {50, 30, 75}, within(1e-5));
    }

    @Test
    void anUnevenGridIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        MeanValueStripping.create().invert(Media.line(Media.hertz(99, k -> k * k), 60, SECTIONS)))
                .withMessageContaining("uniform");
    }
}
