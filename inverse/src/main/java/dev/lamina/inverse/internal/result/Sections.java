package dev.lamina.inverse.internal.result;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Section;
import dev.lamina.inverse.internal.error.Trust;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.peel.Profile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Divides the trusted rows into level stretches. Blurred edges are found first, as peaks of the slope. What lies
 * between two edges is then cut in two, again and again, while the parts differ: binary segmentation.
 */
public final class Sections {
    /** A smaller step in ln c is no section to a user: it is within the tolerance of any board or cable. */
    private static final double LEAST_STEP = 0.015;
    /** A gradual change is cut in two while the levels of the parts differ by this much in ln c. */
    private static final double DRIFT = 0.02;
    /** And by this many of their rows' deviations, which overstate the error of a median. */
    private static final double DRIFT_DEVIATIONS = 2;
    /** In deviations: what a step must pass. */
    private static final double SIGNIFICANT = 4;
    /** An edge's ripple, one resolution away, is under this share of its step with any taper. */
    private static final double RIPPLE = 0.4;
    /** In resolutions: how far that ripple is followed. */
    private static final double RIPPLE_REACH = 30;
    /** In resolutions: how far to each side an edge has reached its levels. */
    private static final double HALF_EDGE = 0.75;
    /** In resolutions: edges closer than this, with steps in ln c under {@link #RINGING}, are a launch ringing. */
    private static final double CROWDED = 2;

    private static final double RINGING = 0.15;

    private final Profile profile;
    private final Trust trust;
    private final double[] logs;
    private final double length;
    private final List<Stretch> stretches = new ArrayList<>();

    /** A span of time, and the rows from which its level is read. */
    private record Stretch(double start, double end, int from, int to) {}

    private Sections(Profile profile, Trust trust, double length) {
        this.length = length;
        this.profile = profile;
        this.trust = trust;
        logs = Arrays.stream(profile.speeds(), 0, trust.rows()).map(Math::log).toArray();
    }

    /** For cells that are exact: a section ends wherever a row differs from it by more than its error. */
    public static List<Section> exact(Profile profile, Trust trust) {
        Sections found = new Sections(profile, trust, Double.POSITIVE_INFINITY);
        int first = 0;
        double sum = 0;
        for (int j = 0; j <= trust.rows(); j++) {
            if (j == trust.rows()
                    || (j > first
                            && Math.abs(found.logs[j] - sum / (j - first)) > SIGNIFICANT * found.relativeSigma(j))) {
                found.stretches.add(
                        new Stretch(profile.cells().time(first), profile.cells().time(j), first, j));
                first = j;
                sum = 0;
            }
            sum += j < trust.rows() ? found.logs[j] : 0;
        }
        return found.sections();
    }

    /** For a profile whose edges are blurred over its resolution. */
    public static List<Section> blurred(Profile profile, Trust trust) {
        return blurred(profile, trust, Double.POSITIVE_INFINITY);
    }

    /** The same for a two-port of the given length. The rows behind it are the reference's, and tell of no line. */
    public static List<Section> blurred(Profile profile, Trust trust, double length) {
        Sections found = new Sections(profile, trust, length);
        double margin = profile.cells().resolution();
        double start = 0;
        List<Double> ends = found.edges();
        ends.add(trust.time());
        for (double end : ends) {
            boolean last = end == trust.time();
            // An edge this near time zero, or the end, leaves no level on that side to read.
            if (end - start > (start == 0 || last ? HALF_EDGE * margin : 0)) {
                double inset = Math.min(margin, (end - start) / 2);
                int to = Math.min(trust.rows(), profile.rowAt(end - inset) + 1);
                found.addLevels(start, end, Math.min(to - 1, profile.rowAt(start + inset)), to);
                start = end;
            } else if (last && !found.stretches.isEmpty()) {
                Stretch before = found.stretches.remove(found.stretches.size() - 1);
                found.stretches.add(new Stretch(before.start, end, before.from, before.to));
            }
        }
        return found.sections();
    }

