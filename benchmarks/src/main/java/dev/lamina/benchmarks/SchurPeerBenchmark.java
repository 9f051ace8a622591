package dev.lamina.benchmarks;

import dev.lamina.opuc.Moments;
import dev.lamina.opuc.Schur;
import jdplus.toolkit.base.api.stats.AutoCovariances;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Coefficients to parameters against JDemetra+, which is handed the moments for nothing. */
@SuppressWarnings("NullAway.Init")
public class SchurPeerBenchmark extends Timed {
    @Param("1000")
    public int n;

    private double[] alpha;
    private double[] moments;

    @Setup
    public void prepare() {
        alpha = WeakMedium.coefficients(n);
        moments = Moments.fromCoefficients(alpha);
    }

    @Benchmark
    public double[] lamina() {
        return Schur.parameters(alpha);
    }

    @Benchmark
    public double[] jdemetra() {
        return AutoCovariances.partialAutoCorrelations(lag -> moments[lag], n);
    }
}
