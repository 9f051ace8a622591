package dev.lamina.validation.internal;

import dev.lamina.core.Pipe;
import dev.lamina.core.Spectrum;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;

/**
 * A pipe and its measurement, simulated with none of the library's physics: spherical waves in each cone, Zwikker and
 * Kosten's wall loss with its Bessel functions, other formulas for the air, and a rational fit to the radiation of an
 * unflanged end. Time dependence is e<sup>+jωt</sup>.
 *
 * @param truth the shape, end and temperature
 * @param hole a side hole; its radius is zero if there is none
 * @param noise the RMS noise in the reflection
 * @param miscalibration the size of a smooth relative error in the impedance
 */
@SuppressWarnings("ArrayRecordComponent")
public record RealisticPipe(Pipe truth, Hole hole, double[] hertz, double noise, double miscalibration, long seed) {
    /** The wall's loss is held constant over a part of a cone whose radius changes by this share. */
    private static final double PART = 0.03;

    private static final double GAMMA = 1.402;
    private static final double ROOT_PRANDTL = 0.841;
    /** Beyond this argument the asymptotic series of I₁/I₀ is good to 1e-6. */
    private static final double ASYMPTOTIC = 25;

    /** An open chimney in the wall at one of the pipe's points, in metres. */
    public record Hole(double position, double radius, double height) {
        public static final Hole NONE = new Hole(0, 0, 0);
    }

    /** Z/Zc at the entry, with no error. */
    public Complex impedance(double frequency) {
        double[] x = truth.positions();
        double[] r = truth.radii();
        double omega = 2 * Math.PI * frequency;
        Complex admittance = truth.isClosed() ? Complex.ZERO : radiation(r[r.length - 1], omega);
        for (int j = x.length - 1; j > 0; j--) {
            if (hole.radius > 0 && x[j] == hole.position) {
                Complex outside = radiation(hole.radius, omega);
                admittance = admittance.add(cone(outside, hole.radius, hole.radius, hole.height, omega));
            }
            int parts = x[j] == x[j - 1] ? 0 : 1 + (int) (Math.abs(r[j] - r[j - 1]) / Math.min(r[j], r[j - 1]) / PART);
            for (int part = 0; part < parts; part++) {
                double step = (r[j - 1] - r[j]) / parts;
                double far = r[j] + part * step;
                admittance = cone(admittance, far + step, far, (x[j] - x[j - 1]) / parts, omega);
            }
        }
        return Complex.ofCartesian(r[0] * r[0], 0).divide(admittance);
    }

    /** The reflection against Zc at the entry, as measured. */
    public Spectrum reflection() {
        Random random = new Random(seed);
        Complex offset = Complex.ofPolar(miscalibration, 2 * Math.PI * random.nextDouble());
        double[] re = new double[hertz.length];
        double[] im = new double[hertz.length];
        for (int k = 0; k < hertz.length; k++) {
            Complex error = offset.multiply(Complex.ofCis(-Math.PI * hertz[k] / hertz[hertz.length - 1]));
            Complex z = impedance(hertz[k]).multiply(error.add(1));
            Complex reflection = z.subtract(1).divide(z.add(1));
            re[k] = reflection.real() + noise * random.nextGaussian() / Math.sqrt(2);
            im[k] = reflection.imag() + noise * random.nextGaussian() / Math.sqrt(2);
        }
        return Spectrum.ofHertz(hertz, re, im);
    }

    private double speed() {
        return 331.45 * Math.sqrt(1 + truth.temperature() / 273.15);
    }

    /** Admittances here are in units of π/ρc, so that a pipe's own is r². */
    private Complex radiation(double radius, double omega) {
        double ka = omega / speed() * radius;
        double size = Math.max(0, 1 + 0.2 * ka - 0.084 * ka * ka) / (1 + 0.2 * ka + 0.416 * ka * ka);
        double correction = 0.6133 * (1 + 0.044 * ka * ka) / (1 + 0.19 * ka * ka);
        Complex reflection = Complex.ofPolar(size, Math.PI - 2 * ka * correction);
        return reflection.subtractFrom(1).divide(reflection.add(1)).multiply(radius * radius);
    }

    /** The admittance in front of a cone, in which pressure times radius obeys ψ″ = Γ²ψ. */
    private Complex cone(Complex behind, double near, double far, double length, double omega) {
        double viscosity = 1.32e-5 + 9.3e-8 * truth.temperature();
        Complex z = Complex.ofPolar((near + far) / 2 * Math.sqrt(omega / viscosity), Math.PI / 4);
        Complex s = Complex.ofCartesian(0, omega / speed());
        Complex series = s.divide(bessel(z).subtractFrom(1));
        Complex shunt =
                s.multiply(bessel(z.multiply(ROOT_PRANDTL)).multiply(GAMMA - 1).add(1));
        Complex gamma = series.sqrt().multiply(shunt.sqrt());
        Complex tanh = gamma.multiply(length).tanh();
        double slope = (far - near) / length;
        // ψ′/ψ at each end.
        Complex atFar = behind.multiply(series).divide(far * far).subtractFrom(slope / far);
        Complex atNear = atFar.subtract(gamma.multiply(tanh))
                .divide(atFar.multiply(tanh).divide(gamma).subtractFrom(1));
        return atNear.subtractFrom(slope / near).multiply(near * near).divide(series);
    }

    /** 2·I₁(z)/(z·I₀(z)), by its continued fraction or its asymptotic series. */
    static Complex bessel(Complex z) {
        Complex u = Complex.ONE.divide(z);
        Complex ratio = Complex.ZERO;
        if (z.abs() > ASYMPTOTIC) {
            ratio = u.multiply(u.multiply(u.add(1)).divide(8).add(0.5)).subtractFrom(1);
        } else {
            for (int order = (int) z.abs() + 10; order > 0; order--) {
                ratio = Complex.ONE.divide(u.multiply(2.0 * order).add(ratio));
            }
        }
        return ratio.multiply(u).multiply(2);
    }
}
