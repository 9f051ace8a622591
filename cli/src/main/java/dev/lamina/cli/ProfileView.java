package dev.lamina.cli;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Reconstruction;
import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import dev.lamina.io.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** A profile as a table, a chart and a few lines. */
final class ProfileView {
    private static final int SCREEN_ROWS = 16;
    /** Within a level section, the rows to either side of any one differ by less than this share. */
    private static final double LEVEL = 0.08;

    private final Measurement measurement;
    private final Reconstruction found;
    /** Where each row starts, and where the last ends. */
    private final double[] edges;

    private final double[] values;
    private final Axis time;

    ProfileView(Measurement measurement, Reconstruction found) {
        this.measurement = measurement;
        this.found = found;
        values = found.speeds();
        int n = values.length;
        edges = Arrays.copyOf(found.times(), n + 1);
        edges[n] = edges[n - 1] + (n > 1 ? edges[1] - edges[0] : found.resolution());
        time = Axis.time(measurement.hertz(), edges[n]);
    }

    Table table() {
        boolean[] trusted = new boolean[values.length];
        Arrays.fill(trusted, 0, found.trustedRows(), true);
        Table table = measurement.table(found.times(), found.positions(), values, found.sigmas());
        return measurement.withDistance(table.withColumn("trusted", trusted), found.times());
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(measurement.warnings());
        warnings.addAll(found.warnings());
        if (found.limit() != Limit.NONE) {
            warnings.add(limit());
        }
        return warnings;
    }

    List<String> summary(boolean withRows) {
        List<String> lines = new ArrayList<>(List.of(measurement.describe()));
        String period = found.period().isEmpty()
                ? ""
                : ", period "
                        + Axis.frequency(measurement.hertz(), found.period().getAsDouble())
                                .format(found.period().getAsDouble(), 12);
        lines.add(values.length + " rows to a one-way time of " + measurement.place(time, edges[values.length - 1])
                + ", by " + found.method().name().toLowerCase(Locale.ROOT) + period + "; resolution "
                + time.format(found.resolution(), 3));
        lines.add("Noise " + Axis.number(found.noiseLevel(), 2) + ", misfit " + Axis.number(found.misfit(), 2) + "; "
                + (found.trustedRows() == values.length
                        ? "all rows"
                        : found.trustedRows() + " of " + values.length + " rows")
                + " trusted");
        if (withRows) {
            lines.add("");
            lines.addAll(digest());
            lines.add(OutputOptions.SEE_ALL);
        }
        return lines;
    }

    private String limit() {
        double at = found.limitTime().orElse(0);
        return switch (found.limit()) {
            case OPEN, SHORT -> measurement.termination(found.limit(), time, at);
            default -> "Not trusted from " + measurement.place(time, at) + " on, where " + reason(found.limit()) + ".";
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
    private List<String> digest() {
        int trusted = found.trustedRows();
        List<String> lines = found.period().isPresent() ? new ArrayList<>() : sections(trusted);
        if (lines.isEmpty() || lines.size() > SCREEN_ROWS) {
            lines.clear();
            double[] sigmas = found.sigmas();
            for (int j = 0; j < trusted; j += (trusted - 1) / SCREEN_ROWS + 1) {
                lines.add(row(time.format(edges[j]), values[j], "+- " + Axis.number(sigmas[j], 1)));
            }
        }
        return lines;
    }

    private List<String> sections(int trusted) {
        List<String> lines = new ArrayList<>();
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

    private String row(String when, double value, String spread) {
        return String.format(
                Locale.ROOT, "  %-24s %12s  %s", when, measurement.values().format(value), spread);
    }

    Chart chart() {
        int trusted = found.trustedRows();
        double[] x = time.scale(edges);
        double[] bands = Arrays.stream(found.sigmas(), 0, trusted)
                .map(sigma -> 2 * sigma)
                .toArray();
        Chart chart = Chart.create()
                .withTitle(measurement.title())
                .withLabels(time.label(), measurement.values().label())
                .withSeries(series("plain step response", x, found.stepResponse(), 0, values.length)
                        .withRole(Series.Role.BACKGROUND))
                .withSeries(series("profile, ±2σ", x, values, 0, trusted).withBand(bands));
        if (trusted < values.length) {
            chart = chart.withSeries(
                    series("not trusted", x, values, trusted - 1, values.length).withRole(Series.Role.UNTRUSTED));
        }
        if (found.limit() != Limit.NONE) {
            String label = found.limit().name().toLowerCase(Locale.ROOT).replace('_', ' ');
            double at = found.limitTime().orElse(0);
            chart = chart.withMarker(at / time.size(), label)
                    .withXRange(x[0], Math.max(x[values.length], x[0] + 1.1 * (at / time.size() - x[0])));
        }
        // The step response can run off to infinity, so the range is the trusted profile's.
        DoubleSummaryStatistics range = Arrays.stream(values, 0, trusted).summaryStatistics();
        double margin = 0.15 * (range.getMax() - range.getMin())
                + Math.max(
                        Arrays.stream(bands).max().orElse(0), (found.limit() == Limit.NONE ? 0.01 : 0.3) * values[0]);
        return chart.withYRange(Math.max(0, range.getMin() - margin), range.getMax() + margin);
    }

    /** The profile as another chart's background. */
    Series background(Axis axis) {
        return series("peeled profile", axis.scale(edges), values, 0, found.trustedRows())
                .withRole(Series.Role.BACKGROUND);
    }

    /** Cells of a periodic medium are real steps. Those of a tapered profile are samples of a curve. */
    private Series series(String name, double[] x, double[] y, int from, int to) {
        double[] heights = Arrays.copyOfRange(y, from, to);
        if (found.period().isPresent()) {
            return Series.steps(name, Arrays.copyOfRange(x, from, to + 1), heights);
        }
        double[] centres = new double[to - from];
        Arrays.setAll(centres, j -> (x[from + j] + x[from + j + 1]) / 2);
        return Series.line(name, centres, heights);
    }
}
