package dev.lamina.forward;

import dev.lamina.core.LayeredMedium;
import dev.lamina.core.internal.Require;
import dev.lamina.forward.internal.EchoTracer;

/**
 * The start of the almost periodic expansion R(ω) = Σ aⱼ·e<sup>iωtⱼ</sup>: every echo of an impulse, multiples
 * included, that is back at the source by a given time.
 *
 * <p>The rays that cross layer j downwards kⱼ times arrive at t = 2·Σ kⱼΔⱼ, with the amplitude {@link
 * Polydisk#coefficient}. Rays that arrive together are one echo. Together means within 10⁻¹² of the time since the
 * first echo, or up to 10⁻⁹ of it where the jump points' own rounding is that large. Echoes of zero amplitude, or so
 * weak that they underflow, are left out.
 */
public final class Echoes {
    /** The most echoes that one call returns. With unrelated travel times their number grows like tⁿ⁻¹. */
    public static final int MAX_COUNT = 1_000_000;

    private final double[] arrivalTimes;
    private final double[] amplitudes;

    private Echoes(EchoTracer tracer) {
        arrivalTimes = tracer.arrivalTimes();
        amplitudes = tracer.amplitudes();
    }

    /**
     * {@return the echoes with tⱼ ≤ {@code latestArrival}}
     *
     * <p>The time taken is proportional to the number of echoes times the number of interfaces that they reach. That
     * product is limited to 2·10⁸, and the waves under way at once to 4·10⁶, so that a call ends within seconds and
     * needs under 150 MB.
     *
     * @param medium the medium
     * @param source x₀, at or before the first jump
     * @param latestArrival the two-way time up to which echoes are wanted
     * @throws IllegalArgumentException if the source lies beyond the first jump, the time is negative or not finite,
     *     or there are more echoes than {@link #MAX_COUNT} or the limits above allow
     */
    public static Echoes of(LayeredMedium medium, double source, double latestArrival) {
        return new Echoes(
                EchoTracer.trace(medium, source, Require.notNegative("latestArrival", latestArrival), MAX_COUNT));
    }

    /** {@return the number of echoes} */
    public int size() {
        return amplitudes.length;
    }

    /** {@return the two-way times tⱼ, strictly increasing} */
    public double[] arrivalTimes() {
        return arrivalTimes.clone();
    }

    /** {@return the amplitudes aⱼ, none of them zero} */
    public double[] amplitudes() {
        return amplitudes.clone();
    }

    @Override
    public String toString() {
        return "Echoes[" + size() + "]";
    }
}
