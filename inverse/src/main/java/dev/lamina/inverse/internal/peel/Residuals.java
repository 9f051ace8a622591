package dev.lamina.inverse.internal.peel;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.forward.internal.Stack;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Whiteness;
import dev.lamina.inverse.internal.response.Cells;
import java.util.Arrays;

/** The samples less a model of them. */
public final class Residuals {
    /** How far a level of power may stray before it counts, since a noise model is never exact. */
    private static final double SLACK = 1.3;

    private Residuals() {}

    /** Against the forward solution of the given cells. */
    public static Samples of(Samples samples, Cells cells, double[] r) {
        double[] re = new double[samples.size()];
        double[] im = new double[samples.size()];
        if (r.length > 0) {
            double[] times = new double[r.length];
            Arrays.fill(times, cells.cell());
            times[0] = cells.time(1);
            Stack.reflection(r, times, FrequencyGrid.of(samples.omega()), re, im);
        }
        return samples.minus(re, im);
    }

    /** Whether what a fit of so many parameters leaves could be noise. */
    static boolean isNoise(Samples residual, int parameters) {
        double[] weighted = residual.weighted();
        return Whiteness.isStationary(weighted, parameters, SLACK) && Whiteness.isWhite(weighted, parameters, SLACK);
    }
}
