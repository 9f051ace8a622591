package dev.lamina.benchmarks;

import dev.lamina.benchmarks.Timings.Figure;
import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import dev.lamina.io.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The headline: every route from the same samples, as a table of ratios, growth exponents and a log-log chart. */
final class RoutesReport {
    private static final List<String> ROUTES = List.of("dense", "stripping", "szego", "schur", "superfast");
    private static final int[] CELLS = {128, 512, 2048, 8192};
    private static final int[] SAMPLES_PER_CELL = {4, 16};
    private static final int LARGEST_DENSE = 2048;

    private RoutesReport() {}

    private record Row(String route, int cells, int samples, Figure time, Figure ratio, double exponent) {}

    static void write(Timings timings, Path folder) throws IOException {
        List<Row> rows = new ArrayList<>();
        List<Chart> panels = new ArrayList<>();
        for (int density : SAMPLES_PER_CELL) {
            Chart panel = Chart.create()
                    .withTitle("From N = " + density + "n samples to n reflectivities")
                    .withLabels("Cells n", "Time (µs)")
                    .withLogX()
                    .withLogY();
            for (String route : ROUTES) {
                List<Row> curve = curve(timings, route, density);
                rows.addAll(curve);
                String name = String.format(Locale.ROOT, "%s, n^%.2f", route, curve.get(0).exponent);
                panel = panel.withSeries(
                        Series.line(name, column(curve, Row::cells), column(curve, row -> row.time.value())));
            }
            panels.add(panel);
        }
        Table.create()
                .withColumn("route", rows.stream().map(Row::route).toArray(String[]::new))
                .withColumn("cells", column(rows, Row::cells))
                .withColumn("samples", column(rows, Row::samples))
                .withColumn("microseconds", column(rows, row -> row.time.value()))
                .withOptionalColumn("microseconds_margin", column(rows, row -> row.time.margin()))
                .withColumn("over_szego", column(rows, row -> row.ratio.value()))
                .withOptionalColumn("over_szego_margin", column(rows, row -> row.ratio.margin()))
                .withColumn("growth_exponent", column(rows, Row::exponent))
                .write(folder.resolve("routes.csv"));
        panels.stream().reduce(Chart::withPanel).orElseThrow().write(folder.resolve("routes.png"));
    }

    /** The exponent is the least-squares slope of log time against log n, without the smallest size. */
    private static List<Row> curve(Timings timings, String route, int density) {
        String benchmark = (route.equals("dense") ? "DenseRouteBenchmark." : "RoutesBenchmark.") + route;
        List<Figure> times = new ArrayList<>();
        for (int n : CELLS) {
            if (n <= LARGEST_DENSE || !route.equals("dense")) {
                times.add(timings.of(benchmark, "n", n, "samplesPerCell", density));
            }
        }
        // For two or three sizes in geometric progression that is the slope between the outer ones.
        int last = times.size() - 1;
        double exponent =
                Math.log(times.get(last).value() / times.get(1).value()) / Math.log((double) CELLS[last] / CELLS[1]);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i <= last; i++) {
            Figure szego = timings.of("RoutesBenchmark.szego", "n", CELLS[i], "samplesPerCell", density);
            Figure ratio =
                    route.equals("szego") ? new Figure(1, 0) : times.get(i).over(szego);
            rows.add(new Row(route, CELLS[i], CELLS[i] * density, times.get(i), ratio, exponent));
        }
        return rows;
    }

    private static double[] column(List<Row> rows, ToDoubleFunction<Row> value) {
        return rows.stream().mapToDouble(value).toArray();
    }
}
