package dev.lamina.benchmarks;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** R of 1000 unequal layers at 5000 frequencies: both kernels against the textbook loop. */
@SuppressWarnings("NullAway.Init")
public class ForwardBenchmark extends Timed {
    private static final int LAYERS = 1000;
    private static final int FREQUENCIES = 5000;

    @Param({"uniform", "arbitrary"})
    public String spacing;

    private LayeredMedium medium;
    private FrequencyGrid grid;

    @Setup
    public void prepare() {
        Random random = new Random(1);
        medium = LayeredMedium.ofTravelTimes(
                0,
                random.doubles(LAYERS, 0.5, 1.5).toArray(),
                random.doubles(LAYERS + 1, 1, 2).toArray());
        grid = spacing.equals("uniform")
                ? FrequencyGrid.uniform(0.01, 0.01, FREQUENCIES)
                : FrequencyGrid.of(random.doubles(FREQUENCIES, 0, 50).sorted().toArray());
    }

    @Benchmark
    public Complex[] textbook() {
        double[] r = medium.reflectivities();
        double[] travelTimes = medium.travelTimes(0);
        Complex[] reflection = new Complex[grid.size()];
        for (int k = 0; k < reflection.length; k++) {
            double omega = grid.omega(k);
            Complex v = Complex.ZERO;
            for (int j = r.length - 1; j >= 0; j--) {
                v = Complex.ofCis(2 * omega * travelTimes[j])
                        .multiply(v.add(r[j]))
                        .divide(v.multiply(r[j]).add(1));
            }
            reflection[k] = v;
        }
        return reflection;
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
    public Spectrum vector() {
        return Scattering.reflection(medium, 0, grid);
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-Dlamina.kernels=plain")
    public Spectrum plain() {
        return Scattering.reflection(medium, 0, grid);
    }
}
