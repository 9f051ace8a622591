package dev.lamina.validation.internal;

import dev.lamina.core.Pipe;
import dev.lamina.inverse.Bore;
import dev.lamina.inverse.BoreInversion;
import dev.lamina.io.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** How well bores come back, on pipes that another model than the library's has simulated. */
public final class PipeStudy {
    private static final int SAMPLES = 2000;
    /** A brass instrument is scored between these shares of its length, clear of the mouthpiece and the bell's rim. */
    private static final double BRASS_FROM = 0.1;

    private static final double BRASS_TO = 0.92;

    private PipeStudy() {}

    /**
     * One pipe's result.
     *
     * @param radius the RMS relative error of the radius
     * @param length the relative error of the length
     * @param trusted the share of the rows that is trusted
     * @param covered the share of those within two sigma of the truth; 1 if there are none
     */
    public record Score(
            PipeFamily family, Bore bore, double radius, double length, boolean end, double trusted, double covered) {}

    public static Score score(PipeFamily family, long seed) {
        RealisticPipe drawn = family.draw(seed);
        Pipe truth = drawn.truth();
        Bore bore = BoreInversion.of(truth.radii()[0])
                .withTemperature(truth.temperature())
                .invert(drawn.reflection());
        boolean brass = family == PipeFamily.BRASS || family == PipeFamily.MISCALIBRATED;
        double[] x = bore.pipe().positions();
        double[] radii = bore.pipe().radii();
        double[] sigmas = bore.sigmas();
        boolean[] trusted = bore.trusted();
        int[] rows = IntStream.range(0, x.length).filter(j -> trusted[j]).toArray();
        return new Score(
                family,
                bore,
                error(
                        bore.pipe(),
                        truth,
                        truth.length() * (brass ? BRASS_FROM : 0),
                        truth.length() * (brass ? BRASS_TO : 1)),
                Math.abs(bore.pipe().length() / truth.length() - 1),
                bore.pipe().isClosed() == truth.isClosed(),
                (double) rows.length / x.length,
                Arrays.stream(rows)
                        .mapToDouble(j -> Math.abs(radii[j] - truth.radiusAt(x[j])) < 2 * sigmas[j] ? 1 : 0)
                        .average()
                        .orElse(1));
    }

    /** The RMS relative error of the radius between two positions. */
    public static double error(Pipe found, Pipe truth, double from, double to) {
        return Math.sqrt(IntStream.range(0, SAMPLES)
                .mapToDouble(i -> from + (to - from) * (i + 0.5) / SAMPLES)
                .map(x -> Math.pow(found.radiusAt(x) / truth.radiusAt(x) - 1, 2))
                .average()
                .orElseThrow());
    }

    /** Seeds from 200 on, of each family. */
    public static Report report(int count) {
        PipeFamily[] families = PipeFamily.values();
        List<Score> scores = Trials.run(count * families.length, i -> score(families[i / count], 200 + i % count));
        Table table = Table.create()
                .withColumn("family", Report.words(scores, score -> score.family.name()))
                .withColumn("radius_error", Report.numbers(scores, Score::radius))
                .withColumn("length_error", Report.numbers(scores, Score::length))
                .withColumn("end_right", Report.numbers(scores, score -> score.end ? 1 : 0))
                .withColumn("trusted", Report.numbers(scores, Score::trusted))
                .withColumn("within_two_sigma", Report.numbers(scores, Score::covered));
        List<Score> holed =
                scores.stream().filter(score -> score.family.hasHole()).toList();
        List<Score> whole =
                scores.stream().filter(score -> !score.family.hasHole()).toList();
        return new Report(
                Map.of("pipes.csv", table),
                Map.of(),
                List.of(Report.line(
                        "Pipes: %d of %d bores are within 2%%, and %d of %d with a hole are not trusted.",
                        whole.stream().filter(score -> score.radius < 0.02).count(),
                        whole.size(),
                        holed.stream().filter(score -> score.trusted == 0).count(),
                        holed.size())));
    }
}
