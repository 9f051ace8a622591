package dev.lamina.forward.internal;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.core.internal.Kernels;
import dev.lamina.forward.Oracle;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kernel in use, whatever the size of the job, against the JDK's functions and the textbook loop. */
class StackTest {
    private static final Kernel KERNEL = Kernel.Tuned.INSTANCE;

    @Test
    void largeJobsUseTheVectorKernelWhenItIsAvailable() {
        assertThat(Kernel.forJob(1000, 5000) instanceof PlainKernel).isEqualTo(!Kernels.vector());
    }

    @Test
    void phasesAreGoodToTheLastPlace() {
        // Products with a power of two are exact, so the JDK sees the same angles.
        double[] x = new Random(1).doubles(4096, -1, 1).toArray();
        double[] cos = new double[x.length];
        double[] sin = new double[x.length];
        KERNEL.cis(x, Ramp.ofTime(4), 1, cos, sin);
        for (int k = 0; k < x.length; k++) {
            assertThat(cos[k]).isCloseTo(Math.cos(4 * x[k]), within(2 * EPSILON));
            assertThat(sin[k]).isCloseTo(Math.sin(4 * x[k]), within(2 * EPSILON));
        }
    }

    @ParameterizedTest
    @CsvSource({"1,1", "2,47", "3,48", "31,49", "32,129", "33,385", "100,641", "5,8193", "40,20000"})
    void everyShapeOfJobMatchesTheTextbookLoop(int n, int count) {
        Random random = new Random(n);
        double[] r = random.doubles(n, -0.1, 0.1).toArray();
        double[] times = random.doubles(n, 0.5, 1.5).toArray();
        r[n / 3] = n > 2 ? 0 : r[n / 3];
        times[0] = -0.25;
        Stream.of(
                        FrequencyGrid.uniform(-1, 3.0 / count, count),
                        FrequencyGrid.of(random.doubles(count, -1, 2).sorted().toArray()))
                .forEach(grid -> assertThat(Oracle.largestError(
                                climb(r, times, grid), 1 + count / 500, omega -> Oracle.reflection(r, times, omega)))
                        .as("%s", grid)
                        // The rounding of the longest phase, 2ωt ≈ 4n.
                        .isLessThan(4 * n * EPSILON));
    }

    /** These frequencies and phases are exact in doubles, so any error is the solver's own. */
    @Test
    void highFrequenciesOnAUniformGridCostNoAccuracy() {
        double[] r = {0.3, -0.2, 0.1};
        double[] times = {1.25, 0.75, 3.5};
        Spectrum spectrum = climb(r, times, FrequencyGrid.uniform(1e6, 3.0625, 9000));
        assertThat(Oracle.largestError(spectrum, 7, omega -> Oracle.reflection(r, times, omega)))
                .isLessThan(4 * EPSILON);
    }

    /** The same holds on an uneven grid, where each phase is made by itself. */
    @Test
    void highFrequenciesOnAnUnevenGridCostNoAccuracy() {
        double[] r = {0.3, -0.2, 0.1};
        double[] times = {1.25, 0.75, 3.5};
        double[] omegas =
                new Random(3).ints(100).mapToDouble(k -> k / 64.0).sorted().toArray();
        Spectrum spectrum = climb(r, times, FrequencyGrid.of(omegas));
        assertThat(Oracle.largestError(spectrum, omega -> Oracle.reflection(r, times, omega)))
                .isLessThan(8 * EPSILON);
    }

    @Test
    void strongStacksAreRescaledOnBothKindsOfGrid() {
        double[] r = new double[2000];
        Arrays.setAll(r, j -> j % 2 == 0 ? 0.99 : -0.99);
        double[] times = new Random(2).doubles(r.length, 0.5, 1.5).toArray();
        for (int count : new int[] {8, 64}) {
            Spectrum spectrum = climb(r, times, FrequencyGrid.uniform(1, 1.0 / 64, count));
            // A layer that resonates magnifies rounding by (1 + r)/(1 − r), about 200.
            assertThat(Oracle.largestError(spectrum, omega -> Oracle.reflection(r, times, omega)))
                    .isLessThan(200 * 8 * EPSILON);
        }
    }

    @Test
    void onlyLowFrequenciesNeedTheCarefulSolverWhenAContrastBuildsUpSlowly() {
        double[] r = new double[40];
        Arrays.setAll(r, j -> j < 20 ? 0.6 : -0.6);
        double[] times = new double[r.length];
        Arrays.fill(times, 0.25);
        // Five steps of a factor 4 are the fewest that exceed 256, or four if rounding tips them over.
        assertThat(Contrast.lowestSafeFrequency(r, times)).isBetween(0.1 / 1, 0.1 / 0.75);
        double[] re = new double[129];
        double[] im = new double[re.length];
        Stack.reflection(r, times, FrequencyGrid.uniform(-4, 0.0625, re.length), re, im);
        assertThat(Math.hypot(re[64], im[64])).isLessThan(r.length * EPSILON);
        Complex expected = Oracle.reflection(r, times, 4);
        assertThat(Math.hypot(re[128] - expected.getReal(), im[128] - expected.getImaginary()))
                .isLessThan(4 * r.length * EPSILON);
    }

    @Test
    void aPerfectReflectorHidesWhatIsBehindItAndAWorseOneIsRefused() {
        double[] re = new double[1];
        double[] im = new double[1];
        Stack.reflection(new double[] {-1, 0.5}, new double[] {0, 1}, FrequencyGrid.of(1), re, im);
        assertThat(Math.hypot(re[0] + 1, im[0])).isLessThan(2 * EPSILON);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Stack.reflection(new double[] {1.5}, new double[] {1}, FrequencyGrid.of(1), re, im));
    }

    private static Spectrum climb(double[] r, double[] times, FrequencyGrid grid) {
        double[] re = new double[grid.size()];
        double[] im = new double[grid.size()];
        new Ladder(r, times).reflection(grid, 0, grid.size(), KERNEL, re, im);
        return Spectrum.of(grid, re, im);
    }
}
