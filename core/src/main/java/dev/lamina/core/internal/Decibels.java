package dev.lamina.core.internal;

/** Units of attenuation. */
public final class Decibels {
    public static final double PER_NEPER = 20 / Math.log(10);

    private Decibels() {}
}
