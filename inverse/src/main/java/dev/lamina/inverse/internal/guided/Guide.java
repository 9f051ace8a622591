package dev.lamina.inverse.internal.guided;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import dev.lamina.inverse.LossOrigin;
import dev.lamina.inverse.Verdict;
import dev.lamina.inverse.internal.fit.CascadeFit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The cascade that guides a profile, and how sure it is.
 *
 * @param others cascades that differ from it by independent errors, of one standard deviation each
 * @param fit the fit that gave it; empty if it is a uniform line, which supplies the law and nothing else
 */
public record Guide(Cascade cascade, List<Cascade> others, LossLaw loss, LossOrigin origin, Optional<CascadeFit> fit) {
    /** The error granted to data whose law is only roughly known. It holds the gain that undoes that law to 5. */
    private static final double ROUGH_LAW = 0.01;

    /** A connector is within this much of the reference impedance, in ln Z. */
    private static final double CONNECTOR = 0.1;

    /** The least reflections of a load that is taken for an open or a short. A short has some resistance. */
    private static final double OPEN = 0.95;

    private static final double SHORT = 0.9;

    /**
     * The guide that a fit gives, or none if the lossless peel is the better answer.
     *
     * @param needed whether the data were refused by that peel
     */
    public static Optional<Guide> of(CascadeFit fit, boolean needed) {
        boolean lossy = !fit.loss().isLossless();
        if (fit.verdict() == Verdict.POOR && !(fit.isNear() && (lossy || needed))) {
            return Optional.empty();
        }
        List<Cascade> others = new ArrayList<>(fit.deviations());
        others.replaceAll(other -> withEndOf(fit.cascade(), other));
        fit.rival().ifPresent(others::add);
        Cascade cascade = fit.cascade();
        if (fit.lossOrigin() == LossOrigin.GIVEN && fit.verdict() != Verdict.GOOD) {
            others.replaceAll(other -> throughout(other, fit.cascade(), fit.loss()));
            cascade = throughout(cascade, cascade, fit.loss());
        }
        if (lossy && fit.lossOrigin() != LossOrigin.GIVEN) {
            others.addAll(LawErrors.of(fit.cascade()));
        }
        return Optional.of(new Guide(cascade, others, fit.loss(), fit.lossOrigin(), Optional.of(fit)));
    }

    /**
     * A deviation with the fit's own law in a last line that has no end. The least resistance in that line decides the
     * reflection at zero frequency, which is not measured, and a change of it would tilt the whole profile.
     */
    private static Cascade withEndOf(Cascade fitted, Cascade other) {
        LossLaw law = fitted.termination().map(Termination::loss).orElse(LossLaw.none());
        return law.isLossless() || fitted.elements().isEmpty()
                ? other
                : other.withTermination(
                        Termination.line(other.termination().orElseThrow().impedance(), law));
    }

    /** A cascade with a law in each line that is no connector in {@code like}. An inexact fit may have dropped it. */
    private static Cascade throughout(Cascade cascade, Cascade like, LossLaw law) {
        List<Cascade.Element> parts = like.elements();
        return LawErrors.withLaws(
                cascade,
                i -> own -> i < parts.size()
                                && parts.get(i) instanceof Cascade.Line line
                                && Math.abs(Math.log(line.impedance() / like.referenceImpedance())) > CONNECTOR
                        ? law
                        : own);
    }

    /**
     * A matched line with a law.
     *
     * @param laws that law, and then any that differ from it by one standard deviation
     * @param length that of a two-port; empty for a one-port, whose law then has no end
     */
    public static Guide uniform(double ohms, List<LossLaw> laws, LossOrigin origin, OptionalDouble length) {
        List<Cascade> lines = laws.stream()
                .map(law -> length.isPresent()
                        ? Cascade.of(ohms, List.of(new Cascade.Line(ohms, length.getAsDouble(), law)))
                        : Cascade.of(ohms, List.of()).withTermination(Termination.line(ohms, law)))
                .toList();
        return new Guide(lines.get(0), lines.subList(1, lines.size()), laws.get(0), origin, Optional.empty());
    }

    /** Whether the cascade is a uniform line. */
    public boolean bare() {
        return fit.isEmpty();
    }

    /** Whether the data have another explanation, with or without loss. */
    public boolean rivalled() {
        return fit.flatMap(CascadeFit::rival).isPresent();
    }

    /** The RMS error of the cascade's reflection at a frequency, beside the noise. */
    double error(double omega) {
        return fit.isPresent() ? fit.get().error(omega) : others.isEmpty() ? 0 : ROUGH_LAW;
    }

    /** The time of the cascade's first edge if that lies before time zero, and otherwise zero. */
    public double start() {
        double time = 0;
        double earliest = 0;
        for (Cascade.Element element : cascade.elements()) {
            time += element instanceof Cascade.Line line ? line.time() : 0;
            earliest = Math.min(earliest, time);
        }
        return earliest;
    }

    /** A lossless one-port with this law lent to what lies between time zero and the guide's end. */
    public Cascade lending(Cascade lossless) {
        double end = cascade.termination().isPresent() ? Double.POSITIVE_INFINITY : cascade.travelTime();
        List<Cascade.Element> elements = new ArrayList<>();
        double time = 0;
        for (Cascade.Element element : lossless.elements()) {
            Cascade.Line line = (Cascade.Line) element;
            double middle = time + line.time() / 2;
            boolean inside = line.time() > 0 && middle > 0 && middle < end;
            elements.add(inside ? new Cascade.Line(line.impedance(), line.time(), loss) : line);
            time += line.time();
        }
        Termination load = lossless.termination().orElseThrow();
        boolean endless = time < end && load.impedance() > 0 && Double.isFinite(load.impedance());
        return Cascade.of(lossless.referenceImpedance(), elements)
                .withTermination(endless ? Termination.line(load.impedance(), loss) : load);
    }

    /** 1 if the cascade ends in an open, −1 if in a short, and otherwise 0. */
    public int totalReflection() {
        double end = cascade.termination().map(Termination::impedance).orElse(cascade.referenceImpedance());
        double last = cascade.referenceImpedance();
        for (Cascade.Element element : cascade.elements()) {
            last = element instanceof Cascade.Line line ? line.impedance() : last;
        }
        boolean open = end / Math.max(last, cascade.referenceImpedance()) > (1 + OPEN) / (1 - OPEN);
        return open ? 1 : end / Math.min(last, cascade.referenceImpedance()) < (1 - SHORT) / (1 + SHORT) ? -1 : 0;
    }
}
