package dev.lamina.inverse.internal.result;

import dev.lamina.core.Cascade;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.Section;
import dev.lamina.inverse.internal.error.Trust;
import dev.lamina.inverse.internal.peel.Profile;
import java.util.List;
import java.util.OptionalDouble;

/** A profile and its diagnostics. They may be worked out at the first request, and are safe to share. */
public interface Outcome {
    Profile profile();

    Trust trust();

    List<Finding> findings();

    List<Section> sections();

    Cascade cascade();

    /** The reflection of the cascade at the data's frequencies. */
    Spectrum fitted();

    double[] stepResponse();

    double misfit();

    double noiseLevel();

    OptionalDouble period();

    Method method();
}
