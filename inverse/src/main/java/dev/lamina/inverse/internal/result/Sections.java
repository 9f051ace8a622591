package dev.lamina.inverse.internal.result;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Section;
import dev.lamina.inverse.internal.error.Trust;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.peel.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Divides the trusted rows into level stretches. Blurred edges are found first, as peaks of the slope. What lies
 * between two edges is then cut wherever it drifts from its level.
 */
public final class Sections {
    /** A smaller step in ln c is no section to a user: it is within the tolerance of any board or cable. */
    private static final double LEAST_STEP = 0.015;
    /** A gradual change is cut where it has left a section's mean by this much in ln c. */
    private static final double DRIFT = 0.02;
    /** In deviations: what a step or a drift must pass besides. */
    private static final double SIGNIFICANT = 4;
    /** An edge's ripple, one resolution away, is under this share of its step with any taper. */
    private static final double RIPPLE = 0.4;
    /** In resolutions: how far that ripple is followed. */
    private static final double RIPPLE_REACH = 30;
    /** In resolutions: how far to each side an edge has reached its levels. */
    private static final double HALF_EDGE = 0.75;

    private final Profile profile;
    private final Trust trust;
    private final double[] logs;
    private final List<Section> sections = new ArrayList<>();

    private Sections(Profile profile, Trust trust) {
        this.profile = profile;
        this.trust = trust;
        logs = Arrays.stream(profile.speeds(), 0, trust.rows()).map(Math::log).toArray();
    }

    /** For cells that are exact: a section ends wherever a row differs from it by more than its error. */
    public static List<Section> exact(Profile profile, Trust trust) {
        Sections found = new Sections(profile, trust);
        found.addLevels(0, found.end(), 0, trust.rows(), 0);
        return List.copyOf(found.sections);
    }

    /** For a profile whose edges are blurred over its resolution. */
    public static List<Section> blurred(Profile profile, Trust trust) {
        Sections found = new Sections(profile, trust);
        double margin = profile.cells().resolution();
        double start = 0;
        List<Double> ends = found.edges();
        ends.add(found.end());
        for (double end : ends) {
            boolean last = end == found.end();
            // An edge this near time zero, or the end, leaves no level on that side to read.
            if (end - start > (start == 0 || last ? HALF_EDGE * margin : 0)) {
                double inset = Math.min(margin, (end - start) / 2);
                int to = Math.min(trust.rows(), profile.rowAt(end - inset) + 1);
                found.addLevels(start, end, Math.min(to - 1, profile.rowAt(start + inset)), to, DRIFT);
                start = end;
            } else if (last && !found.sections.isEmpty()) {
                Section before = found.sections.remove(found.sections.size() - 1);
                found.sections.add(new Section(before.start(), end, before.impedance(), before.sigma()));
            }
        }
        return List.copyOf(found.sections);
    }

    private double end() {
        return trust.time();
    }

    /** The times of the edges before the end, in order. */
    private List<Double> edges() {
        double blur = profile.cells().blur();
        int half = (int) Math.max(1, Math.round(HALF_EDGE * blur));
        int n = logs.length;
        double[] steps = new double[n];
        Arrays.setAll(steps, j -> Math.abs(logs[Math.min(n - 1, j + half - 1)] - logs[Math.max(0, j - half)]));
        // Most rows lie between edges, so the median step is noise, or the slope of a gradual change.
        double least = Math.max(LEAST_STEP, SIGNIFICANT * noise(steps, half));
        List<Double> edges = new ArrayList<>();
        for (int j = 1; j + 1 < n; j++) {
            if (steps[j] > least && steps[j] >= steps[j - 1] && steps[j] > steps[j + 1] && standsOut(steps, j, blur)) {
                double offset = (steps[j + 1] - steps[j - 1]) / (2 * (2 * steps[j] - steps[j - 1] - steps[j + 1]));
                edges.add(profile.cells().time(j + offset));
            }
        }
        edges.removeIf(time -> time >= end());
        return edges;
    }

    /** The deviation of a step from noise, which is at most what the error bars of its two rows allow. */
    private double noise(double[] steps, int half) {
        double[] relative = new double[steps.length];
        Arrays.setAll(relative, this::relativeSigma);
        double fromSigma = Statistics.median(relative) * Math.sqrt(Math.min(2, 4.0 * half / steps.length));
        return Math.min(fromSigma, Statistics.median(steps) / Statistics.GAUSSIAN_MEDIAN);
    }

    /** Whether a peak is more than the ripple of a neighbour, or of the open or short that ends the profile. */
    private boolean standsOut(double[] steps, int peak, double blur) {
        int reach = (int) (RIPPLE_REACH * blur);
        for (int j = Math.max(0, peak - reach); j < Math.min(steps.length, peak + reach); j++) {
            double distance = Math.abs(j - peak) / blur;
            if (steps[peak] < steps[j] * (distance < HALF_EDGE ? 1 : RIPPLE / distance / Math.max(1, distance / 2))) {
                return false;
            }
        }
        boolean ended = trust.limit() == Limit.OPEN || trust.limit() == Limit.SHORT;
        double distance = (end() - profile.cells().time(peak)) / profile.cells().resolution();
        return !ended || steps[peak] > 2 * RIPPLE / (distance * distance);
    }

    /** Adds the sections between two times, whose levels are read from the given rows. */
    private void addLevels(double start, double end, int from, int to, double drift) {
        int first = from;
        double sum = 0;
        double time = start;
        for (int j = from; j < to; j++) {
            double allowed = Math.max(drift, SIGNIFICANT * Math.max(relativeSigma(j), relativeSigma(first)));
            if (j > first && Math.abs(logs[j] - sum / (j - first)) > allowed) {
                add(time, profile.cells().time(j), first, j);
                time = profile.cells().time(j);
                first = j;
                sum = 0;
            }
            sum += logs[j];
        }
        add(time, end, first, to);
    }

    private void add(double start, double end, int from, int to) {
        sections.add(new Section(
                start,
                end,
                Statistics.median(Arrays.copyOfRange(profile.speeds(), from, to)),
                Statistics.median(Arrays.copyOfRange(trust.sigmas(), from, to))));
    }

    private double relativeSigma(int row) {
        return trust.sigmas()[row] / profile.speeds()[row];
    }
}
