package dev.lamina.forward.internal;

import org.apache.commons.numbers.core.DD;

/** A working array of complex numbers, zero at first. */
final class Table {
    private static final Ramp AS_GIVEN = new Ramp(1, 0, 0, 0);

    final double[] re;
    final double[] im;

    Table(int count) {
        re = new double[count];
        im = new double[count];
    }

    /** The phases of a + b·k + c·k² quarter turns. */
    static Table phases(int count, DD a, DD b, DD c) {
        double[] angles = new double[count];
        for (int k = 0; k < count; k++) {
            angles[k] = Ramp.reduced(c.multiply(k).add(b).multiply(k).add(a)).hi();
        }
        Table table = new Table(count);
        Kernel.PLAIN.cis(angles, AS_GIVEN, 1, table.re, table.im);
        return table;
    }

    /** Multiplies the given numbers by the first of these, in place. */
    void multiply(double[] otherRe, double[] otherIm) {
        for (int k = 0; k < otherRe.length; k++) {
            double x = otherRe[k];
            double y = otherIm[k];
            otherRe[k] = x * re[k] - y * im[k];
            otherIm[k] = x * im[k] + y * re[k];
        }
    }

    /** Adds (reSign·Re a + i·imSign·Im a)·b. */
    void addProduct(Table a, double reSign, double imSign, Table b) {
        for (int k = 0; k < re.length; k++) {
            double x = reSign * a.re[k];
            double y = imSign * a.im[k];
            double u = b.re[k];
            double v = b.im[k];
            re[k] += x * u - y * v;
            im[k] += x * v + y * u;
        }
    }

    double largestNorm() {
        double largest = 0;
        for (int k = 0; k < re.length; k++) {
            double norm = re[k] * re[k] + im[k] * im[k];
            largest = norm > largest ? norm : largest;
        }
        return largest;
    }
}
