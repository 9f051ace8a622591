package dev.lamina.inverse.internal.fit.model;

import static dev.lamina.inverse.internal.fit.model.Quantity.QUADRATURE;

import dev.lamina.core.LossLaw;
import dev.lamina.forward.internal.chain.Element;
import dev.lamina.forward.internal.chain.Fields;
import dev.lamina.forward.internal.chain.Line;
import dev.lamina.forward.internal.chain.Propagation;
import dev.lamina.inverse.internal.numeric.Gram;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A model solved on a band as a chain of elements, and its weighted residual. */
public final class Prediction {
    /** Frequencies solved together where only the residual is wanted, which bounds the memory. */
    private static final int BLOCK = 4096;

    final Band band;
    final Model model;
    final double[] impedances;
    final Propagation[] propagations;
    /** The index among the elements of each line; for the last of a one-port, that of the end. */
    final int[] places;

    final List<Element> elements = new ArrayList<>();
    final Fields fields;
    private final double[] residual;

    public Prediction(Band band, Model model) {
        this.band = band;
        this.model = model;
        int n = model.count();
        double[] omegas = band.omegas();
        impedances = model.impedances();
        propagations = new Propagation[n + 1];
        places = new int[n + 1];
        Map<LossLaw, Propagation> tables = new HashMap<>();
        for (int j = 0; j <= n; j++) {
            Junction junction = model.junction(j);
            for (Quantity lump : junction.hasLump() ? Quantity.LUMPS : List.<Quantity>of()) {
                if (junction.has(lump)) {
                    elements.add(
                            lump == Quantity.INDUCTANCE
                                    ? Element.inductor(omegas, junction.get(lump) * impedances[j - 1])
                                    : Element.capacitor(omegas, junction.get(lump) / impedances[j - 1]));
                }
            }
            propagations[j] = tables.computeIfAbsent(model.lawOf(j), law -> new Propagation(law, omegas));
            places[j] = elements.size();
            if (j < n || model.isTwoPort()) {
                elements.add(partOfLine(j, model.duration(j), j < n ? angle(j + 1) : 0));
            }
        }
        fields = model.isTwoPort()
                ? Fields.ofTwoPort(omegas, elements, band.channels())
                : Fields.ofOnePort(omegas, elements, Fields.endless(propagations[n], impedances[n]));
        residual = fields.scattering();
        for (int i = 0; i < residual.length; i++) {
            residual[i] = band.weights()[i / 2] * (band.values()[i] - residual[i]);
        }
    }

    /** The residual alone, of a band of any length. */
    public static double[] residual(Band band, Model model) {
        if (band.size() <= BLOCK) {
            return new Prediction(band, model).residual;
        }
        double[] residual = new double[band.values().length];
        for (int from = 0; from < band.size(); from += BLOCK) {
            int[] block =
                    IntStream.range(from, Math.min(band.size(), from + BLOCK)).toArray();
            double[] part = new Prediction(band.select(block, band.channels(), band.spacing()), model).residual;
            for (int channel = 0; channel < band.channels(); channel++) {
                int length = 2 * block.length;
                System.arraycopy(part, channel * length, residual, 2 * (channel * band.size() + from), length);
            }
        }
        return residual;
    }

    /**
     * Line j from its start for some time. A complex r is a real one with half its angle added to the line in front and
     * taken from the line behind, so the angle of the junction at the far end is given too.
     */
    Line partOfLine(int j, double time, double nextAngle) {
        return new Line(propagations[j], impedances[j], time, (nextAngle - angle(j)) / 2 - model.carrier() * time);
    }

    double angle(int j) {
        return model.isComplex()
                ? Math.atan2(
                        model.junction(j).get(QUADRATURE), model.junction(j).step())
                : 0;
    }

    /** Weight·(data − model). */
    public double[] residual() {
        return residual;
    }

    public double cost() {
        return Gram.dot(residual, residual);
    }
}
