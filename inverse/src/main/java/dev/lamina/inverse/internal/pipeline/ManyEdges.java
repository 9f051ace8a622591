package dev.lamina.inverse.internal.pipeline;

import dev.lamina.inverse.Section;
import dev.lamina.inverse.internal.result.Outcome;
import java.util.List;
import java.util.stream.IntStream;

/** Tells from the lossless peel that a medium has too many layers to be worth the time of a fit. */
final class ManyEdges {
    /** A board with its launches has under half as many edges, and a fit's time grows as the cube of their number. */
    private static final int MOST = 24;

    /** The least step in ln c that counts. The staircase that stands for a drift has smaller ones. */
    private static final double STEP = 0.05;

    /** The cells that an edge takes to rise. */
    private static final int WIDTH = 4;

    private ManyEdges() {}

    static boolean in(Outcome lossless) {
        double[] rows = lossless.profile().speeds();
        // Ripple and noise pass this first count too. It only saves working out the error bars.
        if (IntStream.range(1, rows.length / WIDTH)
                        .filter(j -> isStep(rows[WIDTH * (j - 1)], rows[WIDTH * j]))
                        .count()
                <= MOST) {
            return false;
        }
        List<Section> sections = lossless.sections();
        return IntStream.range(1, sections.size())
                        .filter(j -> isStep(
                                sections.get(j - 1).impedance(), sections.get(j).impedance()))
                        .count()
                > MOST;
    }

    private static boolean isStep(double before, double after) {
        return Math.abs(Math.log(after / before)) > STEP;
    }
}
