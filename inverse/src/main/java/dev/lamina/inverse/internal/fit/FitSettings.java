package dev.lamina.inverse.internal.fit;

import dev.lamina.core.LossLaw;
import dev.lamina.core.Progress;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.fit.model.Span;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a fit is asked for.
 *
 * @param impedance that of the ports, or the speed at the source
 * @param loss the law, which may be none; empty if it is to come from the data
 * @param referenceHertz where a fitted law's values hold; empty for the greatest power of ten not above a fifth of the
 *     top frequency
 * @param count the number of steps; empty if it is to come from the data
 * @param span where junctions may lie, in the caller's units
 * @param thorough whether to go on looking for ideal layers where a first search finds none, which can take seconds
 */
public record FitSettings(
        double impedance,
        Units units,
        Optional<LossLaw> loss,
        OptionalDouble referenceHertz,
        OptionalInt count,
        Span span,
        boolean thorough,
        Progress progress) {
    /** A fit that is not thorough, with everything from the data. */
    public static FitSettings of(double impedance, Units units) {
        return new FitSettings(
                impedance,
                units,
                Optional.empty(),
                OptionalDouble.empty(),
                OptionalInt.empty(),
                Span.CAUSAL,
                false,
                Progress.NONE);
    }

    public FitSettings withImpedance(double other, Units otherUnits) {
        return new FitSettings(other, otherUnits, loss, referenceHertz, count, span, thorough, progress);
    }

    public FitSettings withLoss(LossLaw law) {
        return new FitSettings(impedance, units, Optional.of(law), referenceHertz, count, span, thorough, progress);
    }

    public FitSettings withReferenceHertz(double hertz) {
        return new FitSettings(impedance, units, loss, OptionalDouble.of(hertz), count, span, thorough, progress);
    }

    public FitSettings withCount(int steps) {
        return new FitSettings(impedance, units, loss, referenceHertz, OptionalInt.of(steps), span, thorough, progress);
    }

    /** For data from a record in time, which holds every echo between these one-way times and none outside them. */
    public FitSettings withSpan(double earliest, double latest) {
        return new FitSettings(
                impedance, units, loss, referenceHertz, count, new Span(earliest, latest, true), thorough, progress);
    }

    public FitSettings withThorough(boolean other) {
        return new FitSettings(impedance, units, loss, referenceHertz, count, span, other, progress);
    }

    public FitSettings withProgress(Progress other) {
        return new FitSettings(impedance, units, loss, referenceHertz, count, span, thorough, other);
    }

    /** The reference frequency for a sweep that goes up to the given angular frequency. */
    public double referenceHertz(double highest) {
        // The margin keeps a top of exactly 5 GHz from rounding down.
        return referenceHertz.orElse(Math.pow(10, Math.floor(Math.log10(highest / (2 * Math.PI) / 5) + 1e-9)));
    }
}
