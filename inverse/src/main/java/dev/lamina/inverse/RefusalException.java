package dev.lamina.inverse;

import java.util.Objects;

/**
 * Data that cannot be inverted as asked. A program reads the kind. The message names the likely cause for people, and
 * its wording may change.
 */
public final class RefusalException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Why data are refused. Later releases may add kinds. */
    public enum Kind {
        /** The magnitude is far above 1: these are not reflections, or their units are wrong. */
        NOT_PASSIVE,
        /** The echoes run backwards in time, as they do in data that should be conjugated. */
        SIGN_CONVENTION,
        /** The echoes come before time zero, and the data do not show why. */
        EARLY_ECHO,
        /** There are too few frequencies for what was asked. */
        TOO_FEW_POINTS,
        /** The band starts too high for a profile. */
        NO_LOW_FREQUENCIES,
        /** The frequencies are too unevenly spread for what was asked. */
        UNEVEN_SWEEP,
        /** The depth or the rise time asked for lies beyond what the frequency step allows. */
        RANGE,
        /** No period was found, or the samples do not cover the one given. */
        NO_PERIOD,
        /** A cut lies beyond the line, or deeper than the data can be trusted. */
        CUT,
        /** A coupon, or a second line, does not go with the measurement. */
        COUPON,
        /** The length given would make waves faster than light. */
        LENGTH,
        /** A waveform does not show what went in, or when. */
        NO_INCIDENT_WAVE,
        /** A waveform's incident wave runs into the end of the instrument's range. */
        CLIPPED,
        /** A waveform and its reference were recorded with different settings. */
        REFERENCE,
        /** The band does not separate the echoes. */
        UNRESOLVED
    }

    /** Why the data are refused. */
    private final Kind kind;

    /**
     * Makes a refusal.
     *
     * @param kind why the data are refused
     * @param message what is wrong, and what to do
     */
    public RefusalException(Kind kind, String message) {
        super(message);
        this.kind = Objects.requireNonNull(kind, "kind");
    }

    /** {@return why the data are refused} */
    public Kind kind() {
        return kind;
    }
}
