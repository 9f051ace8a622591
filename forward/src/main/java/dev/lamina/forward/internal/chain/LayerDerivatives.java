package dev.lamina.forward.internal.chain;

import dev.lamina.core.LossLaw;

/**
 * The derivatives of a lossless stack's reflection. Each layer is a line of impedance 1 and each step a transformer,
 * and the field is rescaled at every layer, so no number of layers and no contrast overflows.
 */
public final class LayerDerivatives {
    /** By atanh rⱼ, for each interface: re₀, im₀, re₁, …. */
    public final double[][] byStrength;

    /** By the angle ωΔⱼ of the layer in front of each interface. */
    public final double[][] byPhase;

    /** For reflectivities inside (−1, 1), and frequencies of either sign. */
    public LayerDerivatives(double[] r, double[] travelTimes, double[] omegas) {
        int n = r.length;
        Propagation lossless = new Propagation(LossLaw.none(), omegas);
        // Just in front of each interface: the field, and what it was multiplied by to bring it near 1.
        double[][] fields = new double[n][];
        double[][] scales = new double[n][];
        double[] field = Fields.uniform(omegas.length, 1, 1);
        for (int j = n - 1; j >= 0; j--) {
            scales[j] = transform(field, Math.sqrt((1 + r[j]) / (1 - r[j])));
            fields[j] = field;
            field = new Line(lossless, 1, travelTimes[j], 0).across(field, 1);
        }
        double[] gains = Fields.inverseIncident(field, 1);
        for (int i = 0; i < gains.length; i += 2) {
            double re = gains[i];
            gains[i] = (re * re - gains[i + 1] * gains[i + 1]) / 2;
            gains[i + 1] *= re;
        }
        byStrength = new double[n][];
        byPhase = new double[n][];
        Line layer = new Line(lossless, 1, 0, 0);
        for (int j = 0; j < n; j++) {
            Plane plane = new Plane(omegas, gains, fields[j], fields[j]);
            byStrength[j] = plane.byScale();
            byPhase[j] = plane.byPhase(layer);
            for (int i = 0; i < gains.length; i++) {
                byStrength[j][i] *= 2;
                gains[i] *= scales[j][i / 2] * scales[j][i / 2];
            }
        }
    }

    /** Takes a field through a transformer and rescales it, in place, and returns the scales. */
    private static double[] transform(double[] field, double turns) {
        double[] scales = new double[field.length / 4];
        for (int i = 0; i < field.length; i += 4) {
            double voltage = turns * (Math.abs(field[i]) + Math.abs(field[i + 1]));
            double scale = 1 / (voltage + (Math.abs(field[i + 2]) + Math.abs(field[i + 3])) / turns);
            field[i] *= scale * turns;
            field[i + 1] *= scale * turns;
            field[i + 2] *= scale / turns;
            field[i + 3] *= scale / turns;
            scales[i / 4] = scale;
        }
        return scales;
    }
}
