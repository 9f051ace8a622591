package dev.lamina.forward.internal;

import org.apache.commons.numbers.core.DD;

/**
 * The angle slope·x + offset, in quarter turns, each term being a leading part plus a small correction. In quarter
 * turns, whole rotations are removed without error.
 */
record Ramp(double slope, double slopeLow, double offset, double offsetLow) {
    /** Integers x up to this size give exact products with a ramp from {@link #overIntegers}. */
    static final int LARGEST_INTEGER = 1 << 15;

    // 2/π, in two parts.
    static final double QUARTERS = 0.6366197723675814;
    static final double QUARTERS_LOW = -3.935735335036497e-17;

    private static final DD QUARTERS_PER_RADIAN = DD.ofSum(QUARTERS, QUARTERS_LOW);

    /** Adding and subtracting this rounds an angle to a multiple of 2⁻³⁴. */
    static final double QUANTISER = 0x1.8p18;

    /** The angle x·time radians, for x = ω. */
    static Ramp ofTime(double time) {
        DD slope = quarters(time);
        return new Ramp(slope.hi(), slope.lo(), 0, 0);
    }

    /** The same with a leading part of half the digits, so that its product with another such number is exact. */
    static Ramp ofTimeInHalves(double time) {
        DD slope = quarters(time);
        double high = leadingHalf(slope.hi());
        return new Ramp(high, (slope.hi() - high) + slope.lo(), 0, 0);
    }

    /** The first 26 bits of a number. */
    static double leadingHalf(double x) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(x) & -(1L << 27));
    }

    /** The ramp for integer x. Its leading parts are short, so even without FMA the angle keeps all its digits. */
    static Ramp overIntegers(DD slope, DD offset) {
        DD turn = reduced(slope);
        DD start = reduced(offset);
        double turnHigh = (turn.hi() + QUANTISER) - QUANTISER;
        double startHigh = (start.hi() + QUANTISER) - QUANTISER;
        return new Ramp(turnHigh, (turn.hi() - turnHigh) + turn.lo(), startHigh, (start.hi() - startHigh) + start.lo());
    }

    /** The same slope, starting from an angle in radians. */
    Ramp withPhase(double phase) {
        DD start = reduced(quarters(phase));
        return new Ramp(slope, slopeLow, start.hi(), start.lo());
    }

    Ramp withoutOffset() {
        return new Ramp(slope, slopeLow, 0, 0);
    }

    /** An angle in radians, as quarter turns. */
    static DD quarters(double radians) {
        return QUARTERS_PER_RADIAN.multiply(radians);
    }

    /** The same direction, between about −2 and 2 quarter turns. */
    static DD reduced(DD angle) {
        return DD.ofSum(angle.hi() - 4 * Math.rint(angle.hi() / 4), angle.lo());
    }
}
