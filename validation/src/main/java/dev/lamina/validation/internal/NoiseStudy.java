package dev.lamina.validation.internal;

import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Method;
import dev.lamina.inverse.Reconstruction;
import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import dev.lamina.io.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The noisy experiments with and without the band shift, beside the least error that any unbiased method can have. */
public final class NoiseStudy {
    /** The share of the draws on which trust is worked out, which costs far more than the profile. */
    private static final int TRUST_EVERY = 20;

    private NoiseStudy() {}

    /** RMS errors over the draws, and the share of its rows that the default method trusts. */
    record Row(int experiment, double centre, int draws, double bound, double paper, double auto, double trusted) {}

    static Row measure(Experiment experiment, double centre, int draws) {
        Spectrum field = experiment.field(centre);
        // The bound runs as one more trial, beside the draws.
        List<double[]> results = Trials.run(draws + 1, trial -> {
            if (trial == 0) {
                return new double[] {CramerRao.relativeError(experiment, field)};
            }
            Spectrum noisy = experiment.addNoise(field, trial - 1);
            Reconstruction found = experiment.invert(noisy, Method.AUTO);
            double trusted = trial % TRUST_EVERY == 1 ? (found.trustedRows() - 1.0) / experiment.cells() : Double.NaN;
            return new double[] {
                experiment.error(experiment.invert(noisy, Method.SZEGO)), experiment.error(found), trusted
            };
        });
        List<double[]> drawn = results.subList(1, results.size());
        return new Row(
                experiment.number(),
                centre,
                draws,
                results.get(0)[0],
                Errors.rms(Report.numbers(drawn, result -> result[0])),
                Errors.rms(Report.numbers(drawn, result -> result[1])),
                drawn.stream()
                        .mapToDouble(result -> result[2])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0));
    }

    /** Fewer draws will do on the unshifted band, where each needs a fit. */
    public static Report report(int draws, int unshiftedDraws) {
        List<Row> shifted = new ArrayList<>();
        List<Row> unshifted = new ArrayList<>();
        List<String> findings = new ArrayList<>();
        for (Experiment experiment : Experiment.all()) {
            // A fit costs in proportion to its cells. Each bound takes one core, so the two bands run side by side.
            int fits = experiment.cells() < 1000 ? unshiftedDraws : unshiftedDraws / 20;
            List<Row> bands = Trials.run(
                    2, i -> i == 0 ? measure(experiment, Experiment.SHIFT, draws) : measure(experiment, 0, fits));
            Row far = bands.get(0);
            Row near = bands.get(1);
            shifted.add(far);
            unshifted.add(near);
            findings.add(Report.line(
                    "Experiment %d, RMS error over the Cramer-Rao bound: %.2f shifted; unshifted%s the bound is"
                            + " %.2f and %.0f%% of rows are trusted",
                    experiment.number(),
                    far.auto / far.bound,
                    near.bound < 1 ? Report.line(" %.2f, where", near.auto / near.bound) : "",
                    near.bound,
                    100 * near.trusted));
        }
        List<Row> rows = new ArrayList<>(shifted);
        rows.addAll(unshifted);
        Table table = Table.create()
                .withColumn("experiment", Report.numbers(rows, Row::experiment))
                .withColumn("band_centre", Report.numbers(rows, Row::centre))
                .withColumn("draws", Report.numbers(rows, Row::draws))
                .withColumn("cramer_rao_bound", Report.numbers(rows, Row::bound))
                .withColumn("szego_rms_error", Report.numbers(rows, Row::paper))
                .withColumn("auto_rms_error", Report.numbers(rows, Row::auto))
                .withColumn("auto_trusted_share", Report.numbers(rows, Row::trusted));
        Chart chart = panel("10% noise, band centred on 400: the two methods coincide", shifted)
                .withPanel(panel("10% noise, band centred on 0", unshifted));
        return new Report(Map.of("noise.csv", table), Map.of("noise.png", chart), findings);
    }

    /** Against the number of cells, which tells the experiments apart. */
    private static Chart panel(String title, List<Row> rows) {
        double[] cells = Report.numbers(Experiment.all(), Experiment::cells);
        return Chart.create()
                .withTitle(title)
                .withLabels("Cells: 15, 40 and 1000 in experiments 1, 2 and 3", "RMS relative error")
                .withLogX()
                .withLogY()
                .withSeries(Series.markers("the paper's algorithm", cells, Report.numbers(rows, Row::paper)))
                .withSeries(Series.markers("the default method", cells, Report.numbers(rows, Row::auto)))
                .withSeries(Series.line("Cramér–Rao bound", cells, Report.numbers(rows, Row::bound))
                        .withRole(Series.Role.REFERENCE));
    }
}
