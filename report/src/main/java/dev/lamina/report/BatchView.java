package dev.lamina.report;

import dev.lamina.io.Table;
import dev.lamina.report.internal.Axis;
import dev.lamina.report.internal.Json;
import dev.lamina.report.internal.Listing;
import dev.lamina.report.internal.Plot;
import dev.lamina.report.internal.Subject;
import dev.lamina.report.internal.View;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Several results side by side: one row for each, and their main curves on one plot. */
record BatchView(Subject subject, List<Entry> entries) implements View {
    private static final Comparator<Entry> WORST_FIRST = Comparator.comparing(
            entry -> List.of("fail", "untrusted", "pass", "").indexOf(entry.result()));

    private List<Check> checks() {
        return entries.stream().map(Entry::check).filter(Objects::nonNull).toList();
    }

    @Override
    public Table table() {
        Table table = Table.create()
                .withColumn(
                        "file",
                        entries.stream().map(entry -> entry.subject().name()).toArray(String[]::new));
        return checks().isEmpty()
                ? table
                : table.withColumn("result", entries.stream().map(Entry::result).toArray(String[]::new))
                        .withOptionalColumn("mean", column(Check::mean))
                        .withOptionalColumn("least", column(Check::least))
                        .withOptionalColumn("greatest", column(Check::greatest))
                        .withOptionalColumn("start", column(Check::start))
                        .withOptionalColumn("end", column(Check::end));
    }

    private double[] column(ToDoubleFunction<Check> value) {
        return entries.stream()
                .map(Entry::check)
                .mapToDouble(check -> check == null ? Double.NaN : value.applyAsDouble(check))
                .toArray();
    }

    @Override
    public List<String> summary() {
        String count = entries.size() + (entries.size() == 1 ? " result" : " results");
        return List.of(
                checks().isEmpty()
                        ? count
                        : count + ": " + count(Check.Outcome.PASS) + " passed, " + count(Check.Outcome.FAIL)
                                + " failed, " + count(Check.Outcome.UNTRUSTED) + " not trusted");
    }

    private long count(Check.Outcome outcome) {
        return checks().stream().filter(check -> check.outcome() == outcome).count();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Entry entry : entries) {
            String name = entry.subject().name();
            entry.warnings()
                    .forEach(warning -> warnings.add(warning.startsWith(name) ? warning : name + ": " + warning));
        }
        return warnings;
    }

    @Override
    public List<Listing> listings() {
        return List.of(
                checks().isEmpty()
                        ? new Listing(
                                "Files",
                                List.of("File", "Summary"),
                                entries.stream().map(BatchView::described).toList())
                        : new Listing(
                                "Files",
                                List.of("File", "Result", "Mean", "Least", "Greatest", "Zone"),
                                entries.stream()
                                        .sorted(WORST_FIRST)
                                        .map(BatchView::judged)
                                        .toList()));
    }

    private static List<String> described(Entry entry) {
        List<String> lines = entry.view().summary();
        return List.of(entry.subject().name(), String.join(". ", lines.subList(1, lines.size())));
    }

    private static List<String> judged(Entry entry) {
        Check check = entry.check();
        if (check == null || Double.isNaN(check.mean())) {
            String zone =
                    check == null ? "" : Double.isNaN(check.end()) ? "no end found; give it in times" : "no rows in it";
            return List.of(entry.subject().name(), entry.result().toUpperCase(Locale.ROOT), "", "", "", zone);
        }
        Axis values = entry.subject().values();
        return List.of(
                entry.subject().name(),
                check.outcome().name(),
                values.format(check.mean()),
                values.format(check.least()),
                values.format(check.greatest()),
                CheckedView.zone(entry.subject(), check));
    }

    /** One plot for each pair of quantities, so that ohms and speeds never share an axis. */
    @Override
    public List<Plot> plots() {
        List<Plot> plots = new ArrayList<>();
        for (Entry entry : entries) {
            Plot own = entry.view().plot();
            int k = 0;
            while (k < plots.size()
                    && !(plots.get(k).x().measures(own.x()) && plots.get(k).y().measures(own.y()))) {
                k++;
            }
            if (k == plots.size()) {
                plots.add(Plot.of(subject.title(), own.x(), own.y()));
            }
            plots.set(k, plots.get(k).overlaid(own, label(entry)));
        }
        if (plots.isEmpty()) {
            return List.of(Plot.of(subject.title(), Axis.time(subject.hertz(), 1), subject.values()));
        }
        return plots.size() == 1 ? List.of(CheckedView.withLimits(plots.get(0), checks())) : plots;
    }

    /** The name without its folder, unless another file has that name too. */
    private String label(Entry entry) {
        String title = entry.subject().title();
        return entries.stream()
                                .filter(other -> other.subject().title().equals(title))
                                .count()
                        == 1
                ? title
                : entry.subject().name();
    }

    @Override
    public Json json() {
        return Json.object().with("files", entries.stream().map(Entry::json).toList());
    }
}
