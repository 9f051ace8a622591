package dev.lamina.cli;

import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.Layers;
import dev.lamina.inverse.Limit;
import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import dev.lamina.io.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A list of layers as a table, a chart and a few lines. */
final class LayersView {
    private final Measurement measurement;
    private final Layers found;
    private final double[] times;
    private final double[] values;
    private final int last;
    /** The time at which the chart ends. */
    private final double end;

    private final Axis time;

    LayersView(Measurement measurement, Layers found) {
        this.measurement = measurement;
        this.found = found;
        times = found.times();
        values = found.speeds();
        last = found.interfaceCount();

        end = 1.25 * times[last] + 2 * Math.PI / measurement.view().highest();
        time = Axis.time(measurement.hertz(), end);
    }

    Table table() {
        Table table = measurement.table(times, found.positions(), values, found.sigmas());
        return measurement.withDistance(table.withColumn("time_sigma", found.timeSigmas()), times);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(measurement.warnings());
        warnings.addAll(found.warnings());
        if (found.limit() != Limit.NONE) {
            warnings.add(measurement.termination(found.limit(), time, times[last]));
        }
        return warnings;
    }

    List<String> summary(boolean withRows) {
        List<String> lines = new ArrayList<>(List.of(measurement.describe()));
        lines.add(last + (last == 1 ? " interface" : " interfaces") + (found.isLossy() ? ", with loss" : "")
                + ". Noise " + Axis.number(found.noiseLevel(), 2) + ", misfit " + Axis.number(found.misfit(), 2)
                + (found.isGoodFit() ? ": a good fit" : ""));
        if (withRows) {
            lines.add("");
            double[] sigmas = found.sigmas();
            double[] timeSigmas = found.timeSigmas();
            for (int j = 0; j <= last; j++) {
                String from = j == 0
                        ? "source"
                        : "from " + measurement.place(time, times[j]) + " +- " + time.format(timeSigmas[j], 1);
                String value = j == last && found.limit() != Limit.NONE
                        ? limitName()
                        : measurement.values().format(values[j]) + (j == 0 ? "" : " +- " + Axis.number(sigmas[j], 1));
                lines.add(String.format(Locale.ROOT, "  %-40s %s", from, value));
            }
        }
        return lines;
    }

    private String limitName() {
        return found.limit().name().toLowerCase(Locale.ROOT);
    }

    Chart chart() {
        int rows = found.limit() == Limit.NONE ? last + 1 : last;
        double[] edges = Arrays.copyOf(times, rows + 1);
        edges[0] = -0.04 * end;
        edges[rows] = rows > last ? end : times[last];
        double[] heights = Arrays.copyOf(values, rows);
        double[] bands =
                Arrays.stream(found.sigmas(), 0, rows).map(sigma -> 2 * sigma).toArray();
        double low = Arrays.stream(heights).min().orElseThrow();
        double high = Arrays.stream(heights).max().orElseThrow();
        double margin = 0.2 * (high - low) + (rows > last ? 0.02 : 0.3) * values[0];
        Chart chart = Chart.create()
                .withTitle(measurement.title() + (found.isGoodFit() ? "" : ": not fitted to the noise"))
                .withLabels(time.label(), measurement.values().label())
                .withXRange(edges[0] / time.size(), end / time.size())
                .withYRange(Math.max(0, low - margin), high + margin);
        chart = peeled().map(chart::withSeries).orElse(chart);
        chart = chart.withSeries(
                Series.steps("layers, ±2σ", time.scale(edges), heights).withBand(bands));
        chart = rows > last ? chart : chart.withMarker(times[last] / time.size(), limitName());
        SpectrumView data = measurement.view();
        SpectrumView fit = new SpectrumView(found.fitted(), measurement.hertz());
        return chart.withPanel(panel(
                        "Real part",
                        data,
                        data.spectrum().real(),
                        fit.spectrum().real()))
                .withPanel(panel("Imaginary part", data, data.imaginary(), fit.imaginary()));
    }

    private static Chart panel(String part, SpectrumView view, double[] data, double[] fit) {
        return Chart.create()
                .withLabels(view.axis().label(), part + " of the reflection")
                .withSeries(view.line("data", data, Series.Role.SECONDARY))
                .withSeries(view.line("fit", fit, Series.Role.REFERENCE));
    }

    /** Empty where the data have no peeled profile, as a band-pass sweep has not. */
    private Optional<Series> peeled() {
        GridInversion inversion =
                GridInversion.create().withSourceSpeed(measurement.reference()).withMaxTime(end);
        try {
            return Optional.of(
                    new ProfileView(measurement, inversion.invert(measurement.reflection())).background(time));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
