package dev.lamina.inverse.internal.pipeline;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.internal.data.Settings;
import dev.lamina.inverse.internal.result.Outcome;

/** The stages of a grid inversion in order, set up once for a frequency grid. Safe to share between threads. */
public interface Pipeline {
    /** The share of the work that is done when Step 1 is, on typical data. */
    double RESPONDED = 0.5;

    static Pipeline of(Settings settings, FrequencyGrid grid) {
        return settings.periodicity == Settings.Periodicity.NONE
                ? new TaperedPipeline(settings, grid)
                : new PeriodicPipeline(settings, grid);
    }

    Outcome invert(Spectrum reflection);
}
