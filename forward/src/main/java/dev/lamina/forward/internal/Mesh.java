package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.internal.Require;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Cells over a smooth profile, and the stack of layers that matches it to fourth order.
 *
 * <p>The wave equation is u′ = ω·a·v, v′ = −ω·b·u, with (a, b) = (1, 1/c²) along x and (c, 1/c) along travel time. The
 * commutator-free Magnus method crosses a cell in two steps with constant a and b, each a weighted mean over the cell.
 * Such a step is a uniform layer of speed √(a/b), so the layered solver does all the work.
 */
public final class Mesh {
    private static final int FIRST_CELLS = 256;
    private static final int MOST_CELLS = 1 << 19;

    /** Halving shows the error only once a cell is a fraction of a wavelength: this many radians. */
    private static final double LARGEST_PHASE = 1;

    /** A cell's share of the tolerance. It only has to tame kinks and jumps, since halving sees to the rest. */
    private static final double CELL_SHARE = 1.0 / 64;

    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final Profile profile;
    private final double[] edges;

    private Mesh(Profile profile, double[] edges) {
        this.profile = profile;
        this.edges = edges;
    }

    /** The mesh on which no single cell spoils the tolerance at any of the frequencies. */
    public static Mesh adapted(Profile profile, FrequencyGrid grid, double tolerance) {
        Splitter splitter = new Splitter(profile, Phases.highest(grid), CELL_SHARE * tolerance);
        splitter.edges.add(profile.start);
        double left = profile.start;
        for (int k = 1; k <= FIRST_CELLS; k++) {
            // Uneven cells keep a periodic profile from hiding between the samples.
            double share = (k + jitter(k)) / FIRST_CELLS;
            double right = k == FIRST_CELLS ? profile.end : profile.start + share * (profile.end - profile.start);
            splitter.cover(left, right);
            left = right;
        }
        return new Mesh(profile, splitter.edges.build().toArray());
    }

    /** Cuts each cell a little off centre: equal layers would round alike, and their errors would add up. */
    public Mesh halved() {
        double[] finer = new double[requireFew(2 * (edges.length - 1)) + 1];
        for (int k = 0; k < finer.length; k++) {
            finer[k] = edges[k / 2] + (0.5 + jitter(k) / 4) * (edges[(k + 1) / 2] - edges[k / 2]);
        }
        return new Mesh(profile, finer);
    }

    /** Two layers for each cell, between the two half-spaces. */
    public Layers layers() {
        Layers layers = new Layers(2 * edges.length - 1, profile.at(profile.start));
        double left = profile.at(profile.start);
        for (int k = 1; k < edges.length; k++) {
            double width = edges[k] - edges[k - 1];
            double centre = profile.at(middle(edges[k - 1], edges[k]));
            double right = profile.at(edges[k]);
            addHalf(layers, width, left, centre, right);
            addHalf(layers, width, right, centre, left);
            left = right;
        }
        layers.enter(left);
        return layers;
    }

    /** The step on the near side of a cell. The weights come from Simpson's rule for the first two moments. */
    private void addHalf(Layers layers, double width, double near, double centre, double far) {
        double a = (3 * profile.a(near / centre) + 4 - profile.a(far / centre)) / 12;
        double b = (3 * profile.b(near / centre) + 4 - profile.b(far / centre)) / 12;
        if (a > 0 && b > 0 && Double.isFinite(a * b)) {
            layers.add(centre * Math.sqrt(a / b), profile.time(width, centre) * Math.sqrt(a * b));
        } else {
            // Only a large jump does this, and its cell has been made too thin to matter.
            layers.add(near, profile.time(width, near) / 2);
        }
    }

    /** Numbers spread evenly over ±1/8, in no periodic order. */
    private static double jitter(int k) {
        double turns = k * GOLDEN_RATIO;
        return (turns - Math.rint(turns)) / 4;
    }

    private static double middle(double left, double right) {
        return left + (right - left) / 2;
    }

    private static int requireFew(int cells) {
        if (cells > MOST_CELLS) {
            throw new IllegalArgumentException("the tolerance is not reached with " + MOST_CELLS
                    + " cells; ask for a looser one or lower frequencies, and check that the speed is smooth");
        }
        return cells;
    }

    /** The speed on an interval of position or of travel time. */
    public record Profile(DoubleUnaryOperator speed, double start, double end, boolean alongTime) {
        double at(double where) {
            double value = speed.applyAsDouble(where);
            return value > 0 && Double.isFinite(value) ? value : Require.positive("the speed at " + where, value);
        }

        double a(double c) {
            return alongTime ? c : 1;
        }

        double b(double c) {
            return alongTime ? 1 / c : 1 / (c * c);
        }

        double time(double width, double c) {
            return alongTime ? width : width / c;
        }
    }

    /** A stack whose first interface is at the source. */
    public static final class Layers {
        public final double[] reflectivities;
        public final double[] travelTimes;
        private double speed;
        private int count;

        Layers(int interfaces, double sourceSpeed) {
            reflectivities = new double[interfaces];
            travelTimes = new double[interfaces];
            speed = sourceSpeed;
        }

        void add(double next, double travelTime) {
            enter(next);
            travelTimes[count] = travelTime;
        }

        void enter(double next) {
            reflectivities[count++] = (next - speed) / (next + speed);
            speed = next;
        }
    }

    /** Bisects cells until each is short against a wavelength and nearly a cubic. */
    private static final class Splitter {
        private static final double[] FOURTH_DIFFERENCE = {1, -4, 6, -4, 1};

        final DoubleStream.Builder edges = DoubleStream.builder();
        private final Profile profile;
        private final double omega;
        private final double tolerance;
        private int cells;

        Splitter(Profile profile, double omega, double tolerance) {
            this.profile = profile;
            this.omega = omega;
            this.tolerance = tolerance;
        }

        void cover(double left, double right) {
            double middle = middle(left, right);
            if (left < middle && middle < right && isCoarse(left, right)) {
                cover(left, middle);
                cover(middle, right);
            } else {
                requireFew(2 * ++cells);
                edges.add(right);
            }
        }

        private boolean isCoarse(double left, double right) {
            double centre = profile.at(middle(left, right));
            double slowest = centre;
            double a = 0;
            double b = 0;
            for (int k = 0; k < FOURTH_DIFFERENCE.length; k++) {
                double c = profile.at(k == 4 ? right : left + k * (right - left) / 4);
                slowest = Math.min(slowest, c);
                a += FOURTH_DIFFERENCE[k] * profile.a(c / centre);
                b += FOURTH_DIFFERENCE[k] * profile.b(c / centre);
            }
            double phase = omega * profile.time(right - left, slowest);
            return phase > LARGEST_PHASE || phase * (Math.abs(a) + Math.abs(b)) / 12 > tolerance;
        }
    }
}
