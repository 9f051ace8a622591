package dev.lamina.forward.internal.chain;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.Termination;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A {@link Cascade} as elements on a block of frequencies ω ≥ 0. It serves one thread. */
public final class Chain {
    /** Frequencies solved together, which bounds the memory that the fields take. */
    private static final int BLOCK = 256;

    private final Cascade cascade;
    private final double[] omegas;
    private final Map<LossLaw, Propagation> tables = new HashMap<>();
    private final List<Element> elements = new ArrayList<>();

    public Chain(Cascade cascade, double[] omegas) {
        this.cascade = cascade;
        this.omegas = omegas;
        double ohms = cascade.referenceImpedance();
        for (Cascade.Element element : cascade.elements()) {
            if (element instanceof Cascade.Line line) {
                elements.add(new Line(propagation(line.loss()), line.impedance() / ohms, line.time(), 0));
            } else if (element instanceof Cascade.Capacitor lump) {
                elements.add(Element.capacitor(omegas, lump.capacitance() * ohms));
            } else {
                elements.add(Element.inductor(omegas, ((Cascade.Inductor) element).inductance() / ohms));
            }
        }
    }

    /** S11, or S11, S21 and S22, on any grid. With one channel, a cascade with no termination has port 2 matched. */
    public static List<Spectrum> scattering(Cascade cascade, FrequencyGrid grid, int channels) {
        double[] signed = grid.omegas();
        double[][] re = new double[channels][signed.length];
        double[][] im = new double[channels][signed.length];
        for (int from = 0; from < signed.length; from += BLOCK) {
            double[] block = Arrays.copyOfRange(signed, from, Math.min(signed.length, from + BLOCK));
            Arrays.setAll(block, k -> Math.abs(block[k]));
            double[] values = new Chain(cascade, block).solve(channels).scattering();
            for (int channel = 0, at = 0; channel < channels; channel++) {
                for (int k = from; k < from + block.length; k++, at += 2) {
                    re[channel][k] = values[at];
                    im[channel][k] = signed[k] < 0 ? -values[at + 1] : values[at + 1];
                }
            }
        }
        List<Spectrum> spectra = new ArrayList<>();
        for (int channel = 0; channel < channels; channel++) {
            spectra.add(Spectrum.of(grid, re[channel], im[channel]));
        }
        return spectra;
    }

    /** One for each element of the cascade. */
    public List<Element> elements() {
        return elements;
    }

    /** A law's table, which is made once. */
    public Propagation propagation(LossLaw law) {
        return tables.computeIfAbsent(law, key -> new Propagation(key, omegas));
    }

    public Fields solve(int channels) {
        return channels > 1 ? Fields.ofTwoPort(omegas, elements, channels) : Fields.ofOnePort(omegas, elements, end());
    }

    private double[] end() {
        double ohms = cascade.referenceImpedance();
        Termination end = cascade.termination().orElse(Termination.load(ohms));
        if (end.equals(Termination.OPEN)) {
            return Fields.uniform(omegas.length, 1, 0);
        }
        double[] field = Fields.endless(propagation(end.loss()), end.impedance() / ohms);
        for (int k = 0; k < omegas.length && Double.isFinite(end.inductance()); k++) {
            // R and L in parallel: (V, I) = (−iωL, 1 − iωL/R).
            field[4 * k] = 0;
            field[4 * k + 1] = -omegas[k] * end.inductance() / ohms;
            field[4 * k + 3] = -omegas[k] * end.inductance() / end.impedance();
        }
        return field;
    }
}
