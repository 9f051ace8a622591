package dev.lamina.benchmarks;

import dev.lamina.core.internal.fft.Fft;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The internal FFT against JTransforms, each copying and transforming n real values. */
@SuppressWarnings("NullAway.Init")
public class FftBenchmark extends Timed {
    @Param({"256", "4096", "65536"})
    public int n;

    private double[] input;
    private double[] re;
    private double[] im;
    private Fft fft;
    private Yardstick yardstick;

    @Setup
    public void prepare() {
        input = WeakMedium.coefficients(n);
        re = new double[n / 2];
        im = new double[n / 2];
        fft = Fft.of(n / 2);
        yardstick = new Yardstick(input);
    }

    @Benchmark
    public double[] lamina() {
        System.arraycopy(input, 0, re, 0, n / 2);
        System.arraycopy(input, n / 2, im, 0, n / 2);
        fft.forward(re, im);
        return re;
    }

    @Benchmark
    public double[] realForward() {
        return yardstick.realForward();
    }
}
