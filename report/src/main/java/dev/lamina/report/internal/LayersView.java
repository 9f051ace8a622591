package dev.lamina.report.internal;

import dev.lamina.core.Spectrum;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.Layers;
import dev.lamina.inverse.Limit;
import dev.lamina.io.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A list of layers as it is shown. */
public final class LayersView implements View {
    private final Subject subject;
    private final SpectrumView data;
    private final Layers found;
    private final double[] times;
    private final double[] values;
    private final int last;
    /** The time at which the chart ends. */
    private final double end;

    private final Axis time;

    public LayersView(Subject subject, Layers found, Spectrum data) {
        this.subject = subject;
        this.data = new SpectrumView(data, subject.hertz());
        this.found = found;
        times = found.times();
        values = found.speeds();
        last = found.interfaceCount();

        end = 1.25 * times[last] + 2 * Math.PI / this.data.highest();
        time = Axis.time(subject.hertz(), end);
    }

    @Override
    public Table table() {
        Table table = subject.table(times, found.positions(), values, found.sigmas());
        return subject.withDistance(table.withColumn("time_sigma", found.timeSigmas()), times);
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        warnings.addAll(found.warnings());
        if (found.limit() != Limit.NONE) {
            warnings.add(subject.termination(found.limit(), time, times[last]));
        }
        return warnings;
    }

    @Override
    public List<String> summary() {
        List<String> lines = new ArrayList<>(List.of(subject.name() + ": " + data.band()));
        lines.add(last + (last == 1 ? " interface" : " interfaces") + (found.isLossy() ? ", with loss" : "")
                + ". Noise " + Axis.number(found.noiseLevel(), 2) + ", misfit " + Axis.number(found.misfit(), 2)
                + (found.isGoodFit() ? ": a good fit" : ""));
        return lines;
    }

    @Override
    public Json json() {
        return Json.object().with("noise", found.noiseLevel()).with("misfit", found.misfit());
    }

    @Override
    public List<Listing> listings() {
        List<List<String>> rows = new ArrayList<>();
        double[] sigmas = found.sigmas();
        double[] timeSigmas = found.timeSigmas();
        for (int j = 0; j <= last; j++) {
            String from = j == 0
                    ? "source"
                    : "from " + subject.place(time, times[j]) + " +- " + time.format(timeSigmas[j], 1);
            String value = j == last && found.limit() != Limit.NONE
                    ? limitName()
                    : subject.values().format(values[j]) + (j == 0 ? "" : " +- " + Axis.number(sigmas[j], 1));
            rows.add(List.of(from, value));
        }
        return List.of(
                new Listing("Layers", List.of("One-way time", subject.values().name()), rows));
    }

    private String limitName() {
        return found.limit().name().toLowerCase(Locale.ROOT);
    }

    @Override
    public List<Plot> plots() {
        int rows = found.limit() == Limit.NONE ? last + 1 : last;
        double[] edges = Arrays.copyOf(times, rows + 1);
        edges[0] = -0.04 * end;
        edges[rows] = rows > last ? end : times[last];
        double[] heights = Arrays.copyOf(values, rows);
        double low = Arrays.stream(heights).min().orElseThrow();
        double high = Arrays.stream(heights).max().orElseThrow();
        double margin = 0.2 * (high - low) + (rows > last ? 0.02 : 0.3) * values[0];
        Plot plot = Plot.of(
                        subject.title() + (found.isGoodFit() ? "" : ": not fitted to the noise"),
                        time,
                        subject.values())
                .withXRange(edges[0], end)
                .withYRange(Math.max(0, low - margin), high + margin);
        plot = peeled().map(plot::with).orElse(plot);
        plot = plot.with(Curve.steps("layers", edges, heights).withSigmas(Arrays.copyOf(found.sigmas(), rows)));
        List<Plot> plots =
                new ArrayList<>(List.of(rows > last ? plot : plot.withMark(times[last], times[last], limitName())));
        plots.addAll(data.against(found.fitted()));
        return plots;
    }

    /** Empty where the data have no peeled profile, as a band-pass sweep has not. */
    private Optional<Curve> peeled() {
        GridInversion inversion =
                GridInversion.create().withSourceSpeed(values[0]).withMaxTime(end);
        try {
            return Optional.of(
                    new ProfileView(subject, inversion.invert(data.spectrum()), data.spectrum()).background());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
