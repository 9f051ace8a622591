package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.response.Disturbance;
import java.util.Optional;

/**
 * A response that begins before time zero, with no echo there to account for it. An error in magnitude or in phase
 * alone spreads an echo equally to both sides, so its mirror image is taken to lie, unseen, among the real echoes.
 */
final class Precursor {
    /** One part in this many of the record is looked at. Further back, the test for aliasing listens. */
    private static final int NEAR_PART = 8;
    /** Its power must be this many times the noise's, which is itself only an estimate. */
    private static final double AUDIBLE = 4;
    /** In deviations of χ², for a short stretch. */
    private static final double DEVIATIONS = 4;
    /** Lags to an independent value, under the smooth taper. */
    private static final double CORRELATED = 8;

    private Precursor() {}

    /**
     * The error that it stands for, if it stands out of the noise.
     *
     * @param record one period of the impulse response under a smooth taper, so that its end is negative time
     * @param lead the lags by which the coefficients are delayed
     * @param blur the lags that an echo covers to each side
     * @param noise the deviation of one lag
     */
    static Optional<Disturbance> find(double[] record, int lead, int blur, double noise) {
        int n = record.length;
        int reach = n / NEAR_PART;
        if (reach <= blur) {
            return Optional.empty();
        }
        double chance = Statistics.chiSquareBound(Math.max(1, (reach - blur) / CORRELATED), DEVIATIONS);
        if (!(Statistics.meanSquare(record, n - reach, n - blur) > AUDIBLE * chance * noise * noise)) {
            return Optional.empty();
        }
        double[] mirrored = new double[lead + reach];
        for (int lag = blur + 1; lag <= reach; lag++) {
            mirrored[lead + lag - 1] = record[n - lag];
        }
        return Optional.of(new Disturbance.Shaped(Limit.MISFIT, mirrored));
    }
}
