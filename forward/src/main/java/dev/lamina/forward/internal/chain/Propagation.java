package dev.lamina.forward.internal.chain;

import dev.lamina.core.LossLaw;
import dev.lamina.forward.internal.Exponentials;

/** A {@link LossLaw} tabulated on frequencies ω ≥ 0, with its derivatives. The tables must not be changed. */
public final class Propagation {
    /** A conductor makes ζ infinite at ω = 0 and k zero. This share of ω₁ stands for zero, and keeps their product. */
    private static final double NEAR_ZERO = 1e-14;

    /** A value of the law. */
    public enum Term {
        SKIN,
        TANGENT,
        DC,
        THERMAL,
        DISPERSION,
        CORNER_HERTZ,
        CONDUCTANCE,
        RELAXATION
    }

    /** The derivatives of k and of ln ζ by one term. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Slope(double[] wavenumber, double[] logFactor) {}

    private final LossLaw law;
    private final double[] omegas;
    private final double[] wavenumber;
    private final double[] factor;
    /** conj(a/s − 1), the conductor's share of the series impedance. */
    private final double[] conductor;
    /** conj(b/s). */
    private final double[] shunt;

    private final double[] inverseFactor;
    private final Exponentials exponentials;

    public Propagation(LossLaw law, double[] omegas) {
        this(law, omegas, 0);
    }

    Propagation(LossLaw law, double[] omegas, long job) {
        this.law = law;
        this.omegas = omegas;
        wavenumber = new double[2 * omegas.length];
        factor = new double[2 * omegas.length];
        conductor = new double[2 * omegas.length];
        shunt = new double[2 * omegas.length];
        inverseFactor = new double[2 * omegas.length];
        double power = law.tangent() == 0 ? 0 : 2 * Math.atan(law.tangent()) / Math.PI;
        double cosine = 1 / Math.sqrt(1 + law.tangent() * law.tangent());
        for (int k = 0; k < omegas.length; k++) {
            if (law.isLossless()) {
                wavenumber[2 * k] = omegas[k];
                factor[2 * k] = 1;
                shunt[2 * k] = 1;
            } else {
                tabulate(k, power, cosine);
            }
            double norm = 1 / (factor[2 * k] * factor[2 * k] + factor[2 * k + 1] * factor[2 * k + 1]);
            inverseFactor[2 * k] = norm * factor[2 * k];
            inverseFactor[2 * k + 1] = -norm * factor[2 * k + 1];
        }
        exponentials = new Exponentials(wavenumber, job);
    }

    private void tabulate(int k, double power, double cosine) {
        double x = ratio(k);
        int re = 2 * k;
        int im = re + 1;
        double resistive = law.dc() * x * law.dc() * x;
        double reactive = 2 * law.skin() * law.skin() * x;
        double root = rootReal(resistive, reactive);
        conductor[re] = root == 0 ? 0 : reactive / (2 * root);
        conductor[im] = root;
        double dielectric = power == 0 ? 1 : Math.exp(power * Math.log(x)) * cosine;
        double wall = law.thermal() * Math.sqrt(x);
        double lag = law.relaxation() == 0 ? 0 : law.relaxation() / x;
        double relaxed = lag == 0 ? dielectric : dielectric / (1 + lag * lag);
        shunt[re] = relaxed * (1 - law.tangent() * lag) + wall;
        shunt[im] = relaxed * (law.tangent() + lag) + wall + law.conductance() * x;
        double resistance = root + curvature(x);
        double aRe = rootReal(1 + conductor[re], resistance);
        double aIm = resistance / (2 * aRe);
        double bRe = rootReal(shunt[re], shunt[im]);
        double bIm = shunt[im] / (2 * bRe);
        double scale = reference() / x * slowing(k);
        wavenumber[re] = scale * (aRe * bRe - aIm * bIm);
        wavenumber[im] = scale * (aRe * bIm + aIm * bRe);
        double norm = 1 / (bRe * bRe + bIm * bIm);
        factor[re] = norm * (aRe * bRe + aIm * bIm);
        factor[im] = norm * (aIm * bRe - aRe * bIm);
    }

    /** Re √(re + i·im), unless that is nearly imaginary. */
    private static double rootReal(double re, double im) {
        return Math.sqrt((Math.sqrt(re * re + im * im) + re) / 2);
    }

    /** What a pipe's curved wall adds to Im conj(a/s). */
    private double curvature(double x) {
        return law.thermal() == 0 ? 0 : 1.5 * law.skin() * law.skin() * x;
    }

    private double reference() {
        return 2 * Math.PI * law.referenceHertz();
    }

    /** ω₁/ω. */
    private double ratio(int k) {
        return reference() / Math.max(omegas[k], NEAR_ZERO * reference());
    }

    private double rise(double omega) {
        double corner = 2 * Math.PI * law.cornerHertz();
        return omega * omega / (omega * omega + corner * corner);
    }

