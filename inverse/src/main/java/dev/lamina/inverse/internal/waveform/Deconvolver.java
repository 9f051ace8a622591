package dev.lamina.inverse.internal.waveform;

import dev.lamina.core.Cascade;
import dev.lamina.core.Spectrum;
import dev.lamina.core.Waveform;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.fit.model.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The stages that turn a record into a spectrum, in order, and the span of one-way time that the record covers. */
public final class Deconvolver {
    /** A record ends where no echo is under way, within this many widths of its last sample. */
    private static final int LAST_WIDTHS = 8;

    /** A record of more widths than this is not kept whole if most of it is level. */
    private static final int LONG_RECORD = 1024;

    /** Such a record is kept to this many times its last change, since all its length adds noise to the spectrum. */
    private static final int KEPT = 3;

    /** A band that starts above this share of its top leaves too much out for a profile. */
    private static final double BAND_PASS = 0.1;

    /** The harmonics that are peeled to continue a record. Solving for their cells takes time as their square. */
    private static final int MOST_PEELED = 1024;

    /** The most elements times samples that are refined, which takes a second or so. */
    private static final long MOST_REFINED = 100_000;

    /** The widths in a record that is searched for its edges. A longer one is smoothed down to about so many. */
    private static final int QUICK_WIDTHS = 256;

    private final List<Finding> findings = new ArrayList<>();
    private final Incident incident;
    private final Levels record;
    private final Division division;
    private final double earliest;
    private final double depth;

    /** Whether every multiple has come within the record. */
    private final boolean complete;

    private final Waveform waveform;
    private final double wanted;

    private final int period;
    private final Spectrum spectrum;

    /**
     * Runs the stages.
     *
     * @param wanted a one-way time that must be covered if the record reaches it; zero for none
     */
    public Deconvolver(Waveform waveform, double wanted) {
        this(waveform, wanted, false);
    }

    private Deconvolver(Waveform waveform, double wanted, boolean gaussian) {
        this.waveform = waveform;
        this.wanted = wanted;
        Separation own = Separation.of(waveform, findings);
        Separation parts = gaussian
                ? own.withIncident(AssumedStep.gaussian(
                        own.incident().rise(), own.echoes().trace().step()))
                : own;
        incident = parts.incident();
        Levels whole = parts.echoes();
        int width = whole.width();
        int size = whole.trace().size();
        int end = whole.still(size, -1, LAST_WIDTHS * width, width, 0);
        int active = end - whole.levelBefore(end);
        double asked = whole.trace().index(incident.zero() + 2 * wanted) + LAST_WIDTHS * width;
        int kept = (int) Math.min(end, Math.max(Math.max(asked, (double) LONG_RECORD * width), (double) KEPT * active));
        // A record so long that it narrows the band is cut at a depth that was asked for.
        kept = wanted > 0 ? (int) Math.min(kept, Math.max(asked, (double) UsableBand.MOST_PERIODS * width)) : kept;
        depth = (whole.trace().time(kept - 1) - incident.zero()) / 2;
        earliest = Math.min(0, (parts.first() - incident.zero()) / 2);
        if (kept < Waveform.MIN_SAMPLES || depth < earliest + incident.rise()) {
            throw new RefusalException(
                    RefusalException.Kind.TOO_FEW_POINTS,
                    "the record ends before any echo could return; record for longer after the incident wave");
        }
        record = new Levels(whole.trace().slice(0, kept), width, whole.noise());
        division = new Division(incident, record, parts.levelVariance());
        // No multiple follows a silence that is longer than the whole medium.
        double lastChange = (whole.trace().time(active) - incident.zero()) / 2;
        complete = depth - lastChange > lastChange - earliest;
        Spectrum held = division.spectrum(division.shortestPeriod());
        if (complete) {
            period = division.shortestPeriod();
            spectrum = held;
        } else if (division.band().low() > held.grid().step()) {
            period = division.doubledPeriod();
            spectrum = division.spectrum(period);
        } else {
            double top = held.grid().omega(Math.min(held.size(), MOST_PEELED) - 1);
            Cascade peeled = Continuation.peeled(held.crop(0, top), earliest, depth);
            period = division.period(peeled, top);
            spectrum = division.spectrum(period, peeled, top, StepError.NONE);
        }
        if (kept < end && kept > active) {
            findings.add(Finding.at(
                    Finding.Kind.RECORD_END,
                    depth,
                    "The record is level from " + Units.SI.time(Math.max(0, lastChange)) + " to its end at "
                            + Units.SI.time((whole.trace().time(size - 1) - incident.zero()) / 2)
                            + ", and was used down to " + Units.SI.time(depth) + "."));
        } else if (kept == end && !complete && end - active < LAST_WIDTHS * width) {
            findings.add(Finding.at(
                    Finding.Kind.RECORD_END,
                    depth,
                    "The record has not settled where it ends, at " + Units.SI.time(depth)
                            + ". Nothing is known of what lies deeper."));
        }
    }

