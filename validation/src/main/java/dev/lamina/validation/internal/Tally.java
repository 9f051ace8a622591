package dev.lamina.validation.internal;

import dev.lamina.inverse.Reconstruction;
import java.util.List;

/**
 * How the rows of profiles stand against the truth. Row 0, which is given, is left out.
 *
 * @param withinTwo trusted rows within 2σ of the truth
 * @param withinFive trusted rows within 5σ
 */
record Tally(long rows, long trusted, long withinTwo, long withinFive) {

    static Tally of(Reconstruction found, double[] truth) {
        double[] speeds = found.speeds();
        double[] sigmas = found.sigmas();
        int two = 0;
        int five = 0;
        for (int j = 1; j < found.trustedRows(); j++) {
            double error = Math.abs(speeds[j] - truth[j]);
            two += error <= 2 * sigmas[j] ? 1 : 0;
            five += error <= 5 * sigmas[j] ? 1 : 0;
        }
        return new Tally(truth.length - 1, found.trustedRows() - 1, two, five);
    }

    static Tally sum(List<Tally> tallies) {
        return tallies.stream()
                .reduce(
                        new Tally(0, 0, 0, 0),
                        (a, b) -> new Tally(
                                a.rows + b.rows,
                                a.trusted + b.trusted,
                                a.withinTwo + b.withinTwo,
                                a.withinFive + b.withinFive));
    }

    double trustedShare() {
        return (double) trusted / rows;
    }

    double coverage() {
        return (double) withinTwo / Math.max(1, trusted);
    }

    /** Zero if no row is trusted, so that trusting nothing cannot pass for being right. */
    double honesty() {
        return (double) withinFive / Math.max(1, trusted);
    }
}
