package dev.lamina.report;

import java.util.DoubleSummaryStatistics;

/**
 * How one profile stands against a {@link Specification}. A time is NaN if the zone was not found, and a value is NaN
 * if the zone holds no row. Instances are immutable.
 */
public final class Check {
    /** The decision. */
    public enum Outcome {
        /** Every row in the zone is trusted and within the limits. */
        PASS,
        /** The zone is trusted, and a row in it is outside the limits. */
        FAIL,
        /** The data cannot decide: the zone was not found or is not trusted, or its error bars span the limits. */
        UNTRUSTED
    }

    final double low;
    final double high;
    private final Outcome outcome;
    private final double start;
    private final double end;
    private final double mean;
    private final double least;
    private final double greatest;

    Check(Outcome outcome, double low, double high, double start, double end, DoubleSummaryStatistics rows) {
        this.outcome = outcome;
        this.low = low;
        this.high = high;
        this.start = start;
        this.end = end;
        boolean empty = rows.getCount() == 0;
        mean = empty ? Double.NaN : rows.getAverage();
        least = empty ? Double.NaN : rows.getMin();
        greatest = empty ? Double.NaN : rows.getMax();
    }

    /** {@return the decision} */
    public Outcome outcome() {
        return outcome;
    }

    /** {@return the one-way time at which the zone begins} */
    public double start() {
        return start;
    }

    /** {@return the one-way time at which the zone ends} */
    public double end() {
        return end;
    }

    /** {@return the mean of the zone's rows} */
    public double mean() {
        return mean;
    }

    /** {@return the least of the zone's rows} */
    public double least() {
        return least;
    }

    /** {@return the greatest of the zone's rows} */
    public double greatest() {
        return greatest;
    }

    @Override
    public String toString() {
        return "Check[" + outcome + ", " + least + " to " + greatest + "]";
    }
}
