package dev.lamina.inverse;

import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Something that the user should know about the data or the result. A program reads its kind and its time. The message
 * is for people, and its wording may change. Instances are immutable.
 */
public final class Finding {
    /** What a finding is about. Later releases may add kinds. */
    public enum Kind {
        /** The line ends in an open circuit. */
        OPEN,
        /** The line ends in a short circuit. */
        SHORT,
        /** The magnitude is above 1, which no passive device reflects. */
        CALIBRATION,
        /** An echo comes before time zero, so the reference plane lies beyond the start of the device. */
        EARLY_ECHO,
        /** An echo may have come from farther than the sweep's range, and wrapped around. */
        RANGE,
        /** The data cannot tell loss from a gradual change of impedance. */
        LOSS_OR_TAPER,
        /** The model leaves more of the data unexplained than their noise. */
        MISFIT,
        /** The medium still rings at the end of the record, because the frequency step is too coarse for it. */
        ALIASING,
        /** The sweep leaves out frequencies that matter, below its start or between its points. */
        GAP,
        /** Noise or rounding, amplified by the layers in front, hides part of the medium. */
        NOISE,
        /** The band is too narrow for the contrasts in the medium, or for the rise time asked for. */
        RESOLUTION,
        /** The data are not periodic with the period given. */
        OFF_GRID,
        /** The profile ends early, because no passive medium gives these data. */
        BREAKDOWN,
        /** The method asked for does not apply to these data, and another was run. */
        METHOD,
        /** A passive measurement has gain once its fixtures are removed. */
        GAIN,
        /** A reciprocal measurement is not so once its fixtures are removed. */
        RECIPROCITY,
        /** A coupon differs from the fixtures, or is not undone by its own halves. */
        COUPON,
        /** S12 and S22 were not measured, and are taken to equal S21 and S11. */
        SYMMETRY,
        /** Part of the band should not be used. */
        BAND,
        /** What was taken as a waveform's incident wave: its time, its rise time, and where that came from. */
        INCIDENT_WAVE,
        /** A waveform's incident wave is not whole, because an echo or the end of the record cuts it short. */
        UNSETTLED,
        /** A waveform starts at a level other than zero. */
        OFFSET,
        /** A waveform runs into the end of the instrument's range, and is used only up to there. */
        CLIPPED,
        /** A waveform has not settled where it ends, or its level end was left out. */
        RECORD_END,
        /** A pipe ends in the open air. */
        OPEN_END,
        /** A pipe ends in a cap. */
        CLOSED_END,
        /** A pipe is too wide for plane waves to be the only ones in it. */
        PLANE_WAVES,
        /** A pipe seems to have a leak or an open side hole. */
        LEAK,
        /** A pipe's wall loses far more or less than a smooth one would. */
        WALL_LOSS,
        /** Another answer fits the data as well. */
        AMBIGUOUS
    }

    private final Kind kind;
    private final OptionalDouble time;
    private final String message;

    private Finding(Kind kind, OptionalDouble time, String message) {
        this.kind = Objects.requireNonNull(kind, "kind");
        this.time = time;
        this.message = Objects.requireNonNull(message, "message");
    }

    /**
     * {@return a finding about the whole result}
     *
     * @param kind what it is about
     * @param message one or more sentences
     */
    public static Finding of(Kind kind, String message) {
        return new Finding(kind, OptionalDouble.empty(), message);
    }

    /**
     * {@return a finding about one place}
     *
     * @param kind what it is about
     * @param time the one-way time of the place
     * @param message one or more sentences
     */
    public static Finding at(Kind kind, double time, String message) {
        return new Finding(kind, OptionalDouble.of(time), message);
    }

    /** {@return what it is about} */
    public Kind kind() {
        return kind;
    }

    /** {@return the one-way time at which it happens, if it has a place} */
    public OptionalDouble time() {
        return time;
    }

    /** {@return the finding in words} */
    public String message() {
        return message;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Finding that
                && kind == that.kind
                && time.equals(that.time)
                && message.equals(that.message);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind.name(), time, message);
    }

    @Override
    public String toString() {
        return kind + ": " + message;
    }
}
