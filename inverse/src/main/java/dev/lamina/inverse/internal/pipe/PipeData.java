package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.internal.Air;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/**
 * A pipe's reflection at ω &gt; 0, taken against the geometric mean of |Z|. Against the entry's own impedance, a
 * mouthpiece would reflect nearly everything, and crowd what the bore does into narrow resonances.
 *
 * @param values real and imaginary parts in turn
 * @param reference in Pa·s/m³
 */
@SuppressWarnings("ArrayRecordComponent")
record PipeData(double[] omegas, double[] values, double reference, double entryRadius, Air air) {
    /** The kr at which a round pipe's first mode other than the plane wave travels: the first zero of J₁′. */
    static final double CUT_ON = 1.8412;
    /** Fewer points than this do not outline even one resonance. */
    static final int FEWEST_POINTS = 24;
    /** Denser sweeps are averaged down to this, which leaves ten points to each resonance of the longest fit. */
    private static final int MOST_POINTS = 8192;
    /** Keeps an exact pole or zero of Z from deciding its mean. */
    private static final double NEAR_POLE = 1e-3;
    /** A pipe's resistance is positive. Noise may take the reflection above this at a few points, but not at half. */
    private static final double ACTIVE = 1.05;
    /** In deviations: what noise does not reach by chance. */
    private static final double DEVIATIONS = 4;

    /** A cone whose radius changes by this share is two lines to about 2e-4. */
    private static final double GENTLE = 0.06;
    /** A short pipe rings for so long that it needs this many cones, however gentle they are. */
    private static final int FEWEST_CONES = 64;
    /** Frequencies that are modelled together. A model keeps its fields, so this bounds the memory. */
    private static final int BLOCK = 256;

    /** From folded samples of the reflection against the entry's impedance. */
    static PipeData of(Samples samples, double entryRadius, Air air) {
        int first = samples.omega()[0] == 0 ? 1 : 0;
        if (samples.size() - first < FEWEST_POINTS) {
            throw new RefusalException(
                    RefusalException.Kind.TOO_FEW_POINTS,
                    "a bore needs at least " + FEWEST_POINTS + " different frequencies above zero, and there are "
                            + (samples.size() - first));
        }
        if (2
                        * IntStream.range(0, samples.size())
                                .filter(k -> samples.power(k) > ACTIVE)
                                .count()
                > samples.size()) {
            throw new RefusalException(
                    RefusalException.Kind.NOT_PASSIVE,
                    "the real part of the impedance is mostly negative, which no pipe's is; are the columns a"
                            + " magnitude and a phase, or the real and imaginary parts exchanged?");
        }
        double logs = 0;
        for (int k = first; k < samples.size(); k++) {
            double above = Math.hypot(1 + samples.re()[k], samples.im()[k]);
            double below = Math.hypot(1 - samples.re()[k], samples.im()[k]);
            logs += Math.log(Math.max(above, NEAR_POLE) / Math.max(below, NEAR_POLE));
        }
        double ratio = Math.exp(logs / (samples.size() - first));
        double step = (ratio - 1) / (ratio + 1);
        int group = (samples.size() - 1) / MOST_POINTS + 1;
        double[] omegas = new double[(samples.size() - first) / group];
        double[] values = new double[2 * omegas.length];
        for (int i = 0; i < group * omegas.length; i++) {
            Complex given = Complex.ofCartesian(samples.re()[first + i], samples.im()[first + i]);
            Complex moved = given.subtract(step).divide(given.multiply(-step).add(1));
            omegas[i / group] += samples.omega()[first + i] / group;
            values[2 * (i / group)] += moved.real() / group;
            values[2 * (i / group) + 1] += moved.imag() / group;
        }
        requireCausal(values);
        return new PipeData(omegas, values, ratio * air.impedance(entryRadius), entryRadius, air);
    }

    /** Echoes come after their cause, so on the whole the reflection turns anticlockwise as frequency rises. */
    private static void requireCausal(double[] values) {
        double turn = 0;
        for (int i = 2; i < values.length; i += 2) {
            turn += values[i + 1] * values[i - 2] - values[i] * values[i - 1];
        }
        double noise = noise(values);
        if (turn < -DEVIATIONS * noise * (1 + noise * Math.sqrt(values.length))) {
            throw new RefusalException(
                    RefusalException.Kind.SIGN_CONVENTION,
                    "the echoes run backwards in time. Either the data use the opposite sign convention, and should be"
                            + " conjugated, or the sweep has fewer than two points to each resonance");
        }
    }

    double lowest() {
        return omegas[0];
    }

    double highest() {
        return omegas[omegas.length - 1];
    }

    /** The wavelength at the highest frequency. */
    double wavelength() {
        return 2 * Math.PI * air.speed() / highest();
    }

    /** The change of ω over which the echo from a distance turns once: the spacing of that length's resonances. */
    double spacing(double length) {
        return Math.PI * air.speed() / length;
    }

    /** How many resonances a pipe of the given length has in the band. */
    double resonances(double length) {
        return (highest() - lowest()) / spacing(length);
    }

    /** The samples up to a frequency, but at least the given number of them. */
    PipeData upTo(double omega, int fewest) {
        int count = Math.min(fewest, omegas.length);
        while (count < omegas.length && omegas[count] <= omega) {
            count++;
        }
        return new PipeData(
                Arrays.copyOf(omegas, count), Arrays.copyOf(values, 2 * count), reference, entryRadius, air);
    }

    /** The RMS size of the white noise in interleaved complex values, from the median of their second differences. */
    static double noise(double[] values) {
        double[] sizes = new double[values.length - 4];
        Arrays.setAll(sizes, i -> Math.abs(values[i] - 2 * values[i + 2] + values[i + 4]));
        return Statistics.median(sizes) / Statistics.GAUSSIAN_MEDIAN / Math.sqrt(3);
    }

    /** The data less an estimate's reflection. */
    double[] residual(Estimate estimate) {
        double[] residual = values.clone();
        Gram.add(residual, -1, reflection(estimate, omegas));
        return residual;
    }

    /** At any frequencies of the band, with the estimate's steep cones cut finely. */
    double[] reflection(Estimate estimate, double[] at) {
        Estimate fine = estimate.refined(
                Math.min(wavelength() / (2 * Math.PI), estimate.pipe().length() / FEWEST_CONES), GENTLE);
        double[] reflection = new double[2 * at.length];
        for (int from = 0; from < at.length; from += BLOCK) {
            double[] block = Arrays.copyOfRange(at, from, Math.min(at.length, from + BLOCK));
            System.arraycopy(
                    new PipeModel(fine, reference, block).reflection(), 0, reflection, 2 * from, 2 * block.length);
        }
        return reflection;
    }
}
