package dev.lamina.forward;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.ComplexVector;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.fixtures.TestData;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

class EchoesTest {
    @Test
    void echoesAreTheTermsOfTheoremOne() {
        LayeredMedium medium = Oracle.medium(4, 4, 3);
        double[] times = medium.travelTimes(0);
        ComplexVector r = ComplexVector.ofReal(medium.reflectivities());
        Map<Double, Double> terms = new TreeMap<>();
        for (int index = 0; index < 20 * 20 * 20; index++) {
            int[] k = {1, index % 20, index / 20 % 20, index / 400};
            double time = 2 * (times[0] + k[1] * times[1] + k[2] * times[2] + k[3] * times[3]);
            if (time <= 24 && Polydisk.coefficient(r, k).abs() > 0) {
                terms.put(time, Polydisk.coefficient(r, k).getReal());
            }
        }
        Echoes echoes = Echoes.of(medium, 0, 24);
        assertThat(terms).hasSizeGreaterThan(50);
        assertThat(echoes.arrivalTimes())
                .containsExactly(terms.keySet().stream().mapToDouble(x -> x).toArray(), within(24 * 8 * EPSILON));
        assertThat(echoes.amplitudes())
                .containsExactly(terms.values().stream().mapToDouble(x -> x).toArray(), within(2 * EPSILON));
    }

    @Test
    void aThousandEqualLayersGiveOneEchoForEachCellAndTheySumToR() {
        LayeredMedium medium = TestData.medium("smooth");
        Echoes echoes = Echoes.of(medium, 0, 600);
        double[] times = echoes.arrivalTimes();
        double[] amplitudes = echoes.amplitudes();
        assertThat(echoes.size()).isEqualTo(10_000 - 51 + 1);
        Complex sum = Complex.ZERO;
        for (int j = 0; j < times.length; j++) {
            sum = sum.add(Complex.ofCis(0.7 * times[j]).multiply(amplitudes[j]));
        }
        // Merged arrivals may differ by 2e-12 of their time, and the strong ones have phases up to 40.
        Complex expected = sum;
        assertThat(Oracle.largestError(Scattering.reflection(medium, 0, FrequencyGrid.of(0.7)), omega -> expected))
                .isLessThan(1e-10);
    }

    @Test
    void theTimeLimitIsInclusiveAndIdleJumpsAreSilent() {
        LayeredMedium medium = LayeredMedium.of(new double[] {0.05, 0.1, 0.2, 0.4}, new double[] {1, 1, 3, 3, 1});
        assertThat(Echoes.of(medium, 0, 0.19).size()).isZero();
        assertThat(Echoes.of(medium, 0, 0.6).amplitudes()).containsExactly(0.5, -0.375, -0.09375);
        assertThat(Echoes.of(LayeredMedium.of(new double[0], new double[] {1}), 0, 9)
                        .size())
                .isZero();
    }

    @Test
    void tooManyEchoesAreRefused() {
        for (int interfaces : new int[] {6, 1000}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Echoes.of(Oracle.medium(1, interfaces, 2), 0, 400))
                    .withMessageContainingAll("echoes", "ask for a time before");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Echoes.of(TestData.medium("smooth"), 0, 1e300))
                .withMessageContaining("more than " + Echoes.MAX_COUNT);
    }
}
