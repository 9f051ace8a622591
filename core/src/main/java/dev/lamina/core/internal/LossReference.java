package dev.lamina.core.internal;

/** The frequency at which a loss law's values hold, where the user has not chosen one. */
public final class LossReference {
    /** Keeps a top frequency that is five times a power of ten from falling short by rounding. */
    private static final double ROUNDING = 1e-9;

    private LossReference() {}

    /** The greatest power of ten that is not above a fifth of the top frequency, in hertz; 1 if that is 0. */
    public static double usual(double topHertz) {
        return topHertz > 0 ? Math.pow(10, Math.floor(Math.log10(topHertz / 5) + ROUNDING)) : 1;
    }
}
