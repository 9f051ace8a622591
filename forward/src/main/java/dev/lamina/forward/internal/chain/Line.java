package dev.lamina.forward.internal.chain;

import dev.lamina.forward.internal.Exponentials;

/** A uniform line: the matrix (cos θ, −iZ·sin θ; −i·sin θ/Z, cos θ), with θ = k·time + phase and Z = impedance·ζ. */
public final class Line implements Element {
    private static final double[] NONE = {};

    final Propagation propagation;
    final double impedance;

    // Of Re θ.
    private final double[] cos;
    private final double[] sin;

    // Of Im θ; empty without loss.
    private final double[] cosh;
    private final double[] sinh;

    /** @param phase an angle that does not depend on frequency. No real line has one; a search may, on its way. */
    public Line(Propagation propagation, double impedance, double time, double phase) {
        this.propagation = propagation;
        this.impedance = impedance;
        Exponentials exponentials = propagation.exponentials();
        cos = new double[exponentials.size()];
        sin = new double[cos.length];
        exponentials.cis(time, phase, cos, sin);
        boolean lossless = propagation.law().isLossless();
        cosh = lossless ? NONE : new double[cos.length];
        sinh = lossless ? NONE : new double[cos.length];
        if (!lossless) {
            exponentials.expm1(Math.abs(time), sinh);
            hyperbolic(time < 0 ? -1 : 1, cosh, sinh);
        }
    }

    private Line(Line same, double impedance) {
        propagation = same.propagation;
        this.impedance = impedance;
        cos = same.cos;
        sin = same.sin;
        cosh = same.cosh;
        sinh = same.sinh;
    }

    public Propagation propagation() {
        return propagation;
    }

    /** Turns eˣ − 1 into cosh x and sign·sinh x, which keeps the digits of a small x. */
    private static void hyperbolic(double sign, double[] cosh, double[] sinh) {
        for (int k = 0; k < cosh.length; k++) {
            double grown = sinh[k];
            double excess = grown * grown / (2 + 2 * grown);
            cosh[k] = 1 + excess;
            sinh[k] = sign * (grown - excess);
        }
    }

    /** A line of the same law and time, which shares this one's tables. */
    Line withImpedance(double other) {
        return new Line(this, other);
    }

    @Override
    public double[] across(double[] field, int direction) {
        double series = direction * impedance;
        double shunt = direction / impedance;
        return cosh.length == 0 ? lossless(field, series, shunt) : lossy(field, series, shunt);
    }

    private double[] lossless(double[] field, double series, double shunt) {
        double[] next = new double[field.length];
        for (int k = 0; k < cos.length; k++) {
            double c = cos[k];
            double z = series * sin[k];
            double y = shunt * sin[k];
            double vRe = field[4 * k];
            double vIm = field[4 * k + 1];
            double iRe = field[4 * k + 2];
            double iIm = field[4 * k + 3];
            next[4 * k] = c * vRe + z * iIm;
            next[4 * k + 1] = c * vIm - z * iRe;
            next[4 * k + 2] = c * iRe + y * vIm;
            next[4 * k + 3] = c * iIm - y * vRe;
        }
        return next;
    }

    private double[] lossy(double[] field, double series, double shunt) {
        double[] next = new double[field.length];
        double[] factor = propagation.factor();
        double[] inverse = propagation.inverseFactor();
        for (int k = 0; k < cos.length; k++) {
            // c is cos θ, and s is −i·sin θ.
            double cRe = cos[k] * cosh[k];
            double cIm = -sin[k] * sinh[k];
            double sRe = cos[k] * sinh[k];
            double sIm = -sin[k] * cosh[k];
            double zRe = series * (sRe * factor[2 * k] - sIm * factor[2 * k + 1]);
            double zIm = series * (sRe * factor[2 * k + 1] + sIm * factor[2 * k]);
            double yRe = shunt * (sRe * inverse[2 * k] - sIm * inverse[2 * k + 1]);
            double yIm = shunt * (sRe * inverse[2 * k + 1] + sIm * inverse[2 * k]);
            double vRe = field[4 * k];
            double vIm = field[4 * k + 1];
            double iRe = field[4 * k + 2];
            double iIm = field[4 * k + 3];
            next[4 * k] = (cRe * vRe - cIm * vIm) + (zRe * iRe - zIm * iIm);
            next[4 * k + 1] = (cRe * vIm + cIm * vRe) + (zRe * iIm + zIm * iRe);
            next[4 * k + 2] = (cRe * iRe - cIm * iIm) + (yRe * vRe - yIm * vIm);
            next[4 * k + 3] = (cRe * iIm + cIm * iRe) + (yRe * vIm + yIm * vRe);
        }
        return next;
    }
}
