package dev.lamina.inverse.internal.waveform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

class StepErrorTest {
    private static final Complex REFLECTION = Complex.ofCartesian(0.3, -0.6);
    private static final StepError ERROR = new StepError(0.02, -0.3, 0.4);

    @Test
    void itsDerivativesAreThoseOfFiniteDifferences() {
        double h = 1e-7;
        List<StepError> moved = List.of(
                new StepError(0.02 + h, -0.3, 0.4),
                new StepError(0.02, -0.3 + h, 0.4),
                new StepError(0.02, -0.3, 0.4 + h));
        for (int i = 0; i < moved.size(); i++) {
            Complex change = moved.get(i).recorded(REFLECTION, 0.7).subtract(ERROR.recorded(REFLECTION, 0.7));
            // The second derivatives are of order one.
            assertThat(change.divide(h)
                            .subtract(ERROR.derivatives(REFLECTION, 0.7)[i])
                            .abs())
                    .isLessThan(10 * h);
        }
    }

    @Test
    void correctingUndoesRecording() {
        assertThat(ERROR.corrected(ERROR.recorded(REFLECTION, 0.7), 0.7)
                        .subtract(REFLECTION)
                        .abs())
                .isLessThan(1e-15);
    }
}
