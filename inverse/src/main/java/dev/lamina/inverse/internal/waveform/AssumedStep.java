package dev.lamina.inverse.internal.waveform;

import dev.lamina.inverse.Finding;
import dev.lamina.inverse.internal.data.Units;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Parts a record in ρ that does not hold its incident step. The step is put at the file's time zero. It has the shape
 * of the sharpest echo if that stands alone and no rise time is given, and is otherwise Gaussian.
 */
final class AssumedStep {
    /** Edges under this share of the steepest are too noisy to give the rise time. */
    private static final double LEAST_SHARE = 0.2;

    /** Edges of opposite sign within this many rise times are the flanks of one lump's echo. */
    private static final double FLANKS = 2.5;

    /** No echo is sharper than the step. This factor allows for the error in measuring it. */
    private static final double SHARPER = 1.25;

    /** A level before time zero up to this is an offset. A larger one shows a wrong reference impedance. */
    private static final double LARGEST_OFFSET = 0.1;

    /** A level under this moves no impedance by 0.2%, and is not worth a finding. */
    private static final double SLIGHT = 1e-3;

    /** The Gaussian is kept to this many rise times on each side, where it has fallen to 2·10⁻⁶. */
    private static final int REACH = 2;

    /** The record is level beside an edge if it moves by under this share of the edge in one rise time. */
    private static final double LEVEL = 0.02;

    /** An edge stands alone if neither overshoot nor a neighbour adds more than this share to it. */
    private static final double ALONE = 0.1;

    /** An edge is whole if its middle is this many rise times from both ends of the record. */
    private static final double WHOLE = 1.5;

    private AssumedStep() {}

    static Separation separate(TimeSeries whole, OptionalDouble given, List<Finding> findings) {
        TimeSeries trace = Separation.unclipped(whole, true, findings);
        double step = trace.step();
        Incident incident = incident(trace, given, findings);
        double rise = incident.rise();
        int width = (int) Math.max(1, Math.round(rise / step));
        if (trace.index(0) > trace.size() - 1 || trace.size() - trace.index(-REACH * rise) > Sampling.MOST) {
            throw Separation.noIncident("the record runs from " + Units.SI.time(trace.time(0)) + " to "
                    + Units.SI.time(trace.time(trace.size() - 1)) + ", far from its own time zero; shift its times so"
                    + " that zero is where the line starts");
        }
        Levels levels = Levels.of(trace, width);
        int run = levels.levelAfter(0);
        boolean early = trace.time(0) < -rise;
        // Only what comes before time zero is sure to be an offset, and not the line.
        int count = early ? (int) Math.max(1, Math.min(run, trace.index(-rise / 2))) : run;
        double mean = trace.mean(0, count);
        double variance = Math.pow(levels.noise(), 2) / count;
        double level = Math.abs(mean) > levels.leastChange() * Math.sqrt(width / 2.0 / count) ? mean : 0;
        note(level, early, trace.time(0), findings);

        int from = (int) Math.min(Math.max(0, run - REACH * width), Math.floor(trace.index(-REACH * rise)));
        TimeSeries echoes = new TimeSeries(trace.time(from), step, trace.size() - from, n -> {
            double value = from + n < 0 ? 0 : trace.get(from + n) - level;
            return early ? value : value + level * incident.at(trace.time(from + n));
        });
        return new Separation(
                incident, new Levels(echoes, width, levels.noise()), level == 0 ? 0 : variance, trace.time(run));
    }

    private static void note(double level, boolean early, double start, List<Finding> findings) {
        if (early && Math.abs(level) > LARGEST_OFFSET) {
            throw Separation.noIncident("before time zero the record reads a reflection of " + Units.number(level)
                    + ", and not 0; give the reference impedance that it was taken with, or shift its times so that it"
                    + " starts after zero");
        }
        if (Math.abs(level) > SLIGHT) {
            String message = early
                    ? "The level of " + Units.number(level) + " before time zero was removed as an offset."
                    : "The record starts at " + Units.SI.time(start) + " with a reflection of " + Units.number(level)
                            + ". That is taken as the line's own from time zero on, and not as an offset.";
            findings.add(Finding.of(Finding.Kind.OFFSET, message));
        }
    }

