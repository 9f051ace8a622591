package dev.lamina.inverse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Two ports on a line of 100 rows, each with a variance that grows as a random walk's does. */
class LogProfileTest {
    private static double[] rows(int last, IntToDoubleFunction value) {
        return IntStream.rangeClosed(0, last).mapToDouble(value).toArray();
    }

    private static LogProfile port(int last, IntToDoubleFunction log, List<double[]> shifts) {
        return new LogProfile(
                rows(last, log), rows(last, j -> 1e-6 * j), shifts, new double[last + 1], new double[last + 1]);
    }

    @Test
    void twoRandomWalksMakeABrownianBridge() {
        IntToDoubleFunction truth = j -> j > 20 && j < 50 ? 0.4 : 0;
        LogProfile joined =
                port(120, truth, List.of()).join(port(100, j -> truth.applyAsDouble(100 - j), List.of()), 0);
        assertThat(joined.logs()).containsExactly(rows(120, truth), within(1e-15));
        assertThat(joined.noise()).containsExactly(rows(120, j -> 1e-8 * j * Math.max(0, 100 - j)), within(1e-18));
        assertThat(joined.discord()).containsOnly(0);
    }

    @Test
    void aWrongLengthIsFoundFromTheSteps() {
        IntToDoubleFunction truth = j -> j > 20 && j < 50 ? 0.4 : 0;
        LogProfile near = port(120, truth, List.of());
        LogProfile far = port(100, j -> truth.applyAsDouble(103 - j), List.of());
        assertThat(near.align(far, 5)).isEqualTo(3);
        assertThat(near.join(far, 3).logs()).containsExactly(near.logs(), within(1e-15));
    }

    @Test
    void aDisagreementShowsInTheVariance() {
        LogProfile joined = port(100, j -> j > 0 ? 0.1 : 0, List.of()).join(port(100, j -> 0, List.of()), 0);
        assertThat(joined.logs()[25]).isCloseTo(0.075, within(1e-15));
        assertThat(joined.logs()[50]).isCloseTo(0.05, within(1e-15));
        assertThat(Math.sqrt(joined.discord()[97] + joined.ripple()[97])).isGreaterThan(0.05);
        assertThat(Math.sqrt(joined.discord()[50])).isCloseTo(0.05, within(1e-15));
    }

    @Test
    void anErrorThatBothPortsShareDoesNotAverageOut() {
        List<double[]> shift = List.of(rows(100, j -> j > 0 ? 0.01 : 0));
        assertThat(port(100, j -> 0, shift).join(port(100, j -> 0, shift), 0).model()[50])
                .isCloseTo(1e-4, within(1e-18));
    }

    @Test
    void onePortCarriesOnWhereTheOtherHasBrokenDown() {
        LogProfile joined =
                port(100, j -> j > 60 ? Double.NaN : 0, List.of()).join(port(100, j -> 0.001 * j, List.of()), 0);
        assertThat(joined.logs()[80]).isEqualTo(0.02);
        assertThat(joined.noise()[80]).isCloseTo(20e-6, within(1e-18));
    }
}
