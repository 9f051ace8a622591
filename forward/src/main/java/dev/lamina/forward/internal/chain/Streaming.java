package dev.lamina.forward.internal.chain;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.core.Termination;
import dev.lamina.forward.internal.Phases;
import dev.lamina.forward.internal.Stack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The S parameters of a {@link Cascade} with no derivatives. The fields pass through it from the back and are not kept,
 * so memory does not grow with its length, and they are rescaled so that no length or loss overflows.
 */
public final class Streaming {
    /** Frequencies solved together; more would take the arrays of a {@link Run} out of the first-level cache. */
    private static final int BLOCK = 512;

    /** No element takes a field from this size to one whose square overflows. */
    private static final double LARGEST_FIELD = 0x1p100;

    private final Cascade cascade;
    private final Elements parts;

    /** The field for a wave that leaves at the back and, for a two-port, for one that enters there. */
    private final double[][] fields;

    /** What the fields have been multiplied by, at each frequency. */
    private final double[] scales;

    private Streaming(Cascade cascade, double[] omegas, int channels, long job) {
        this.cascade = cascade;
        parts = new Elements(cascade, omegas, job);
        fields = channels > 1
                ? new double[][] {Fields.uniform(omegas.length, 1, 1), Fields.uniform(omegas.length, 1, -1)}
                : new double[][] {parts.end()};
        scales = new double[omegas.length];
        Arrays.fill(scales, 1);
    }

    /** S11. A cascade with no termination has port 2 matched. */
    public static Spectrum reflection(Cascade cascade, FrequencyGrid grid) {
        Termination end = cascade.termination().orElse(Termination.load(cascade.referenceImpedance()));
        double load = end.impedance();
        boolean layered = load > 0 && Double.isFinite(load) && end.equals(Termination.load(load));
        for (Cascade.Element element : cascade.elements()) {
            layered &= element instanceof Cascade.Line line && line.loss().isLossless();
        }
        return layered && cascade.elements().size() >= Run.SHORTEST
                ? layered(cascade, load, grid)
                : solve(cascade, grid, 1).get(0);
    }

    /** S11, S21 and S22 of a cascade with no termination. */
    public static List<Spectrum> twoPort(Cascade cascade, FrequencyGrid grid) {
        return solve(cascade, grid, 3);
    }

    /** Lossless lines that end in a resistor are a layered medium. A first line of the ports' impedance only delays. */
    private static Spectrum layered(Cascade cascade, double load, FrequencyGrid grid) {
        int n = cascade.elements().size();
        double[] impedances = new double[n + 2];
        double[] times = new double[n + 1];
        impedances[0] = cascade.referenceImpedance();
        for (int j = 0; j < n; j++) {
            Cascade.Line line = (Cascade.Line) cascade.elements().get(j);
            impedances[j + 1] = line.impedance();
            times[j + 1] = line.time();
        }
        impedances[n + 1] = load;
        int first = impedances[1] == impedances[0] ? 1 : 0;
        double[] re = new double[grid.size()];
        double[] im = new double[grid.size()];
        Stack.reflectionOfSpeeds(
                Arrays.copyOfRange(impedances, first, n + 2), Arrays.copyOfRange(times, first, n + 1), grid, re, im);
        return Spectrum.of(grid, re, im);
    }

    private static List<Spectrum> solve(Cascade cascade, FrequencyGrid grid, int channels) {
        for (Cascade.Element element : cascade.elements()) {
            Phases.requireFinite(grid, element instanceof Cascade.Line line ? Math.abs(line.time()) : 0);
        }
        double[][] parts = new double[2 * channels][grid.size()];
        long job = (long) cascade.elements().size() * grid.size();
        for (int from = 0; from < grid.size(); from += BLOCK) {
            int count = Math.min(BLOCK, grid.size() - from);
            double[] omegas = new double[Phases.padded(count)];
            for (int k = 0; k < omegas.length; k++) {
                omegas[k] = Math.abs(grid.omega(from + Math.min(k, count - 1)));
            }
            Streaming sweep = new Streaming(cascade, omegas, channels, job);
            sweep.cross();
            for (int k = 0; k < count; k++) {
                sweep.write(k, grid.omega(from + k) < 0 ? -1 : 1, parts, from + k);
            }
        }
        List<Spectrum> spectra = new ArrayList<>();
        for (int channel = 0; channel < channels; channel++) {
            spectra.add(Spectrum.of(grid, parts[2 * channel], parts[2 * channel + 1]));
        }
        return spectra;
    }

    private void cross() {
        List<Cascade.Element> elements = cascade.elements();
        for (int end = elements.size(); end > 0; ) {
            Element element = null;
            if (elements.get(end - 1) instanceof Cascade.Line last) {
                Propagation propagation = parts.propagation(last.loss());
                int start = Run.start(elements, end, propagation);
                if (end - start >= Run.SHORTEST) {
                    List<Cascade.Line> lines = new ArrayList<>();
                    for (Cascade.Element line : elements.subList(start, end)) {
                        lines.add((Cascade.Line) line);
                    }
                    element = new Run(propagation, lines, cascade.referenceImpedance());
                    end = start;
                }
            }
            element = element == null ? parts.element(elements.get(--end)) : element;
            for (int j = 0; j < fields.length; j++) {
                fields[j] = element.across(fields[j], 1);
            }
            rescale();
        }
    }

    private void rescale() {
        double[] first = fields[0];
        for (int i = 0; i < first.length; i += 4) {
            double size = Math.abs(first[i]) + Math.abs(first[i + 1]) + Math.abs(first[i + 2]) + Math.abs(first[i + 3]);
            if (size > LARGEST_FIELD) {
                scales[i / 4] /= size;
                for (double[] field : fields) {
                    for (int at = i; at < i + 4; at++) {
                        field[at] /= size;
                    }
                }
            }
        }
    }

    /** Writes each parameter's real and imaginary parts. The sign is that of ω. */
    private void write(int k, int sign, double[][] values, int at) {
        double[] field = fields[0];
        int i = 4 * k;
        double re = field[i] + field[i + 2];
        double im = field[i + 1] + field[i + 3];
        double[] waves = {field[i] - field[i + 2], field[i + 1] - field[i + 3], 2 * scales[k], 0, 0, 0};
        if (fields.length > 1) {
            waves[4] = -fields[1][i] - fields[1][i + 2];
            waves[5] = -fields[1][i + 1] - fields[1][i + 3];
        }
        double norm = 1 / (re * re + im * im);
        for (int j = 0; j < values.length; j += 2) {
            values[j][at] = (waves[j] * re + waves[j + 1] * im) * norm;
            values[j + 1][at] = sign * (waves[j + 1] * re - waves[j] * im) * norm;
        }
    }
}
