package dev.lamina.io;

import dev.lamina.core.internal.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One curve or set of points in a {@link Chart}. A point that is not finite, or not positive on a logarithmic axis,
 * leaves a gap. An empty name keeps the series out of the legend. A series is immutable.
 */
public final class Series {
    /** What a series is to the reader, which decides how it looks. */
    public enum Role {
        /** Drawn faintly behind the rest, for comparison. */
        BACKGROUND,
        /** A result that should not be relied on. It is pale, and may run off the chart to keep the rest in view. */
        UNTRUSTED,
        /** A thinner line, in the chart's next colour. */
        SECONDARY,
        /** A strong line, in the chart's next colour. This is the default. */
        MAIN,
        /** A truth, a bound or a target: dark and dashed. */
        REFERENCE
    }

    enum Shape {
        LINE,
        STEPS,
        MARKERS
    }

    final String name;
    final Shape shape;
    final Role role;
    final double[] x;
    final double[] y;
    final double @Nullable [] band;

    private Series(String name, Shape shape, Role role, double[] x, double[] y, double @Nullable [] band) {
        if (shape != Shape.STEPS || x.length != y.length + 1) {
            Require.length("y values (one for each x)", y.length, x.length);
        }
        this.name = Objects.requireNonNull(name, "name");
        this.shape = shape;
        this.role = Objects.requireNonNull(role, "role");
        this.x = x;
        this.y = y;
        this.band = band;
    }

    /**
     * {@return points joined by straight lines}
     *
     * @param name the entry in the legend
     * @param x the horizontal coordinates
     * @param y as many vertical coordinates
     * @throws IllegalArgumentException if the lengths differ
     */
    public static Series line(String name, double[] x, double[] y) {
        return new Series(name, Shape.LINE, Role.MAIN, x.clone(), y.clone(), null);
    }

    /**
     * {@return a staircase, in which y[k] holds from x[k] to x[k + 1]}
     *
     * @param name the entry in the legend
     * @param x where each step starts, and optionally one more entry where the last step ends
     * @param y the height of each step
     * @throws IllegalArgumentException if the lengths do not match
     */
    public static Series steps(String name, double[] x, double[] y) {
        return new Series(name, Shape.STEPS, Role.MAIN, x.clone(), y.clone(), null);
    }

    /**
     * {@return separate points}
     *
     * @param name the entry in the legend
     * @param x the horizontal coordinates
     * @param y as many vertical coordinates
     * @throws IllegalArgumentException if the lengths differ
     */
    public static Series markers(String name, double[] x, double[] y) {
        return new Series(name, Shape.MARKERS, Role.MAIN, x.clone(), y.clone(), null);
    }

    /**
     * {@return this series in another role}
     *
     * @param role the role
     */
    public Series withRole(Role role) {
        return new Series(name, shape, role, x, y, band);
    }

    /**
     * {@return this series with y ± halfWidth shaded, or shown as error bars on markers}
     *
     * @param halfWidths one for each y
     * @throws IllegalArgumentException if the lengths differ
     */
    public Series withBand(double[] halfWidths) {
        Require.length("half-widths (one for each y)", halfWidths.length, y.length);
        return new Series(name, shape, role, x, y, halfWidths.clone());
    }

    @Override
    public String toString() {
        return "Series[" + name + ", " + y.length + " points]";
    }
}
