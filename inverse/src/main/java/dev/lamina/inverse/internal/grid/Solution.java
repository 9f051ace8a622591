package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Method;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * The reflectivities that one route found.
 *
 * @param cells how many were wanted; there are fewer if one reached 1
 * @param noiseScale the factor on the samples' variances
 */
@SuppressWarnings("ArrayRecordComponent")
record Solution(Method method, double[] r, int cells, DoubleSupplier noiseScale, Supplier<List<Spread>> spreads) {}
