package dev.lamina.report.internal;

import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.LossOrigin;
import dev.lamina.inverse.Reconstruction;
import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import dev.lamina.io.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** A profile, as it is shown. */
public final class ProfileView implements View {
    private final Subject subject;
    private final Parts parts;
    private final Reconstruction found;
    private final Trace trace;
    /** Where each row starts, and where the last ends. */
    private final double[] edges;

    private final double[] values;
    private final int trusted;

    public ProfileView(Subject subject, Reconstruction found, Spectrum data) {
        this.subject = subject;
        this.found = found;
        parts = new Parts(subject, new SpectrumView(data, subject.hertz()));
        trace = new Trace(found);
        edges = trace.edges();
        values = found.speeds();
        trusted = found.trustedRows();
    }

    @Override
    public Table table() {
        boolean[] flags = new boolean[values.length];
        Arrays.fill(flags, 0, trusted, true);
        Table table = subject.table(found.times(), found.positions(), values, found.sigmas());
        return subject.withDistance(table.withColumn("trusted", flags), found.times());
    }

    @Override
    public List<String> warnings() {
        return parts.sentences(found.findings());
    }

    @Override
    public List<String> summary() {
        List<String> lines = new ArrayList<>(List.of(parts.heading(found.range())));
        double period = found.period().orElse(0);
        lines.add(values.length + " rows to a one-way time of " + parts.place(edges[values.length - 1]) + ", by "
                + found.method().name().toLowerCase(Locale.ROOT)
                + (period == 0
                        ? ""
                        : ", period " + Axis.frequency(subject.hertz(), period).format(period, 12))
                + "; resolution " + resolution());
        lines.addAll(parts.loss(LossLaw.none(), LossOrigin.NONE));
        lines.add("Noise " + Axis.number(found.noiseLevel(), 2) + ", misfit " + Axis.number(found.misfit(), 2) + "; "
                + (trusted == values.length ? "all" : trusted + " of " + values.length) + " rows trusted");
        return lines;
    }

    private String resolution() {
        Axis time = Axis.time(subject.hertz(), 5 * found.resolution());
        return time.format(found.resolution(), 3);
    }

    private Axis time() {
        return Axis.time(subject.hertz(), trace.window().max());
    }

    @Override
    public List<Listing> listings() {
        return List.of(parts.sections(found.sections(), found.findings(), time()));
    }

    @Override
    public Json json() {
        return parts.json(found.range(), LossLaw.none(), LossOrigin.NONE, found.sections(), found.findings())
                .with("resolution", found.resolution())
                .with("trusted_to", edges[trusted])
                .with("noise", found.noiseLevel())
                .with("misfit", found.misfit());
    }

    @Override
    public Plot plot() {
        Plot.Range window = trace.window();
        Plot plot = Plot.of(subject.title(), time(), subject.values())
                .with(curve("profile", values, 0, trusted).withSigmas(Arrays.copyOf(found.sigmas(), trusted)))
                .with(curve("plain step response", found.stepResponse(), 0, values.length)
                        .as(Series.Role.BACKGROUND));
        if (trusted < values.length) {
            plot = plot.with(curve("not trusted", values, Math.max(0, trusted - 1), values.length)
                    .as(Series.Role.UNTRUSTED));
        }
        if (found.limit() != Limit.NONE) {
            plot = plot.withMark(edges[trusted], Double.POSITIVE_INFINITY, "");
        }
        // The other curves can run off to infinity, so the heights are the trusted profile's.
        DoubleSummaryStatistics range =
                Arrays.stream(values, 0, Math.max(1, trusted)).summaryStatistics();
        double margin =
                0.15 * (range.getMax() - range.getMin()) + (found.limit() == Limit.NONE ? 0.02 : 0.1) * values[0];
        return Parts.marked(plot, found.findings())
                .withXRange(window.min(), window.max())
                .withYRange(Math.max(0, range.getMin() - margin), range.getMax() + margin);
    }

    @Override
    public Chart chart() {
        return plot().chart();
    }

    @Override
    public List<Plot> plots() {
        List<Plot> plots = new ArrayList<>(List.of(plot()));
        plots.addAll(parts.data().against(found.fitted()));
        return plots;
    }

    /** The profile as another chart's background. */
    Curve background() {
        return curve("profile", values, 0, trusted).as(Series.Role.BACKGROUND);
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
