package dev.lamina.inverse;

/** Where a result's law of loss came from. Later releases may add origins. */
public enum LossOrigin {
    /** There is none: it was ruled out by the caller, or the data show none. */
    NONE,
    /** The caller gave it. */
    GIVEN,
    /** It was fitted to the transmission of a two-port. */
    TRANSMISSION,
    /** It was fitted to what the echo of an open or a short has lost. */
    TOTAL_REFLECTION,
    /** It was fitted to the rounding of partial echoes and the drift between them, which fix it less well. */
    ECHOES
}
