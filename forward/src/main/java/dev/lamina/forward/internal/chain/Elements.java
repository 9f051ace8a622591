package dev.lamina.forward.internal.chain;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the elements and the end of a {@link Cascade} on a block of frequencies ω ≥ 0, sharing their tables. */
final class Elements {
    /** Each cell of a pipe has a law of its own, so only so many tables are kept. */
    private static final int MOST_TABLES = 1024;

    private final Cascade cascade;
    private final double[] omegas;
    private final long job;
    private final Map<LossLaw, Propagation> tables = new LinkedHashMap<>();
    private @Nullable Line lastLine;
    private double lastTime;

    /** @param job the elements times the frequencies, over all blocks */
    Elements(Cascade cascade, double[] omegas, long job) {
        this.cascade = cascade;
        this.omegas = omegas;
        this.job = job;
    }

    Propagation propagation(LossLaw law) {
        if (lastLine != null && lastLine.propagation.follows(law)) {
            return lastLine.propagation;
        }
        Propagation table = tables.get(law);
        if (table == null) {
            if (tables.size() == MOST_TABLES) {
                tables.remove(tables.keySet().iterator().next());
            }
            table = new Propagation(law, omegas, job);
            tables.put(law, table);
        }
        return table;
    }

    Element element(Cascade.Element element) {
        double ohms = cascade.referenceImpedance();
        if (element instanceof Cascade.Line line) {
            Propagation propagation = propagation(line.loss());
            lastLine = lastLine != null && lastLine.propagation == propagation && lastTime == line.time()
                    ? lastLine.withImpedance(line.impedance() / ohms)
                    : new Line(propagation, line.impedance() / ohms, line.time(), 0);
            lastTime = line.time();
            return lastLine;
        }
        return element instanceof Cascade.Capacitor lump
                ? Element.capacitor(omegas, lump.capacitance() * ohms)
                : Element.inductor(omegas, ((Cascade.Inductor) element).inductance() / ohms);
    }

    /** The field at the termination, or at a matched port 2. */
    double[] end() {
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
