package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.data.Causality;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.response.Disturbance;
import java.util.Arrays;
import java.util.Optional;

/**
 * An interface a little before time zero, as too long a port extension leaves. Peeling never sees it, so every level is
 * out by its step. Echoes further back are left to the test for aliasing.
 */
final class EarlyEcho {
    /** Under this share of the largest step, it may be the skirt of an echo at time zero or a ghost of calibration. */
    private static final double MINOR = 0.03;
    /** A step that shifts the levels by less than 1% is lost in the taper's ripple. */
    private static final double FAINT = 0.005;
    /** Nine median sizes are six deviations, which noise does not reach. */
    private static final double NOISE_MEDIANS = 9;
    /** A larger error would only break the peel down at once. */
    private static final double LARGEST = 0.9;

    private EarlyEcho() {}

    /**
     * The error that the largest such step makes, if it stands out of the noise.
     *
     * @param record one period of the impulse response, so that its end is negative time
     * @param kept how many lags before zero the profile takes in full
     * @param blur the lags that an echo covers to each side
     */
    static Optional<Disturbance> find(double[] record, int kept, int blur) {
        int n = record.length;
        int silent = RecordLayout.ORDINARY.silentFrom(n);
        int mainLobe = 3 * blur / 4 + 1;
        int from = n - (int) (Causality.EARLY_SHARE * n) - 2 * mainLobe;
        if (from < silent || from >= n - kept) {
            return Optional.empty();
        }
        double[] steps = Statistics.windowSums(record, mainLobe);
        double step = Statistics.maxAbs(Arrays.copyOfRange(steps, from, n - kept));
        double noise = NOISE_MEDIANS * Statistics.median(Arrays.copyOfRange(steps, silent, n));
        double ringing = Statistics.maxAbs(Arrays.copyOfRange(steps, silent, from));
        if (step < Math.max(Math.max(FAINT, noise), Math.max(ringing, MINOR * Statistics.maxAbs(steps)))) {
            return Optional.empty();
        }
        return Optional.of(new Disturbance.Shaped(Limit.EARLY_ECHO, new double[] {Math.min(step, LARGEST)}));
    }
}
