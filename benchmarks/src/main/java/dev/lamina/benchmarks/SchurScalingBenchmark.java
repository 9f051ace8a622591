package dev.lamina.benchmarks;

import dev.lamina.opuc.Schur;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Coefficients to parameters against one real FFT of the same length, at powers of two and between them. */
@SuppressWarnings("NullAway.Init")
public class SchurScalingBenchmark extends Timed {
    @Param({"4096", "5000", "65536", "100000", "1048576"})
    public int n;

    private double[] alpha;
    private Yardstick yardstick;

    @Setup
    public void prepare() {
        alpha = WeakMedium.coefficients(n);
        yardstick = new Yardstick(alpha);
    }

    @Benchmark
    public double[] lamina() {
        return Schur.parameters(alpha);
    }

    @Benchmark
    public double[] realForward() {
        return yardstick.realForward();
    }
}
