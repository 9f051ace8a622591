package dev.lamina.forward.internal.chain;

/** A uniform line: the matrix (cos θ, −iZ·sin θ; −i·sin θ/Z, cos θ), with θ = k·time + phase and Z = impedance·ζ. */
public final class Line implements Element {
    /** Nothing in double precision tells more nepers than this from an endless line, and e to it does not overflow. */
    private static final double MOST_NEPERS = 60;

    final Propagation propagation;
    final double impedance;
    /** Re and Im of cos θ and of sin θ, for each frequency in turn. */
    private final double[] turn;

    /** @param phase an angle that does not depend on frequency. No real line has one; a search may, on its way. */
    public Line(Propagation propagation, double impedance, double time, double phase) {
        this.propagation = propagation;
        this.impedance = impedance;
        double[] wavenumber = propagation.wavenumber();
        turn = new double[2 * wavenumber.length];
        boolean lossless = propagation.law().isLossless();
        for (int i = 0; i < wavenumber.length; i += 2) {
            double angle = wavenumber[i] * time + phase;
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            double grown = lossless ? 1 : Math.exp(Math.min(wavenumber[i + 1] * time, MOST_NEPERS));
            double cosh = (grown + 1 / grown) / 2;
            double sinh = grown - cosh;
            turn[2 * i] = cos * cosh;
            turn[2 * i + 1] = -sin * sinh;
            turn[2 * i + 2] = sin * cosh;
            turn[2 * i + 3] = cos * sinh;
        }
    }

    @Override
    public double[] across(double[] field, int direction) {
        double[] next = new double[field.length];
        double series = direction * impedance;
        double shunt = direction / impedance;
        if (propagation.law().isLossless()) {
            for (int i = 0; i < field.length; i += 4) {
                double cos = turn[i];
                double z = series * turn[i + 2];
                double y = shunt * turn[i + 2];
                next[i] = cos * field[i] + z * field[i + 3];
                next[i + 1] = cos * field[i + 1] - z * field[i + 2];
                next[i + 2] = cos * field[i + 2] + y * field[i + 1];
                next[i + 3] = cos * field[i + 3] - y * field[i];
            }
            return next;
        }
        double[] factor = propagation.factor();
        for (int i = 0; i < field.length; i += 4) {
            double fRe = factor[i / 2];
            double fIm = factor[i / 2 + 1];
            double inverse = shunt / (fRe * fRe + fIm * fIm);
            double cRe = turn[i];
            double cIm = turn[i + 1];
            double sRe = turn[i + 3];
            double sIm = -turn[i + 2];
            double zRe = series * (sRe * fRe - sIm * fIm);
            double zIm = series * (sRe * fIm + sIm * fRe);
            double yRe = inverse * (sRe * fRe + sIm * fIm);
            double yIm = inverse * (sIm * fRe - sRe * fIm);
            next[i] = cRe * field[i] - cIm * field[i + 1] + zRe * field[i + 2] - zIm * field[i + 3];
            next[i + 1] = cRe * field[i + 1] + cIm * field[i] + zRe * field[i + 3] + zIm * field[i + 2];
            next[i + 2] = cRe * field[i + 2] - cIm * field[i + 3] + yRe * field[i] - yIm * field[i + 1];
            next[i + 3] = cRe * field[i + 3] + cIm * field[i + 2] + yRe * field[i + 1] + yIm * field[i];
        }
        return next;
    }
}
