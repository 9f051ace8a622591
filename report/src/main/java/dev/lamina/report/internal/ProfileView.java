package dev.lamina.report.internal;

import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Reconstruction;
import dev.lamina.io.Series;
import dev.lamina.io.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** A profile, as it is shown. */
public final class ProfileView implements View {
    private static final int SCREEN_ROWS = 16;
    /** Within a level section, the rows to either side of any one differ by less than this share. */
    private static final double LEVEL = 0.08;

    private final Subject subject;
    private final SpectrumView data;
    private final Reconstruction found;
    /** Where each row starts, and where the last ends. */
    private final double[] edges;

    private final double[] values;
    private final Axis time;

    public ProfileView(Subject subject, Reconstruction found, Spectrum data) {
        this.subject = subject;
        this.data = new SpectrumView(data, subject.hertz());
        this.found = found;
        values = found.speeds();
        edges = Trace.edges(found);
        time = Axis.time(subject.hertz(), edges[values.length]);
    }

    @Override
    public Table table() {
        boolean[] trusted = new boolean[values.length];
        Arrays.fill(trusted, 0, found.trustedRows(), true);
        Table table = subject.table(found.times(), found.positions(), values, found.sigmas());
        return subject.withDistance(table.withColumn("trusted", trusted), found.times());
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        warnings.addAll(found.warnings());
        if (found.limit() != Limit.NONE) {
            warnings.add(limit());
        }
        return warnings;
    }

    @Override
    public List<String> summary() {
        List<String> lines = new ArrayList<>(List.of(subject.name() + ": " + data.band()));
        String period = found.period().isEmpty()
                ? ""
                : ", period "
                        + Axis.frequency(subject.hertz(), found.period().getAsDouble())
                                .format(found.period().getAsDouble(), 12);
        lines.add(values.length + " rows to a one-way time of " + subject.place(time, edges[values.length - 1])
                + ", by " + found.method().name().toLowerCase(Locale.ROOT) + period + "; resolution "
                + time.format(found.resolution(), 3));
        lines.add("Noise " + Axis.number(found.noiseLevel(), 2) + ", misfit " + Axis.number(found.misfit(), 2) + "; "
                + (found.trustedRows() == values.length
                        ? "all rows"
                        : found.trustedRows() + " of " + values.length + " rows")
                + " trusted");
        return lines;
    }

    @Override
    public List<Listing> listings() {
        return List.of(
                new Listing("Sections", List.of("One-way time", subject.values().name(), "Spread"), digest()));
    }

    @Override
    public Json json() {
        return Json.object().with("noise", found.noiseLevel()).with("misfit", found.misfit());
    }

    private String limit() {
        double at = found.limitTime().orElse(0);
        return switch (found.limit()) {
            case OPEN, SHORT -> subject.termination(found.limit(), time, at);
            default -> "Not trusted from " + subject.place(time, at) + " on, where " + reason(found.limit()) + ".";
        };
    }

    private static String reason(Limit limit) {
        return switch (limit) {
            case ROUNDING -> "rounding error takes over";
            case ALIASING -> "aliasing takes over";
            case EARLY_ECHO -> "an echo before time zero has shifted the levels";
            case GAP -> "the missing low frequencies take over";
            case RESOLUTION -> "the band is too narrow for the contrasts in front";
            case OFF_GRID -> "the mismatch with the period takes over";
            case BREAKDOWN -> "the profile breaks down: no passive medium gives these data";
            default -> "noise takes over";
        };
    }

    /** The level sections of a tapered profile, or else evenly spread rows. Both keep to the trusted part. */
    private List<List<String>> digest() {
        int trusted = found.trustedRows();
        List<List<String>> lines = found.period().isPresent() ? new ArrayList<>() : sections(trusted);
        if (lines.isEmpty() || lines.size() > SCREEN_ROWS) {
            lines.clear();
            double[] sigmas = found.sigmas();
            for (int j = 0; j < trusted; j += (trusted - 1) / SCREEN_ROWS + 1) {
                lines.add(row(time.format(edges[j]), values[j], "+- " + Axis.number(sigmas[j], 1)));
            }
        }
        return lines;
    }

    private List<List<String>> sections(int trusted) {
        List<List<String>> lines = new ArrayList<>();
        int end;
        for (int start = 1; start + 1 < trusted; start = Math.max(end, start + 1)) {
            end = start;
            while (end + 1 < trusted
                    && Math.abs(Math.log(values[end + 1] / values[end - 1])) < LEVEL
                    && Math.abs(Math.log(values[end] / values[start])) < 1.5 * LEVEL) {
                end++;
            }
            if (edges[end] - edges[start] > 0.8 * found.resolution() && edges[end] > found.resolution()) {
                double[] sorted = Arrays.stream(values, start, end).sorted().toArray();
                lines.add(row(
                        time.format(Math.max(0, edges[start]), 3) + " to " + time.format(edges[end], 3),
                        sorted[sorted.length / 2],
                        "(" + Axis.number(sorted[0], 3) + " to " + Axis.number(sorted[sorted.length - 1], 3) + ")"));
            }
        }
        return lines;
    }

    private List<String> row(String when, double value, String spread) {
        return List.of(when, subject.values().format(value), spread);
    }

    @Override
    public List<Plot> plots() {
        int trusted = found.trustedRows();
        Curve profile = curve("profile", values, 0, trusted).withSigmas(Arrays.copyOf(found.sigmas(), trusted));
        Plot plot = Plot.of(subject.title(), time, subject.values())
                .with(curve("plain step response", found.stepResponse(), 0, values.length)
                        .as(Series.Role.BACKGROUND))
                .with(profile);
        if (trusted < values.length) {
            plot = plot.with(
                    curve("not trusted", values, trusted - 1, values.length).as(Series.Role.UNTRUSTED));
        }
        if (found.limit() != Limit.NONE) {
            String label = found.limit().name().toLowerCase(Locale.ROOT).replace('_', ' ');
            double at = found.limitTime().orElse(0);
            plot = plot.withMark(at, at, label)
                    .withXRange(edges[0], Math.max(edges[values.length], edges[0] + 1.1 * (at - edges[0])));
        }
        DoubleSummaryStatistics range = Arrays.stream(values, 0, trusted).summaryStatistics();
        double margin =
                0.15 * (range.getMax() - range.getMin()) + (found.limit() == Limit.NONE ? 0.01 : 0.3) * values[0];
        return List.of(plot.withYRange(Math.max(0, range.getMin() - margin), range.getMax() + margin));
    }

    /** The profile as another chart's background. */
    Curve background() {
        return curve("profile", values, 0, found.trustedRows()).as(Series.Role.BACKGROUND);
    }

    /** Cells of a periodic medium are real steps. Those of a tapered profile are samples of a curve. */
    private Curve curve(String name, double[] y, int from, int to) {
        double[] heights = Arrays.copyOfRange(y, from, to);
        if (found.period().isPresent()) {
            return Curve.steps(name, Arrays.copyOfRange(edges, from, to + 1), heights);
        }
        double[] centres = new double[to - from];
        Arrays.setAll(centres, j -> (edges[from + j] + edges[from + j + 1]) / 2);
        return Curve.line(name, centres, heights);
    }
}
