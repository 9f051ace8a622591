package dev.lamina.inverse.internal.fit;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Uncertainty;
import dev.lamina.inverse.internal.fit.search.Answer;
import dev.lamina.inverse.internal.fit.verdict.Ends;

/**
 * A fit's steps in the caller's units: a row for the port, and one from each step on. Lumps make no row.
 *
 * @param distanceSigmas the deviations of Σ value·time down to each row, which is a distance where values are speeds
 * @param end where the last row ends: at port 2, or as far as the sweep can see
 * @param total whether the last row is an open or a short, whose value means nothing
 */
@SuppressWarnings("ArrayRecordComponent")
public record Rows(
        double[] times,
        double[] timeSigmas,
        double[] values,
        double[] sigmas,
        double[] distanceSigmas,
        double end,
        boolean total) {
    static Rows of(Answer answer, Uncertainty uncertainty, Band band, double impedance) {
        Model model = answer.model();
        int[] steps = model.steps();
        double[] impedances = model.impedances();
        int size = steps.length + 1;
        double end = model.isTwoPort()
                ? model.depth()
                : band.range() * Math.max(1, Math.floor(model.depth() / band.range()) + 1);
        Rows rows = new Rows(
                new double[size],
                new double[size],
                new double[size],
                new double[size],
                new double[size],
                end / band.unit(),
                Ends.isTotal(model, uncertainty));
        rows.values[0] = impedance;
        for (int row = 1; row < size; row++) {
            int j = steps[row - 1];
            double time = model.junction(j).time() / band.unit();
            // Steps that a forced count has left on top of each other are parted by the least time that shows.
            rows.times[row] = row == 1 ? time : Math.max(time, Math.nextUp(rows.times[row - 1]));
            rows.timeSigmas[row] = uncertainty.ofTime(j) / band.unit();
            rows.values[row] = impedance * impedances[j];
            rows.sigmas[row] = rows.values[row] * Math.hypot(uncertainty.ofLogImpedance(j), doubt(answer, j));
            rows.distanceSigmas[row] = impedance * uncertainty.ofDistance(j) / band.unit();
        }
        if (size > 1 && rows.times[1] < 0) {
            rows.times[0] = rows.times[1] - band.resolution() / band.unit();
        }
        return rows;
    }

    /** The largest difference in ln Z from any rival along line j, so that one deviation covers both. */
    private static double doubt(Answer answer, int j) {
        Model model = answer.model();
        double from = model.junction(j).time();
        double to = j == model.count()
                ? Double.POSITIVE_INFINITY
                : model.junction(j + 1).time();
        return answer.rival()
                .map(rival -> {
                    double[] others = rival.impedances();
                    double middle = Math.min(to, Math.max(from, rival.depth()));
                    return Math.abs(Math.log(others[rival.lineAt(j == model.count() ? middle : (from + to) / 2)]
                            / model.impedances()[j]));
                })
                .orElse(0.0);
    }
}
