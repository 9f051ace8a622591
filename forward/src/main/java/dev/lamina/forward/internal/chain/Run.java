package dev.lamina.forward.internal.chain;

import dev.lamina.core.Cascade;
import dev.lamina.core.internal.Reflectivity;
import dev.lamina.forward.internal.Exponentials;
import dev.lamina.forward.internal.Waves;
import java.util.List;
import org.apache.commons.numbers.core.DD;

/**
 * Many lines of one law as a single element. Their ζ cancels between them, so the waves a and b, with V = a + b and I =
 * (a − b)/Zζ, obey the lossless recursion at a complex wavenumber. That costs a fraction of one {@link Line} after
 * another.
 */
final class Run implements Element {
    /** Fewer lines do not pay for the change to waves and back. */
    static final int SHORTEST = 6;

    /** Waves lose as many digits as the impedance changes. A run stays within this factor of its last line. */
    private static final double LARGEST_CONTRAST = 16;

    /** ln of the most that the steps of a run may amplify a wave, which keeps its matrix far from overflow. */
    private static final double MOST_GROWTH = 60;

    /** The fields in front of the run for (V, I) = (1, 0) and (0, 1) behind it. */
    private final double[] byVoltage;

    private final double[] byCurrent;

    /** @param ohms the impedance of the ports */
    Run(Propagation propagation, List<Cascade.Line> lines, double ohms) {
        int n = lines.size();
        double[] times = new double[n];
        double[] r = new double[n];
        double scale = 0.5;
        DD time = DD.ZERO;
        for (int j = n - 1; j >= 0; j--) {
            Cascade.Line line = lines.get(j);
            double before = lines.get(Math.max(0, j - 1)).impedance();
            times[n - 1 - j] = 2 * line.time();
            r[n - 1 - j] = Reflectivity.between(before, line.impedance());
            scale /= 1 + r[n - 1 - j];
            time = time.add(line.time());
        }
        Exponentials wavenumber = propagation.exponentials();
        Waves waves = new Waves(wavenumber, times, r);
        // The waves leave out the factor e^(−ikt) that each line gives to both.
        double[] re = new double[wavenumber.size()];
        double[] im = new double[re.length];
        wavenumber.exp(-time.doubleValue(), re, im, new double[re.length]);
        double first = lines.get(0).impedance() / ohms;
        double last = lines.get(n - 1).impedance() / ohms;
        byVoltage = field(waves.open, re, im, scale, scale / first);
        byCurrent = field(waves.shorted, re, im, scale * last, scale * last / first);
        multiply(byVoltage, 2, propagation.inverseFactor());
        multiply(byCurrent, 0, propagation.factor());
    }

    /** The first of the elements that can form a run with the line before {@code end}. */
    static int start(List<Cascade.Element> elements, int end, Propagation propagation) {
        double last = ((Cascade.Line) elements.get(end - 1)).impedance();
        double behind = last;
        double growth = 0;
        double nepers = 0;
        int start = end;
        while (start > 0 && elements.get(start - 1) instanceof Cascade.Line line) {
            double impedance = line.impedance();
            growth += Math.abs(impedance - behind) / Math.min(impedance, behind);
            nepers += 2 * propagation.exponentials().attenuation() * line.time();
            boolean mild = impedance <= last * LARGEST_CONTRAST && last <= impedance * LARGEST_CONTRAST;
            boolean bounded = growth <= MOST_GROWTH && nepers <= Exponentials.MOST_NEPERS;
            if (!mild || !bounded || !propagation.follows(line.loss())) {
                break;
            }
            behind = impedance;
            start--;
        }
        return start;
    }

    @Override
    public double[] across(double[] field, int direction) {
        // The matrix (A B; C D) has determinant 1, so its inverse is (D −B; −C A).
        double[] first = direction > 0 ? byVoltage : byCurrent;
        double[] second = direction > 0 ? byCurrent : byVoltage;
        int own = direction > 0 ? 0 : 2;
        double[] next = new double[field.length];
        for (int i = 0; i < field.length; i += 4) {
            addProduct(next, i, 1, first, i + own, field, i);
            addProduct(next, i, direction, byCurrent, i, field, i + 2);
            addProduct(next, i + 2, direction, byVoltage, i + 2, field, i);
            addProduct(next, i + 2, 1, second, i + 2 - own, field, i + 2);
        }
        return next;
    }

    private static void addProduct(double[] sum, int at, int sign, double[] x, int i, double[] y, int j) {
        sum[at] += sign * (x[i] * y[j] - x[i + 1] * y[j + 1]);
        sum[at + 1] += sign * (x[i] * y[j + 1] + x[i + 1] * y[j]);
    }

    /** Multiplies the voltage or the current of a field by a table. */
    private static void multiply(double[] field, int part, double[] table) {
        for (int i = 0, at = part; i < table.length; i += 2, at += 4) {
            double re = field[at];
            field[at] = re * table[i] - field[at + 1] * table[i + 1];
            field[at + 1] = re * table[i + 1] + field[at + 1] * table[i];
        }
    }

    /** a + b and a − b, each times its own scale and a complex factor. */
    private static double[] field(double[][] waves, double[] re, double[] im, double voltage, double current) {
        double[] field = new double[4 * re.length];
        for (int k = 0; k < re.length; k++) {
            double sumRe = voltage * (waves[0][k] + waves[2][k]);
            double sumIm = voltage * (waves[1][k] + waves[3][k]);
            double differenceRe = current * (waves[0][k] - waves[2][k]);
            double differenceIm = current * (waves[1][k] - waves[3][k]);
            field[4 * k] = sumRe * re[k] - sumIm * im[k];
            field[4 * k + 1] = sumRe * im[k] + sumIm * re[k];
            field[4 * k + 2] = differenceRe * re[k] - differenceIm * im[k];
            field[4 * k + 3] = differenceRe * im[k] + differenceIm * re[k];
        }
        return field;
    }
}
