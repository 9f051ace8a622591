package dev.lamina.core.internal;

/** The reflectivity of a step. */
public final class Reflectivity {
    private Reflectivity() {}

    /** (after − before)/(after + before), for positive speeds or impedances whose sum may overflow. */
    public static double between(double before, double after) {
        double sum = after + before;
        return Double.isFinite(sum) ? (after - before) / sum : (after - before) / 2 / (after / 2 + before / 2);
    }
}
