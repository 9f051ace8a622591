package dev.lamina.inverse.internal.waveform;

import dev.lamina.core.Termination;
import dev.lamina.core.Waveform;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.data.Units;
import java.util.List;
import java.util.OptionalInt;

/**
 * Parts a record with the help of one of a total reflection, whose echo is the incident wave.
 *
 * <p>Both may also hold the wave on its way out. If that comes before the reflector's echo it is cut off. If an open
 * sits right at the sampler the two coincide, and half of the reference is then taken from the record.
 */
final class ReferenceRecord {
    /** Time steps that differ by more than this share come from different settings, and not from rounding. */
    private static final double SAME_STEP = 1e-3;

    /** A wave has passed once the trace moves by under this share of it, for {@link #PAUSE} widths. */
    private static final double PASSED = 0.005;

    private static final int PAUSE = 4;

    /** The least share of the outgoing wave that counts as its echo: of a step on a cable, and of a pulse in water. */
    private static final double STEP_ECHO = 0.3;

    private static final double PULSE_ECHO = 0.02;

    /** Two records hold the same wave if they differ by under this share of its swing, in RMS. */
    private static final double SAME_WAVE = 0.05;

    /** The record's share of an open's edge is (1 + r)/2. This much to either side of a half is 21 to 117 Ω in 50. */
    private static final double NEAR_HALF = 0.2;

    /** The widths kept to either side of a wave, for what of it lies under the noise. */
    private static final int MARGIN = 3;

    private TimeSeries record;
    private TimeSeries reference;
    private final boolean rho;

    private ReferenceRecord(Sampling record, Sampling reference, boolean rho) {
        this.rho = rho;
        boolean even = record.isEven() && reference.isEven();
        if (even && Math.abs(reference.step() / record.step() - 1) > SAME_STEP) {
            throw new RefusalException(
                    RefusalException.Kind.REFERENCE,
                    "the reference has a sample every " + Units.SI.time(reference.step()) + " and the record every "
                            + Units.SI.time(record.step()) + "; record both at the same sample rate");
        }
        double step = even ? record.step() : Math.min(record.step(), reference.step());
        this.record = even ? record.trace() : record.resample(step);
        TimeSeries own = even ? reference.trace() : reference.resample(step);
        this.reference = new TimeSeries(own.time(0), step, own.size(), own::get);
    }

    static Separation separate(Waveform record, Waveform reference, List<Finding> findings) {
        return new ReferenceRecord(new Sampling(record), new Sampling(reference), record.isRho())
                .separate(record.reflector().equals(Termination.OPEN), findings);
    }

    private Separation separate(boolean open, List<Finding> findings) {
        boolean cut = cutOutgoingWave();
        OptionalInt clipped = Clipping.find(reference, rho);
        if (clipped.isPresent()) {
            throw Separation.clipped("reference", reference, clipped.getAsInt());
        }
        record = Separation.unclipped(record, rho, findings);
        Edge edge = Edge.steepest(edges(reference));
        int width = edge.width();
        double zero = reference.time(edge.centre());
        Levels mirror = Levels.of(reference, width);
        int before = mirror.levelAfter(0);
        int after = mirror.levelBefore(reference.size());
        double base = reference.mean(0, before);
        double end = reference.mean(reference.size() - after, reference.size());
        int from = Math.max(0, Math.min(before, (int) edge.centre()) - MARGIN * width);
        int to = Math.min(reference.size(), Math.max(reference.size() - after, (int) edge.centre()) + MARGIN * width);
        boolean step = Incident.isStep(Incident.cut(reference, from, to, base, end, 1));
        if (before < width || (!step && after < width)) {
            findings.add(Finding.of(
                    Finding.Kind.UNSETTLED,
                    "The reference does not hold the whole of its echo, so every impedance may be off."));
        }

        Levels levels = Levels.of(record, width);
        int run = levels.levelAfter(0);
        double offset = record.mean(0, run);
        boolean atSampler = !cut && step && open && isHalfOf(edge, base, end);
        double scale = atSampler ? 0.5 : open ? 1 : -1;
        TimeSeries wave = Incident.cut(reference, from, to, base, step ? end : base, scale);
        Incident incident =
                new Incident(wave, step, zero, edge.rise() * wave.step(), mirror.noise(), Incident.Shape.RECORDED);
        int start = (int) Math.max(0, Math.min(run, record.index(zero)) - MARGIN * width);
        TimeSeries echoes = new TimeSeries(record.time(start), record.step(), record.size() - start, n -> {
            double outgoing = atSampler ? incident.at(record.time(start + n)) : 0;
            return record.get(start + n) - offset - outgoing;
        });
        findings.add(Finding.of(
                Finding.Kind.INCIDENT_WAVE,
                "Time zero is the reference's echo, at " + Units.SI.time(zero) + " on its own axis: a "
                        + (step ? "step with a rise time of " + Units.SI.time(incident.rise()) : "pulse")
                        + ", taken as " + (open ? "an open's (upright)" : "a short's (upside down)")
                        + (atSampler ? " on top of the incident step." : ".")));
        double noise = levels.noise();
        return new Separation(incident, new Levels(echoes, width, noise), noise * noise / run, record.time(run));
    }

