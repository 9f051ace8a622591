package dev.lamina.core.internal;

/** The speed of light, and speeds that are given as a share of it. */
public final class Light {
    /** In a vacuum, in metres a second. */
    public static final double SPEED = 299_792_458;

    private Light() {}

    /** The speed that a velocity factor stands for, which is refused unless it is above 0 and at most 1. */
    public static double velocity(double velocityFactor) {
        if (!(velocityFactor > 0 && velocityFactor <= 1)) {
            throw new IllegalArgumentException(
                    "a velocity factor is a share of the speed of light, such as 0.66, not " + velocityFactor);
        }
        return velocityFactor * SPEED;
    }
}
