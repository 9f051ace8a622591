package dev.lamina.report;

import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import dev.lamina.io.Table;
import dev.lamina.report.internal.Axis;
import dev.lamina.report.internal.Curve;
import dev.lamina.report.internal.Json;
import dev.lamina.report.internal.Listing;
import dev.lamina.report.internal.Plot;
import dev.lamina.report.internal.Subject;
import dev.lamina.report.internal.View;
import java.util.ArrayList;
import java.util.List;

/** A profile's view, with its limits drawn and the decision stated. */
record CheckedView(Subject subject, View view, Check check) implements View {
    /** The room left beyond the limits, as a share of their distance apart. */
    private static final double MARGIN = 0.3;

    @Override
    public Table table() {
        return view.table();
    }

    @Override
    public List<String> summary() {
        List<String> lines = new ArrayList<>(view.summary());
        lines.add(check.outcome() + ": " + reading() + "; the limits are " + Axis.number(check.low, 6) + " to "
                + subject.values().format(check.high, 6));
        return lines;
    }

    private String reading() {
        if (Double.isNaN(check.end())) {
            return "the data do not show where the trace ends, so give the zone in times";
        }
        if (Double.isNaN(check.mean())) {
            return "the profile has no row from " + zone(subject, check);
        }
        Axis values = subject.values();
        return "mean " + values.format(check.mean()) + ", least " + Axis.number(check.least(), 4) + ", greatest "
                + Axis.number(check.greatest(), 4) + " from " + zone(subject, check);
    }

    static String zone(Subject subject, Check check) {
        Axis time = Axis.time(subject.hertz(), check.end());
        return time.format(check.start(), 3) + " to " + time.format(check.end(), 3);
    }

    @Override
    public List<String> warnings() {
        return view.warnings();
    }

    @Override
    public List<Listing> listings() {
        return view.listings();
    }

    @Override
    public Plot plot() {
        return withLimits(view.plot(), List.of(check));
    }

    @Override
    public Chart chart() {
        return plot().chart();
    }

    @Override
    public List<Plot> plots() {
        List<Plot> plots = new ArrayList<>(view.plots());
        plots.set(0, withLimits(plots.get(0), List.of(check)));
        return plots;
    }

    /** With the limits drawn across all the zones, if there is a zone and the checks agree on their limits. */
    static Plot withLimits(Plot plot, List<Check> checks) {
        List<Check> found =
                checks.stream().filter(each -> each.end() > each.start()).toList();
        if (found.stream().map(each -> List.of(each.low, each.high)).distinct().count() != 1) {
            return plot;
        }
        Check check = found.get(0);
        double[] zone = {
            found.stream().mapToDouble(Check::start).min().orElseThrow(),
            found.stream().mapToDouble(Check::end).max().orElseThrow()
        };
        double margin = MARGIN * (check.high - check.low);
        Plot.Range heights = new Plot.Range(check.low - margin, check.high + margin).around(plot.yRange());
        return plot.with(Curve.steps("upper limit", zone, new double[] {check.high})
                        .as(Series.Role.REFERENCE))
                .with(Curve.steps("lower limit", zone, new double[] {check.low}).as(Series.Role.REFERENCE))
                .withYRange(heights.min(), heights.max());
    }

    @Override
    public Json json() {
        return view.json()
                .with(
                        "check",
                        Json.object()
                                .with("result", check.outcome())
                                .with("low", check.low)
                                .with("high", check.high)
                                .with("start", check.start())
                                .with("end", check.end())
                                .with("mean", check.mean())
                                .with("least", check.least())
                                .with("greatest", check.greatest()));
    }
}
