package dev.lamina.report.internal;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Reconstruction;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Where the device lies along a profile, which starts before it and runs on behind it. */
public final class Extent {
    /** A row has left a level if it differs by this share of the profile's largest change. */
    private static final double SHARE = 0.05;
    /** The end of a trace must be this share of it, since a strong launch leaves small changes behind it. */
    private static final double END_SHARE = 0.15;
    /** A row must also differ by this much in ln Z, which is about what a calibration leaves. */
    private static final double LEAST = 0.003;
    /** And by this many standard deviations. */
    private static final double SIGNIFICANT = 4;
    /** In resolutions: how far the ripple of an edge can pass for a change. */
    private static final double RIPPLE = 3;
    /** A load counts as matched if it is within this much of the reference in ln Z, as a plain terminator is. */
    private static final double MATCHED = 0.03;
    /** The room to either side of the device, as a share of its length. */
    private static final double MARGIN = 0.15;

    private final Reconstruction profile;
    private final double[] edges;
    /** Of the trusted rows: ln Z against the first row, and how far each must lie from a level to have left it. */
    private final double[] logs;

    private final double[] thresholds;
    private final double largest;

    public Extent(Reconstruction profile) {
        this.profile = profile;
        int n = profile.size();
        edges = Arrays.copyOf(profile.times(), n + 1);
        edges[n] = edges[n - 1] + (n > 1 ? edges[1] - edges[0] : profile.resolution());
        double[] values = profile.speeds();
        double[] sigmas = profile.sigmas();
        logs = new double[profile.trustedRows()];
        Arrays.setAll(logs, j -> Math.log(values[j] / values[0]));
        largest = Arrays.stream(logs).map(Math::abs).max().orElse(0);
        thresholds = new double[logs.length];
        Arrays.setAll(thresholds, j -> Math.max(LEAST, SIGNIFICANT * sigmas[j] / values[j]));
    }

    /** Where each row starts, and where the last ends. */
    public double[] edges() {
        return edges;
    }

    private boolean isTotal() {
        return profile.limit() == Limit.OPEN || profile.limit() == Limit.SHORT;
    }

    /** The one-way time of an open, a short, the second port or a matched load, if the data show one. */
    public OptionalDouble end() {
        if (isTotal()) {
            return profile.limitTime();
        }
        if (profile.period().isEmpty() && profile.cascade().termination().isEmpty()) {
            return OptionalDouble.of(profile.cascade().travelTime());
        }
        double last = lastChange(END_SHARE);
        double clearance = RIPPLE * profile.resolution();
        // A change that is close to time zero is the launch, and one at the last row need not be the last.
        return Math.abs(lastLevel()) < MATCHED && last > 2 * clearance && last + clearance < edges[logs.length]
                ? OptionalDouble.of(last)
                : OptionalDouble.empty();
    }

    /** The times that show the device: from time zero, unless a long plain line leads up to it. */
    Plot.Range window() {
        double whole = edges[edges.length - 1];
        double last = isTotal() ? 0 : Math.max(end().orElse(0), lastChange(SHARE));
        double limit = profile.limitTime().orElse(0);
        if (last <= 0 && limit == 0) {
            return new Plot.Range(edges[0], whole);
        }
        last = limit < 2 * last || last <= 0 ? Math.max(last, limit) : last;
        double first = firstChange();
        double clearance = RIPPLE * profile.resolution();
        first = last - first > 2 * clearance && first > 2 * (last - first) ? first : Math.min(0, first);
        double margin = Math.max(clearance, MARGIN * (last - first));
        double max = isTotal() ? last + margin / 2 : Math.min(whole, last + margin);
        double min = first > 0 ? first - margin : Math.max(edges[0], first - margin / 2);
        return new Plot.Range(Math.min(min, last - margin / 2), Math.max(max, min + profile.resolution()));
    }

    private double firstChange() {
        int row = 0;
        while (row < logs.length && Math.abs(logs[row]) <= Math.max(thresholds[row], SHARE * largest)) {
            row++;
        }
        return edges[row];
    }

    /** The median of the last tenth of the trusted rows. */
    private double lastLevel() {
        double[] tail =
                Arrays.stream(logs, logs.length * 9 / 10, logs.length).sorted().toArray();
        return tail.length == 0 ? 0 : tail[tail.length / 2];
    }

    /** The middle of the last edge, or zero if there is none. */
    private double lastChange(double share) {
        double level = lastLevel();
        int row = logs.length - 1;
        while (row >= 0 && Math.abs(logs[row] - level) <= Math.max(thresholds[row], share * largest)) {
            row--;
        }
        double height = 0;
        for (int j = row; j >= 0 && edges[j + 1] > edges[row] - RIPPLE * profile.resolution(); j--) {
            height = Math.max(height, Math.abs(logs[j] - level));
        }
        while (profile.period().isEmpty() && row >= 0 && Math.abs(logs[row] - level) < height / 2) {
            row--;
        }
        return row < 0 ? 0 : edges[row + 1];
    }
}
