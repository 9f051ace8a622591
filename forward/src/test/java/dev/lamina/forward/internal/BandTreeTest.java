package dev.lamina.forward.internal;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.fixtures.TestData;
import dev.lamina.forward.Oracle;
import dev.lamina.forward.Scattering;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tree, whatever the size of the job, against the textbook loop, the recursion and the reference values. */
class BandTreeTest {
    private static final Kernel KERNEL = Kernel.Tuned.INSTANCE;

    /** Frequencies with few digits, so that a textbook loop on times with few digits has exact phases. */
    private static final FrequencyGrid BAND = FrequencyGrid.uniform(-0.25, 0x1p-10, 3500);

    @ParameterizedTest
    @CsvSource({"2,1,1", "3,7,0.3", "13,129,4", "100,700,200", "300,2000,10", "700,3000,50"})
    void everyShapeOfJobMatchesTheTextbookLoopOnAnyGrid(int n, int count, double leafTime) {
        Random random = new Random(n);
        double[] r = random.doubles(n, -0.05, 0.05).toArray();
        double[] times = random.doubles(n, 0.5, 1.5).toArray();
        times[n / 2] *= n > 100 ? 100 : 1;
        times[n / 3] = 0;
        r[2 * n / 3] = 0;
        times[0] = -0.3;
        DoubleStream clusters = random.doubles(count).map(x -> Math.floor(3 * x) + (x < 0.1 ? 0 : x / 10));
        for (FrequencyGrid grid : new FrequencyGrid[] {
            FrequencyGrid.uniform(-1, 3.0 / count, count),
            FrequencyGrid.of(random.doubles(count, -1, 2).sorted().toArray()),
            FrequencyGrid.of(clusters.sorted().toArray())
        }) {
            Spectrum spectrum = solve(r, times, grid, leafTime);
            assertThat(Oracle.largestError(spectrum, 1 + count / 150, omega -> Oracle.reflection(r, times, omega)))
                    .as("%s", grid)
                    // The rounding of the longest phase, 2ωt ≈ 4n.
                    .isLessThan(4 * n * EPSILON);
        }
    }

    @ParameterizedTest
    @CsvSource({"random,0.25", "random,0.6", "mirror,0.03", "mirror,0.3", "cavity,0.008", "filter,0.04", "chirp,0.04"})
    void strongAndResonantStacksKeepTheAccuracyOfTheRecursion(String kind, double size) {
        int n = 1000;
        Random random = new Random(1);
        double[] r = new double[n];
        double[] times = new double[n];
        Arrays.setAll(r, j -> size * (kind.equals("random") ? random.nextDouble(-1, 1) : j % 2 * 2 - 1));
        Arrays.setAll(times, j -> switch (kind) {
            case "random" -> random.nextDouble(0.5, 1.5);
            case "cavity" -> j == n / 2 ? 2 : 1;
            case "filter" -> j % 100 == 50 ? 2 : 1;
            case "chirp" -> 0.8 + 0.4 * j / n;
            default -> 1;
        });
        assertMatchesRecursion(r, times, FrequencyGrid.uniform(0.5, 0x1p-10, 2000));
    }

    /** Below its stop band, a mirror slows the wave, and Q turns faster than the one-way time allows for. */
    @ParameterizedTest
    @CsvSource({"0.2,3000", "0.3,600", "0.6,200", "0.9,100"})
    void slowWavesKeepTheAccuracyOfTheRecursion(double size, int mirror) {
        double[] r = new double[3000];
        double[] times = new double[r.length];
        Arrays.setAll(r, j -> (j % 2 * 2 - 1) * (j < mirror ? size : 1e-3));
        Arrays.fill(times, 1);
        FrequencyGrid grid = FrequencyGrid.of(
                new Random(mirror).doubles(2000, 0, 0.25).sorted().toArray());
        assertThat(largestDifference(solve(r, times, grid, 300), climb(r, times, grid)))
                .isLessThan(1e-12);
    }

    /**
     * The recursion starts part of the way down this stack, so at a sharp resonance it rounds in another way. What
     * that can change is measured by moving ω, which moves each phase by as much as rounding does.
     */
    @Test
    void aDeepStackDiffersFromTheRecursionOnlyByItsRounding() {
        LayeredMedium medium = Oracle.medium(7, 5000, 3);
        double[] r = medium.reflectivities();
        double[] times = medium.travelTimes(0);
        double[] omegas = new Random(7).doubles(4000, 0, 1.5).sorted().toArray();
        double shift = 1e-13;
        Spectrum tree = solve(r, times, FrequencyGrid.of(omegas), 100);
        Spectrum recursion = climb(r, times, FrequencyGrid.of(omegas));
        Spectrum moved = climb(
                r,
                times,
                FrequencyGrid.of(Arrays.stream(omegas).map(w -> w + shift).toArray()));
        for (int k = 0; k < omegas.length; k++) {
            double rounding = moved.get(k).subtract(recursion.get(k)).abs() / shift * EPSILON;
            assertThat(tree.get(k).subtract(recursion.get(k)).abs()).isLessThan(Math.max(1e-12, rounding));
        }
    }

    /** The grid's last point is moved, so that the recursion is the same one that the tree falls back on. */
    private static void assertMatchesRecursion(double[] r, double[] times, FrequencyGrid even) {
        double[] omegas = even.omegas();
        omegas[omegas.length - 1] += even.step() / 2;
        FrequencyGrid grid = FrequencyGrid.of(omegas);
        assertThat(largestDifference(solve(r, times, grid, 50), climb(r, times, grid)))
                .isPositive()
                .isLessThan(1e-12);
    }