    /** The reflection, with the record continued as if nothing changed beyond its depth. */
    public Spectrum spectrum() {
        return spectrum;
    }

    /** The reflection on the same frequencies, with the record continued by a cascade down to the depth. */
    Spectrum spectrum(Cascade model, StepError error) {
        return division.spectrum(period, cut(model), division.band().high(), error);
    }

    /** No echo was under way at the end, so an interface there can only stand for a fault in the continuation. */
    private Cascade cut(Cascade model) {
        return Continuation.cut(model, depth - incident.rise() / 2);
    }

    /** What models like the given one leave of the record. */
    RecordMisfit misfit(Cascade like, Objective fit) {
        return division.misfit(like, fit);
    }

    /** The same of a step's record, smoothed if it is too long for a few dozen fits to be quick. */
    RecordMisfit quickMisfit(Cascade like, Objective fit) {
        return (isLong() ? Division.coarse(incident, record, 1.0 / QUICK_WIDTHS) : division).misfit(like, fit);
    }

    boolean isLong() {
        return record.trace().size() > QUICK_WIDTHS * record.width();
    }

    /** Whether a cascade can be adjusted to the whole record within a second or so. */
    boolean canRefine(Cascade cascade) {
        return (long) cascade.elements().size() * division.shortestPeriod() <= MOST_REFINED;
    }

    /** Whether every multiple has come within the record. */
    boolean isComplete() {
        return complete;
    }

    /** Refuses a pulse that has no low frequencies. */
    public void requireLowFrequencies() {
        UsableBand band = division.band();
        if (band.low() > BAND_PASS * band.high()) {
            throw new RefusalException(
                    RefusalException.Kind.NO_LOW_FREQUENCIES,
                    "the pulse has no low frequencies, which a profile needs: it covers "
                            + Units.SI.frequency(band.low()) + " to " + Units.SI.frequency(band.high())
                            + ". Fit a few layers instead");
        }
    }

    /** The one-way time, zero or less, before which there is no echo. */
    public double earliest() {
        return earliest;
    }

    /** The one-way time at which the record ends. */
    public double depth() {
        return depth;
    }

    /** The two-way time, on the record's own axis, that is taken as zero. */
    public double timeZero() {
        return incident.zero();
    }

    /** Whether the record's zero is the level just behind its incident edge. */
    boolean isLevelled() {
        return !waveform.isRho() && waveform.reference().isEmpty();
    }

    boolean isRiseGiven() {
        return waveform.riseTime().equals(OptionalDouble.of(incident.rise()));
    }

    /** The same stages with a Gaussian step, if this one has the shape of an echo. */
    Optional<Deconvolver> asGaussian() {
        return incident.shape() == Incident.Shape.ECHO
                ? Optional.of(new Deconvolver(waveform, wanted, true))
                : Optional.empty();
    }

    boolean isStep() {
        return incident.step();
    }

    public double riseTime() {
        return incident.rise();
    }

    public List<Finding> findings() {
        return List.copyOf(findings);
    }
}
