package dev.lamina.inverse.internal.waveform;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.Termination;
import dev.lamina.inverse.Window;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.peel.Peel;
import dev.lamina.inverse.internal.response.tapered.Harmonics;
import dev.lamina.inverse.internal.response.tapered.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Media that agree with a record and have no interface beyond its depth. Their later echoes, which are all multiples,
 * continue the record past its end.
 */
final class Continuation {
    /** Cells in which the echo of the top frequency turns once. */
    private static final int OVERSAMPLING = 4;

    /** Cells in front of the first echo, for what the taper spreads to there. */
    private static final int LEAD = 16;

    /** An impedance this many times the source's, or this share of it, hides whatever lies behind. */
    private static final double TOTAL = 1e3;

    private Continuation() {}

    /**
     * The lossless profile down to the depth, from Schur's algorithm. It needs no fit, since the profile down to a time
     * depends on the record up to that time alone. Setting the later Schur parameters to zero is the maximum-entropy
     * extension.
     *
     * @param held the harmonics from the first up, of the record held at its last level
     * @param earliest the one-way time before which there is no echo
     */
    static Cascade peeled(Spectrum held, double earliest, double depth) {
        int length = Statistics.powerOfTwoAtLeast(OVERSAMPLING * held.size());
        double cell = Math.PI / (length * held.grid().first());
        int lead = (int) Math.min(length / 8.0, LEAD) + (int) Math.ceil(-earliest / cell);
        Spectrum delayed = held.delay(2 * lead * cell);
        double[] weights = Harmonics.weights(new Taper(Window.TUKEY, 0), held.size());
        double[] re = new double[weights.length];
        double[] im = new double[weights.length];
        System.arraycopy(delayed.real(), 0, re, 1, held.size());
        System.arraycopy(delayed.imaginary(), 0, im, 1, held.size());
        double[] response = new Harmonics(held.grid().first(), re, im, new double[0], 1).record(weights, length);
        // The missing mean is whatever makes the padding silent.
        int cells = Math.min(length - 2, lead + (int) (depth / cell));
        int silent = Math.max(1, (length - cells) / 2);
        double mean = Statistics.sum(response, length - silent, length) / silent;
        double[] alpha = new double[cells];
        Arrays.setAll(alpha, j -> response[j + 1] - mean);

        List<Cascade.Element> lines = new ArrayList<>(List.of(new Cascade.Line(1, (1 - lead) * cell, LossLaw.none())));
        double impedance = 1;
        for (double r : Peel.fastest(alpha)) {
            impedance *= (1 + r) / (1 - r);
            if (impedance > TOTAL || impedance < 1 / TOTAL) {
                return Cascade.of(1, lines).withTermination(impedance > 1 ? Termination.OPEN : Termination.SHORT);
            }
            lines.add(new Cascade.Line(impedance, cell, LossLaw.none()));
        }
        return Cascade.of(1, lines).withTermination(Termination.load(impedance));
    }

    /** A cascade whose line at the depth goes on for ever. */
    static Cascade cut(Cascade cascade, double depth) {
        List<Cascade.Element> kept = new ArrayList<>();
        double time = 0;
        for (Cascade.Element element : cascade.elements()) {
            if (element instanceof Cascade.Line line) {
                time += line.time();
                if (time > depth) {
                    return Cascade.of(cascade.referenceImpedance(), kept)
                            .withTermination(Termination.line(line.impedance(), line.loss()));
                }
            }
            kept.add(element);
        }
        return cascade;
    }
}
