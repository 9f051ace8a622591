package dev.lamina.validation.internal;

import dev.lamina.inverse.Method;
import dev.lamina.inverse.Reconstruction;
import dev.lamina.io.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/** The two ways to be wrong in silence, aliasing and strong contrast, and whether the trusted rows stay right. */
public final class TrustStudy {
    private static final double[] LEVELS = {0, 1e-6, 1e-3, 1e-2, 1e-1};

    private TrustStudy() {}

    private record Row(Method method, double level, Tally tally) {}

    /** 16 to 128 cells with |r| up to between 0.15 and 0.6, and 3 to 16 samples a cell. */
    static RandomCase hardCase(long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        int cells = 16 + random.nextInt(113);
        return new RandomCase(cells, random.nextDouble(0.15, 0.6), cells * (3 + random.nextInt(14)), seed);
    }

    static Tally measure(Method method, double level, int media) {
        return Tally.sum(Trials.run(media, i -> {
            RandomCase hard = hardCase(Double.hashCode(level) + i);
            return Tally.of(
                    hard.inversion().withMethod(method).invert(hard.reflection(level)),
                    hard.medium().speeds());
        }));
    }

    /** The largest relative error in c, which is 1 if the profile ends early. */
    static double worstError(RandomCase random, Method method) {
        Reconstruction found = random.inversion().withMethod(method).invert(random.reflection(0));
        double[] truth = random.medium().speeds();
        double[] speeds = found.speeds();
        double worst = speeds.length < truth.length ? 1 : 0;
        for (int j = 0; j < speeds.length; j++) {
            worst = Math.max(worst, Math.abs(speeds[j] / truth[j] - 1));
        }
        return worst;
    }

    public static Report report(int media) {
        List<Row> rows = new ArrayList<>();
        for (Method method : Method.values()) {
            for (double level : LEVELS) {
                rows.add(new Row(method, level, measure(method, level, media)));
            }
        }
        Table trust = Table.create()
                .withColumn(
                        "method", Report.words(rows, row -> row.method.name().toLowerCase(Locale.ROOT)))
                .withColumn("noise", Report.numbers(rows, Row::level))
                .withColumn("media", Report.numbers(rows, row -> media))
                .withColumn("trusted_share", Report.numbers(rows, row -> row.tally.trustedShare()))
                .withColumn("trusted_within_5_sigma", Report.numbers(rows, row -> row.tally.honesty()));

        List<RandomCase> ringing = List.of(
                new RandomCase(256, 0.1, 1024, 1),
                new RandomCase(256, 0.2, 8192, 1),
                new RandomCase(256, 0.2, 1024, 1),
                new RandomCase(256, 0.3, 1024, 1));
        double[] paper = Report.numbers(ringing, random -> worstError(random, Method.SZEGO));
        double[] auto = Report.numbers(ringing, random -> worstError(random, Method.AUTO));
        Table aliasing = Table.create()
                .withColumn("cells", Report.numbers(ringing, RandomCase::cells))
                .withColumn("strength", Report.numbers(ringing, RandomCase::strength))
                .withColumn("samples", Report.numbers(ringing, RandomCase::samples))
                .withColumn("szego_error", paper)
                .withColumn("auto_error", auto);
        List<String> findings = List.of(
                Report.line(
                        "Aliasing: 256 cells, |r| up to 0.2, 1024 samples: error %.1e, where the paper's is %.1e",
                        auto[2], paper[2]),
                Report.line(
                        "Trust: %.2f%% of trusted rows lie within 5 sigma, on %d hard cases",
                        100 * Tally.sum(rows.stream().map(Row::tally).toList()).honesty(), media * rows.size()));
        return new Report(Map.of("trust.csv", trust, "aliasing.csv", aliasing), Map.of(), findings);
    }
}
