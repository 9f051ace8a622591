package dev.lamina.inverse.internal.result;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.Termination;
import dev.lamina.forward.internal.Stack;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Section;
import dev.lamina.inverse.internal.error.Trust;
import dev.lamina.inverse.internal.peel.Profile;
import dev.lamina.inverse.internal.response.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A profile as a chain of lossless lines and an end.
 *
 * @param times across each line. The first runs from time zero to the first interface, and may be negative.
 * @param impedances of each line, and last of the end: infinite for an open and zero for a short
 */
@SuppressWarnings("ArrayRecordComponent")
public record LineChain(double[] times, double[] impedances) {
    /** A line for each row. In front of an open or a short, the last section takes the place of the rows it blurs. */
    public static LineChain of(Profile profile, Trust trust, List<Section> sections) {
        double[] rows = profile.speeds();
        Cells cells = profile.cells();
        boolean ended = trust.limit() == Limit.OPEN || trust.limit() == Limit.SHORT;
        int count = ended ? trust.rows() : rows.length - 1;
        Section last = ended && !sections.isEmpty() ? sections.get(sections.size() - 1) : null;
        if (ended) {
            count = last == null ? 1 : Math.min(count, profile.rowAt((last.start() + last.end()) / 2) + 1);
        }
        double[] times = new double[count];
        Arrays.setAll(times, j -> j == 0 ? cells.time(1) : cells.cell());
        double[] impedances = Arrays.copyOf(rows, count + 1);
        if (ended) {
            times[count - 1] = trust.time() - (count == 1 ? 0 : cells.time(count - 1));
            impedances[count - 1] = last == null || count == 1 ? rows[0] : last.impedance();
            impedances[count] = trust.limit() == Limit.OPEN ? Double.POSITIVE_INFINITY : 0;
        }
        return new LineChain(times, impedances);
    }

    public Cascade cascade() {
        List<Cascade.Line> lines = IntStream.range(0, times.length)
                .mapToObj(j -> new Cascade.Line(impedances[j], times[j], LossLaw.none()))
                .toList();
        double end = impedances[times.length];
        return Cascade.of(impedances[0], lines)
                .withTermination(
                        end == 0 ? Termination.SHORT : Double.isFinite(end) ? Termination.load(end) : Termination.OPEN);
    }

    /** The cascade's reflection, by the lossless kernels. */
    public Spectrum reflection(FrequencyGrid grid) {
        double[] r = new double[times.length];
        Arrays.setAll(
                r,
                j -> Double.isFinite(impedances[j + 1])
                        ? (impedances[j + 1] - impedances[j]) / (impedances[j + 1] + impedances[j])
                        : 1);
        double[] re = new double[grid.size()];
        double[] im = new double[grid.size()];
        Stack.reflection(r, times, grid, re, im);
        return Spectrum.of(grid, re, im);
    }
}
