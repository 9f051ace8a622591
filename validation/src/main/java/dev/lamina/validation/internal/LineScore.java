package dev.lamina.validation.internal;

import dev.lamina.inverse.Reconstruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How profiles stand against the true sections of realistic lines.
 *
 * @param right the sections whose middle half is trusted, with its median error and its median sigma within 2%
 * @param errors the size of that median error, for each section that the profile reaches
 * @param rows the trusted rows that lie at least two resolutions from any edge
 * @param withinTwo those of them within 2σ of the truth
 * @param silent those of them that are off by more than 5σ and by more than 1%
 */
record LineScore(int sections, int right, List<Double> errors, long rows, long withinTwo, long silent) {
    private static final double RIGHT = 0.02;
    private static final double HARMLESS = 0.01;
    private static final double MARGIN = 2;

    static LineScore refused(RealisticLine line) {
        return new LineScore(line.spans().size(), 0, List.of(), 0, 0, 0);
    }

    static LineScore of(RealisticLine line, Reconstruction found) {
        return sum(line.spans().stream()
                .map(span -> of(span, line.launchDelay(), found))
                .toList());
    }

    private static LineScore of(RealisticLine.Span span, double delay, Reconstruction found) {
        double[] times = found.times();
        double[] ohms = found.impedances();
        double[] sigmas = found.sigmas();
        double shift = (times[1] - times[0]) / 2 - delay;
        double quarter = (span.end() - span.start()) / 4;
        double margin = MARGIN * found.resolutionAt(span.end());
        List<double[]> middle = new ArrayList<>();
        long[] counts = new long[3];
        for (int j = 0; j < found.trustedRows(); j++) {
            double time = times[j] + shift;
            double inside = Math.min(time - span.start(), span.end() - time);
            double error = ohms[j] / span.impedanceAt(time) - 1;
            double sigma = sigmas[j] / span.impedanceAt(time);
            if (inside >= quarter) {
                middle.add(new double[] {error, sigma});
            }
            if (inside >= margin) {
                counts[0]++;
                counts[1] += Math.abs(error) <= 2 * sigma ? 1 : 0;
                counts[2] += Math.abs(error) <= Math.max(5 * sigma, HARMLESS) ? 0 : 1;
            }
        }
        if (middle.isEmpty()) {
            return new LineScore(1, 0, List.of(), counts[0], counts[1], counts[2]);
        }
        double error =
                Math.abs(median(middle.stream().mapToDouble(row -> row[0]).toArray()));
        boolean right = times[found.trustedRows() - 1] + shift >= span.end() - quarter
                && error < RIGHT
                && median(middle.stream().mapToDouble(row -> row[1]).toArray()) < RIGHT;
        return new LineScore(1, right ? 1 : 0, List.of(error), counts[0], counts[1], counts[2]);
    }

    static LineScore sum(List<LineScore> scores) {
        return new LineScore(
                scores.stream().mapToInt(LineScore::sections).sum(),
                scores.stream().mapToInt(LineScore::right).sum(),
                scores.stream().flatMap(score -> score.errors.stream()).toList(),
                scores.stream().mapToLong(LineScore::rows).sum(),
                scores.stream().mapToLong(LineScore::withinTwo).sum(),
                scores.stream().mapToLong(LineScore::silent).sum());
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return values.length == 0 ? Double.NaN : values[values.length / 2];
    }

    double rightShare() {
        return (double) right / sections;
    }

    double medianError() {
        return median(errors.stream().mapToDouble(Double::doubleValue).toArray());
    }

    double coverage() {
        return (double) withinTwo / Math.max(1, rows);
    }

    double silentShare() {
        return (double) silent / Math.max(1, rows);
    }
}
