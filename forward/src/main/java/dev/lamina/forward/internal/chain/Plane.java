package dev.lamina.forward.internal.chain;

/**
 * The fields at one place in a chain, and the derivatives of its S parameters that follow from them.
 *
 * <p>By Tellegen's theorem, an admittance δY across the line and an impedance δZ in series change the parameter between
 * two ports by (δZ·I·I′ − δY·V·V′)/2, where (V, I) and (V′, I′) are the fields of a unit wave from each.
 */
public final class Plane {
    private static final int VOLTAGE = 0;
    private static final int CURRENT = 2;

    private final double[] omegas;
    private final double[] gains;
    private final double[] fromFront;
    private final double[] fromBack;

    Plane(double[] omegas, double[] gains, double[] fromFront, double[] fromBack) {
        this.omegas = omegas;
        this.gains = gains;
        this.fromFront = fromFront;
        this.fromBack = fromBack;
    }

    /** The plane that lies behind an element put here, such as the first part of the line that starts here. */
    public Plane behind(Element element) {
        double[] front = element.across(fromFront, -1);
        boolean onePort = gains.length == 2 * omegas.length;
        return new Plane(omegas, gains, front, onePort ? front : element.across(fromBack, -1));
    }

    /**
     * By the logarithm of a factor on every impedance behind this plane. The difference between two planes is for the
     * elements between them: for a line, the derivative by ln Z.
     */
    public double[] byScale() {
        if (gains.length == 2 * omegas.length) {
            return product(VOLTAGE, CURRENT);
        }
        double[] sum = product(VOLTAGE, CURRENT);
        double[] other = product(CURRENT, VOLTAGE);
        for (int i = 0; i < sum.length; i++) {
            sum[i] = (sum[i] + other[i]) / 2;
        }
        return sum;
    }

    /** By a capacitance here. */
    public double[] byCapacitance() {
        return turned(product(VOLTAGE, VOLTAGE), 1);
    }

    /** By an inductance here. */
    public double[] byInductance() {
        return turned(product(CURRENT, CURRENT), -1);
    }

    /** By the angle θ of a line that this plane lies in, or at either end of. Times k, it is by the line's time. */
    public double[] byPhase(Line line) {
        double[] voltages = product(VOLTAGE, VOLTAGE);
        double[] currents = product(CURRENT, CURRENT);
        double[] factor = line.propagation.factor();
        for (int from = 0; from < voltages.length; from += factor.length) {
            for (int i = 0, at = from; i < factor.length; i += 2, at += 2) {
                double zRe = line.impedance * factor[i];
                double zIm = line.impedance * factor[i + 1];
                double norm = 1 / (zRe * zRe + zIm * zIm);
                double re = norm * (voltages[at] * zRe + voltages[at + 1] * zIm)
                        - (currents[at] * zRe - currents[at + 1] * zIm);
                double im = norm * (voltages[at + 1] * zRe - voltages[at] * zIm)
                        - (currents[at] * zIm + currents[at + 1] * zRe);
                voltages[at] = -im;
                voltages[at + 1] = re;
            }
        }
        return voltages;
    }

    /** Adds scale·factor·derivative to a column, where the complex factor is the same for each channel. */
    public static void addProduct(double[] column, double scale, double[] factor, double[] derivative) {
        for (int from = 0; from < column.length; from += factor.length) {
            for (int i = 0, at = from; i < factor.length; i += 2, at += 2) {
                column[at] += scale * (factor[i] * derivative[at] - factor[i + 1] * derivative[at + 1]);
                column[at + 1] += scale * (factor[i] * derivative[at + 1] + factor[i + 1] * derivative[at]);
            }
        }
    }

    /** Times sign·iω. */
    private double[] turned(double[] values, int sign) {
        for (int from = 0; from < values.length; from += 2 * omegas.length) {
            for (int k = 0, at = from; k < omegas.length; k++, at += 2) {
                double re = values[at];
                values[at] = -sign * omegas[k] * values[at + 1];
                values[at + 1] = sign * omegas[k] * re;
            }
        }
        return values;
    }

    /** Half the product of one part of each channel's two fields. */
    private double[] product(int first, int second) {
        double[] values = new double[gains.length];
        int length = 2 * omegas.length;
        for (int channel = 0; channel * length < values.length; channel++) {
            double[] one = channel == 2 ? fromBack : fromFront;
            double[] other = channel == 0 ? fromFront : fromBack;
            for (int i = 0, at = channel * length; i < one.length; i += 4, at += 2) {
                double re = one[i + first] * other[i + second] - one[i + first + 1] * other[i + second + 1];
                double im = one[i + first] * other[i + second + 1] + one[i + first + 1] * other[i + second];
                values[at] = re * gains[at] - im * gains[at + 1];
                values[at + 1] = re * gains[at + 1] + im * gains[at];
            }
        }
        return values;
    }
}
