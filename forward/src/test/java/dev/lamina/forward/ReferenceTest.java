package dev.lamina.forward;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.fixtures.TestData;
import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

/** Agreement with values worked at 60 digits. */
class ReferenceTest {
    @Test
    void reflectionAndTransmission() {
        for (String[] row : TestData.reference("scattering.csv")) {
            LayeredMedium medium = TestData.medium(row[0]);
            FrequencyGrid grid = FrequencyGrid.of(Double.parseDouble(row[1]));
            double tolerance = tolerance(medium, grid.first());
            assertThat(error(Scattering.reflection(medium, 0, grid).get(0), row, 2))
                    .as("R of %s at %s", row[0], row[1])
                    .isLessThan(tolerance);
            assertThat(error(Scattering.transmission(medium, 0, grid).get(0), row, 4))
                    .as("T of %s at %s", row[0], row[1])
                    .isLessThan(tolerance);
        }
    }

    @Test
    void fieldOnBothSidesOfTheSourceAndAmongTheLayers() {
        for (String[] row : TestData.reference("field.csv")) {
            LayeredMedium medium = TestData.medium(row[0]);
            double omega = Double.parseDouble(row[1]);
            Complex field = Survey.of(0, Double.parseDouble(row[2]))
                    .field(medium, FrequencyGrid.of(omega))
                    .get(0);
            double amplitude = medium.speeds()[0] / Math.abs(2 * omega);
            assertThat(error(field, row, 3) / amplitude)
                    .as("u of %s at omega %s, x %s", row[0], row[1], row[2])
                    .isLessThan(2 * tolerance(medium, omega));
        }
    }

    /** The rounding of the longest phase 2ωt, plus one for each layer: equal layers round their phase alike. */
    private static double tolerance(LayeredMedium medium, double omega) {
        double time = Arrays.stream(medium.travelTimes(0)).sum();
        return Math.ulp(1.0) * (2 * Math.abs(omega) * time + medium.interfaceCount() / 2.0 + 4);
    }

    private static double error(Complex value, String[] row, int column) {
        return value.subtract(Complex.ofCartesian(Double.parseDouble(row[column]), Double.parseDouble(row[column + 1])))
                .abs();
    }
}
