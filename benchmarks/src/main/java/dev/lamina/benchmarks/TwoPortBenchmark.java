package dev.lamina.benchmarks;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LossLaw;
import dev.lamina.core.TwoPort;
import dev.lamina.forward.Scattering;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** The S parameters of 1000 unequal sections of one lossy board, at 5000 frequencies up to 20 GHz. */
@Warmup(iterations = 2, time = 1)
public class TwoPortBenchmark extends Timed {
    private static final double OHMS = 50;
    private static final LossLaw LAW = LossLaw.of(1e9, 0.01, 0.02, 0.001);
    private static final double STEP = 2 * Math.PI * 4e6;

    private final FrequencyGrid grid = FrequencyGrid.uniform(STEP, STEP, 5000);
    private final Random random = new Random(1);
    private final List<Cascade.Line> lines = Stream.generate(
                    () -> new Cascade.Line(random.nextDouble(45, 55), random.nextDouble(5e-12, 15e-12), LAW))
            .limit(1000)
            .toList();
    private final Cascade cascade = Cascade.of(OHMS, lines);

    @Setup
    public void check() {
        int last = grid.size() - 1;
        if (!(lamina().s21()
                        .get(last)
                        .divide(textbook(grid.omega(last))[1])
                        .subtract(1)
                        .abs()
                < 1e-10)) {
            throw new IllegalStateException("the textbook loop disagrees with the solver");
        }
    }

    @Benchmark
    public TwoPort lamina() {
        return Scattering.twoPort(cascade, grid);
    }

    @Benchmark
    @Warmup(iterations = 1, time = 1)
    @Measurement(iterations = 7, time = 1, timeUnit = TimeUnit.MILLISECONDS)
    public Complex[][] textbook() {
        Complex[][] parameters = new Complex[grid.size()][];
        for (int k = 0; k < parameters.length; k++) {
            parameters[k] = textbook(grid.omega(k));
        }
        return parameters;
    }

    /** The product of the ABCD matrices, with the law worked out once for the frequency. */
    private Complex[] textbook(double omega) {
        Complex gamma = LAW.wavenumber(omega).multiplyImaginary(-1);
        Complex factor = LAW.impedanceFactor(omega);
        Complex a = Complex.ONE;
        Complex b = Complex.ZERO;
        Complex c = Complex.ZERO;
        Complex d = Complex.ONE;
        for (Cascade.Line line : lines) {
            Complex angle = gamma.multiply(line.time());
            Complex impedance = factor.multiply(line.impedance() / OHMS);
            Complex cosh = angle.cosh();
            Complex sinh = angle.sinh();
            Complex series = sinh.multiply(impedance);
            Complex shunt = sinh.divide(impedance);
            Complex nextA = a.multiply(cosh).add(b.multiply(shunt));
            Complex nextC = c.multiply(cosh).add(d.multiply(shunt));
            b = a.multiply(series).add(b.multiply(cosh));
            d = c.multiply(series).add(d.multiply(cosh));
            a = nextA;
            c = nextC;
        }
        Complex sum = a.add(b).add(c).add(d);
        return new Complex[] {
            a.add(b).subtract(c).subtract(d).divide(sum),
            Complex.ofCartesian(2, 0).divide(sum),
            d.add(b).subtract(c).subtract(a).divide(sum)
        };
    }
}
