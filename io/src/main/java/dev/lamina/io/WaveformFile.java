package dev.lamina.io;

import dev.lamina.core.Waveform;
import java.util.List;
import java.util.OptionalDouble;

/** The record that a {@link WaveformReader} found, and what its file says about it. It is immutable. */
public final class WaveformFile {
    private final Waveform waveform;
    private final OptionalDouble referenceImpedance;
    private final List<String> warnings;

    WaveformFile(Waveform waveform, OptionalDouble referenceImpedance, List<String> warnings) {
        this.waveform = waveform;
        this.referenceImpedance = referenceImpedance;
        this.warnings = warnings;
    }

    /** {@return the samples against two-way time in seconds} Ohms have been turned into ρ. */
    public Waveform waveform() {
        return waveform;
    }

    /** {@return the impedance against which ohms were turned into ρ; empty for a file in ρ or volts} */
    public OptionalDouble referenceImpedance() {
        return referenceImpedance;
    }

    /** {@return what was assumed or looks doubtful, as messages for the user that start with the file's name} */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "WaveformFile[" + waveform + "]";
    }
}
