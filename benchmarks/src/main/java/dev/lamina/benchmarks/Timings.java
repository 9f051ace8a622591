package dev.lamina.benchmarks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/** JMH's results, looked up by benchmark and parameters. */
final class Timings {
    /** A time in microseconds, or a ratio of two, with the half-width of its 99.9% confidence interval. */
    record Figure(double value, double margin) {
        Figure over(Figure other) {
            double ratio = value / other.value;
            return new Figure(ratio, ratio * Math.hypot(margin / value, other.margin / other.value));
        }
    }

    private final List<RunResult> results = new ArrayList<>();

    Timings add(Collection<RunResult> more) {
        results.addAll(more);
        return this;
    }

    /** @param parameters names and values, in turn */
    Figure of(String benchmark, Object... parameters) {
        for (RunResult run : results) {
            boolean matches = run.getParams().getBenchmark().endsWith("." + benchmark);
            for (int i = 0; i < parameters.length && matches; i += 2) {
                matches = parameters[i + 1].toString().equals(run.getParams().getParam(parameters[i].toString()));
            }
            if (matches) {
                Result<?> result = run.getPrimaryResult();
                double toMicroseconds = run.getParams().getTimeUnit().toNanos(1) / 1e3;
                return new Figure(result.getScore() * toMicroseconds, result.getScoreError() * toMicroseconds);
            }
        }
        throw new IllegalStateException("no result for " + benchmark + List.of(parameters));
    }
}
