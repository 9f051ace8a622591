package dev.lamina.inverse.internal.waveform;

import dev.lamina.inverse.Finding;
import dev.lamina.inverse.internal.data.Units;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Parts a step response that holds its own incident edge. That edge is the first, and ends where it has settled. */
final class RecordedStep {
    /** No echo of a passive line is much higher than the step, so the first edge above this share of them is it. */
    private static final double LEAST_SHARE = 0.2;

    /** An edge has settled once it moves by less than this share of its height in one rise time. */
    private static final double SETTLED = 5e-4;

    /** An edge that still moves by this share where it is cut off has run into an echo. */
    private static final double UNSETTLED = 0.02;

    /** The rise times after which whatever still moves is the line's doing, and not the instrument's. */
    private static final int LONGEST = 6;

    /** A short brings a step back to where it began, and ringing a little further, but not by this share of it. */
    private static final double SWING = 0.5;

    private RecordedStep() {}

    static Separation separate(TimeSeries whole, boolean rho, List<Finding> findings) {
        Edge edge = first(whole);
        int width = edge.width();
        int centre = (int) Math.round(edge.centre());
        OptionalInt clipped = Clipping.find(whole, rho);
        if (clipped.isPresent() && clipped.getAsInt() < centre + LONGEST * width) {
            throw Separation.clipped("incident step", whole, clipped.getAsInt());
        }
        TimeSeries trace = Separation.unclipped(whole, rho, findings);
        Levels levels = Levels.of(trace, width);
        double tolerance = SETTLED * Math.abs(edge.height());
        int from = Math.max(1, levels.still(centre, -1, LONGEST * width, width, tolerance));
        int to = Math.min(trace.size() - 1, levels.still(centre, 1, LONGEST * width, width, tolerance));
        int plateau = levels.levelAfter(to);
        double before = trace.mean(from - levels.levelBefore(from), from);
        double after = trace.mean(to, to + plateau);
        if (from >= to
                || swingsBack(trace, edge, before)
                || !Incident.isStep(Incident.cut(trace, from, to, before, after, 1))) {
            throw Separation.noIncident(
                    "the record starts with a pulse, and not with a step, so nothing in it shows what"
                            + " went in; give a reference: a record of an open, a short or a mirror");
        }
        if (edge.centre() < edge.rise() / 2 + 1) {
            throw Separation.noIncident(
                    "the record starts in the middle of an edge; start it before the incident step");
        }
        // A record in ρ is already scaled, so its level after the step is a reflection at time zero.
        double scale = rho ? 1 / (after - before) : 1;
        double level = rho ? after : 0;
        TimeSeries step = Incident.cut(trace, from, to, before, after, scale);
        double zero = trace.time(edge.centre());
        double rise = edge.rise() * trace.step();
        String message = "Time zero is the incident step, at " + Units.SI.time(zero) + " on the record's own axis. Its"
                + " rise time is " + Units.SI.time(rise) + ", as measured."
                + (rho ? "" : " The line just behind it is taken to have the reference impedance.");
        findings.add(Finding.of(Finding.Kind.INCIDENT_WAVE, message));
        if (Math.abs(trace.change(to, width)) > Math.max(levels.leastChange(), UNSETTLED * Math.abs(edge.height()))) {
            findings.add(Finding.of(
                    Finding.Kind.UNSETTLED,
                    "The incident step does not settle before the first echo, so every impedance may be off. Put a"
                            + " longer line in front, or give a reference record."));
        }
        TimeSeries echoes = new TimeSeries(
                trace.time(from),
                trace.step(),
                trace.size() - from,
                n -> from + n < to ? level * step.get(n) : trace.get(from + n) - after + level);
        double noise = levels.noise();
        return new Separation(
                new Incident(step, true, zero, rise, noise, Incident.Shape.RECORDED),
                new Levels(echoes, width, noise),
                rho ? 0 : noise * noise / plateau,
                zero);
    }

    /** Whether the wave soon crosses its starting level as far as a burst does, and no passive line's echo. */
    private static boolean swingsBack(TimeSeries trace, Edge edge, double before) {
        int centre = (int) edge.centre();
        return IntStream.range(centre, Math.min(trace.size(), centre + LONGEST * edge.width()))
                .anyMatch(n -> (trace.get(n) - before) / edge.height() < -SWING);
    }

    private static Edge first(TimeSeries trace) {
        List<Edge> edges = Edge.findAll(trace);
        double highest =
                edges.stream().mapToDouble(e -> Math.abs(e.height())).max().orElse(0);
        return edges.stream()
                .filter(edge -> Math.abs(edge.height()) >= LEAST_SHARE * highest)
                .findFirst()
                .orElseThrow(() -> Separation.noIncident("the record has no edge that stands out of its noise; it must"
                        + " hold the incident step, or come with a reference record"));
    }
}
