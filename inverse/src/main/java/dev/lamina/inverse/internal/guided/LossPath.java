package dev.lamina.inverse.internal.guided;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import dev.lamina.forward.internal.chain.Propagation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The laws of loss that a wave meets on its way into a cascade, tabulated on a band. Tables are interleaved. */
final class LossPath {
    /** A stretch with one law. The first also holds before its start, and the last goes on for ever. */
    record Leg(double start, Propagation law) {}

    private final double[] omega;
    private final List<Leg> legs = new ArrayList<>();

    /**
     * @param omega frequencies, none negative
     * @param clock turns time along the cascade's lines into time in the profile
     */
    LossPath(Cascade cascade, double[] omega, DoubleUnaryOperator clock) {
        this.omega = omega;
        Map<LossLaw, Propagation> tables = new HashMap<>();
        double time = 0;
        for (Cascade.Element element : cascade.elements()) {
            if (element instanceof Cascade.Line line) {
                if (line.time() > 0) {
                    add(clock.applyAsDouble(time), line.loss(), tables);
                }
                time += line.time();
            }
        }
        LossLaw behind = cascade.termination().map(Termination::loss).orElse(LossLaw.none());
        add(clock.applyAsDouble(time), behind, tables);
    }

    private void add(double start, LossLaw law, Map<LossLaw, Propagation> tables) {
        if (legs.isEmpty() || !legs.get(legs.size() - 1).law.law().equals(law)) {
            legs.add(new Leg(start, tables.computeIfAbsent(law, key -> new Propagation(key, omega))));
        }
    }

    List<Leg> legs() {
        return legs;
    }

    /** Where a leg ends. */
    double end(int leg) {
        return leg + 1 < legs.size() ? legs.get(leg + 1).start : Double.POSITIVE_INFINITY;
    }

    /** φ = ∫k dt from the port to a time: a wave that goes there and back is multiplied by e^(2iφ). */
    double[] phase(double time) {
        double[] phase = new double[2 * omega.length];
        double reached = legs.get(0).start;
        for (int k = 0; k < omega.length; k++) {
            phase[2 * k] = omega[k] * reached;
        }
        for (int leg = 0; leg < legs.size() && (leg == 0 || reached < time); leg++) {
            double length = Math.min(time, end(leg)) - reached;
            double[] wavenumber = legs.get(leg).law.wavenumber();
            for (int i = 0; i < phase.length; i++) {
                phase[i] += length * wavenumber[i];
            }
            reached += length;
        }
        return phase;
    }
}
