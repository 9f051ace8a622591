package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.internal.data.Text;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.pipe.LeakSearch.Leak;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a user should know of a fitted pipe, and the distance up to which the model can be believed. */
final class Diagnosis {
    /** A wall that loses this many times more or less than it should is no smooth wall of that radius. */
    private static final double ODD_LOSS = 1.5;

    final List<Finding> findings = new ArrayList<>();
    /** Nothing at or behind this distance is trusted. */
    double limit = Double.POSITIVE_INFINITY;

    private final Pipe pipe;

    /**
     * @param pipe the fit's pipe, on points close enough to place a finding
     * @param systematic the RMS misfit beyond the noise
     * @param range the one-way time that the sweep tells apart
     */
    Diagnosis(BandFit fit, Pipe pipe, double systematic, double range, Optional<Leak> leak) {
        this.pipe = pipe;
        String end = (pipe.isClosed() ? "A closed" : "An open") + " end at " + millimetres(pipe.length()) + ".";
        add(pipe.isClosed() ? Finding.Kind.CLOSED_END : Finding.Kind.OPEN_END, pipe.length(), end);
        leak.ifPresent(this::report);
        checkWall(systematic);
        checkWidth(fit.data().highest());
        double spacing = fit.data().spacing(pipe.length());
        if (fit.data().lowest() > spacing) {
            findings.add(Finding.of(
                    Finding.Kind.GAP,
                    "The sweep starts above the pipe's first resonance, so slow changes of the radius are less sure."
                            + " Start it below " + Units.SI.frequency(spacing / 2) + " if you can."));
        }
        if (pipe.length() / pipe.soundSpeed() > range / 2) {
            distrust(
                    Finding.Kind.RANGE,
                    "The sweep has fewer than two points to each resonance, so a pipe of another length may fit as"
                            + " well. Sweep with a finer step.");
        }
    }

    private void checkWall(double systematic) {
        if (systematic > BandFit.POOR) {
            distrust(
                    Finding.Kind.MISFIT,
                    Text.format(
                            "No pipe with a closed wall was found that fits: %.2g of the reflection is left, beyond the"
                                    + " noise. Look for an open side hole, a leak or a branch, and check the"
                                    + " calibration and the entry's radius.",
                            systematic));
        } else if (systematic > BandFit.DOUBTFUL) {
            findings.add(Finding.of(
                    Finding.Kind.MISFIT,
                    Text.format(
                            "The bore leaves %.2g of the reflection unexplained, beyond the noise, and may be further"
                                    + " off than its error bars. Check for a small leak, and check the calibration.",
                            systematic)));
        }
        if (Math.abs(Math.log(pipe.lossFactor())) > Math.log(ODD_LOSS)) {
            distrust(
                    Finding.Kind.WALL_LOSS,
                    Text.format(
                            "The wall loses %.2g times what a smooth one of this radius would. Check that the entry's"
                                    + " radius is right, and is not its diameter; or the wall is porous, or leaks.",
                            pipe.lossFactor()));
        }
    }

    /** A wide place within its own diameter of the entry is a mouthpiece's cup, too short to carry another mode. */
    private void checkWidth(double omega) {
        double[] x = pipe.positions();
        double[] r = pipe.radii();
        double widest = PipeData.CUT_ON * pipe.soundSpeed() / omega;
        int wide = 0;
        while (wide < x.length && (r[wide] <= widest || x[wide] < 2 * r[wide])) {
            wide++;
        }
        if (wide == x.length) {
            return;
        }
        limit = Math.min(limit, x[wide]);
        add(
                Finding.Kind.PLANE_WAVES,
                x[wide],
                Text.format(
                        "From %s on the radius is above %s, too wide for plane waves at %s. The bore there is only a"
                                + " pipe that sounds the same.",
                        millimetres(x[wide]), millimetres(widest), Units.SI.frequency(omega)));
    }

    private void report(Leak leak) {
        limit = Math.min(limit, leak.limit());
        add(
                Finding.Kind.LEAK,
                leak.position(),
                leak.certain()
                        ? "A leak or an open side hole near " + millimetres(leak.position())
                                + " fits much better than any closed wall. Seal it and measure again."
                        : "From about " + millimetres(leak.position()) + " the bore widens as it seems to behind an"
                                + " open side hole. If there is one, close it and measure again.");
    }

    private void add(Finding.Kind kind, double position, String message) {
        findings.add(Finding.at(kind, position / pipe.soundSpeed(), message));
    }

    private void distrust(Finding.Kind kind, String message) {
        limit = 0;
        findings.add(Finding.of(kind, message));
    }

    private static String millimetres(double metres) {
        return Text.format("%.0f mm", 1000 * metres);
    }
}
