package dev.lamina.core;

import dev.lamina.core.internal.Reflectivity;
import dev.lamina.core.internal.Require;
import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * A lossless medium whose wave speed is a step function: c₀ up to and including x₁, cⱼ on (xⱼ, xⱼ₊₁], and cₙ beyond
 * xₙ.
 *
 * <p>Seen from a source at x₀, the same medium is the reflectivities rⱼ = (cⱼ − cⱼ₋₁) / (cⱼ + cⱼ₋₁) and the one-way
 * travel times Δⱼ = (xⱼ − xⱼ₋₁) / cⱼ₋₁. A transmission line or a pipe obeys the same equations with impedance in place
 * of c: build it with {@link #ofTravelTimes}. Arrays are indexed from zero, so {@code jumps()[0]} is x₁.
 */
public final class LayeredMedium {
    private final double[] jumps;
    private final double[] speeds;
    /** The last position at which a source may lie. */
    private final double plane;

    private LayeredMedium(double[] jumps, double[] speeds) {
        this(jumps, speeds, Double.NEGATIVE_INFINITY);
    }

    private LayeredMedium(double[] jumps, double[] speeds, double plane) {
        this.plane = jumps.length == 0 ? Double.POSITIVE_INFINITY : Math.max(plane, jumps[0]);
        Require.length("speeds (one more than the jumps)", speeds.length, jumps.length + 1);
        this.speeds = Require.positive("speeds", speeds);
        this.jumps = Require.finite("jumps", jumps);
        for (int j = 1; j < jumps.length; j++) {
            if (jumps[j] <= jumps[j - 1]) {
                throw new IllegalArgumentException(
                        "jumps must increase, but jumps[" + j + "] = " + jumps[j] + " follows " + jumps[j - 1]);
            }
        }
    }

    /**
     * {@return the medium with the given jump points and speeds}
     *
     * @param jumps x₁ … xₙ, strictly increasing; none for a uniform medium
     * @param speeds c₀ … cₙ, positive
     * @throws IllegalArgumentException if the lengths do not match or a value is out of range
     */
    public static LayeredMedium of(double[] jumps, double[] speeds) {
        return new LayeredMedium(jumps.clone(), speeds.clone());
    }

    /**
     * {@return the medium whose jumps lie at xⱼ = x₀ + Σ cᵢ₋₁·Δᵢ} The sum is carried in double-double arithmetic.
     *
     * @param source x₀
     * @param travelTimes Δ₁ … Δₙ, the one-way time across each layer; positive, though Δ₁ may be zero
     * @param speeds c₀ … cₙ, or impedances
     * @throws IllegalArgumentException if the lengths do not match or a value is out of range
     */
    public static LayeredMedium ofTravelTimes(double source, double[] travelTimes, double[] speeds) {
        Require.length("speeds (one more than the travel times)", speeds.length, travelTimes.length + 1);
        Require.positive("speeds", speeds);
        double[] jumps = new double[travelTimes.length];
        DD x = DD.of(Require.finite("source", source));
        for (int j = 0; j < jumps.length; j++) {
            if (!(Double.isFinite(travelTimes[j]) && (travelTimes[j] > 0 || (j == 0 && travelTimes[j] == 0)))) {
                Require.positive("travelTimes[" + j + "]", travelTimes[j]);
            }
            x = x.add(DD.ofProduct(speeds[j], travelTimes[j]));
            jumps[j] = x.doubleValue();
        }
        return new LayeredMedium(jumps, speeds.clone());
    }

    /**
     * {@return the medium with cⱼ = c₀·exp(2·Σ atanh rᵢ)} This is Step 4 of the paper's algorithm. It is evaluated as
     * the product of (1 + rᵢ) / (1 − rᵢ) in double-double arithmetic, so each speed is rounded once.
     *
     * @param source x₀
     * @param sourceSpeed c₀
     * @param reflectivities r₁ … rₙ, each strictly between −1 and 1
     * @param travelTimes Δ₁ … Δₙ, as for {@link #ofTravelTimes}
     * @throws IllegalArgumentException if a value is out of range, or a speed overflows
     */
    public static LayeredMedium ofReflectivities(
            double source, double sourceSpeed, double[] reflectivities, double[] travelTimes) {
        Require.length("travel times (one for each reflectivity)", travelTimes.length, reflectivities.length);
        double[] speeds = new double[reflectivities.length + 1];
        speeds[0] = Require.positive("sourceSpeed", sourceSpeed);
        DD speed = DD.of(sourceSpeed);
        for (int j = 0; j < reflectivities.length; j++) {
            double r = reflectivities[j];
            if (!(Math.abs(r) < 1)) {
                throw new IllegalArgumentException(
                        "reflectivities[" + j + "] must lie strictly between -1 and 1, but is " + r);
            }
            speed = speed.multiply(DD.ofSum(1, r)).divide(DD.ofDifference(1, r));
            speeds[j + 1] = speed.doubleValue();
        }
        return ofTravelTimes(source, travelTimes, speeds);
    }

    /**
     * {@return the same medium, for which a source may also lie beyond the first jump, up to the given position} Such
     * a source is a reference plane: the wave still comes from the left, and time is counted from when its front passes
     * the plane, so the first travel time is negative. A profile found from a limited band needs this, since it spreads
     * an edge at the source to both sides of it.
     *
     * @param position the last position at which a source may lie
     * @throws IllegalArgumentException if it is not finite
     */
    public LayeredMedium withReferencePlane(double position) {
        return new LayeredMedium(jumps, speeds, Require.finite("the reference plane", position));
    }

    /** {@return n, the number of interfaces} */
    public int interfaceCount() {
        return jumps.length;
    }

    /** {@return the jump points x₁ … xₙ} */
    public double[] jumps() {
        return jumps.clone();
    }

    /** {@return the speeds c₀ … cₙ} */
    public double[] speeds() {
        return speeds.clone();
    }

    /** {@return the reflectivities r₁ … rₙ} */
    public double[] reflectivities() {
        double[] r = new double[jumps.length];
        for (int j = 0; j < r.length; j++) {
            r[j] = Reflectivity.between(speeds[j], speeds[j + 1]);
        }
        return r;
    }

    /**
     * {@return the one-way travel times Δ₁ … Δₙ across each layer, the first from the source to x₁}
     *
     * @param source x₀, at or before the first jump, or else a {@linkplain #withReferencePlane reference plane}
     * @throws IllegalArgumentException if the source lies beyond both
     */
    public double[] travelTimes(double source) {
        Require.finite("source", source);
        if (source > plane) {
            throw new IllegalArgumentException(
                    "the source at " + source + " must not lie beyond the first jump, at " + jumps[0]);
        }
        double[] times = new double[jumps.length];
        for (int j = 0; j < times.length; j++) {
            times[j] = (jumps[j] - (j == 0 ? source : jumps[j - 1])) / speeds[j];
        }
        for (int j = 0; j < jumps.length && jumps[j] < source; j++) {
            double end = j + 1 < jumps.length ? Math.min(source, jumps[j + 1]) : source;
            times[0] = (j == 0 ? 0 : times[0]) - (end - jumps[j]) / speeds[j + 1];
        }
        return Require.finite("travelTimes", times);
    }

    /**
     * {@return c(x), in O(log n) time} At a jump it is the speed on the left.
     *
     * @param x a finite position
     */
    public double speedAt(double x) {
        Require.finite("x", x);
        int low = 0;
        int high = jumps.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (jumps[middle] < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return speeds[low];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LayeredMedium that
                && Arrays.equals(jumps, that.jumps)
                && Arrays.equals(speeds, that.speeds)
                && plane == that.plane;
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(jumps) + Arrays.hashCode(speeds);
    }

    @Override
    public String toString() {
        return "LayeredMedium[" + jumps.length + " interfaces, source speed " + speeds[0] + "]";
    }
}
