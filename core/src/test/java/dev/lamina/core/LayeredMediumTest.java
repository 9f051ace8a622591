package dev.lamina.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.fixtures.TestData;
import org.junit.jupiter.api.Test;

class LayeredMediumTest {
    private final LayeredMedium medium = LayeredMedium.of(new double[] {1, 7}, new double[] {1, 3, 1});

    @Test
    void bothFormsAgreeWithAHandCalculation() {
        assertThat(medium.reflectivities()).containsExactly(0.5, -0.5);
        assertThat(medium.travelTimes(-1)).containsExactly(2, 2);
        assertThat(LayeredMedium.ofReflectivities(-1, 1, new double[] {0.5, -0.5}, new double[] {2, 2}))
                .isEqualTo(medium);
    }

    @Test
    void aThousandLayersLoseNoDigits() {
        LayeredMedium smooth = TestData.medium("smooth");
        LayeredMedium back = LayeredMedium.ofReflectivities(0, 2, smooth.reflectivities(), smooth.travelTimes(0));
        assertThat(back.speeds()).containsExactly(smooth.speeds(), within(2 * Math.ulp(2.0)));
        assertThat(back.jumps()).containsExactly(smooth.jumps(), within(2 * Math.ulp(64.0)));
    }

    @Test
    void aJumpBelongsToTheLayerOnItsLeft() {
        assertThat(medium.speedAt(1)).isEqualTo(1);
        assertThat(medium.speedAt(Math.nextUp(1.0))).isEqualTo(3);
        assertThat(medium.speedAt(8)).isEqualTo(1);
    }

    @Test
    void invalidMediaAreRefusedByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LayeredMedium.of(new double[] {2, 1}, new double[] {1, 2, 3}))
                .withMessageContaining("jumps[1]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LayeredMedium.of(new double[] {1}, new double[] {1, Double.NaN}))
                .withMessageContaining("speeds[1]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LayeredMedium.ofReflectivities(0, 1, new double[] {1}, new double[] {1}))
                .withMessageContaining("reflectivities[0]");
        assertThatIllegalArgumentException().isThrownBy(() -> medium.travelTimes(2));
    }

    @Test
    void aReferencePlaneMakesTheFirstTravelTimeNegative() {
        LayeredMedium medium = LayeredMedium.of(new double[] {-3, -1, 4}, new double[] {1, 2, 4, 8});
        assertThat(medium.withReferencePlane(0).travelTimes(0)).containsExactly(-1.25, 1, 1.25);
        assertThatIllegalArgumentException().isThrownBy(() -> medium.travelTimes(0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> medium.withReferencePlane(0).travelTimes(1));
    }
}
