package dev.lamina.benchmarks;

import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.Period;
import dev.lamina.inverse.Reconstruction;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** What honesty costs: a whole inversion of 1000 cells from 5000 samples, and 4000 cells that ring past the record. */
@SuppressWarnings("NullAway.Init")
@Warmup(iterations = 2, time = 1)
public class InversionBenchmark extends Timed {
    private final GridInversion inversion =
            GridInversion.create().withPeriod(Period.band()).withCells(1000);
    private Spectrum noisy;
    private Spectrum ringing;

    @Setup
    public void prepare() {
        noisy = GaussianNoise.add(WeakMedium.spectrum(WeakMedium.coefficients(1000), 5000), 0.01, 1);
        ringing = WeakMedium.spectrum(new Random(1).doubles(4000, -0.05, 0.05).toArray(), 16_000);
    }

    @Benchmark
    public Reconstruction named() {
        return inversion.withMethod(Method.SUPERFAST).invert(noisy);
    }

    /** With the check for aliasing. */
    @Benchmark
    public Reconstruction auto() {
        return inversion.invert(noisy);
    }

    @Benchmark
    public double[] sigmas() {
        return inversion.invert(noisy).sigmas();
    }

    @Benchmark
    public Reconstruction rational() {
        return inversion.withCells(4000).invert(ringing);
    }
}
