package dev.lamina.benchmarks;

import dev.lamina.opuc.Schur;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Coefficients to parameters against one real FFT of the same length. */
@SuppressWarnings("NullAway.Init")
@Warmup(iterations = 2, time = 1)
public class SchurScalingBenchmark extends Timed {
    @Param({"4096", "65536", "1048576"})
    public int n;

    private final ExecutorService pool = Executors.newSingleThreadExecutor();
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
    public double[] twoCores() {
        return Schur.parameters(alpha, pool);
    }

    @TearDown
    public void stop() {
        pool.shutdown();
    }

    @Benchmark
    public double[] realForward() {
        return yardstick.realForward();
    }
}