    private static Incident incident(TimeSeries trace, OptionalDouble given, List<Finding> findings) {
        // An edge that the record cuts off would seem sharp.
        List<Edge> edges = Edge.findAll(trace).stream()
                .filter(edge -> Math.min(edge.centre(), trace.size() - edge.centre()) > WHOLE * edge.rise())
                .toList();
        if (edges.isEmpty() && given.isEmpty()) {
            throw Separation.noIncident("the record has no edge that stands out of its noise, so its rise time cannot"
                    + " be estimated; if the line is uniform, give the rise time");
        }
        double sharpest =
                edges.isEmpty() ? Double.POSITIVE_INFINITY : sharpest(edges).rise() * trace.step();
        boolean taken = given.isPresent() && given.getAsDouble() <= SHARPER * sharpest;
        double rise = taken ? given.getAsDouble() : sharpest;
        if (rise > trace.step() * trace.size() / (2 * REACH)) {
            throw Separation.noIncident("a rise time of " + Units.SI.time(rise) + " is too long for a record of "
                    + Units.SI.time(trace.step() * trace.size()));
        }
        Optional<TimeSeries> own = taken ? Optional.empty() : shapeOf(sharpest(edges), trace);
        String origin = taken
                ? "as given."
                : "estimated from the sharpest echo"
                        + (given.isPresent() ? ", which is too sharp for the rise time given." : ".");
        findings.add(Finding.of(
                Finding.Kind.INCIDENT_WAVE,
                "Time zero is the record's own. The step is taken "
                        + (own.isPresent() ? "to have" : "as Gaussian, with") + " a rise time of " + Units.SI.time(rise)
                        + ", " + origin));
        return own.map(shape -> new Incident(shape, true, 0, rise, 0, Incident.Shape.ECHO))
                .orElseGet(() -> gaussian(rise, trace.step()));
    }

    /** An edge as a unit step at time zero, if the record is level on both sides of it and it does not overshoot. */
    private static Optional<TimeSeries> shapeOf(Edge edge, TimeSeries trace) {
        int width = edge.width();
        int from = (int) Math.floor(edge.centre()) - REACH * width;
        int to = (int) Math.ceil(edge.centre()) + (REACH + 1) * width;
        if (from < 2 * width || to + 2 * width > trace.size()) {
            return Optional.empty();
        }
        double before = trace.mean(from - width, from);
        double after = trace.mean(to, to + width);
        TimeSeries shape = Incident.cut(trace, from, to, before, after, 1 / (after - before));
        double moves = Math.max(Math.abs(trace.change(from - width, width)), Math.abs(trace.change(to + width, width)));
        boolean alone = moves < LEVEL * Math.abs(edge.height())
                && Math.abs((after - before) / edge.height() - 1) < ALONE
                && shape.highest() - shape.lowest() < 1 + ALONE;
        return alone
                ? Optional.of(
                        new TimeSeries((from - edge.centre()) * trace.step(), trace.step(), shape.size(), shape::get))
                : Optional.empty();
    }

    /** The sharpest of the clear edges that are steps. The flanks of a lump's echo are sharper than the step. */
    private static Edge sharpest(List<Edge> edges) {
        Edge steepest = Edge.steepest(edges);
        List<Edge> clear = edges.stream()
                .filter(edge -> edge.steepness() >= LEAST_SHARE * steepest.steepness())
                .toList();
        return IntStream.range(0, clear.size())
                .filter(k -> k == 0 || !areFlanks(clear.get(k - 1), clear.get(k)))
                .filter(k -> k + 1 == clear.size() || !areFlanks(clear.get(k), clear.get(k + 1)))
                .mapToObj(clear::get)
                .min(Comparator.comparingDouble(Edge::slowestRise))
                .orElse(steepest);
    }

    private static boolean areFlanks(Edge first, Edge second) {
        return first.height() * second.height() < 0
                && second.centre() - first.centre() < FLANKS * Math.min(first.rise(), second.rise());
    }

    /** A unit step about time zero, from the midpoint sums of its slope. */
    static Incident gaussian(double rise, double step) {
        int half = (int) Math.ceil(REACH * rise / step);
        // The change across a sample is the slope averaged over it, which adds a twelfth to the variance.
        double variance = Math.pow(rise / Edge.GAUSSIAN_RISE / step, 2) + 1.0 / 12;
        double[] sums = new double[2 * half + 1];
        for (int n = 1; n < sums.length; n++) {
            sums[n] = sums[n - 1] + Math.exp(-Math.pow(n - half - 0.5, 2) / (2 * variance));
        }
        TimeSeries shape = new TimeSeries(-half * step, step, sums.length, n -> sums[n] / sums[2 * half]);
        return new Incident(shape, true, 0, rise, 0, Incident.Shape.GAUSSIAN);
    }
}
