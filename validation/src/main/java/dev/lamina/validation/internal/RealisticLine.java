package dev.lamina.validation.internal;

import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;

/**
 * A line as a 50 Ω analyser would measure it, with noise and a little calibration error.
 *
 * @param hertz the sweep, rising and above zero
 * @param load the resistance at the far end, which is 50 Ω for a two-port
 * @param noise the RMS of the complex noise on each value
 * @param miscalibration the size, at the top of the band, of the errors in tracking and directivity
 * @param seed of those errors
 */
@SuppressWarnings("ArrayRecordComponent")
public record RealisticLine(
        double[] hertz,
        List<LinePart> parts,
        Ports ports,
        double load,
        double noise,
        double miscalibration,
        long seed) {
    public static final double OHMS = 50;
    public static final double OPEN = 1e12;
    public static final double SHORT = 0;

    /** The calibration error turns by up to this many cycles over the band, as a short adapter's would. */
    private static final double STRAY_CYCLES = 3;

    /** What was measured. */
    public enum Ports {
        ONE,
        FORWARD_ONLY,
        TWO
    }

    /** A scored part in its place. Lumps take no time. */
    public record Span(double start, double end, LinePart.Stretch stretch) {
        public double impedanceAt(double time) {
            return stretch.impedanceAt((time - start) / (end - start));
        }
    }

    /** The same line, measured perfectly. */
    public RealisticLine exact() {
        return new RealisticLine(hertz, parts, ports, load, 0, 0, seed);
    }

    /** The frequency at which impedances and times hold: the greatest power of ten not above a fifth of the top. */
    public double referenceHertz() {
        return Math.pow(10, Math.floor(Math.log10(hertz[hertz.length - 1] / 5) + 1e-9));
    }

    public double travelTime() {
        return parts.stream().mapToDouble(LinePart::time).sum();
    }

    /** How much the lumps in front of the first scored part delay what lies behind them, to first order. */
    public double launchDelay() {
        return parts.stream()
                .takeWhile(part -> !(part instanceof LinePart.Stretch stretch && stretch.scored()))
                .mapToDouble(part ->
                        part instanceof LinePart.Lump lump ? (lump.farads() * OHMS + lump.henries() / OHMS) / 2 : 0)
                .sum();
    }

    public List<Span> spans() {
        List<Span> spans = new ArrayList<>();
        double start = 0;
        for (LinePart part : parts) {
            if (part instanceof LinePart.Stretch stretch && stretch.scored()) {
                spans.add(new Span(start, start + part.time(), stretch));
            }
            start += part.time();
        }
        return spans;
    }

    /** S11. */
    public Spectrum reflection() {
        return measure().get(0);
    }

    /** The two-port, without its reverse half if that was not measured. */
    public TwoPort twoPort() {
        List<Spectrum> s = measure();
        return switch (ports) {
            case ONE -> throw new IllegalStateException("this line has one port");
            case FORWARD_ONLY -> TwoPort.of(s.get(0), s.get(1));
            case TWO -> TwoPort.of(s.get(0), s.get(1), s.get(2), s.get(3));
        };
    }

    /** S11, S21, S12 and S22. */
    private List<Spectrum> measure() {
        Complex[][] exact = new Complex[hertz.length][];
        for (int k = 0; k < hertz.length; k++) {
            exact[k] = scattering(hertz[k]);
        }
        Random random = new Random(seed);
        List<Spectrum> measured = new ArrayList<>();
        for (int p = 0; p < 4; p++) {
            double cycles = STRAY_CYCLES * random.nextDouble();
            double[] re = new double[hertz.length];
            double[] im = new double[hertz.length];
            for (int k = 0; k < hertz.length; k++) {
                double share = hertz[k] / hertz[hertz.length - 1];
                Complex stray = Complex.ofCis(-2 * Math.PI * share * cycles).multiplyImaginary(miscalibration * share);
                Complex value = exact[k][p].multiply(stray.add(1)).add(p == 0 || p == 3 ? stray : Complex.ZERO);
                re[k] = value.real() + noise * random.nextGaussian() / Math.sqrt(2);
                im[k] = value.imag() + noise * random.nextGaussian() / Math.sqrt(2);
            }
            measured.add(Spectrum.ofHertz(hertz, re, im));
        }
        return measured;
    }

    /** S11 with the load in place; the others hold for a load of 50 Ω. */
    private Complex[] scattering(double frequency) {
        Complex[] m = {Complex.ONE, Complex.ZERO, Complex.ZERO, Complex.ONE};
        double reference = referenceHertz();
        for (LinePart part : parts) {
            Complex[] next = part.matrix(frequency, reference);
            m = new Complex[] {
                m[0].multiply(next[0]).add(m[1].multiply(next[2])),
                m[0].multiply(next[1]).add(m[1].multiply(next[3])),
                m[2].multiply(next[0]).add(m[3].multiply(next[2])),
                m[2].multiply(next[1]).add(m[3].multiply(next[3]))
            };
        }
        Complex volts = m[0].multiply(load).add(m[1]);
        Complex amps = m[2].multiply(load).add(m[3]).multiply(OHMS);
        Complex total = volts.add(amps);
        Complex through = Complex.ofCartesian(2 * OHMS, 0).divide(total);
        Complex back = m[1].add(m[3].subtract(m[0]).multiply(OHMS)).subtract(m[2].multiply(OHMS * OHMS));
        return new Complex[] {volts.subtract(amps).divide(total), through, through, back.divide(total)};
    }
}
