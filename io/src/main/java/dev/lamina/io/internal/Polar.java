package dev.lamina.io.internal;

/** The pieces of a complex number written as magnitude and angle. */
public final class Polar {
    private Polar() {}

    public static double fromDecibels(double decibels) {
        return Math.pow(10, decibels / 20);
    }

    public static double cosDegrees(double degrees) {
        return sine(degrees, 1);
    }

    public static double sinDegrees(double degrees) {
        return sine(degrees, 0);
    }

    /** Right angles are removed exactly first, so that 180° has no imaginary part and unwrapped phases lose nothing. */
    private static double sine(double degrees, int quarterTurns) {
        double angle = Math.abs(degrees) > 1e9 ? degrees % 360 : degrees;
        double quarters = Math.rint(angle / 90);
        double rest = Math.toRadians(angle - 90 * quarters);
        int quadrant = ((int) quarters + quarterTurns) & 3;
        double size = (quadrant & 1) == 0 ? Math.sin(rest) : Math.cos(rest);
        return quadrant < 2 ? size : 0 - size;
    }
}
