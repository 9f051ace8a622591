package dev.lamina.inverse.internal.result;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.internal.data.Settings;
import dev.lamina.inverse.internal.peel.Solution;
import dev.lamina.inverse.internal.response.Response;
import java.util.List;

/**
 * What the stages of a lossless inversion gave.
 *
 * @param findings those of every stage so far
 * @param grid the data's frequencies
 * @param meanVariance the mean of the data's variances, which the solution's scale multiplies
 */
public record Peeled(
        Settings settings,
        FrequencyGrid grid,
        double meanVariance,
        Response response,
        Solution solution,
        List<Finding> findings) {}
