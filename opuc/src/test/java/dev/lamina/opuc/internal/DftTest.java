package dev.lamina.opuc.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lamina.core.ComplexVector;
import dev.lamina.opuc.FourierCoefficients;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DftTest {
    private static final double EPS = Math.ulp(1.0);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 211, 2048, 4096, 5000, 6368, 10007, 32768})
    void anInterruptedCallerGetsTheDefiningSumAndNoThreadStarts(int n) {
        Random random = new Random(n);
        double[] x = random.doubles(2L * n, -1, 1).toArray();
        double[] forward = x.clone();
        double[] backward = x.clone();
        long threads = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();
        Thread.currentThread().interrupt();
        try {
            Dft.of(n).forward(forward);
            Dft.of(n).backward(backward);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount())
                .isEqualTo(threads);
        // Each sum is near √n, and the naive one gathers an error of √n rounding units of that.
        double tolerance = (n + 8) * EPS;
        for (int j : random.ints(4, 0, n).toArray()) {
            assertThat(sum(x, -j).subtract(entry(forward, j)).abs()).isLessThan(tolerance);
            assertThat(sum(x, j).subtract(entry(backward, j)).abs()).isLessThan(tolerance);
        }
    }

    @Test
    void theCacheForgetsOldPlans() {
        Dft first = Dft.of(3);
        assertThat(Dft.of(3)).isSameAs(first);
        for (int n = 4; n < 40; n++) {
            Dft.of(n);
        }
        assertThat(Dft.of(3)).isNotSameAs(first);
    }

    @Test
    void aHighCoefficientKeepsItsPhaseAfterManyTurns() {
        int n = 5000;
        double angle = 2513.274;
        // One sample of size n at z₀ gives the coefficients z₀⁻ʲ.
        double[] samples = new double[n];
        samples[0] = n;
        ComplexVector alpha = FourierCoefficients.of(n, angle).apply(ComplexVector.ofReal(samples), n);
        BigDecimal turn = new BigDecimal("6.283185307179586476925286766559005768394");
        for (int j : new int[] {1, 63, 64, 4321, n}) {
            double reduced = new BigDecimal(angle)
                    .multiply(BigDecimal.valueOf(-j))
                    .remainder(turn)
                    .doubleValue();
            assertThat(alpha.get(j - 1).subtract(Complex.ofCis(reduced)).abs()).isLessThan(4 * EPS);
        }
    }

    private static Complex sum(double[] x, long j) {
        int n = x.length / 2;
        Complex sum = Complex.ZERO;
        for (int k = 0; k < n; k++) {
            sum = sum.add(entry(x, k).multiply(Complex.ofCis(2 * Math.PI * (j * k % n) / n)));
        }
        return sum;
    }

    private static Complex entry(double[] x, int k) {
        return Complex.ofCartesian(x[2 * k], x[2 * k + 1]);
    }
}
