package dev.lamina.validation.internal;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.forward.Scattering;
import dev.lamina.forward.SourceStrength;
import dev.lamina.forward.Survey;
import dev.lamina.inverse.GridInversion;
import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import dev.lamina.io.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** How often ±2σ covers the truth on ordinary media, for each way that data and their noise arrive. */
public final class CoverageStudy {
    private static final double[] LEVELS = {1e-4, 1e-2, 1e-1};
    private static final int CELLS = 48;
    private static final double STRENGTH = 0.12;
    private static final int SAMPLES = 1024;
    /** The step of the tapered sweep, whose range is then four times the medium's depth. */
    private static final double STEP = 0.016;
    /** The width in ω of the Gaussian that smooths its medium, far below the top of the band. */
    private static final double SMOOTH_BAND = 0.6;

    private CoverageStudy() {}

    enum Kind {
        ESTIMATED("reflection, noise estimated"),
        GIVEN("reflection, noise given"),
        UNIT_FIELD("field, unit source"),
        PAPER_FIELD("field, paper's source, shifted"),
        TAPERED("tapered sweep");

        final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    private record Row(Kind kind, double level, Tally tally) {}

    static Tally measure(Kind kind, double level, int media) {
        long base = (long) kind.name().hashCode() * 31 + Double.hashCode(level);
        return Tally.sum(Trials.run(
                media, i -> trial(kind, level, new RandomCase(CELLS, STRENGTH, SAMPLES, base + i))));
    }

    private static Tally trial(Kind kind, double level, RandomCase random) {
        LayeredMedium medium = random.medium();
        if (kind == Kind.TAPERED) {
            // Around sharp edges sigma also holds ripple. So the medium is smoothed, which leaves only noise, and the
            // truth is the profile from the same sweep without it.
            Spectrum clean = smoothed(Scattering.reflection(medium, -0.3, FrequencyGrid.uniform(STEP, STEP, SAMPLES)));
            GridInversion inversion =
                    GridInversion.create().withLoss(LossLaw.none()).withMaxTime(CELLS);
            Spectrum noisy = GaussianNoise.add(clean, level, random.seed());
            return Tally.of(inversion.invert(noisy), inversion.invert(clean).speeds());
        }
        Spectrum data = switch (kind) {
            case UNIT_FIELD -> throughField(random, SourceStrength.UNIT, 3, level);
            case PAPER_FIELD -> throughField(random, SourceStrength.PAPER, 2, level);
            case GIVEN -> random.reflection(level).withNoise(Noise.of(level * Errors.rms(random.reflection(0))));
            default -> random.reflection(level);
        };
        return Tally.of(random.inversion().invert(data), medium.speeds());
    }

    private static Spectrum smoothed(Spectrum sharp) {
        double[] re = sharp.real();
        double[] im = sharp.imaginary();
        for (int k = 0; k < re.length; k++) {
            double gain = Math.exp(-Math.pow(sharp.grid().omega(k) / SMOOTH_BAND, 2) / 2);
            re[k] *= gain;
            im[k] *= gain;
        }
        return Spectrum.of(sharp.grid(), re, im);
    }

    /** Noise that is white on the field, and so is not on R. */
    private static Spectrum throughField(RandomCase random, SourceStrength strength, double centre, double level) {
        Survey survey = Survey.of(0, 0.5).withSourceStrength(strength);
        Spectrum field = survey.field(random.medium(), Experiment.period(1, SAMPLES, centre));
        return survey.toReflection(GaussianNoise.add(field, level, random.seed()), 1);
    }

    public static Report report(int media) {
        List<Row> rows = new ArrayList<>();
        Chart chart = Chart.create()
                .withTitle(Report.line("Rows within 2σ of the truth, %d media a point", media))
                .withLabels("Noise, as a share of the data's RMS", "Coverage (%)")
                .withLogX()
                .withYRange(88, 100);
        for (Kind kind : Kind.values()) {
            List<Row> own = Arrays.stream(LEVELS)
                    .mapToObj(level -> new Row(kind, level, measure(kind, level, media)))
                    .toList();
            rows.addAll(own);
            chart = chart.withSeries(Series.line(
                            kind.label, LEVELS, Report.numbers(own, row -> 100 * row.tally.coverage()))
                    .withRole(Series.Role.SECONDARY));
        }
        chart = chart.withSeries(Series.line("Gaussian", LEVELS, new double[] {95.45, 95.45, 95.45})
                .withRole(Series.Role.REFERENCE));
        Table table = Table.create()
                .withColumn("data", Report.words(rows, row -> row.kind.label))
                .withColumn("noise", Report.numbers(rows, Row::level))
                .withColumn("media", Report.numbers(rows, row -> media))
                .withColumn("trusted_share", Report.numbers(rows, row -> row.tally.trustedShare()))
                .withColumn("within_2_sigma", Report.numbers(rows, row -> row.tally.coverage()));
        Tally all = Tally.sum(rows.stream().map(Row::tally).toList());
        String finding = Report.line(
                "Error bars: 2 sigma covers %.1f%% of rows, and %.1f%% are trusted, on %d ordinary media",
                100 * all.coverage(), 100 * all.trustedShare(), media * rows.size());
        return new Report(Map.of("coverage.csv", table), Map.of("coverage.png", chart), List.of(finding));
    }
}
