package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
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

    private EarlyEcho() {}

    /**
     * The error that the largest such step makes, if it stands out of the noise.
     *
     * @param record one period of the impulse response, so that its end is negative time
     * @param kept how many lags before zero the profile takes in full
     * @param width the lags that one echo covers
     */
    static Optional<Disturbance> find(double[] record, int kept, int width) {
        int n = record.length;
        int from = n - n / 32 - 2 * width;
        if (from < 3 * n / 4 || from >= n - kept) {
            return Optional.empty();
        }
        double[] steps = Stats.windowSums(record, width);
        double step = Stats.maxAbs(Arrays.copyOfRange(steps, from, n - kept));
        // Nine medians are six deviations.
        double noise = 9 * Stats.median(Arrays.copyOfRange(steps, 3 * n / 4, n));
        double ringing = Stats.maxAbs(Arrays.copyOfRange(steps, 3 * n / 4, from));
        if (step < Math.max(Math.max(FAINT, noise), Math.max(ringing, MINOR * Stats.maxAbs(steps)))) {
            return Optional.empty();
        }
        return Optional.of(new Disturbance(Limit.EARLY_ECHO, 2, count -> draw -> {
            double[] error = new double[count];
            error[0] = Disturbance.sign(draw, 1) * Math.min(step, 0.9);
            return error;
        }));
    }
}
