package dev.lamina.validation.internal;

import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.LayerInversion;
import dev.lamina.inverse.Layers;
import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import dev.lamina.io.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** How often the layer fit finds ten layers, band by band, and how near it comes to its bound in experiment 2. */
public final class LayerStudy {
    static final double NOISE = 0.05;
    private static final int SAMPLES = 300;

    private static final double[] STARTS = {0, 3, 10};

    private LayerStudy() {}

    /** Of so many media, those that came back, and those that did not and yet were called a good fit. */
    record Row(double from, double to, double noise, int media, long recovered, long passedOff) {
        double percent() {
            return 100.0 * recovered / media;
        }
    }

    /** The RMS relative error over the draws, and its bound. */
    record Efficiency(double centre, int draws, double error, double bound) {}

    private record Outcome(boolean recovered, boolean good) {}

    static Row measure(double from, double to, double noise, int media) {
        List<Outcome> outcomes = Trials.run(media, seed -> {
            LayerCase random = new LayerCase(10, seed);
            Layers found = LayerInversion.create().invert(random.reflection(from, to, SAMPLES, noise));
            return new Outcome(random.isRecoveredBy(found, noise > 0), found.isGoodFit());
        });
        long recovered = outcomes.stream().filter(Outcome::recovered).count();
        long passedOff =
                outcomes.stream().filter(one -> one.good && !one.recovered).count();
        return new Row(from, to, noise, media, recovered, passedOff);
    }

    static Efficiency efficiency(double centre, int draws) {
        Experiment experiment = Experiment.all().get(1);
        Spectrum field = experiment.field(centre);
        LayerInversion inversion =
                LayerInversion.create().withSourceSpeed(experiment.medium().speedAt(0));
        List<Double> errors = Trials.run(draws, draw -> {
            Layers found = inversion.invert(experiment.reflection(experiment.addNoise(field, draw)));
            return Errors.relative(
                    Errors.speedsInRows(found.medium(), experiment.cell(), experiment.cells() + 1), experiment.truth());
        });
        return new Efficiency(
                centre,
                draws,
                Errors.rms(Report.numbers(errors, Double::doubleValue)),
                CramerRao.relativeErrorOfLayers(experiment, field));
    }

    /** The medium whose jumps the grid smears, from the samples of experiment 2. */
    static double offGridError() {
        LayeredMedium medium = Experiment.medium("off-grid");
        double cell = Experiment.all().get(1).cell();
        Spectrum reflection = Scattering.reflection(medium, 0, Experiment.period(cell, Experiment.SAMPLES, 0));
        return Errors.worst(
                LayerInversion.create().withSourceSpeed(medium.speedAt(0)).invert(reflection), medium);
    }

    /** A brief run has few media in the narrow bands, and leaves out the narrowest, where a miss takes seconds. */
    public static Report report(boolean full) {
        int media = full ? 100 : 25;
        int otherMedia = full ? 100 : 2;
        int draws = full ? 400 : 6;
        double[] widths = full ? new double[] {2.4, 3.2, 4.5, 6.3} : new double[] {3.2, 4.5, 6.3};
        List<Row> named = List.of(
                measure(0, 6.3, 0, media),
                measure(0, 6.3, NOISE, media),
                measure(3, 9.3, 0, media),
                measure(3, 9.3, NOISE, media),
                measure(0, 3.2, 0, media),
                measure(10, 13.2, 0, otherMedia));
        List<Row> rows = new ArrayList<>(named);
        Chart byWidth = panel("Bandwidth in ω")
                .withTitle("Ten layers from 300 clean samples, at least " + otherMedia + " media a point"
                        + (full ? "" : "; --full shows where it fails"));
        Chart byCentre = panel("Centre frequency ω");
        for (double start : STARTS) {
            List<Row> curve = new ArrayList<>();
            for (double width : widths) {
                curve.add(clean(rows, start, width, otherMedia));
            }
            byWidth = byWidth.withSeries(
                    Series.line(Report.line("from ω = %.0f", start), widths, Report.numbers(curve, Row::percent))
                            .withRole(Series.Role.SECONDARY));
        }
        for (double width : widths) {
            List<Row> curve = new ArrayList<>();
            for (double start : STARTS) {
                curve.add(clean(rows, start, width, otherMedia));
            }
            byCentre = byCentre.withSeries(Series.line(
                            Report.line("bandwidth %.1f", width),
                            Report.numbers(curve, row -> (row.from + row.to) / 2),
                            Report.numbers(curve, Row::percent))
                    .withRole(Series.Role.SECONDARY));
        }
        List<Efficiency> bands = List.of(efficiency(Experiment.SHIFT, draws), efficiency(0, draws));
        return new Report(
                Map.of("layers.csv", table(rows), "layers-noise.csv", efficiencies(bands)),
                Map.of("layers.png", byWidth.withPanel(byCentre)),
                findings(named, rows, bands));
    }

    /** The band's row, which is measured and added if it is not there yet. */
    private static Row clean(List<Row> rows, double from, double width, int media) {
        double to = Math.rint(10 * (from + width)) / 10;
        for (Row row : rows) {
            if (row.from == from && row.to == to && row.noise == 0) {
                return row;
            }
        }
        rows.add(measure(from, to, 0, media));
        return rows.get(rows.size() - 1);
    }

    private static Chart panel(String label) {
        return Chart.create().withLabels(label, "Media recovered (%)").withYRange(0, 105);
    }

    private static Table table(List<Row> rows) {
        return Table.create()
                .withColumn("omega_from", Report.numbers(rows, Row::from))
                .withColumn("omega_to", Report.numbers(rows, Row::to))
                .withColumn("noise", Report.numbers(rows, Row::noise))
                .withColumn("media", Report.numbers(rows, Row::media))
                .withColumn("recovered", Report.numbers(rows, Row::recovered))
                .withColumn("missed_but_called_good", Report.numbers(rows, Row::passedOff));
    }

    private static Table efficiencies(List<Efficiency> bands) {
        return Table.create()
                .withColumn("band_centre", Report.numbers(bands, Efficiency::centre))
                .withColumn("draws", Report.numbers(bands, Efficiency::draws))
                .withColumn("cramer_rao_bound", Report.numbers(bands, Efficiency::bound))
                .withColumn("rms_error", Report.numbers(bands, Efficiency::error));
    }

    private static List<String> findings(List<Row> named, List<Row> rows, List<Efficiency> bands) {
        List<String> rates = named.stream()
                .map(row -> Report.line(
                        "%.0f-%.1f%s %d/%d", row.from, row.to, row.noise > 0 ? " noisy" : "", row.recovered, row.media))
                .toList();
        return List.of(
                "Ten layers recovered, by band: " + String.join(", ", rates),
                Report.line(
                        "Layers: %d of %d fits missed and were called good; the off-grid medium comes back to %.1e",
                        rows.stream().mapToLong(Row::passedOff).sum(),
                        rows.stream().mapToInt(Row::media).sum(),
                        offGridError()),
                Report.line(
                        "Experiment 2 as layers, RMS error over the Cramer-Rao bound: %.2f shifted, %.2f unshifted",
                        bands.get(0).error / bands.get(0).bound, bands.get(1).error / bands.get(1).bound));
    }
}
