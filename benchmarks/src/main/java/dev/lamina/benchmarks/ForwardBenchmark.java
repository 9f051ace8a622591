package dev.lamina.benchmarks;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** R of unequal layers at five times as many frequencies, against the textbook loop. */
@SuppressWarnings("NullAway.Init")
@Warmup(iterations = 2, time = 1)
public class ForwardBenchmark extends Timed {
    @Param("1000")
    public int layers;

    /** Speeds lie between 1 and this. */
    @Param("2")
    public double fastest;

    /** The top of the band. At π there are five frequencies to each that the stack needs, and at 50 one to three. */
    @Param({"3.1416", "50"})
    public double top;

    @Param({"uniform", "arbitrary"})
    public String spacing;

    private LayeredMedium medium;
    private FrequencyGrid grid;

    @Setup
    public void prepare() {
        Random random = new Random(1);
        medium = LayeredMedium.ofTravelTimes(
                0,
                random.doubles(layers, 0.5, 1.5).toArray(),
                random.doubles(layers + 1, 1, fastest).toArray());
        int count = 5 * layers;
        grid = spacing.equals("uniform")
                ? FrequencyGrid.uniform(top / count, top / count, count)
                : FrequencyGrid.of(random.doubles(count, 0, top).sorted().toArray());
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
    public Spectrum lamina() {
        return Scattering.reflection(medium, 0, grid);
    }
}
