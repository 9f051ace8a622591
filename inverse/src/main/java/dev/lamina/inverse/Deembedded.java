package dev.lamina.inverse;

import dev.lamina.core.Cascade;
import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.fixture.Removal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A device without its fixtures, the fixtures, and the result's own checks. All are on the measurement's frequencies
 * and reference impedance. The checks hold up to {@link #usableHertz}. Instances are immutable.
 */
public final class Deembedded {
    private final Removal.Result result;

    Deembedded(Removal.Result result) {
        this.result = result;
    }

    /** {@return the device's S11} */
    public Spectrum reflection() {
        return result.device().s11();
    }

    /** {@return the device; empty if it has one port} */
    public Optional<TwoPort> twoPort() {
        return result.twoPort() ? Optional.of(result.device()) : Optional.empty();
    }

    /** {@return the data that the fixtures were removed from} A one-port's transmit nothing. */
    public TwoPort measurement() {
        return result.measured();
    }

    /** {@return the fixture between port 1 and the device, in that order} */
    public TwoPort left() {
        return result.left();
    }

    /** {@return the fixture between the device and port 2, in that order} For a one-port it is a perfect thru. */
    public TwoPort right() {
        return result.right().reversed();
    }

    /** {@return the lines and lumps of {@link #left}} They lack what only the coupon showed, such as radiation. */
    public Cascade leftModel() {
        return result.leftModel();
    }

    /** {@return the lines and lumps of {@link #right}, from the device to port 2} */
    public Cascade rightModel() {
        return result.rightModel().reversed();
    }

    /** {@return the frequency above which the result should not be used} It is zero if none of it should be. */
    public double usableHertz() {
        return result.scores().usable() / (2 * Math.PI);
    }

    /** {@return the largest singular value of the device's S matrix} It is at most 1 for a passive device. */
    public double largestGain() {
        return result.scores().gain();
    }

    /** {@return the largest |S21 − S12|} It is zero for a reciprocal device. */
    public double reciprocityError() {
        return result.scores().asymmetry();
    }

    /** {@return the strongest echo before time zero, as a reflection coefficient} A whole device has none. */
    public double earlyEcho() {
        return result.scores().earlyEcho();
    }

    /** {@return the most by which a thru without its own halves gains or loses, in dB} IEEE 370 allows 0.1. */
    public OptionalDouble thruDecibels() {
        return known(result.scores().thruDecibels());
    }

    /** {@return the most by which it turns the phase, in degrees} IEEE 370 allows 1. */
    public OptionalDouble thruDegrees() {
        return known(result.scores().thruDegrees());
    }

    private static OptionalDouble known(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** {@return what was assumed, and each check that failed} */
    public List<Finding> findings() {
        return result.scores().findings();
    }

    @Override
    public String toString() {
        return "Deembedded[usable to " + Units.SI.frequency(result.scores().usable()) + "]";
    }
}
