package dev.lamina.inverse;

import dev.lamina.core.LayeredMedium;
import dev.lamina.inverse.internal.grid.Outcome;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A profile on cells of equal travel time, with its error bars and diagnostics.
 *
 * <p>It is a list of rows, each of which holds from its time to the next row's. Row 0 is the source medium. With a
 * period, row j starts at jπ/p; without one the first rows lie before time zero.
 *
 * <p>Error bars, trust, warnings and the misfit are worked out when first asked for, and kept. The first three cost up
 * to a few hundred repeats of the recurrence. Instances are immutable and thread-safe.
 */
public final class Reconstruction {
    private final Outcome outcome;

    Reconstruction(Outcome outcome) {
        this.outcome = outcome;
    }

    /** {@return the number of rows, one more than the number of cells} */
    public int size() {
        return outcome.profile().speeds().length;
    }

    /** {@return the one-way travel time from the source at which each row starts} */
    public double[] times() {
        return outcome.profile().times().clone();
    }

    /** {@return the position x at which each row starts} */
    public double[] positions() {
        return outcome.profile().positions().clone();
    }

    /** {@return the speed, or impedance, of each row} */
    public double[] speeds() {
        return outcome.profile().speeds().clone();
    }

    /** {@return r₁ … rₙ, the reflectivity between each row and the next} */
    public double[] reflectivities() {
        return outcome.profile().reflectivities().clone();
    }

    /** {@return the profile as a medium, with a jump at the start of every row but the first} */
    public LayeredMedium medium() {
        return outcome.profile().medium();
    }

    /**
     * {@return what a plain step response reads at each row, c₀·(1 + s)/(1 − s) with s = Σ αⱼ} The multiple echoes are
     * still in it. Where |s| reaches 1 it is zero or infinite.
     */
    public double[] stepResponse() {
        return outcome.stepResponse();
    }

    /**
     * {@return one standard deviation of each row's speed} It covers noise, rounding, aliasing and the gap to zero
     * frequency. It leaves out loss, calibration error, and the blurring of edges by the {@link #resolution}. In rows
     * that are not trusted it is only a sign that the error is large.
     */
    public double[] sigmas() {
        return outcome.trust().sigmas().clone();
    }

    /**
     * {@return how many rows, from the first, can be trusted} Trust ends where σ passes 20% of the value, where errors
     * other than noise pass 2%, where the levels come to depend on the taper, or at an open or a short.
     */
    public int trustedRows() {
        return outcome.trust().rows();
    }

    /** {@return why trust, or the profile itself, ends; {@link Limit#NONE} if neither ends early} */
    public Limit limit() {
        return outcome.trust().limit();
    }

    /** {@return the one-way time of the open or short, or at which trust ends; empty if there is no limit} */
    public OptionalDouble limitTime() {
        return limit() == Limit.NONE
                ? OptionalDouble.empty()
                : OptionalDouble.of(outcome.trust().time());
    }

    /** {@return what the user should know about the data or the result, as sentences} */
    public List<String> warnings() {
        return outcome.warnings();
    }

    /** {@return the RMS difference between the data, after any taper, and the forward solution of the profile} */
    public double misfit() {
        return outcome.misfit();
    }

    /** {@return the RMS of the complex noise on R, as given or as estimated} */
    public double noiseLevel() {
        return outcome.noiseLevel();
    }

    /** {@return the one-way time in which a sharp edge rises from 10% to 90%; with a period, one cell} */
    public double resolution() {
        return outcome.resolution();
    }

    /** {@return the period of R that was used, in the units of ω; empty for tapered data} */
    public OptionalDouble period() {
        return outcome.period();
    }

    /** {@return the method that was run, which is never {@link Method#AUTO}} */
    public Method method() {
        return outcome.method();
    }

    @Override
    public String toString() {
        return "Reconstruction[" + size() + " rows by " + method() + "]";
    }
}
