package dev.lamina.inverse.internal.grid;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A spectrum's impulse response on a grid of cells: what Step 1 of the paper's algorithm gives.
 *
 * @param cell Δ, the one-way time across a cell
 * @param lead the matched cells put in front, so that αⱼ arrives from the time (j − lead)·Δ
 * @param alpha α₁, α₂, …, as far as the record reaches
 * @param samples the samples of which these are the coefficients, after any taper
 * @param firstAngle θ₀ if the samples lie at θ₀ + 2πk/N, and otherwise null
 * @param meanVariance the mean of the variances that the error model scales
 */
@SuppressWarnings("ArrayRecordComponent")
record Response(
        double cell,
        int lead,
        double[] alpha,
        Samples samples,
        @Nullable Double firstAngle,
        double resolution,
        double meanVariance,
        Supplier<ErrorModel> errors,
        List<String> warnings) {

    boolean isPeriodic() {
        return lead == 0;
    }
}
