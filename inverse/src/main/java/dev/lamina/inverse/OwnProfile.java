package dev.lamina.inverse;

import dev.lamina.core.Cascade;
import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.fixture.Removal;
import java.util.ArrayList;
import java.util.List;

/** De-embedding with no coupon: the fixtures are the ends of the measurement's own layers, up to two times. */
record OwnProfile(LayerInversion inversion, double left, double right) {
    /** A cut is not trusted behind an impedance whose standard deviation is above this share. */
    private static final double UNTRUSTED = 0.1;
    /** A section that takes under this share of a fixture is part of its launch, which the cells correct. */
    private static final double SLIVER = 0.15;

    Removal.Result removeFrom(Spectrum measurement) {
        Removal removal = new Removal(measurement);
        Layers line = inversion.invert(measurement);
        removal.requireWithin(line.cascade(), left);
        requireTrusted(line, 0, left);
        return removal.byProfile(line.cascade(), line.cascade(), left, 0, doubts(line));
    }

    Removal.Result removeFrom(TwoPort measurement) {
        Layers line = inversion.invert(measurement);
        Cascade whole = line.cascade();
        if (whole.termination().isPresent()) {
            return byReflections(measurement, line);
        }
        List<Finding> doubts = doubts(line);
        TwoPort data = measurement;
        if (data.s22().isEmpty()) {
            data = TwoPort.of(data.s11(), data.s21(), data.s21(), Scattering.reflection(whole.reversed(), data.grid()));
            doubts.add(Finding.of(
                    Finding.Kind.SYMMETRY,
                    "The data have no S12 and S22 of their own. S12 was taken to equal S21, and S22 is a model's."));
        }
        Removal removal = new Removal(data);
        removal.requireWithin(whole, left + right);
        requireTrusted(line, 0, left);
        requireTrusted(line, whole.travelTime() - right, right);
        return removal.byProfile(whole, whole.reversed(), left, right, doubts);
    }

    /** For a device that is no line, such as an amplifier, each port is fitted alone. */
    private Removal.Result byReflections(TwoPort measurement, Layers front) {
        Removal removal = new Removal(measurement);
        Layers back =
                right == 0 ? front : measurement.s22().map(inversion::invert).orElse(front);
        removal.requireWithin(front.cascade(), left);
        removal.requireWithin(back.cascade(), right);
        requireTrusted(front, 0, left);
        requireTrusted(back, 0, right);
        List<Finding> doubts = doubts(front);
        if (front.lossOrigin() != LossOrigin.GIVEN) {
            doubts.removeIf(finding -> finding.kind() == Finding.Kind.LOSS_OR_TAPER);
            doubts.add(Finding.of(
                    Finding.Kind.LOSS_OR_TAPER,
                    "No line explains the transmission, so each fixture's loss comes from its reflection alone, and"
                            + " may be far off. Give a coupon, or the loss."));
        }
        return removal.byProfile(front.cascade(), back.cascade(), left, right, doubts);
    }

    /** What the fit found that bears on its ends. The cells make up for a small misfit. */
    private static List<Finding> doubts(Layers line) {
        List<Finding> doubts = new ArrayList<>(line.findings());
        doubts.removeIf(finding -> switch (finding.kind()) {
            case LOSS_OR_TAPER, AMBIGUOUS, CALIBRATION -> false;
            case MISFIT -> line.verdict() != Verdict.POOR;
            default -> true;
        });
        return doubts;
    }

    /** For a fixture that starts at a time from port 1, and takes another. */
    private static void requireTrusted(Layers line, double start, double time) {
        String cut = "the cut at " + Units.SI.time(time) + " lies beyond the trusted depth: ";
        if (time > line.range()) {
            throw new RefusalException(
                    RefusalException.Kind.CUT, cut + "the sweep's range is " + Units.SI.time(line.range()));
        }
        for (Section section : line.sections()) {
            double inside = Math.min(start + time, section.end()) - Math.max(start, section.start());
            if (inside > SLIVER * time && section.sigma() > UNTRUSTED * section.impedance()) {
                throw new RefusalException(
                        RefusalException.Kind.CUT,
                        cut + "the impedance is not known to 10% from " + Units.SI.time(section.start()) + " on");
            }
        }
    }
}
