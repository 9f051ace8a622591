package dev.lamina.inverse;

import dev.lamina.core.Spectrum;
import dev.lamina.core.Waveform;
import dev.lamina.core.internal.Require;
import dev.lamina.inverse.internal.waveform.Deconvolver;
import java.util.List;

/**
 * The reflection that a {@link Waveform} holds: its echoes divided by its incident wave, over the band in which that
 * wave is strong. Both inversions start from it when they are given a waveform.
 *
 * <p>The incident wave is the echo in the waveform's reference, if it has one. Otherwise it is the record's first edge,
 * or a Gaussian step at time zero for a record in ρ that has no incident edge. Instances are immutable and thread-safe.
 */
public final class Deconvolution {
    private final Deconvolver stages;

    private Deconvolution(Deconvolver stages) {
        this.stages = stages;
    }

    /**
     * {@return the deconvolution of a record} O(N log N) time and O(N) memory.
     *
     * @param waveform the record
     * @throws RefusalException if it shows no incident wave, that wave is clipped, or its reference does not suit it
     */
    public static Deconvolution of(Waveform waveform) {
        return of(waveform, 0);
    }

    /**
     * {@return the deconvolution of a record, at least down to a given time} A long record that is level for most of
     * its length is otherwise cut short, since every sample adds noise to the spectrum.
     *
     * @param waveform the record
     * @param maxTime a one-way time, which is covered if the record reaches it
     * @throws IllegalArgumentException as {@link #of(Waveform)} does, or if the time is negative
     */
    public static Deconvolution of(Waveform waveform, double maxTime) {
        return new Deconvolution(new Deconvolver(waveform, Require.notNegative("the maximum time", maxTime)));
    }

    /**
     * {@return the reflection on multiples of one frequency, with its noise known at each} A step response is continued
     * past its end as if the line did not change beyond the {@link #depth}. A band-pass pulse is continued by silence.
     */
    public Spectrum spectrum() {
        return stages.spectrum();
    }

    /** {@return the one-way time down to which the record is used} */
    public double depth() {
        return stages.depth();
    }

    /** {@return the two-way time, on the record's own axis, from which results count} */
    public double timeZero() {
        return stages.timeZero();
    }

    /** {@return the step's 10–90% rise time, as measured, given or estimated; for a pulse, its steepest flank's} */
    public double riseTime() {
        return stages.riseTime();
    }

    /** {@return what was assumed of the record, and what is wrong with it} */
    public List<Finding> findings() {
        return stages.findings();
    }

    @Override
    public String toString() {
        return "Deconvolution[" + spectrum() + ", depth " + depth() + "]";
    }
}
