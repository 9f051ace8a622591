package dev.lamina.inverse.internal.layers;

/**
 * How a wave fades with travel time, the same in every layer. The wavenumber per unit of time is k = ω + q₀·b₀(ω) +
 * q₁·b₁(ω), with q ≥ 0. Im b₀ = √ω is the loss of a conductor's skin or a pipe's wall, and Im b₁ = ω a dielectric's.
 */
enum Loss {
    NONE,
    /** Each loss comes with the dispersion that causality demands. Times are phase delays at the band's centre. */
    CAUSAL,
    /** Only the loss in √ω comes with its dispersion, as in many simulators. */
    SKIN,
    /** Attenuation alone. */
    FLAT;

    int terms() {
        return this == NONE ? 0 : 2;
    }

    boolean slowsBySkin() {
        return this == CAUSAL || this == SKIN;
    }

    /** Im b. */
    static double attenuation(int term, double omega) {
        return term == 0 ? Math.sqrt(omega) : omega;
    }

    /** Re b, which vanishes at the reference frequency. */
    double dispersion(int term, double omega, double reference) {
        if (omega == 0 || !(term == 0 ? slowsBySkin() : this == CAUSAL)) {
            return 0;
        }
        return term == 0
                ? Math.sqrt(omega) - omega / Math.sqrt(reference)
                : -2 / Math.PI * omega * Math.log(omega / reference);
    }
}
