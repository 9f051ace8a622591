package dev.lamina.core;

import dev.lamina.core.internal.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A chain of lines and lumps, seen from a port of a given impedance. With a {@link Termination} it is a one-port.
 * Without one it is a two-port, whose second port has the same impedance. Instances are immutable.
 *
 * <p>Units are ohms, seconds, farads and henries, or any others in which Z·C and L/Z are times.
 */
public final class Cascade {
    /** A part of a cascade. Later releases may add kinds. */
    public sealed interface Element permits Line, Capacitor, Inductor {}

    /**
     * A uniform line.
     *
     * @param impedance √(L/C), at the law's reference frequency
     * @param time the one-way time across it. It may be negative only without loss, where it stands for a reference
     *     plane that lies beyond the start of the device.
     * @param loss its law
     */
    public record Line(double impedance, double time, LossLaw loss) implements Element {
        /**
         * Checks the values.
         *
         * @param impedance positive
         * @param time finite
         * @param loss the law
         * @throws IllegalArgumentException if one is out of range
         */
        public Line {
            Require.positive("a line's impedance", impedance);
            Require.finite("a line's time", time);
            if (!loss.isLossless()) {
                Require.notNegative("a lossy line's time", time);
            }
        }
    }

    /**
     * A lump across the line.
     *
     * @param capacitance in farads
     */
    public record Capacitor(double capacitance) implements Element {
        /**
         * Checks the value.
         *
         * @param capacitance zero or more
         * @throws IllegalArgumentException if it is negative or not finite
         */
        public Capacitor {
            Require.notNegative("a capacitance", capacitance);
        }
    }

    /**
     * A lump in series with the line.
     *
     * @param inductance in henries
     */
    public record Inductor(double inductance) implements Element {
        /**
         * Checks the value.
         *
         * @param inductance zero or more
         * @throws IllegalArgumentException if it is negative or not finite
         */
        public Inductor {
            Require.notNegative("an inductance", inductance);
        }
    }

    private final double referenceImpedance;
    private final List<Element> elements;
    private final @Nullable Termination termination;

    private Cascade(double referenceImpedance, List<? extends Element> elements, @Nullable Termination termination) {
        this.referenceImpedance = Require.positive("the reference impedance", referenceImpedance);
        this.elements = List.copyOf(elements);
        this.termination = termination;
    }

    /**
     * {@return the two-port made of the given elements}
     *
     * @param referenceImpedance the impedance of each port
     * @param elements in order from port 1; none for a perfect thru
     * @throws IllegalArgumentException if the impedance is not positive
     */
    public static Cascade of(double referenceImpedance, List<? extends Element> elements) {
        return new Cascade(referenceImpedance, elements, null);
    }

    /**
     * {@return the one-port made of the same elements and an end}
     *
     * @param termination what follows the last element
     */
    public Cascade withTermination(Termination termination) {
        return new Cascade(referenceImpedance, elements, Objects.requireNonNull(termination, "termination"));
    }

    /**
     * {@return the same two-port seen from port 2}
     *
     * @throws IllegalStateException if it has a termination
     */
    public Cascade reversed() {
        if (termination != null) {
            throw new IllegalStateException("a cascade with a termination has no second port");
        }
        List<Element> backwards = new ArrayList<>(elements);
        Collections.reverse(backwards);
        return of(referenceImpedance, backwards);
    }

    /** {@return the impedance of each port} */
    public double referenceImpedance() {
        return referenceImpedance;
    }

    /** {@return the elements in order from port 1} */
    public List<Element> elements() {
        return elements;
    }

    /** {@return the end of a one-port; empty for a two-port} */
    public Optional<Termination> termination() {
        return Optional.ofNullable(termination);
    }

    /** {@return the one-way time across all the lines} Lumps take none. */
    public double travelTime() {
        return elements.stream()
                .mapToDouble(element -> element instanceof Line line ? line.time() : 0)
                .sum();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cascade that
                && referenceImpedance == that.referenceImpedance
                && elements.equals(that.elements)
                && Objects.equals(termination, that.termination);
    }

    @Override
    public int hashCode() {
        return Objects.hash(referenceImpedance, elements, termination);
    }

    @Override
    public String toString() {
        return "Cascade[" + elements.size() + " elements, " + (termination == null ? "two ports" : termination) + "]";
    }
}
