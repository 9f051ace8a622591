package dev.lamina.core;

import dev.lamina.core.internal.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What ends a one-port {@link Cascade}. Instances are immutable. */
public final class Termination {
    private static final double ABSENT = Double.POSITIVE_INFINITY;

    /** An open circuit, or the closed end of a pipe. */
    public static final Termination OPEN = new Termination(Double.POSITIVE_INFINITY, LossLaw.none(), ABSENT);

    /** A short circuit. */
    public static final Termination SHORT = new Termination(0, LossLaw.none(), ABSENT);

    private final double impedance;
    private final LossLaw loss;
    private final double inductance;

    private Termination(double impedance, LossLaw loss, double inductance) {
        this.impedance = impedance;
        this.loss = loss;
        this.inductance = inductance;
    }

    /**
     * {@return a resistor, which is also a lossless medium that goes on for ever}
     *
     * @param impedance its resistance
     * @throws IllegalArgumentException if it is not positive and finite
     */
    public static Termination load(double impedance) {
        return line(impedance, LossLaw.none());
    }

    /**
     * {@return a line so long that nothing returns from its end}
     *
     * @param impedance √(L/C), at the law's reference frequency
     * @param loss its law
     * @throws IllegalArgumentException if the impedance is not positive and finite
     */
    public static Termination line(double impedance, LossLaw loss) {
        return new Termination(
                Require.positive("a termination's impedance", impedance), Objects.requireNonNull(loss, "loss"), ABSENT);
    }

    /**
     * {@return a resistor and an inductor in parallel, which is how the open end of a pipe radiates}
     *
     * @param resistance the impedance at high frequency
     * @param inductance the inertance of the end correction
     * @throws IllegalArgumentException if a value is not positive and finite
     */
    public static Termination radiating(double resistance, double inductance) {
        return new Termination(
                Require.positive("the resistance", resistance),
                LossLaw.none(),
                Require.positive("the inductance", inductance));
    }

    /** {@return the resistance, or the endless line's impedance: infinite for an open and zero for a short} */
    public double impedance() {
        return impedance;
    }

    /** {@return the law of an endless line; for any other end, none} */
    public LossLaw loss() {
        return loss;
    }

    /** {@return the inductance in parallel, which is infinite unless the end radiates} */
    public double inductance() {
        return inductance;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Termination that
                && impedance == that.impedance
                && loss.equals(that.loss)
                && inductance == that.inductance;
    }

    @Override
    public int hashCode() {
        return Objects.hash(impedance, loss, inductance);
    }

    @Override
    public String toString() {
        String kind = inductance != ABSENT ? "radiating " : loss.isLossless() ? "load " : "line ";
        return "Termination[" + (equals(OPEN) ? "open" : equals(SHORT) ? "short" : kind + impedance) + "]";
    }
}
