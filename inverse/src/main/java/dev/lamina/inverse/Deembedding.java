package dev.lamina.inverse;

import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.core.internal.Require;
import dev.lamina.inverse.internal.fixture.Coupon;
import dev.lamina.inverse.internal.fixture.Removal;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Removes the connectors and traces in front of a device from its measurement.
 *
 * <p>A coupon gives the fixtures' length and transmission, and the measurement's own profile their impedance. Without a
 * coupon, the fixtures are the ends of a cascade fitted to the whole measurement, which must then be a line. Times are
 * one-way, in seconds, and count lines alone: the lumps of a launch take none. Instances are immutable and thread-safe.
 *
 * <pre>{@code
 * TwoPort device = Deembedding.create().withThru(thru).removeFrom(measurement).twoPort().orElseThrow();
 * }</pre>
 */
public final class Deembedding {
    private static final double USUAL_OHMS = 50;

    private final LayerInversion inversion;
    private final @Nullable TwoPort thru;
    /** None, or one for each side. */
    private final List<Spectrum> reflects;

    private final OptionalDouble left;
    private final OptionalDouble right;
    private final boolean ownProfile;

    private Deembedding(
            LayerInversion inversion,
            @Nullable TwoPort thru,
            List<Spectrum> reflects,
            OptionalDouble left,
            OptionalDouble right,
            boolean ownProfile) {
        this.inversion = inversion;
        this.thru = thru;
        this.reflects = reflects;
        this.left = left;
        this.right = right;
        this.ownProfile = ownProfile;
    }

    /** {@return a de-embedding of data that refer to 50 Ω, which still needs a coupon or a time} */
    public static Deembedding create() {
        OptionalDouble none = OptionalDouble.empty();
        return new Deembedding(
                LayerInversion.create().withReferenceImpedance(USUAL_OHMS), null, List.of(), none, none, false);
    }

    /**
     * {@return a copy that fits its cascades with other options, such as a known loss or another reference impedance}
     *
     * @param inversion its reference impedance must be that of the measurement and of any coupon
     */
    public Deembedding withInversion(LayerInversion inversion) {
        return new Deembedding(Objects.requireNonNull(inversion, "inversion"), thru, reflects, left, right, ownProfile);
    }

    /**
     * {@return a copy whose coupon is the two fixtures joined back to back} Each is taken to hold half of the trace.
     *
     * @param thru on any grid that shares a band with the measurement
     */
    public Deembedding withThru(TwoPort thru) {
        return new Deembedding(inversion, Objects.requireNonNull(thru, "thru"), List.of(), left, right, ownProfile);
    }

    /**
     * {@return a copy whose coupons are the fixtures, each ending in an open or a short}
     *
     * @param leftCoupon the reflection of the fixture at port 1
     * @param rightCoupon that of the fixture at port 2, which may be the same; a one-port does not use it
     */
    public Deembedding withReflects(Spectrum leftCoupon, Spectrum rightCoupon) {
        return new Deembedding(inversion, null, List.of(leftCoupon, rightCoupon), left, right, ownProfile);
    }

    /**
     * {@return a copy that cuts at a given time from port 1} A coupon's trace is made longer or shorter to fit.
     *
     * @param time zero to leave that side as it is
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Deembedding withLeft(double time) {
        OptionalDouble cut = OptionalDouble.of(Require.notNegative("the left fixture's time", time));
        return new Deembedding(inversion, thru, reflects, cut, right, ownProfile);
    }

    /**
     * {@return a copy that cuts at a given time from port 2} A coupon's trace is made longer or shorter to fit.
     *
     * @param time zero to leave that side as it is
     * @throws IllegalArgumentException if it is negative or not finite
     */
    public Deembedding withRight(double time) {
        OptionalDouble cut = OptionalDouble.of(Require.notNegative("the right fixture's time", time));
        return new Deembedding(inversion, thru, reflects, left, cut, ownProfile);
    }

    /**
     * {@return a copy that removes the measurement's own profile even where a resonance hides it} By
     * default the coupon is then removed as it is, as a calibration by lines would do. A finding tells of both cases.
     */
    public Deembedding withOwnProfile() {
        return new Deembedding(inversion, thru, reflects, left, right, true);
    }

    /**
     * {@return a two-port without its fixtures} A reverse half that was not measured is assumed, with a finding.
     *
     * @param measurement the device with its fixtures
     * @throws RefusalException if a cut lies beyond the line or the trusted depth, or a coupon is longer than the
     *     measurement or shares no band with it
     * @throws IllegalStateException if there is neither a coupon nor a time
     */
    public Deembedded removeFrom(TwoPort measurement) {
        Removal.requireSweep(measurement.grid());
        return hasCoupon()
                ? byCoupon(new Removal(measurement), true)
                : new Deembedded(new OwnProfile(inversion, left.orElse(0), right.orElse(0)).removeFrom(measurement));
    }

    /**
     * {@return a one-port without its fixture} Of a thru, the half at port 1 is used.
     *
     * @param measurement the device with its fixture
     * @throws RefusalException as for a two-port, or if there is a cut from port 2
     * @throws IllegalStateException if there is neither a coupon nor a time
     */
    public Deembedded removeFrom(Spectrum measurement) {
        if (right.orElse(0) > 0) {
            throw new RefusalException(RefusalException.Kind.CUT, "a one-port has no right fixture");
        }
        Removal.requireSweep(measurement.grid());
        return hasCoupon()
                ? byCoupon(new Removal(measurement), false)
                : new Deembedded(new OwnProfile(inversion, left.orElse(0), 0).removeFrom(measurement));
    }

    private boolean hasCoupon() {
        boolean coupon = thru != null || !reflects.isEmpty();
        if (!coupon && left.isEmpty() && right.isEmpty()) {
            throw new IllegalStateException("give a coupon, or the time of a fixture");
        }
        return coupon;
    }

    private Deembedded byCoupon(Removal removal, boolean twoPort) {
        Coupon first;
        if (thru != null) {
            removal.requireSharedBand(thru.grid());
            first = Coupon.ofThru(thru, inversion.invert(thru).cascade());
        } else {
            first = reflect(removal, reflects.get(0));
        }
        boolean alike = thru != null || !twoPort || reflects.get(1).equals(reflects.get(0));
        Coupon second = alike ? first : reflect(removal, reflects.get(1));
        return new Deembedded(removal.byCoupon(first, second, left, right, ownProfile, thru));
    }

    private Coupon reflect(Removal removal, Spectrum coupon) {
        removal.requireSharedBand(coupon.grid());
        return Coupon.ofReflect(coupon, inversion.invert(coupon).cascade());
    }

    @Override
    public String toString() {
        return "Deembedding[" + (thru != null ? "by a thru" : reflects.isEmpty() ? "by the profile" : "by reflects")
                + "]";
    }
}
