package dev.lamina.inverse.internal.fit.model;

import java.util.List;

/** What a {@link Junction} can hold. The order is that of the parameters. */
public enum Quantity {
    /** The one-way time from the port. */
    TIME,
    /** The reflectivity r of a step in impedance. */
    STEP,
    /** Im r, which only a model with a carrier has. */
    QUADRATURE,
    /** C·Z for a capacitance in front of any inductance. Z is the impedance in front of the junction. */
    FRONT_CAPACITANCE,
    /** L/Z. */
    INDUCTANCE,
    /** C·Z for a capacitance behind the inductance. */
    BACK_CAPACITANCE,
    /** The factor on the law in the line behind the junction: 0 in a connector or a load, and otherwise near 1. */
    LOSS_FACTOR,
    /** G/ωC in the line behind the junction alone, as a probe's rods have in soil and its cable has not. */
    CONDUCTANCE,
    /** Debye's ωτ, likewise. */
    RELAXATION,
    /** The time from port 1 to port 2. This and the rest are of the whole device, and are held by junction 0. */
    LENGTH,
    /** √(skin² + dc²). */
    CONDUCTOR,
    /** dc²/(skin² + dc²), in which the law is smooth where either term vanishes. */
    DC_SHARE,
    TANGENT,
    DISPERSION,
    /** The frequency about which dispersion sets in, as an angular one. */
    CORNER;

    /** In their order along the line. */
    public static final List<Quantity> LUMPS = List.of(FRONT_CAPACITANCE, INDUCTANCE, BACK_CAPACITANCE);

    /** The terms that every fitted law has. */
    public static final List<Quantity> LAW = List.of(CONDUCTOR, DC_SHARE, TANGENT);

    /** The terms of a wet dielectric, which a line has only if they earn their price. */
    public static final List<Quantity> MOISTURE = List.of(CONDUCTANCE, RELAXATION);

    static final List<Quantity> ALL = List.of(values());

    @SuppressWarnings("EnumOrdinal") // Junctions are copied at every step of a descent, so they hold plain arrays.
    int index() {
        return ordinal();
    }
}