    private List<Section> sections() {
        return stretches.stream().map(this::section).toList();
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
        int[] peaks = IntStream.range(1, n - 1)
                .filter(j -> steps[j] > least && steps[j] >= steps[j - 1] && steps[j] > steps[j + 1])
                .filter(j -> standsOut(steps, j, blur))
                .toArray();
        List<Double> edges = new ArrayList<>();
        for (int i = 0; i < peaks.length; i++) {
            int j = peaks[i];
            boolean crowded = (i > 0 && j - peaks[i - 1] < CROWDED * blur)
                    || (i + 1 < peaks.length && peaks[i + 1] - j < CROWDED * blur);
            if (!crowded || steps[j] > RINGING) {
                double offset = (steps[j + 1] - steps[j - 1]) / (2 * (2 * steps[j] - steps[j - 1] - steps[j + 1]));
                edges.add(profile.cells().time(j + offset));
            }
        }
        edges.removeIf(time -> time >= trust.time());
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
        double distance =
                (trust.time() - profile.cells().time(peak)) / profile.cells().resolution();
        return !ended || steps[peak] > 2 * RIPPLE / (distance * distance);
    }

    /** Adds the sections between two times, whose levels are read from the given rows. */
    private void addLevels(double start, double end, int from, int to) {
        int cut = bestCut(from, to);
        if (cut == from || !differ(from, cut, to)) {
            join(new Stretch(start, end, from, to));
        } else if (cut - from == shortest()) {
            // A part that would rather be shorter still is a launch's bump, and has no level.
            addLevels(start, end, cut, to);
        } else if (to - cut == shortest()) {
            addLevels(start, end, from, cut);
        } else {
            addLevels(start, profile.cells().time(cut), from, cut);
            addLevels(profile.cells().time(cut), end, cut, to);
        }
    }

    /** The fewest rows that make a level. */
    private int shortest() {
        return (int) Math.ceil(CROWDED * profile.cells().blur());
    }

    /** The row at which two levels fit best in least squares; {@code from} if there is no room for two. */
    private int bestCut(int from, int to) {
        int shortest = shortest();
        double mean = Statistics.sum(logs, from, to) / (to - from);
        double excess = 0;
        double most = 0;
        int best = from;
        for (int cut = from + 1; cut <= to - shortest; cut++) {
            excess += logs[cut - 1] - mean;
            double gain = excess * excess / ((double) (cut - from) * (to - cut));
            if (cut - from >= shortest && gain > most) {
                most = gain;
                best = cut;
            }
        }
        return best;
    }

    private boolean differ(int from, int cut, int to) {
        double step = Math.log(median(profile.speeds(), cut, to) / median(profile.speeds(), from, cut));
        double sigma = Math.max(median(trust.sigmas(), from, cut), median(trust.sigmas(), cut, to));
        return Math.abs(step) > Math.max(DRIFT, DRIFT_DEVIATIONS * sigma / profile.speeds()[cut]);
    }

    private static double median(double[] values, int from, int to) {
        return Statistics.median(Arrays.copyOfRange(values, from, to));
    }

    /** Adds a stretch, or joins it to the last if their levels are the same within their errors. */
    private void join(Stretch next) {
        Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
        if (last != null && isLevel(section(last), section(next))) {
            stretches.remove(stretches.size() - 1);
            join(new Stretch(last.start, next.end, last.from, next.to));
        } else {
            stretches.add(next);
        }
    }

    private static boolean isLevel(Section one, Section other) {
        double sigma = Math.hypot(one.sigma() / one.impedance(), other.sigma() / other.impedance());
        double step = Math.abs(Math.log(other.impedance() / one.impedance()));
        return step < Math.max(LEAST_STEP, Math.min(RINGING, DRIFT_DEVIATIONS * sigma));
    }

    /** The median averages the ripple away, so its error is that of the row farthest from both edges. */
    private Section section(Stretch stretch) {
        int inFront =
                length < stretch.end ? profile.rowAt(length - profile.cells().resolution()) : stretch.to;
        int to = inFront > stretch.from ? Math.min(stretch.to, inFront) : stretch.to;
        return new Section(
                stretch.start,
                stretch.end,
                median(profile.speeds(), stretch.from, to),
                trust.sigmas()[(stretch.from + to) / 2]);
    }

    private double relativeSigma(int row) {
        return trust.sigmas()[row] / profile.speeds()[row];
    }
}
