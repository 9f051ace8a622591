package dev.lamina.report.internal;

import dev.lamina.io.Series;
import org.jspecify.annotations.Nullable;

/** One curve of a {@link Plot}, in the units of the tables, by ascending x. Its arrays are shared and never changed. */
public final class Curve {
    /** The band that is shaded reaches this many standard deviations to either side. */
    static final int BAND = 2;

    final String name;
    final Series.Role role;
    /** For a staircase, one longer than y. */
    final double[] x;

    final double[] y;
    final double @Nullable [] sigmas;

    private Curve(String name, Series.Role role, double[] x, double[] y, double @Nullable [] sigmas) {
        this.name = name;
        this.role = role;
        this.x = x;
        this.y = y;
        this.sigmas = sigmas;
    }

    /** Points joined by straight lines. An empty name keeps a curve out of the legend and the readout. */
    public static Curve line(String name, double[] x, double[] y) {
        return new Curve(name, Series.Role.MAIN, x, y, null);
    }

    /** A staircase in which y[k] holds from edges[k] to edges[k + 1]. */
    public static Curve steps(String name, double[] edges, double[] y) {
        return line(name, edges, y);
    }

    /** On a page, a curve in the background starts switched off. */
    public Curve as(Series.Role other) {
        return new Curve(name, other, x, y, sigmas);
    }

    public Curve named(String other) {
        return new Curve(other, role, x, y, sigmas);
    }

    /** With a band around it, from one standard deviation for each y. */
    public Curve withSigmas(double[] deviations) {
        return new Curve(name, role, x, y, deviations);
    }

    boolean isSteps() {
        return x.length > y.length;
    }

    Series series(Axis across, Axis up) {
        String label = sigmas == null || name.isEmpty() ? name : name + ", ±" + BAND + "σ";
        Series series = isSteps()
                ? Series.steps(label, across.scale(x), up.scale(y))
                : Series.line(label, across.scale(x), up.scale(y));
        if (sigmas != null) {
            double[] halfWidths = up.scale(sigmas);
            for (int k = 0; k < halfWidths.length; k++) {
                halfWidths[k] *= BAND;
            }
            series = series.withBand(halfWidths);
        }
        return series.withRole(role);
    }
}
