package dev.lamina.report.internal;

import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.internal.Decibels;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.LossOrigin;
import dev.lamina.inverse.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;

/** What a profile and a list of layers show alike: the data, the loss, the sections and the findings. */
record Parts(Subject subject, SpectrumView data) {
    /** A term of loss this far below the largest is what a fit leaves of zero, and is shown as zero. */
    private static final double NEGLIGIBLE = 1e-5;
    /** A profile may have a section for each of a million rows. Those beyond this many are left to the JSON. */
    private static final int MOST_ROWS = 500;

    /** Points on the curve of loss, which is smooth. */
    private static final int LOSS_POINTS = 200;

    /** The first line of a summary. */
    String heading(double range) {
        return subject.name() + ": " + data.band() + "; range " + place(range);
    }

    /** A time with a prefix of its own, and its distance if one is wanted. */
    String place(double time) {
        return subject.place(Axis.time(subject.hertz(), 5 * Math.abs(time)), time);
    }

    /** The law, where it came from, and what it takes from a wave at the reference frequency. */
    List<String> loss(LossLaw law, LossOrigin origin) {
        if (law.isLossless()) {
            return List.of("Loss: none");
        }
        double omega = 2 * Math.PI * law.referenceHertz();
        String frequency = (subject.hertz() ? "" : "omega ")
                + Axis.frequency(subject.hertz(), omega).format(omega);
        Rate unit = rate(law);
        String rate = Axis.number(unit.of(law, omega), 3) + " " + unit.name();
        double least = NEGLIGIBLE
                * Math.max(
                        Math.max(law.skin(), law.tangent()), Math.max(law.dc(), law.conductance() + law.relaxation()));
        DoubleFunction<String> term = value -> Axis.number(value < least ? 0 : value, 3);
        return List.of(
                "Loss, " + origin(origin) + ": " + rate + " at " + frequency + ", where the values and times hold",
                "Its terms: skin " + term.apply(law.skin()) + ", tangent " + term.apply(law.tangent()) + ", dc "
                        + term.apply(law.dc())
                        + (law.conductance() == 0 ? "" : ", conductance " + term.apply(law.conductance()))
                        + (law.relaxation() == 0 ? "" : ", relaxation " + term.apply(law.relaxation()))
                        + (law.dispersion() == 0 ? "" : ", dispersion " + Axis.number(law.dispersion(), 2)));
    }

    /** A unit of attenuation: the decibels lost in so much one-way time. */
    private record Rate(String name, double time) {
        double of(LossLaw law, double omega) {
            return Decibels.PER_NEPER * law.wavenumber(omega).imag() * time;
        }
    }

    /** For each metre if the velocity is known, or else for a time in which the law takes a few decibels at most. */
    private Rate rate(LossLaw law) {
        if (subject.velocityFactor() != 0) {
            return new Rate("dB/m", 1 / subject.velocity());
        }
        Axis time = Axis.time(subject.hertz(), 50 / new Rate("", 1).of(law, 2 * Math.PI * law.referenceHertz()));
        return new Rate(subject.hertz() ? "dB/" + time.unit() : "dB a unit of time", time.size());
    }

    /** What a page shows below the result: the data against the model, and any loss across the band. */
    List<Plot> evidence(Spectrum fitted, LossLaw law) {
        List<Plot> plots = new ArrayList<>(data.against(fitted));
        if (!law.isLossless()) {
            Rate unit = rate(law);
            double[] omega = new double[LOSS_POINTS];
            Arrays.setAll(omega, k -> data.highest() * (k + 1) / LOSS_POINTS);
            double[] loss = Arrays.stream(omega).map(at -> unit.of(law, at)).toArray();
            plots.add(Plot.of("", data.axis(), Axis.plain("Loss one way, in " + unit.name()))
                    .with(Curve.line("loss", omega, loss)));
        }
        return plots;
    }

    private static String origin(LossOrigin origin) {
        return switch (origin) {
            case TRANSMISSION -> "from the transmission";
            case TOTAL_REFLECTION -> "from the echo of the end";
            case ECHOES -> "from the shapes of the echoes";
            default -> "as given";
        };
    }

    /** The sections, and then any open or short. */
    Listing sections(List<Section> sections, List<Finding> findings, Axis time) {
        List<List<String>> rows = new ArrayList<>();
        for (Section section : sections.subList(0, Math.min(MOST_ROWS, sections.size()))) {
            // The two ends of a thin section far down take more digits to tell apart.
            int digits =
                    (int) Math.max(4, Math.min(9, 2 + Math.log10(section.end() / (section.end() - section.start()))));
            rows.add(List.of(
                    time.format(section.start(), digits) + subject.distance(section.start()),
                    time.format(section.end(), digits) + subject.distance(section.end()),
                    subject.values().measured(section.impedance(), section.sigma())));
        }
        if (sections.size() > MOST_ROWS) {
            rows.add(List.of("...", "", ""));
        }
        for (Finding finding : findings) {
            if (finding.kind() == Finding.Kind.OPEN || finding.kind() == Finding.Kind.SHORT) {
                finding.time().ifPresent(at -> rows.add(List.of(subject.place(time, at), "", label(finding))));
            }
        }
        return new Listing("Sections", List.of("From", "To", subject.values().name()), rows);
    }

    /** Each finding's message, with the distance of its place if one is wanted. */
    List<String> sentences(List<Finding> findings) {
        return findings.stream()
                .map(finding -> subject.velocityFactor() == 0 || finding.time().isEmpty()
                        ? finding.message()
                        : finding.message() + " The distance is "
                                + Axis.number(finding.time().getAsDouble() * subject.velocity(), 4) + " m.")
                .toList();
    }

    /** With a mark for each finding that has a place. */
    static Plot marked(Plot plot, List<Finding> findings) {
        Plot marked = plot;
        for (Finding finding : findings) {
            if (finding.time().isPresent()) {
                double at = finding.time().getAsDouble();
                marked = marked.withMark(at, at, label(finding));
            }
        }
        return marked;
    }

    private static String label(Finding finding) {
        return finding.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** The members that every result's JSON starts with. */
    Json json(double range, LossLaw law, LossOrigin origin, List<Section> sections, List<Finding> findings) {
        return Json.object()
                .with("quantity", subject.impedance() ? "impedance" : "speed")
                .with("range", range)
                .with("loss", Json.loss(law))
                .with("loss_origin", origin)
                .with("sections", Json.sections(sections))
                .with("findings", Json.findings(findings));
    }
}
