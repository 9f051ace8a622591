package dev.lamina.inverse.internal.fit.model;

/**
 * The one-way times between which a junction may lie.
 *
 * @param certain whether they are known, as those of a record in time are. Nothing can then have wrapped around, and an
 *     echo before time zero is no fault.
 */
public record Span(double earliest, double latest, boolean certain) {
    /** From the port on. */
    public static final Span CAUSAL = new Span(0, Double.POSITIVE_INFINITY, false);
}
