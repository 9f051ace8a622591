package dev.lamina.forward.internal.chain;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import java.util.ArrayList;
import java.util.List;

/** A {@link Cascade} as elements on a block of frequencies ω ≥ 0, for its derivatives. It serves one thread. */
public final class Chain {
    private final double[] omegas;
    private final Elements parts;
    private final List<Element> elements = new ArrayList<>();

    public Chain(Cascade cascade, double[] omegas) {
        this.omegas = omegas;
        parts = new Elements(cascade, omegas, 0);
        for (Cascade.Element element : cascade.elements()) {
            elements.add(parts.element(element));
        }
    }

    /** One for each element of the cascade. */
    public List<Element> elements() {
        return elements;
    }

    /** A law's table, which the elements share. */
    public Propagation propagation(LossLaw law) {
        return parts.propagation(law);
    }

    /** With one channel, a cascade with no termination has port 2 matched. */
    public Fields solve(int channels) {
        return channels > 1
                ? Fields.ofTwoPort(omegas, elements, channels)
                : Fields.ofOnePort(omegas, elements, parts.end());
    }
}