    private static List<Edge> edges(TimeSeries reference) {
        List<Edge> edges = Edge.findAll(reference);
        if (edges.isEmpty()) {
            throw Separation.noIncident("the reference has no edge or pulse that stands out of its noise");
        }
        return edges;
    }

    /** Cuts both records after a first wave that they share, if the reference has an echo behind it. */
    private boolean cutOutgoingWave() {
        List<Edge> edges = edges(reference);
        Edge steepest = Edge.steepest(edges);
        Edge first = edges.stream()
                .filter(edge -> edge.steepness() > STEP_ECHO * steepest.steepness())
                .findFirst()
                .orElse(steepest);
        Levels levels = Levels.of(reference, first.width());
        int pause = PAUSE * first.width();
        double tolerance = PASSED * Math.abs(first.height());
        int from = levels.still((int) first.centre(), -1, reference.size(), pause, tolerance);
        int to = levels.still((int) first.centre(), 1, reference.size(), pause, tolerance);
        int cut = (int) Math.round(record.index(reference.time(to)));
        if (to <= from || to > reference.size() - Waveform.MIN_SAMPLES || cut > record.size() - Waveform.MIN_SAMPLES) {
            return false;
        }
        TimeSeries outgoing = Incident.cut(reference, from, to, reference.get(from), reference.get(to), 1);
        TimeSeries rest = reference.slice(to, reference.size());
        double swing = outgoing.highest() - outgoing.lowest();
        boolean step = Incident.isStep(outgoing);
        boolean hasEcho = edges.get(edges.size() - 1).centre() > to
                && rest.highest() - rest.lowest() > (step ? STEP_ECHO : PULSE_ECHO) * swing;
        // A record that starts after the outgoing wave cannot share it, and needs no cut.
        if (!hasEcho || (cut > 0 && difference(from, to) > SAME_WAVE * swing + 2 * levels.noise())) {
            return false;
        }
        reference = rest;
        record = record.slice(Math.max(0, cut), record.size());
        return true;
    }

    /** The RMS difference between the records over a range of the reference, but for an offset. */
    private double difference(int from, int to) {
        double sum = 0;
        double squares = 0;
        for (int n = from; n < to; n++) {
            double difference = record.at(reference.time(n)) - reference.get(n);
            sum += difference;
            squares += difference * difference;
        }
        return Math.sqrt(Math.max(0, squares / (to - from) - Math.pow(sum / (to - from), 2)));
    }

    /** Whether the reference's edge is the incident step and its echo at once. */
    private boolean isHalfOf(Edge edge, double base, double end) {
        if (rho) {
            return base < Separation.BEFORE_STEP;
        }
        int at = (int) Math.round(record.index(reference.time(edge.centre())));
        double share =
                record.change(at, edge.width()) / reference.change((int) Math.round(edge.centre()), edge.width());
        // Where the step went out before the record began, the open doubles the level that the record starts at.
        boolean doubled = Math.abs(base / end - 0.5) < NEAR_HALF / 2;
        return !doubled && Math.abs(share - 0.5) < NEAR_HALF;
    }
}
