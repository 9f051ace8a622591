package dev.lamina.io;

import dev.lamina.core.LayeredMedium;
import java.util.List;

/** The medium that a {@link MediumReader} found. It is immutable. */
public final class MediumFile {
    private final LayeredMedium medium;
    private final double source;
    private final boolean impedance;
    private final List<String> warnings;

    MediumFile(LayeredMedium medium, double source, boolean impedance, List<String> warnings) {
        this.medium = medium;
        this.source = source;
        this.impedance = impedance;
        this.warnings = warnings;
    }

    /** {@return the medium} */
    public LayeredMedium medium() {
        return medium;
    }

    /** {@return x₀, the position of the first row; 0 for a table that gives no positions} */
    public double source() {
        return source;
    }

    /**
     * {@return whether the table gave impedance against time} The medium's speeds are then impedances. Its reflection
     * and travel times are right, but its positions are not lengths.
     */
    public boolean isImpedance() {
        return impedance;
    }

    /** {@return what was assumed or looks doubtful, as messages for the user that start with the file's name} */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "MediumFile[" + medium + ", source at " + source + "]";
    }
}
