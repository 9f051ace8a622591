package dev.lamina.inverse.internal.response.tapered;

import java.util.OptionalDouble;

/**
 * A sweep moved onto harmonics, with the gap to zero filled in.
 *
 * @param interpolationVariance of each harmonic's error from being interpolated; empty if none was
 * @param scale the factor on the variances, unless it is still to be estimated
 */
@SuppressWarnings("ArrayRecordComponent")
record Resampled(
        Harmonics harmonics,
        RecordLayout layout,
        GapFilling.Errors gap,
        double[] interpolationVariance,
        OptionalDouble scale) {}
