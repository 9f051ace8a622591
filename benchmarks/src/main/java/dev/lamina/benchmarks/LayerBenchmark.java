package dev.lamina.benchmarks;

import dev.lamina.core.Spectrum;
import dev.lamina.inverse.LayerInversion;
import dev.lamina.inverse.Layers;
import dev.lamina.validation.internal.LayerCase;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Warmup;

/** A whole layer fit with the count not given, on a new seeded medium each time. */
public class LayerBenchmark extends Timed {
    private long seed;

    @Benchmark
    public Layers ten() {
        return fit(new LayerCase(10, seed++ % 100).reflection(0, 6.3, 300, 0.05));
    }

    @Benchmark
    @Warmup(iterations = 0)
    @Measurement(iterations = 3, time = 1)
    public Layers fifty() {
        return fit(new LayerCase(50, seed++).reflection(0, 6.3, 5000, 0));
    }

    private static Layers fit(Spectrum reflection) {
        Layers found = LayerInversion.create().invert(reflection);
        if (!found.isGoodFit()) {
            throw new IllegalStateException("a failed fit was timed: " + found.warnings());
        }
        return found;
    }
}
