package dev.lamina.inverse.internal.waveform;

/**
 * The wave that a total, upright reflection at time zero would leave in the record.
 *
 * @param trace zero before its first sample, and equal to its last after that
 * @param step whether it is a step, and not a pulse
 * @param zero the time of its steepest edge
 * @param rise that edge's rise time
 * @param noise of one sample; zero if the shape is assumed and was not recorded
 */
record Incident(TimeSeries trace, boolean step, double zero, double rise, double noise, Shape shape) {
    /** Where the trace comes from. */
    enum Shape {
        RECORDED,
        ECHO,
        GAUSSIAN
    }

    /** A wave is a step if it ends at more than this share of its swing. */
    private static final double STEP_SHARE = 0.5;

    /** The samples of a range less the level before it, followed by the level that they settle to. */
    static TimeSeries cut(TimeSeries trace, int from, int to, double before, double after, double scale) {
        return new TimeSeries(
                trace.time(from),
                trace.step(),
                to - from + 1,
                n -> scale * ((from + n < to ? trace.get(from + n) : after) - before));
    }

    static boolean isStep(TimeSeries cut) {
        return Math.abs(cut.get(cut.size() - 1)) > STEP_SHARE * (cut.highest() - cut.lowest());
    }

    boolean isAssumed() {
        return shape != Shape.RECORDED;
    }

    /** The factor on the variance of white noise at an angle per sample. A step is differenced, and its noise too. */
    double noiseGain(double angle) {
        return step ? Math.pow(2 * Math.sin(angle / 2), 2) : 1;
    }

    double last() {
        return trace.get(trace.size() - 1);
    }

    double at(double time) {
        return trace.index(time) < -0.5 ? 0 : trace.at(time);
    }
}
