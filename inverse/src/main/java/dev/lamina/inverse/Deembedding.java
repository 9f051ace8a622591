package dev.lamina.inverse;

import dev.lamina.core.Cascade;
import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.core.internal.Require;
import dev.lamina.inverse.internal.data.Units;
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
    /** A cut is not trusted where the impedance has a standard deviation above this share. */
    private static final double UNTRUSTED = 0.1;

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
     * {@return a copy that removes the measurement's own profile even where it bears no likeness to the coupon's} By
     * default the coupon is then removed as it is, as a calibration by lines would do. A finding tells of both cases.
     */
    public Deembedding withOwnProfile() {
        return new Deembedding(inversion, thru, reflects, left, right, true);
    }

    /**
     * {@return a two-port without its fixtures} If its reverse half was not measured, it is taken to be symmetric.
     *
     * @param measurement the device with its fixtures
     * @throws RefusalException if a cut lies beyond the line or the trusted depth, or a coupon is longer than the
     *     measurement or shares no band with it
     * @throws IllegalStateException if there is neither a coupon nor a time
     */
    public Deembedded removeFrom(TwoPort measurement) {
        Removal removal = new Removal(measurement);
        if (hasCoupon()) {
            return byCoupon(removal, true);
        }
        Layers line = inversion.invert(measurement);
        double second = right.orElse(0);
        if (line.cascade().termination().isEmpty()) {
            removal.requireWithin(line.cascade(), left.orElse(0) + second);
            requireTrusted(line, line.cascade().travelTime() - second, second);
            return byProfile(
                    removal,
                    line,
                    measurement.s22().isEmpty()
                            ? line.cascade()
                            : line.cascade().reversed());
        }
        Layers back =
                second == 0 ? line : measurement.s22().map(inversion::invert).orElse(line);
        removal.requireWithin(back.cascade(), second);
        requireTrusted(back, 0, second);
        return byProfile(removal, line, back.cascade());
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
        Removal removal = new Removal(measurement);
        if (hasCoupon()) {
            return byCoupon(removal, false);
        }
        Layers line = inversion.invert(measurement);
        return byProfile(removal, line, line.cascade());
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

    private Deembedded byProfile(Removal removal, Layers line, Cascade back) {
        removal.requireWithin(line.cascade(), left.orElse(0));
        requireTrusted(line, 0, left.orElse(0));
        List<Finding> doubts = line.findings().stream()
                .filter(finding -> finding.kind() == Finding.Kind.LOSS_OR_TAPER
                        || finding.kind() == Finding.Kind.AMBIGUOUS
                        || (finding.kind() == Finding.Kind.MISFIT && line.verdict() == Verdict.POOR))
                .toList();
        return new Deembedded(removal.byProfile(line.cascade(), back, left.orElse(0), right.orElse(0), doubts));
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
            if (inside > UNTRUSTED * time && section.sigma() > UNTRUSTED * section.impedance()) {
                throw new RefusalException(
                        RefusalException.Kind.CUT,
                        cut + "the impedance is not known to 10% from " + Units.SI.time(section.start()) + " on");
            }
        }
    }

    @Override
    public String toString() {
        return "Deembedding[" + (thru != null ? "by a thru" : reflects.isEmpty() ? "by the profile" : "by reflects")
                + "]";
    }
}
