package dev.lamina.inverse.internal.peel;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.response.Cells;
import dev.lamina.inverse.internal.response.Response;
import java.util.Optional;

/**
 * An open or a short in a tapered profile, where a total reflection is spread over several cells.
 *
 * <p>The profile runs away from the source's value, and at zero frequency nearly everything comes back. Behind a lossy
 * cable less seems to, and the mark is then an edge followed by a long creep, which a mere load does not have.
 *
 * @param time the one-way time of its steepest point
 * @param row the first row that it blurs
 * @param crossing the row at which the profile has clearly run away
 */
public record TotalReflection(Limit kind, double time, int row, int crossing) {
    /** The least reflection at zero frequency. A short has the line's own resistance in series. */
    private static final double OPEN = 0.95;

    private static final double SHORT = 0.9;
    /** Behind a lossy cable, in a record too short for the creep to finish. */
    private static final double LOSSY = 0.7;
    /** Noise may have taken this many of its levels off that reflection. */
    private static final double NOISE_LEVELS = 2;
    /** The factor by which the profile must leave the source's value, sharply or by creeping. */
    private static final double RUNAWAY = 10;

    private static final double CREEP = 5;
    /** A creep counts if it lasts this many resolutions, and follows an edge that is this many times as steep. */
    private static final int CREEP_BLURS = 4;

    private static final double EDGE_OVER_CREEP = 2;
    /** An edge begins where its slope passes this share of the steepest. */
    private static final double FOOT_SLOPE = 0.1;
    /** The way back down a creep is judged over one part in this many of its length so far, to step over ripple. */
    private static final int CREEP_STRIDE = 4;

    /** Whether a reflection is that of an open or a short. */
    public static boolean isTotal(double reflection) {
        return reflection > OPEN || reflection < -SHORT;
    }

    /** The end of a profile that was peeled from a tapered response, whose first sample is at zero frequency. */
    public static Optional<TotalReflection> find(Response response, double[] r, boolean brokeDown) {
        Samples samples = response.samples();
        double direct = samples.re()[0];
        if (Math.abs(direct) < LOSSY) {
            return Optional.empty();
        }
        double noise = Math.sqrt(response.errors().scale() * Statistics.median(samples.variance()));
        return find(response.cells(), direct + Math.copySign(NOISE_LEVELS * noise, direct), r, brokeDown);
    }

    /**
     * The end of a profile, if it has one.
     *
     * @param direct the reflection at zero frequency
     */
    public static Optional<TotalReflection> find(Cells cells, double direct, double[] r, boolean brokeDown) {
        if (Math.abs(direct) < LOSSY) {
            return Optional.empty();
        }
        boolean total = isTotal(direct);
        // The ratio to the source's value, turned over for a short so that it rises.
        double[] ratio = new double[r.length + 1];
        ratio[0] = 1;
        for (int j = 1; j <= r.length; j++) {
            double reflectivity = Math.signum(direct) * r[j - 1];
            ratio[j] = ratio[j - 1] * (1 + reflectivity) / (1 - reflectivity);
        }
        int crossing = 0;
        while (crossing < r.length && ratio[crossing] <= (total ? RUNAWAY : CREEP)) {
            crossing++;
        }
        boolean ranAway = ratio[crossing] > (brokeDown ? 1 : total ? RUNAWAY : CREEP);
        return ranAway
                ? locate(
                        cells,
                        direct > 0 ? Limit.OPEN : Limit.SHORT,
                        ratio,
                        crossing,
                        total || (brokeDown && crossing == r.length))
                : Optional.empty();
    }

    /** Follows the rise back to its foot, and takes the steepest step in the reflection that it makes from there. */
    private static Optional<TotalReflection> locate(
            Cells cells, Limit kind, double[] ratio, int crossing, boolean certain) {
        int blur = (int) Math.ceil(cells.blur());
        int foot = crossing;
        while (foot > 0
                && ratio[foot] > ratio[Math.max(0, foot - Math.max(blur / 2 + 1, (crossing - foot) / CREEP_STRIDE))]) {
            foot--;
        }
        double[] steps = new double[crossing + 2];
        int steepest = crossing;
        for (int j = crossing; j > foot; j--) {
            steps[j] = 2 * ratio[foot] * (1 / (ratio[j - 1] + ratio[foot]) - 1 / (ratio[j] + ratio[foot]));
            steepest = steps[j] > steps[steepest] ? j : steepest;
        }
        if (!certain
                && !(crossing - steepest > CREEP_BLURS * blur
                        && steps[steepest] * (crossing - steepest) > EDGE_OVER_CREEP)) {
            return Optional.empty();
        }
        double curvature = 2 * steps[steepest] - steps[steepest - 1] - steps[steepest + 1];
        double offset = steepest < crossing && curvature > 0
                ? (steps[steepest + 1] - steps[steepest - 1]) / (2 * curvature)
                : 0;
        // A slow edge blurs as far back as it is still rising.
        int start = steepest - blur;
        while (start > foot && steps[start] > FOOT_SLOPE * steps[steepest]) {
            start--;
        }
        return Optional.of(new TotalReflection(kind, cells.time(steepest + offset), Math.max(1, start), crossing));
    }
}
