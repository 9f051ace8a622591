package dev.lamina.benchmarks;

import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Layers;
import dev.lamina.validation.internal.LayerCase;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Fifty layers from 5000 clean samples, with the count not given, by this build and by a {@link Release}. */
@SuppressWarnings("NullAway.Init")
@Warmup(iterations = 1, time = 2500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 6, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class FiftyLayersBenchmark extends Timed {
    @Param({"0", "1"})
    public long seed;

    private Spectrum reflection;
    private Callable<Boolean> released;

    @Setup
    public void prepare() throws IOException, ReflectiveOperationException {
        reflection = new LayerCase(50, seed).reflection(0, 6.3, 5000, 0);
        if (Release.isGiven()) {
            released = Release.layerFit(reflection);
        }
    }

    @Benchmark
    public Layers lamina() {
        return LayerBenchmark.fit(reflection);
    }

    @Benchmark
    public void release() throws Exception {
        if (!Release.isGiven() || !released.call()) {
            throw new IllegalStateException("the property lamina.release must name a release that fits this medium");
        }
    }
}
