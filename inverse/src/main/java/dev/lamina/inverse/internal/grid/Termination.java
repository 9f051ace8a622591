package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import java.util.Optional;

/**
 * An open or a short in a tapered profile, where a total reflection is spread over several cells.
 *
 * @param time the one-way time of its steepest point
 * @param row the first row that it blurs
 * @param crossing the row at which the profile has clearly run away
 */
record Termination(Limit kind, double time, int row, int crossing) {
    /** At zero frequency an open reflects nearly everything. A short has the line's own resistance in series. */
    private static final double OPEN = 0.95;

    private static final double SHORT = -0.9;
    private static final double RUNAWAY = 10;

    static Optional<Termination> find(Response response, double[] r, boolean brokeDown) {
        if (response.isPeriodic()) {
            return Optional.empty();
        }
        double[] ratio = new double[r.length + 1];
        ratio[0] = 1;
        double direct = response.samples().re()[0];
        for (int j = 1; j <= r.length; j++) {
            ratio[j] = ratio[j - 1] * (1 + r[j - 1]) / (1 - r[j - 1]);
            if ((direct > OPEN && ratio[j] > RUNAWAY) || (direct < SHORT && ratio[j] < 1 / RUNAWAY)) {
                return Optional.of(locate(response, ratio, j, direct > 0 ? 1 : -1));
            }
        }
        double last = ratio[r.length];
        if (brokeDown && (direct > OPEN ? last > 1 : direct < SHORT && last < 1)) {
            return Optional.of(locate(response, ratio, r.length, direct > 0 ? 1 : -1));
        }
        return Optional.empty();
    }

    /** Follows the rise back to its foot, and takes the steepest step in the reflection that it makes from there. */
    private static Termination locate(Response response, double[] ratio, int crossing, int sign) {
        int foot = crossing;
        while (foot > 0 && sign * (ratio[foot] - ratio[foot - 1]) > 0) {
            foot--;
        }
        double[] steps = new double[crossing + 2];
        int steepest = crossing;
        for (int j = foot + 1; j <= crossing; j++) {
            steps[j] = sign * 2 * ratio[foot] * (1 / (ratio[j - 1] + ratio[foot]) - 1 / (ratio[j] + ratio[foot]));
        }
        for (int j = foot + 1; j <= crossing; j++) {
            steepest = steps[j] > steps[steepest] ? j : steepest;
        }
        double curvature = steepest == 0 ? 0 : 2 * steps[steepest] - steps[steepest - 1] - steps[steepest + 1];
        double offset = steepest < crossing && curvature > 0
                ? (steps[steepest + 1] - steps[steepest - 1]) / (2 * curvature)
                : 0;
        int blur = (int) Math.ceil(response.resolution() / response.cell());
        return new Termination(
                sign > 0 ? Limit.OPEN : Limit.SHORT,
                (steepest + offset - response.lead()) * response.cell(),
                Math.max(1, steepest - blur),
                crossing);
    }
}
