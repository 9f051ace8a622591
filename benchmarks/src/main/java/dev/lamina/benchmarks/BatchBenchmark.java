package dev.lamina.benchmarks;

import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.Period;
import dev.lamina.inverse.Reconstruction;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** 2000 noisy spectra of 1024 samples to profiles of 128 cells, by the default method, on one thread and on two. */
@SuppressWarnings("NullAway.Init")
@Fork(
        value = 1,
        jvmArgsPrepend = {"-Xms2g", "-Xmx2g", "-Xmn1500m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
@Measurement(iterations = 12, time = 1, timeUnit = TimeUnit.MILLISECONDS)
public class BatchBenchmark extends Timed {
    private static final int CELLS = 128;

    @Param({"1", "2"})
    public int threads;

    private final GridInversion inversion =
            GridInversion.create().withPeriod(Period.band()).withCells(CELLS);
    private List<Spectrum> spectra;
    private ExecutorService pool;

    @Setup
    public void prepare() {
        Spectrum clean = WeakMedium.spectrum(WeakMedium.coefficients(CELLS), 1024);
        spectra = IntStream.range(0, 2000)
                .mapToObj(seed -> GaussianNoise.add(clean, 0.01, seed))
                .toList();
        pool = Executors.newFixedThreadPool(threads);
    }

    /** A batch's results fill most of the old generation, so a full collection would land in some runs only. */
    @Setup(Level.Iteration)
    public void collect() {
        System.gc();
    }

    @TearDown
    public void stop() {
        pool.shutdown();
    }

    @Benchmark
    public List<Reconstruction> invertAll() {
        return inversion.invertAll(spectra, pool);
    }
}
