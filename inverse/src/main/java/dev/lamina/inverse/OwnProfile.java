package dev.lamina.inverse;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.fixture.Cut;
import dev.lamina.inverse.internal.fixture.Removal;
import java.util.ArrayList;
import java.util.List;

/** De-embedding with no coupon: the fixtures are the ends of the measurement's own layers, up to two times. */
record OwnProfile(LayerInversion inversion, double left, double right) {
    /** A cut is not trusted behind an impedance whose standard deviation is above this share. */
    private static final double UNTRUSTED = 0.1;
    /** A section that takes under this share of a fixture is part of its launch, which the cells correct. */
    private static final double SLIVER = 0.15;

    /** A fit and its independent errors, as one port sees them. */
    private record Side(Cascade cascade, List<Cascade> deviations, boolean lossGiven) {
        static Side of(Layers line) {
            return new Side(line.cascade(), line.deviations(), line.lossOrigin() == LossOrigin.GIVEN);
        }

        Side reversed() {
            return new Side(
                    cascade.reversed(),
                    deviations.stream().map(Cascade::reversed).toList(),
                    lossGiven);
        }
    }

    Removal.Result removeFrom(Spectrum measurement) {
        Removal removal = new Removal(measurement);
        Layers line = inversion.invert(measurement);
        removal.requireWithin(line.cascade(), left);
        requireTrusted(line, 0, left);
        return remove(removal, measurement.grid(), Side.of(line), Side.of(line), doubts(line));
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
        Side front = Side.of(line);
        return remove(removal, data.grid(), front, front.reversed(), doubts);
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
        return remove(removal, measurement.grid(), Side.of(front), Side.of(back), doubts);
    }

    private Removal.Result remove(Removal removal, FrequencyGrid grid, Side front, Side back, List<Finding> doubts) {
        Cut first = Cut.of(front.cascade, left, grid.last());
        Cut second = Cut.of(back.cascade, right, grid.last());
        first.doubt(front.deviations, grid.last(), 1).ifPresent(doubts::add);
        second.doubt(back.deviations, grid.last(), 2).ifPresent(doubts::add);
        return removal.byProfile(front.cascade, back.cascade, first, second, front.lossGiven, doubts);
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
