package dev.lamina.forward.internal;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Oracle;
import dev.lamina.forward.Scattering;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProductTreeTest {
    private static final FrequencyGrid BAND = FrequencyGrid.uniform(-1, 1.0 / 1024, 4000);

    @ParameterizedTest
    @CsvSource({"2,1", "2,100", "13,40", "33,1", "65,700", "100,17", "500,3000"})
    void layersOfWholeCellsMatchTheTextbookLoop(int n, int count) {
        Random random = new Random(n);
        double[] r = random.doubles(n, -0.05, 0.05).toArray();
        double[] times = random.ints(n, 2, 6).mapToDouble(cells -> 0.25 * cells).toArray();
        times[0] = -0.3;
        FrequencyGrid grid = FrequencyGrid.uniform(-1, 1.0 / 256, count);
        assertMatches(solve(tree(r, times), grid), r, times);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-11, 1e-8, 1e-6})
    void offsetsFromTheGridAreKept(double spread) {
        Random random = new Random(1);
        double[] r = random.doubles(300, -0.05, 0.05).toArray();
        double[] times = random.doubles(r.length, 1, 1 + spread).toArray();
        assertMatches(solve(tree(r, times), BAND), r, times);
    }

    @Test
    void aResonantMediumIsCutIntoPiecesAndKeepsItsAccuracy() {
        double[] r = new double[1500];
        Arrays.setAll(r, j -> 0.05 * Math.sin(0.3 * j));
        double[] times = equal(r.length);
        ProductTree tree = tree(r, times);
        assertThat(tree.pieceCount()).isGreaterThan(5);
        assertMatches(solve(tree, BAND), r, times);
    }

    @Test
    void itIsChosenOnlyForLargeWeakJobsOnBothGrids() {
        Random random = new Random(2);
        double[] weak = random.doubles(2000, -0.02, 0.02).toArray();
        double[] times = equal(weak.length);
        assertThat(ProductTree.ifFaster(weak, times, BAND)).isNotNull();
        assertThat(ProductTree.ifFaster(random.doubles(2000, -0.5, 0.5).toArray(), times, BAND))
                .isNull();
        assertThat(ProductTree.ifFaster(weak, times, FrequencyGrid.uniform(0, 1, 50)))
                .isNull();
        assertThat(ProductTree.ifFaster(
                        weak,
                        times,
                        FrequencyGrid.of(random.doubles(4000).sorted().toArray())))
                .isNull();
        times[700] += 4e-5;
        assertThat(ProductTree.ifFaster(weak, times, BAND)).isNull();
    }

    @Test
    void aMediumWithRoundedJumpPointsTakesItUnchanged() {
        LayeredMedium medium = LayeredMedium.ofReflectivities(
                0, 1.3, new Random(3).doubles(5000, -0.01, 0.01).toArray(), equal(5000));
        assertThat(ProductTree.ifFaster(medium.reflectivities(), medium.travelTimes(0), BAND))
                .isNotNull();
        assertMatches(Scattering.reflection(medium, 0, BAND), medium.reflectivities(), medium.travelTimes(0));
    }

    /** Equal layers round their phases alike, so the textbook loop's own error grows like n. */
    private static void assertMatches(Spectrum spectrum, double[] r, double[] times) {
        int stride = 1 + spectrum.size() * r.length / 100_000;
        assertThat(Oracle.largestError(spectrum, stride, omega -> Oracle.reflection(r, times, omega)))
                .isLessThan(2 * r.length * EPSILON);
    }

    private static double[] equal(int n) {
        double[] times = new double[n];
        Arrays.fill(times, 0.5);
        return times;
    }

    private static ProductTree tree(double[] r, double[] times) {
        Cells cells = Objects.requireNonNull(Cells.find(r, times, 4, 1 << 20));
        return Objects.requireNonNull(ProductTree.of(cells, times[0]));
    }

    private static Spectrum solve(ProductTree tree, FrequencyGrid grid) {
        double[] re = new double[grid.size()];
        double[] im = new double[grid.size()];
        tree.reflection(grid, re, im);
        return Spectrum.of(grid, re, im);
    }
}
