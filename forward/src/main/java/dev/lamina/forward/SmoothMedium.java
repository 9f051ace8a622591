package dev.lamina.forward;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.core.internal.Require;
import dev.lamina.forward.internal.Mesh;
import dev.lamina.forward.internal.Stack;
import dev.lamina.forward.internal.Transfer;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/**
 * A medium whose speed is a function, solved to a tolerance.
 *
 * <p>The function is given on an interval, and keeps its end values outside it. The source is at the interval's start.
 * It is first sampled at about a thousand points, so a feature narrower than a thousandth of the interval can be
 * missed. The mesh is refined where the function needs it, which also finds kinks and jumps, and is then halved until
 * the result changes by less than the tolerance. The method is of fourth order: M cells at N frequencies take O(MN)
 * time, and M grows like tolerance<sup>−1/4</sup> and at least like the highest frequency.
 *
 * <p>The function is called on the calling thread, and must always give the same value at the same point.
 */
public final class SmoothMedium {
    private static final double DEFAULT_TOLERANCE = 1e-8;

    /** Rounding over a fine mesh comes near this. */
    private static final double LEAST_TOLERANCE = 1e-13;

    private final Mesh.Profile profile;
    private final double tolerance;

    private SmoothMedium(Mesh.Profile profile, double tolerance) {
        this.profile = profile;
        this.tolerance = tolerance;
    }

    /**
     * {@return the medium with the speed c(x), and a tolerance of 10⁻⁸}
     *
     * @param speed c(x), positive
     * @param source x₀, where the interval starts
     * @param end where it ends
     * @throws IllegalArgumentException if the interval is empty or not finite
     */
    public static SmoothMedium ofPosition(DoubleUnaryOperator speed, double source, double end) {
        Require.positive("end - source", Require.finite("end", end) - Require.finite("source", source));
        return new SmoothMedium(
                new Mesh.Profile(Objects.requireNonNull(speed, "speed"), source, end, false), DEFAULT_TOLERANCE);
    }

    /**
     * {@return the medium with the speed c(t) at the one-way travel time t from the source, and a tolerance of 10⁻⁸}
     *
     * @param speed c(t), or the impedance; positive
     * @param end the time at which the interval ends
     * @throws IllegalArgumentException if that is not positive and finite
     */
    public static SmoothMedium ofTravelTime(DoubleUnaryOperator speed, double end) {
        return new SmoothMedium(
                new Mesh.Profile(Objects.requireNonNull(speed, "speed"), 0, Require.positive("end", end), true),
                DEFAULT_TOLERANCE);
    }

    /**
     * {@return the same medium with another tolerance}
     *
     * @param tolerance the error allowed in each value: absolute, or relative where |T| exceeds 1
     * @throws IllegalArgumentException if it is below 10⁻¹³ or not finite
     */
    public SmoothMedium withTolerance(double tolerance) {
        if (Require.finite("tolerance", tolerance) < LEAST_TOLERANCE) {
            throw new IllegalArgumentException(
                    "the tolerance must be at least " + LEAST_TOLERANCE + ", but is " + tolerance);
        }
        return new SmoothMedium(profile, tolerance);
    }

    /**
     * {@return R(ω), as seen from the start of the interval}
     *
     * @param grid the angular frequencies
     * @throws IllegalArgumentException if a speed is not positive and finite, or half a million cells do not reach
     *     the tolerance
     */
    public Spectrum reflection(FrequencyGrid grid) {
        return refine(grid, (r, travelTimes, re, im) -> Stack.reflection(r, travelTimes, grid, re, im));
    }

    /**
     * {@return T(ω), the wave leaving the end of the interval over the wave entering its start}
     *
     * @param grid the angular frequencies
     * @throws IllegalArgumentException as {@link #reflection} does
     */
    public Spectrum transmission(FrequencyGrid grid) {
        return refine(
                grid, (r, travelTimes, re, im) -> Transfer.of(r, travelTimes).wave(r.length, 0, grid, re, im));
    }

    private Spectrum refine(FrequencyGrid grid, Solver solver) {
        Mesh mesh = Mesh.adapted(profile, grid, tolerance);
        Spectrum coarse = solve(mesh, grid, solver);
        while (true) {
            mesh = mesh.halved();
            Spectrum fine = solve(mesh, grid, solver);
            if (agree(coarse, fine)) {
                return fine;
            }
            coarse = fine;
        }
    }

    private static Spectrum solve(Mesh mesh, FrequencyGrid grid, Solver solver) {
        Mesh.Layers layers = mesh.layers();
        double[] re = new double[grid.size()];
        double[] im = new double[grid.size()];
        solver.solve(layers.reflectivities, layers.travelTimes, re, im);
        return Spectrum.of(grid, re, im);
    }

    private boolean agree(Spectrum coarse, Spectrum fine) {
        for (int k = 0; k < fine.size(); k++) {
            if (fine.get(k).subtract(coarse.get(k)).abs()
                    > tolerance * Math.max(1, fine.get(k).abs())) {
                return false;
            }
        }
        return true;
    }

    private interface Solver {
        void solve(double[] r, double[] travelTimes, double[] re, double[] im);
    }
}
