package dev.lamina.validation.internal;

import dev.lamina.core.LossLaw;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.Reconstruction;
import dev.lamina.inverse.RefusalException;
import dev.lamina.io.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Profiles of realistic lines, with no options, against their true sections. */
public final class LineStudy {
    private static final GridInversion DEFAULT = GridInversion.create().withReferenceImpedance(RealisticLine.OHMS);

    private LineStudy() {}

    private record Row(LineFamily family, LineScore found, LineScore lossless) {}

    static Reconstruction invert(GridInversion inversion, RealisticLine line) {
        return line.ports() == RealisticLine.Ports.ONE
                ? inversion.invert(line.reflection())
                : inversion.invert(line.twoPort());
    }

    static LineScore measure(LineFamily family, int lines) {
        return measure(DEFAULT, family, lines);
    }

    private static LineScore measure(GridInversion inversion, LineFamily family, int lines) {
        return LineScore.sum(Trials.run(lines, seed -> {
            RealisticLine line = family.draw(seed);
            try {
                return LineScore.of(line, invert(inversion, line));
            } catch (RefusalException e) {
                return LineScore.refused(line);
            }
        }));
    }

    public static Report report(int lines) {
        GridInversion lossless = DEFAULT.withLoss(LossLaw.none());
        List<Row> rows = Arrays.stream(LineFamily.values())
                .map(family -> new Row(family, measure(family, lines), measure(lossless, family, lines)))
                .toList();
        Table table = Table.create()
                .withColumn("family", Report.words(rows, row -> row.family.label))
                .withColumn("lines", Report.numbers(rows, row -> lines))
                .withColumn("sections_right", Report.numbers(rows, row -> row.found.rightShare()))
                .withColumn("median_error", Report.numbers(rows, row -> row.found.medianError()))
                .withColumn("within_2_sigma", Report.numbers(rows, row -> row.found.coverage()))
                .withColumn("silently_wrong", Report.numbers(rows, row -> row.found.silentShare()))
                .withColumn("sections_right_without_loss", Report.numbers(rows, row -> row.lossless.rightShare()));
        LineScore all = LineScore.sum(rows.stream().map(Row::found).toList());
        String finding = Report.line(
                "Realistic lines: %.1f%% of sections are right, and 2 sigma covers %.1f%% of trusted rows, on %d lines",
                100 * all.rightShare(), 100 * all.coverage(), lines * rows.size());
        return new Report(Map.of("lines.csv", table), Map.of(), List.of(finding));
    }
}
