package dev.lamina.inverse.internal.waveform;

import dev.lamina.core.Waveform;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.data.Units;
import java.util.List;
import java.util.OptionalInt;

/**
 * A record parted into the wave that went in and the echoes that came back, with one time step and no offset.
 *
 * @param echoes zero before their first sample, with the width of the incident wave's edge and the record's noise
 * @param levelVariance of the level that was taken as zero
 * @param first the time before which the record holds no echo
 */
record Separation(Incident incident, Levels echoes, double levelVariance, double first) {
    /** A record in ρ that starts below this has not yet met its incident step. */
    static final double BEFORE_STEP = -0.75;

    /** Parts a record in the way that suits what it holds, and adds what was assumed to the findings. */
    static Separation of(Waveform waveform, List<Finding> findings) {
        if (waveform.reference().isPresent()) {
            return ReferenceRecord.separate(waveform, waveform.reference().get(), findings);
        }
        TimeSeries trace = new Sampling(waveform).trace();
        return waveform.isRho() && trace.get(0) > BEFORE_STEP
                ? AssumedStep.separate(trace, waveform.riseTime(), findings)
                : RecordedStep.separate(trace, waveform.isRho(), findings);
    }

    Separation withIncident(Incident other) {
        return new Separation(other, echoes, levelVariance, first);
    }

    /** The trace up to where it is clipped. */
    static TimeSeries unclipped(TimeSeries trace, boolean rho, List<Finding> findings) {
        OptionalInt clipped = Clipping.find(trace, rho);
        if (clipped.isEmpty()) {
            return trace;
        }
        int end = clipped.getAsInt();
        if (end < Waveform.MIN_SAMPLES) {
            throw clipped("record", trace, end);
        }
        findings.add(Finding.of(
                Finding.Kind.CLIPPED,
                clippedAt("record", trace, end) + ", and the rest of it is left out. Record it with a wider range."));
        return trace.slice(0, end);
    }

    static RefusalException clipped(String name, TimeSeries trace, int at) {
        String message = clippedAt(name, trace, at) + "; record it again with a wider range";
        return new RefusalException(RefusalException.Kind.CLIPPED, "t" + message.substring(1));
    }

    private static String clippedAt(String name, TimeSeries trace, int at) {
        return "The " + name + " is clipped at a value of " + Units.number(trace.get(at)) + ", from "
                + Units.SI.time(trace.time(at)) + " on its own axis";
    }

    static RefusalException noIncident(String message) {
        return new RefusalException(RefusalException.Kind.NO_INCIDENT_WAVE, message);
    }
}
