package dev.lamina.inverse;

import dev.lamina.core.Waveform;
import dev.lamina.fixtures.TestData;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/** Records in time, made without the library: by ngspice, or by following every wave from one interface to the next. */
final class Records {
    private Records() {}

    /** A uniform grid of times. */
    static double[] times(double start, double step, int count) {
        double[] times = new double[count];
        Arrays.setAll(times, n -> start + n * step);
        return times;
    }

    static double[] sample(DoubleUnaryOperator signal, double[] times, double noise, long seed) {
        Random random = new Random(seed);
        return Arrays.stream(times)
                .map(t -> signal.applyAsDouble(t) + noise * random.nextGaussian())
                .toArray();
    }

    /** A unit step at time zero, with a 10–90% rise time. */
    static DoubleUnaryOperator step(double rise) {
        return t -> (1 + Math.tanh(t * Math.log(9) / rise)) / 2;
    }

    /** A burst of about three cycles at time zero. */
    static DoubleUnaryOperator pulse(double hertz) {
        return t -> Math.exp(-Math.pow(t * hertz / 0.8, 2)) * Math.sin(2 * Math.PI * hertz * t + 0.4);
    }

    /**
     * The echoes of a wave from lossless layers, by Goupillaud's bounce diagram.
     *
     * @param impedances from the source's on
     * @param ticks the one-way time of each interface, as a whole number of ticks from the source
     * @param until the two-way time up to which echoes are followed
     */
    static DoubleUnaryOperator echoes(
            DoubleUnaryOperator wave, double[] impedances, int[] ticks, double tick, double until) {
        int nodes = ticks[ticks.length - 1] + 1;
        double[] r = new double[nodes];
        for (int j = 0; j < ticks.length; j++) {
            r[ticks[j]] = 1 - 2 * impedances[j] / (impedances[j + 1] + impedances[j]);
        }
        double[] down = new double[nodes + 1];
        double[] up = new double[nodes + 1];
        double[] returned = new double[(int) (until / tick) + 1];
        down[0] = 1;
        for (int n = 0; n < returned.length; n++) {
            double[] nextDown = new double[nodes + 1];
            double[] nextUp = new double[nodes + 1];
            for (int j = 0; j < nodes; j++) {
                nextDown[j + 1] = (1 + r[j]) * down[j] - r[j] * up[j + 1];
                nextUp[j] = r[j] * down[j] + (1 - r[j]) * up[j + 1];
            }
            returned[n] = nextUp[0];
            down = nextDown;
            up = nextUp;
        }
        int[] arrivals = IntStream.range(0, returned.length)
                .filter(n -> Math.abs(returned[n]) > 1e-9)
                .toArray();
        return t -> Arrays.stream(arrivals)
                .mapToDouble(n -> returned[n] * wave.applyAsDouble(t - n * tick))
                .sum();
    }

    /**
     * The response of a transfer function of s to a Gaussian step at time zero, by summing Bromwich's integral. Its
     * period is four records, and what wraps around is damped by e⁻¹⁰.
     */
    static DoubleUnaryOperator response(UnaryOperator<Complex> transfer, double rise, double until) {
        double damping = 10 / (4 * until);
        double spacing = 2 * Math.PI / (4 * until);
        double deviation = rise / 2.5631;
        Complex[] terms = new Complex[(int) (5 / deviation / spacing)];
        Arrays.setAll(terms, k -> {
            Complex s = Complex.ofCartesian(damping, (k + 0.5) * spacing);
            return transfer.apply(s)
                    .multiply(s.multiply(s).multiply(deviation * deviation / 2).exp())
                    .divide(s);
        });
        return t -> {
            Complex turn = Complex.ofCis(spacing * t);
            Complex sum = Complex.ZERO;
            for (int k = terms.length - 1; k >= 0; k--) {
                sum = sum.multiply(turn).add(terms[k]);
            }
            return sum.multiply(Complex.ofCis(spacing * t / 2)).real() * Math.exp(damping * t) * spacing / Math.PI;
        };
    }

    /** The reflection in 50 Ω of a line in front of another such reflection, from its whole series Z and shunt Y. */
    static Complex line(Complex series, Complex shunt, Complex behind) {
        Complex own = series.sqrt().divide(shunt.sqrt());
        Complex step = own.subtract(50).divide(own.add(50));
        Complex inside = behind.subtract(step)
                .divide(behind.multiply(step).subtractFrom(1))
                .multiply(series.sqrt().multiply(shunt.sqrt()).multiply(-2).exp());
        return inside.add(step).divide(inside.multiply(step).add(1));
    }

    /**
     * A record in ρ of 150 mm rods of 180 Ω in a Debye soil. They start at 1.76 ns, behind a head of 100 Ω and a cable
     * whose skin effect gives the 280 ps step a tail.
     *
     * @param conductivity in siemens per metre
     */
    static Waveform soil(double permittivity, double conductivity, long seed) {
        double inAir = 0.15 / 299_792_458;
        UnaryOperator<Complex> probe = s -> {
            Complex medium = Complex.ofCartesian(permittivity - 4, 0)
                    .divide(s.multiply(9e-12).add(1))
                    .add(4)
                    .multiply(s)
                    .add(conductivity / 8.854e-12);
            Complex rods = line(s.multiply(180 * inAir), medium.multiply(inAir / 180), Complex.ONE);
            return line(s.multiply(100 * 0.46e-9), s.multiply(0.46e-9 / 100), rods)
                    .multiply(s.multiply(-2.6e-9)
                            .subtract(s.multiply(6e-12).sqrt())
                            .exp());
        };
        double[] times = times(0, 1e-10, 251);
        return Waveform.ofRho(times, sample(response(probe, 280e-12, 25e-9), times, 0.001, seed));
    }

    /** What ngspice wrote for one of the netlists beside this class, on its own uneven times. */
    static Waveform ngspice(String name) {
        try (InputStream in =
                Objects.requireNonNull(Records.class.getResourceAsStream("/waveforms/" + name + ".txt"))) {
            double[] numbers = numbers(new String(in.readAllBytes(), StandardCharsets.US_ASCII));
            double[] times = new double[numbers.length / 2];
            double[] volts = new double[times.length];
            Arrays.setAll(times, n -> numbers[2 * n]);
            Arrays.setAll(volts, n -> numbers[2 * n + 1]);
            return Waveform.ofVolts(times, volts);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same with noise of a share of the step's 0.25 V, at each of the simulator's times. */
    static Waveform ngspice(String name, double noise, long seed) {
        Waveform clean = ngspice(name);
        Random random = new Random(seed);
        double[] volts = Arrays.stream(clean.values())
                .map(value -> value + 0.25 * noise * random.nextGaussian())
                .toArray();
        return Waveform.ofVolts(clean.times(), volts);
    }

    /** A soil probe's record. Its last 251 values are ρ, over the length in air that its fifth value gives. */
    static Waveform probe(String name) throws IOException {
        double[] numbers = numbers(Files.readString(TestData.shared("measured/waveforms/" + name + ".dat")));
        double step = 2 * numbers[4] / 250 / 299_792_458;
        return Waveform.ofRho(times(0, step, 251), Arrays.copyOfRange(numbers, numbers.length - 251, numbers.length));
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
