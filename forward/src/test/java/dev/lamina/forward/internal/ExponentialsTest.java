package dev.lamina.forward.internal;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExponentialsTest {
    private static final int SIZE = 64;
    private static final double[] WAVENUMBER = new Random(1).doubles(2 * SIZE).toArray();
    private static final Exponentials TABLE = new Exponentials(WAVENUMBER, Long.MAX_VALUE);

    /** Each doubling of the exponent doubles the relative error, as a rounding of the exponent itself would. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12, 0.079, -0.079, 0.081, 1, -7, 59, 1e4})
    void growthKeepsItsRelativeAccuracy(double time) {
        double[] values = new double[SIZE];
        TABLE.expm1(time, values);
        for (int k = 0; k < SIZE; k++) {
            double exponent = Math.min(WAVENUMBER[2 * k + 1] * time, Exponentials.MOST_NEPERS);
            double expected = Math.expm1(exponent);
            assertThat(values[k])
                    .isCloseTo(expected, within(Math.abs(expected) * (4 + 2 * Math.abs(exponent)) * EPSILON));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.3, 40, 1e9, 1e20})
    void phasesAreGoodToTheRoundingOfTheirAngles(double time) {
        double[] cos = new double[SIZE];
        double[] sin = new double[SIZE];
        TABLE.cis(time, 2.5, cos, sin);
        for (int k = 0; k < SIZE; k++) {
            double angle = WAVENUMBER[2 * k] * time + 2.5;
            assertThat(Math.hypot(cos[k], sin[k])).isCloseTo(1, within(2 * EPSILON));
            assertThat(Math.hypot(cos[k] - Math.cos(angle), sin[k] - Math.sin(angle)))
                    .isLessThan(2 * EPSILON * (1 + Math.abs(angle)));
        }
    }

    @Test
    void aTimeThatIsNotANumberGivesNone() {
        double[] re = new double[SIZE];
        TABLE.exp(Double.NaN, re, new double[SIZE], new double[SIZE]);
        assertThat(re[0]).isNaN();
    }
}
