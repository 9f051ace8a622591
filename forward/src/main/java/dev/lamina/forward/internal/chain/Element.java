package dev.lamina.forward.internal.chain;

/**
 * A reciprocal two-port. A field holds Re V, Im V, Re I and Im I for each frequency in turn, with I flowing
 * away from port 1.
 */
public interface Element {
    /**
     * The field on the other side.
     *
     * @param direction 1 to go towards port 1, or −1 to go away from it
     */
    double[] across(double[] field, int direction);

    /** A capacitance across the line, times the ports' impedance. */
    static Element capacitor(double[] omegas, double capacitance) {
        return (field, direction) -> sheared(field, omegas, direction * capacitance, 0, 2);
    }

    /** An inductance in series, over the ports' impedance. */
    static Element inductor(double[] omegas, double inductance) {
        return (field, direction) -> sheared(field, omegas, direction * inductance, 2, 0);
    }

    /** Adds −iω·value times one part of the field to the other. */
    private static double[] sheared(double[] field, double[] omegas, double value, int from, int to) {
        double[] next = field.clone();
        for (int k = 0; k < omegas.length; k++) {
            next[4 * k + to] += omegas[k] * value * field[4 * k + from + 1];
            next[4 * k + to + 1] -= omegas[k] * value * field[4 * k + from];
        }
        return next;
    }
}
