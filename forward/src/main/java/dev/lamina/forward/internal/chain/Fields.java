package dev.lamina.forward.internal.chain;

import java.util.List;

/**
 * A chain solved for a wave from port 1 and, for a two-port, one from port 2. It keeps the field between each pair of
 * elements: O(nN) time and memory for n elements and N frequencies.
 *
 * <p>Its channels are S11 alone; S11 and S21; or S11, S21 and S22.
 */
public final class Fields {
    private final double[] omegas;
    private final List<Element> elements;
    private final int channels;
    private final double[][] fromFront;
    private final double[][] fromBack;
    /** One over the incident wave of each of the two fields. */
    private final double[] frontScale;

    private final double[] backScale;

    private Fields(double[] omegas, List<Element> elements, double[] end, int channels) {
        this.omegas = omegas;
        this.elements = elements;
        this.channels = channels;
        int n = elements.size();
        fromFront = new double[n + 1][];
        fromFront[n] = end;
        for (int j = n - 1; j >= 0; j--) {
            fromFront[j] = elements.get(j).across(fromFront[j + 1], 1);
        }
        frontScale = inverseIncident(fromFront[0], 1);
        fromBack = channels == 1 ? fromFront : new double[n + 1][];
        if (channels > 1) {
            fromBack[0] = uniform(omegas.length, 1, -1);
            for (int j = 0; j < n; j++) {
                fromBack[j + 1] = elements.get(j).across(fromBack[j], -1);
            }
        }
        backScale = channels == 1 ? frontScale : inverseIncident(fromBack[n], -1);
    }

    /** The end is the field at the termination, on any scale: (Z, 1) for an impedance Z. */
    public static Fields ofOnePort(double[] omegas, List<Element> elements, double[] end) {
        return new Fields(omegas, elements, end, 1);
    }

    /** There are 2 or 3 channels. */
    public static Fields ofTwoPort(double[] omegas, List<Element> elements, int channels) {
        return new Fields(omegas, elements, uniform(omegas.length, 1, 1), channels);
    }

    /** The field with one real voltage and current at every frequency. */
    public static double[] uniform(int size, double voltage, double current) {
        double[] field = new double[4 * size];
        for (int i = 0; i < field.length; i += 4) {
            field[i] = voltage;
            field[i + 2] = current;
        }
        return field;
    }

    /** The field in a line that has no end. */
    public static double[] endless(Propagation propagation, double impedance) {
        double[] factor = propagation.factor();
        double[] field = uniform(factor.length / 2, 0, 1);
        for (int i = 0; i < factor.length; i += 2) {
            field[2 * i] = impedance * factor[i];
            field[2 * i + 1] = impedance * factor[i + 1];
        }
        return field;
    }

    /** 2/(V + sign·I). */
    static double[] inverseIncident(double[] field, int sign) {
        double[] inverse = new double[field.length / 2];
        for (int i = 0; i < field.length; i += 4) {
            double re = field[i] + sign * field[i + 2];
            double im = field[i + 1] + sign * field[i + 3];
            double norm = 2 / (re * re + im * im);
            inverse[i / 2] = norm * re;
            inverse[i / 2 + 1] = -norm * im;
        }
        return inverse;
    }

    /** The S parameters. */
    public double[] scattering() {
        int length = 2 * omegas.length;
        double[] values = new double[channels * length];
        reflect(fromFront[0], -1, frontScale, values, 0);
        if (channels > 1) {
            System.arraycopy(frontScale, 0, values, length, length);
        }
        if (channels > 2) {
            reflect(fromBack[elements.size()], 1, backScale, values, 2 * length);
        }
        return values;
    }

    private static void reflect(double[] field, int sign, double[] scale, double[] values, int offset) {
        for (int i = 0; i < scale.length; i += 2) {
            double re = (field[2 * i] + sign * field[2 * i + 2]) / 2;
            double im = (field[2 * i + 1] + sign * field[2 * i + 3]) / 2;
            values[offset + i] = re * scale[i] - im * scale[i + 1];
            values[offset + i + 1] = re * scale[i + 1] + im * scale[i];
        }
    }

    /**
     * The planes in front of each element, and last the one at the end.
     *
     * @param weights a factor on the derivatives, for each frequency of each channel
     */
    public Plane[] planes(double[] weights) {
        int size = omegas.length;
        double[] gains = new double[2 * channels * size];
        for (int channel = 0; channel < channels; channel++) {
            double[] one = channel == 2 ? backScale : frontScale;
            double[] other = channel == 0 ? frontScale : backScale;
            for (int k = 0, at = channel * size; k < size; k++, at++) {
                double half = weights[at] / 2;
                gains[2 * at] = half * (one[2 * k] * other[2 * k] - one[2 * k + 1] * other[2 * k + 1]);
                gains[2 * at + 1] = half * (one[2 * k] * other[2 * k + 1] + one[2 * k + 1] * other[2 * k]);
            }
        }
        Plane[] planes = new Plane[fromFront.length];
        for (int j = 0; j < planes.length; j++) {
            planes[j] = new Plane(omegas, gains, fromFront[j], fromBack[j]);
        }
        return planes;
    }
}
