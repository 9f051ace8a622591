package dev.lamina.validation.internal;

import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import dev.lamina.forward.SmoothMedium;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.MeanValueStripping;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.Period;
import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import dev.lamina.io.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** What the paper does not run: media that are truly off the grid, with the error against the bandwidth. */
public final class ConvergenceStudy {
    /** The travel time that holds all of the off-grid medium, and the one of the smooth profile. */
    private static final double JUMPS_DEPTH = 0.504;

    private static final double SMOOTH_DEPTH = 30;
    /** Samples for each cell, enough for the off-grid medium to stop ringing. */
    private static final int SAMPLES_PER_CELL = 32;
    /** Points in each cell at which a profile with jumps is compared with the truth. */
    private static final int PARTS = 32;

    private ConvergenceStudy() {}

    /** The error of one method on one medium, as the band widens. The band is π · cells / depth. */
    @SuppressWarnings("ArrayRecordComponent")
    record Curve(String name, double[] bands, double[] errors) {
        static Curve of(String name, double depth, IntToDoubleFunction error, int... cells) {
            return new Curve(
                    name,
                    Arrays.stream(cells).mapToDouble(n -> Math.PI * n / depth).toArray(),
                    Report.numbers(Trials.run(cells.length, i -> error.applyAsDouble(cells[i])), e -> e));
        }

        double order() {
            return Errors.order(bands, errors);
        }
    }

    static Curve jumps() {
        return Curve.of("off-grid jumps", JUMPS_DEPTH, n -> jumpsError(n, 0), 48, 96, 192, 384, 768, 1536, 3072);
    }

    static Curve smooth() {
        return Curve.of("smooth profile", SMOOTH_DEPTH, ConvergenceStudy::smoothError, 125, 250, 500, 1000);
    }

    static Curve meanValues() {
        return Curve.of(
                "off-grid jumps by mean values",
                JUMPS_DEPTH,
                ConvergenceStudy::meanValueError,
                384,
                768,
                1536,
                3072,
                6144);
    }

    /** The relative L2 error over travel time of the paper's algorithm, on a band with the given centre. */
    static double jumpsError(int cells, double centre) {
        LayeredMedium medium = Experiment.medium("off-grid");
        double cell = JUMPS_DEPTH / cells;
        double[] found = papers(
                Scattering.reflection(medium, 0, Experiment.period(cell, SAMPLES_PER_CELL * cells, centre)), 1, cells);
        double[] fine = new double[PARTS * cells];
        Arrays.setAll(fine, i -> i / PARTS < found.length ? found[i / PARTS] : 0);
        return Errors.relative(fine, Errors.speedsInRows(medium, cell / PARTS, fine.length));
    }

    /** The third experiment's speed, as a continuous function of travel time. */
    static double smoothSpeed(double time) {
        double s = Math.max(0, Math.min(1, (time / SMOOTH_DEPTH - 0.05) / 0.95));
        double waves = 0.6 * Math.sin(6 * Math.PI * s) + 0.3 * Math.cos(14 * Math.PI * s);
        return 2 + Math.pow(Math.sin(Math.PI * s), 2) * waves + 0.5 * s * s * (3 - 2 * s);
    }

    /** The relative error at the cells' centres. */
    private static double smoothError(int cells) {
        double cell = SMOOTH_DEPTH / cells;
        Spectrum reflection = SmoothMedium.ofTravelTime(ConvergenceStudy::smoothSpeed, SMOOTH_DEPTH)
                .withTolerance(1e-8)
                .reflection(Experiment.period(cell, 4 * cells, 0));
        double[] truth = new double[cells + 1];
        Arrays.setAll(truth, j -> smoothSpeed((j + 0.5) * cell));
        return Errors.relative(papers(reflection, smoothSpeed(0), cells), truth);
    }

    /** The relative error of the layers' speeds, which is 1 if their number is wrong. */
    private static double meanValueError(int cells) {
        LayeredMedium medium = Experiment.medium("off-grid");
        Spectrum reflection = Scattering.reflection(
                medium, 0, Experiment.period(JUMPS_DEPTH / cells, SAMPLES_PER_CELL / 2 * cells, 0));
        LayeredMedium found = MeanValueStripping.create().invert(reflection);
        return found.interfaceCount() == medium.interfaceCount() ? Errors.relative(found.speeds(), medium.speeds()) : 1;
    }

    private static double[] papers(Spectrum reflection, double sourceSpeed, int cells) {
        return GridInversion.create()
                .withSourceSpeed(sourceSpeed)
                .withPeriod(Period.band())
                .withCells(cells)
                .withMethod(Method.SZEGO)
                .invert(reflection)
                .speeds();
    }

    private record Row(Curve curve, int index) {}

    public static Report report() {
        List<Curve> curves = List.of(jumps(), smooth(), meanValues());
        List<Row> rows = new ArrayList<>();
        Chart chart = Chart.create()
                .withTitle("Media that are not on the grid")
                .withLabels("Bandwidth in ω", "Relative error in c")
                .withLogX()
                .withLogY();
        for (Curve curve : curves) {
            for (int i = 0; i < curve.bands.length; i++) {
                rows.add(new Row(curve, i));
            }
            chart = chart.withSeries(
                    Series.line(Report.line("%s, order %.2f", curve.name, curve.order()), curve.bands, curve.errors));
        }
        Table table = Table.create()
                .withColumn("case", Report.words(rows, row -> row.curve.name))
                .withColumn("bandwidth", Report.numbers(rows, row -> row.curve.bands[row.index]))
                .withColumn("relative_error", Report.numbers(rows, row -> row.curve.errors[row.index]))
                .withColumn("order", Report.numbers(rows, row -> row.curve.order()));
        List<String> findings = List.of(
                Report.line(
                        "Order in bandwidth: %.2f for off-grid jumps, %.2f for a smooth profile, %.1f by mean values",
                        curves.get(0).order(),
                        curves.get(1).order(),
                        curves.get(2).order()),
                Report.line(
                        "Off the grid, shifting the band takes the noise-free error from %.2f to %.2f",
                        curves.get(0).errors[0], jumpsError(48, Experiment.SHIFT)));
        return new Report(Map.of("convergence.csv", table), Map.of("convergence.png", chart), findings);
    }
}
