package dev.lamina.forward;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurveyTest {
    private static final LayeredMedium MEDIUM =
            LayeredMedium.of(new double[] {1, 2.6, 3}, new double[] {0.5, 0.8, 0.4, 0.9});
    private static final FrequencyGrid GRID = FrequencyGrid.of(-2, 0.25, 1, 3);

    /** Phases reach about 30 radians, and the field about 3. */
    private static final double TOLERANCE = 100 * EPSILON;

    @ParameterizedTest
    @ValueSource(doubles = {-0.7, 0, 0.4, 1})
    void theFieldInFrontOfTheLayersGivesBackTheReflection(double receiver) {
        for (SourceStrength strength : SourceStrength.values()) {
            Survey survey = Survey.of(0, receiver).withSourceStrength(strength);
            Spectrum reflection = survey.toReflection(survey.field(MEDIUM, GRID), 0.5);
            assertThat(Oracle.largestError(
                            reflection, w -> Oracle.reflection(MEDIUM.reflectivities(), MEDIUM.travelTimes(0), w)))
                    .isLessThan(TOLERANCE);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0.5, 2, 7})
    void thePapersSourceIsKappaSquaredTimesTheUnitSource(double receiver) {
        Survey unit = Survey.of(0, receiver);
        Spectrum paper = unit.withSourceStrength(SourceStrength.PAPER).field(MEDIUM, GRID);
        assertThat(Oracle.largestError(paper, w -> field(receiver, w).multiply(4 * w * w)))
                .isLessThan(TOLERANCE);
    }

    @Test
    void theFieldIsContinuousAcrossEveryJump() {
        for (double jump : MEDIUM.jumps()) {
            assertThat(Oracle.largestError(Survey.of(0, jump).field(MEDIUM, GRID), w -> field(Math.nextUp(jump), w)))
                    .isLessThan(TOLERANCE);
        }
    }

    @Test
    void noiseIsCarriedThroughBothConversions() {
        Survey survey = Survey.of(0, 0.5);
        Spectrum field = survey.field(MEDIUM, GRID);
        assertThat(field.noise()).isEqualTo(Noise.unknown());
        assertThat(survey.toReflection(field, 0.5).noise()).isEqualTo(Noise.proportionalTo(new double[] {8, 1, 4, 12}));
        Spectrum reflection = survey.toReflection(field.withNoise(Noise.of(0.5)), 0.5);
        assertThat(reflection.noise()).isEqualTo(Noise.of(new double[] {4, 0.5, 2, 6}));
        assertThat(survey.toField(reflection, 0.5).noise()).isEqualTo(Noise.of(new double[] {0.5, 0.5, 0.5, 0.5}));
    }

    @Test
    void zeroFrequencyIsRefusedEvenWhenRoundingMissesIt() {
        for (FrequencyGrid grid : new FrequencyGrid[] {FrequencyGrid.of(0, 1), FrequencyGrid.uniform(-0.3, 0.1, 7)}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Survey.of(0, 0.5).field(MEDIUM, grid))
                    .withMessageContainingAll("omega = 0", "half a step");
        }
    }

    private static Complex field(double receiver, double omega) {
        return Survey.of(0, receiver).field(MEDIUM, FrequencyGrid.of(omega)).get(0);
    }
}
