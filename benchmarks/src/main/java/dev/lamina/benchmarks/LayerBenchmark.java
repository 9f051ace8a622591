package dev.lamina.benchmarks;

import dev.lamina.core.Spectrum;
import dev.lamina.inverse.LayerInversion;
import dev.lamina.inverse.Layers;
import dev.lamina.validation.internal.LayerCase;
import java.util.List;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Warmup;

/** A whole fit of ten layers with the count not given, as a mean over seeded media. */
@Warmup(iterations = 2, time = 1)
public class LayerBenchmark extends Timed {
    private static final int MEDIA = 10;

    private final List<Spectrum> reflections = LongStream.range(0, MEDIA)
            .mapToObj(seed -> new LayerCase(10, seed).reflection(0, 6.3, 300, 0.05))
            .toList();

    @Benchmark
    @OperationsPerInvocation(MEDIA)
    public List<Layers> ten() {
        return reflections.stream().map(LayerBenchmark::fit).toList();
    }

    static Layers fit(Spectrum reflection) {
        Layers found = LayerInversion.create().invert(reflection);
        if (!found.isGoodFit()) {
            throw new IllegalStateException("a failed fit was timed: " + found.warnings());
        }
        return found;
    }
}
