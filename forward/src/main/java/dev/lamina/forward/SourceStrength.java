package dev.lamina.forward;

/** The amplitude of the wave that a point source sends each way, with κ = ω/c₀. */
public enum SourceStrength {
    /** i/2κ, which solves u″ + κ²u = −δ as it is written. */
    UNIT,

    /** iκ/2, which the paper's formulas and experiments use. It is κ² times the unit source. */
    PAPER
}
