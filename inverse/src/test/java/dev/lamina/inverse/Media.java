package dev.lamina.inverse;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/** Media and spectra for the tests of the grid inversion. */
final class Media {
    private Media() {}

    /** Unit cells whose reflectivities are uniform in ±strength. */
    static LayeredMedium random(int cells, double strength, long seed) {
        double[] times = new double[cells];
        Arrays.fill(times, 1);
        return LayeredMedium.ofReflectivities(
                0,
                1,
                new SplittableRandom(seed).doubles(cells, -strength, strength).toArray(),
                times);
    }

    /** The midpoints of one period of a medium of unit cells. */
    static FrequencyGrid period(int samples, double centre) {
        double step = Math.PI / samples;
        return FrequencyGrid.uniform(centre - (samples - 1) * step / 2, step, samples);
    }

    static Spectrum overPeriod(LayeredMedium medium, int samples) {
        return Scattering.reflection(medium, 0, period(samples, 0));
    }

    /** The lossless peel of data with no period. */
    static GridInversion plain() {
        return GridInversion.create().withLoss(LossLaw.none());
    }

    static GridInversion band() {
        return GridInversion.create().withPeriod(Period.band());
    }

    static FrequencyGrid hertz(int count, IntToDoubleFunction frequency) {
        return FrequencyGrid.of(IntStream.range(0, count)
                .mapToDouble(k -> 2 * Math.PI * frequency.applyAsDouble(k))
                .sorted()
                .toArray());
    }

    static Spectrum of(FrequencyGrid grid, DoubleFunction<Complex> value) {
        return Spectrum.of(
                grid,
                Arrays.stream(grid.omegas())
                        .map(omega -> value.apply(omega).getReal())
                        .toArray(),
                Arrays.stream(grid.omegas())
                        .map(omega -> value.apply(omega).getImaginary())
                        .toArray());
    }

    /**
     * A cascade of lines by the engineer's formula for input impedance, which shares nothing with our forward solver.
     *
     * @param sections each line's impedance and one-way time, in turn
     */
    static Spectrum line(FrequencyGrid grid, double load, double... sections) {
        return of(grid, omega -> {
            Complex impedance = Complex.ofCartesian(load, 0);
            for (int i = sections.length - 2; i >= 0; i -= 2) {
                double cos = Math.cos(omega * sections[i + 1]);
                double sin = Math.sin(omega * sections[i + 1]);
                impedance = impedance
                        .multiply(cos)
                        .addImaginary(sections[i] * sin)
                        .divide(impedance.multiplyImaginary(sin / sections[i]).add(cos));
            }
            return impedance.subtract(50).divide(impedance.add(50)).conj();
        });
    }

    static double worstError(Reconstruction found, LayeredMedium medium) {
        double[] truth = medium.speeds();
        double[] speeds = found.speeds();
        return speeds.length != truth.length
                ? Double.POSITIVE_INFINITY
                : IntStream.range(0, truth.length)
                        .mapToDouble(j -> Math.abs(speeds[j] / truth[j] - 1))
                        .max()
                        .orElseThrow();
    }

    /** The values of the rows that start within a span of picoseconds. */
    static double[] span(Reconstruction found, double from, double to) {
        double[] times = found.times();
        double[] speeds = found.speeds();
        return IntStream.range(0, times.length)
                .filter(j -> times[j] >= from * 1e-12 && times[j] <= to * 1e-12)
                .mapToDouble(j -> speeds[j])
                .toArray();
    }

    static double plateau(Reconstruction found, double from, double to) {
        double[] sorted = Arrays.stream(span(found, from, to)).sorted().toArray();
        return sorted[sorted.length / 2];
    }
}