    private double slowing(int k) {
        return law.dispersion() == 0 ? 1 : 1 + law.dispersion() * (rise(omegas[k]) - rise(reference()));
    }

    public LossLaw law() {
        return law;
    }

    /** k at each frequency: a one-way time t multiplies a wave by e^(ikt). */
    public double[] wavenumber() {
        return wavenumber;
    }

    /** ζ at each frequency: the characteristic impedance over the line's own. */
    public double[] factor() {
        return factor;
    }

    /** 1/ζ at each frequency. */
    double[] inverseFactor() {
        return inverseFactor;
    }

    Exponentials exponentials() {
        return exponentials;
    }

    /** Whether this is the table of a law. Long cascades repeat one instance, which is quicker to compare. */
    @SuppressWarnings("ReferenceEquality")
    boolean follows(LossLaw other) {
        return law == other || law.equals(other);
    }

    /** How k and ln ζ move with a term. The skin and DC terms have no slope where both are zero, and get none. */
    public Slope slope(Term term) {
        double[] byWavenumber = new double[wavenumber.length];
        double[] byFactor = new double[wavenumber.length];
        double[] half = new double[2];
        // A series term raises ζ, a shunt term lowers it, and dispersion leaves it alone.
        int sign = switch (term) {
            case SKIN, DC -> 1;
            case TANGENT, THERMAL, CONDUCTANCE, RELAXATION -> -1;
            case DISPERSION, CORNER_HERTZ -> 0;
        };
        for (int k = 0; k < omegas.length; k++) {
            logSlope(term, k, half);
            byWavenumber[2 * k] = half[0] * wavenumber[2 * k] - half[1] * wavenumber[2 * k + 1];
            byWavenumber[2 * k + 1] = half[0] * wavenumber[2 * k + 1] + half[1] * wavenumber[2 * k];
            byFactor[2 * k] = sign * half[0];
            byFactor[2 * k + 1] = sign * half[1];
        }
        return new Slope(byWavenumber, byFactor);
    }

    /** ∂ ln k by a term. */
    private void logSlope(Term term, int k, double[] out) {
        double x = ratio(k);
        double cRe = conductor[2 * k];
        double cIm = conductor[2 * k + 1];
        double bRe = shunt[2 * k];
        double bIm = shunt[2 * k + 1];
        // The dielectric's own share of the shunt admittance.
        double wall = law.thermal() == 0 ? 0 : law.thermal() * Math.sqrt(x);
        double dRe = bRe - wall;
        double dIm = bIm - wall - law.conductance() * x;
        switch (term) {
            case SKIN, DC -> {
                // The conductor's share c has c² = 2i·skin²·x − (dc·x)², and ∂ ln k = ∂(c²) / 4c(1 + c).
                double re = term == Term.DC ? -2 * law.dc() * x * x : 0;
                double im = term == Term.SKIN ? 4 * law.skin() * x : 0;
                // With a curvature d it is (∂(c²) + 2c·∂d) / 4c(1 + c + d).
                double d = curvature(x);
                double byCurvature = term == Term.SKIN && d > 0 ? 4 * d / law.skin() : 0;
                divide(
                        re - cIm * byCurvature,
                        im + cRe * byCurvature,
                        4 * (cRe + cRe * cRe - cIm * (cIm + d)),
                        4 * (cIm + 2 * cRe * cIm + cRe * d),
                        out);
            }
            case TANGENT -> {
                double byAngle = 2 / Math.PI * Math.log(x);
                double scale = 2 * (1 + law.tangent() * law.tangent());
                double re = dRe * byAngle - dIm;
                double im = dIm * byAngle + dRe;
                divide(re, im, scale * bRe, scale * bIm, out);
            }
            case THERMAL -> divide(Math.sqrt(x), Math.sqrt(x), 2 * bRe, 2 * bIm, out);
            case CONDUCTANCE -> divide(0, x, 2 * bRe, 2 * bIm, out);
            case RELAXATION -> {
                divide(-dIm, dRe, x, -law.relaxation(), out);
                divide(out[0], out[1], 2 * bRe, 2 * bIm, out);
            }
            case DISPERSION -> divide(rise(omegas[k]) - rise(reference()), 0, slowing(k), 0, out);
            case CORNER_HERTZ -> {
                double here = rise(omegas[k]);
                double there = rise(reference());
                double change = 2 * law.dispersion() * (there * (1 - there) - here * (1 - here));
                divide(change, 0, law.cornerHertz() * slowing(k), 0, out);
            }
        }
    }

    private static void divide(double re, double im, double byRe, double byIm, double[] out) {
        double norm = byRe * byRe + byIm * byIm;
        out[0] = norm == 0 ? 0 : (re * byRe + im * byIm) / norm;
        out[1] = norm == 0 ? 0 : (im * byRe - re * byIm) / norm;
    }
}