    @Test
    void referenceValuesAreMetAsCloselyAsByTheRecursion() {
        for (String[] row : TestData.reference("scattering.csv")) {
            LayeredMedium medium = TestData.medium(row[0]);
            double[] times = medium.travelTimes(0);
            double time = Arrays.stream(times).sum();
            double omega = Double.parseDouble(row[1]);
            Complex expected = Complex.ofCartesian(Double.parseDouble(row[2]), Double.parseDouble(row[3]));
            Spectrum tree = solve(medium.reflectivities(), times, FrequencyGrid.uniform(omega, 0.01, 500), time / 8);
            assertThat(tree.get(0).subtract(expected).abs())
                    .as("R of %s at %s", row[0], row[1])
                    .isLessThan(EPSILON * (2 * Math.abs(omega) * time + medium.interfaceCount() / 2.0 + 4));
        }
    }

    @Test
    void highFrequenciesAndFaintEchoesCostNoAccuracy() {
        Random random = new Random(4);
        double[] r = random.doubles(200, -1e-12, 1e-12).toArray();
        double[] times =
                random.ints(r.length, 32, 96).mapToDouble(t -> t / 64.0).toArray();
        Spectrum spectrum = solve(r, times, FrequencyGrid.uniform(1e6, 0x1p-10, 2000), 30);
        // Each layer rounds a sum of echoes, whose size is about 10⁻¹¹.
        assertThat(Oracle.largestError(spectrum, 13, omega -> Oracle.reflection(r, times, omega)))
                .isLessThan(1e-11 * r.length * EPSILON);
    }

    /**
     * These frequencies are not doubles, and their rounding alone would move R by 10⁻⁸. The weak stack keeps n·ε; the
     * strong one has resonances that magnify it a hundredfold, and are left to the recursion.
     */
    @ParameterizedTest
    @CsvSource({"0.03,5e-14", "0.4,1e-11"})
    void aUniformGridIsTakenAsExactNumbers(double size, double tolerance) {
        Random random = new Random(5);
        double[] r = random.doubles(200, -size, size).toArray();
        double[] times = random.doubles(r.length, 0.5, 1.5).toArray();
        FrequencyGrid grid = FrequencyGrid.uniform(1e6 + 0.1, 0.001, 2000);
        assertThat(largestDifference(solve(r, times, grid, 30), climb(r, times, grid)))
                .isLessThan(tolerance);
    }

    /** A stack so opaque that one piece could not hold it; and a band so wide that it is solved in parts. */
    @ParameterizedTest
    @CsvSource({"20000,0.25,0.5,0.0001,2000", "3000,0.01,0,0.001,25000"})
    void theLargestJobsMatchTheTextbookLoop(int n, double size, double first, double step, int count) {
        Random random = new Random(n);
        double[] r = random.doubles(n, -size, size).toArray();
        double[] times = random.doubles(n, 0.5, 1.5).toArray();
        FrequencyGrid grid = FrequencyGrid.of(
                random.doubles(count, first, first + step * count * 3).sorted().toArray());
        double[] re = new double[count];
        double[] im = new double[count];
        new BandTree(r, times, grid, KERNEL).reflection(0, count, re, im);
        assertThat(Oracle.largestError(Spectrum.of(grid, re, im), count / 20, w -> Oracle.reflection(r, times, w)))
                .isLessThan(1e-12);
    }

    /** The mirror hides the layers behind it in its stop band, and the grid runs into that and out again. */
    @Test
    void whatAMirrorHidesReturnsOutsideItsStopBand() {
        Random random = new Random(6);
        double[] r = new double[1500];
        double[] times = new double[r.length];
        Arrays.setAll(r, j -> j < 1000 ? (j % 2 * 2 - 1) * 0.125 : random.nextDouble(-0.02, 0.02));
        Arrays.fill(times, 1);
        assertMatchesRecursion(r, times, FrequencyGrid.uniform(1.25, 0x1p-12, 2600));
    }

    @Test
    void aStackThatNeedsTooManyLeavesIsLeftToTheRecursion() {
        double[] speeds = new double[2001];
        double[] times = new double[2000];
        Arrays.setAll(speeds, j -> 1 + j % 2 * 40);
        Arrays.fill(times, 1);
        LayeredMedium mirror = LayeredMedium.ofTravelTimes(0, times, speeds);
        double[] r = mirror.reflectivities();
        double[] values = new double[BAND.size()];
        assertThat(new BandTree(r, times, BAND, KERNEL).solve(new Plan(64, 6, 0), 0, BAND.size(), values, values))
                .isFalse();
        assertThat(largestDifference(Scattering.reflection(mirror, 0, BAND), climb(r, mirror.travelTimes(0), BAND)))
                .isZero();
    }

    private static double largestDifference(Spectrum one, Spectrum other) {
        double largest = 0;
        for (int k = 0; k < one.size(); k++) {
            largest = Math.max(largest, one.get(k).subtract(other.get(k)).abs());
        }
        return largest;
    }

    private static Spectrum solve(double[] r, double[] times, FrequencyGrid grid, double leafTime) {
        double[] re = new double[grid.size()];
        double[] im = new double[grid.size()];
        int leaves = (int) Math.ceil(Arrays.stream(times, 1, r.length).sum() / leafTime);
        Plan plan = new Plan(leaves, Integer.SIZE - Integer.numberOfLeadingZeros(leaves), 0);
        assertThat(new BandTree(r, times, grid, KERNEL).solve(plan, 0, grid.size(), re, im))
                .isTrue();
        return Spectrum.of(grid, re, im);
    }

    private static Spectrum climb(double[] r, double[] times, FrequencyGrid grid) {
        double[] re = new double[grid.size()];
        double[] im = new double[grid.size()];
        new Ladder(r, times).reflection(grid, 0, grid.size(), KERNEL, re, im);
        return Spectrum.of(grid, re, im);
    }
}
