package dev.lamina.benchmarks;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** R at 5n frequencies: equal layers, which take the product tree, against the same layers moved off the grid. */
@SuppressWarnings("NullAway.Init")
public class ForwardGridBenchmark extends Timed {
    @Param({"1000", "8000"})
    public int n;

    private LayeredMedium equal;
    private LayeredMedium unequal;
    private FrequencyGrid grid;

    @Setup
    public void prepare() {
        double[] r = WeakMedium.coefficients(n);
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        equal = LayeredMedium.ofReflectivities(0, 1, r, ones);
        unequal = LayeredMedium.ofReflectivities(
                0, 1, r, new Random(1).doubles(n, 0.5, 1.5).toArray());
        grid = FrequencyGrid.uniform(0, Math.PI / (5 * n), 5 * n);
    }

    @Benchmark
    public Spectrum onGrid() {
        return Scattering.reflection(equal, 0, grid);
    }

    @Benchmark
    public Spectrum offGrid() {
        return Scattering.reflection(unequal, 0, grid);
    }
}
