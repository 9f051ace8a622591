package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.internal.Air;
import org.apache.commons.numbers.complex.Complex;

/**
 * An open chimney in the wall, much shorter than a wavelength, in metres. Its friction runs from Poiseuille's flow in a
 * pinhole to a thin boundary layer in a tone hole: D. L. Johnson, J. Koplik and R. Dashen, Journal of Fluid Mechanics
 * 176 (1987), 379–402.
 *
 * @param position that of one of the pipe's points
 * @param height with the end corrections
 */
record Hole(double position, double radius, double height) {
    /** That of a hole through a wall a few millimetres thick. */
    static final double USUAL_HEIGHT = 0.005;

    /** Its admittance over −iω, times a reference impedance: the complex capacitance that it puts across the pipe. */
    double[] capacitance(Air air, double reference, double[] omegas) {
        double steady = 8 * air.viscosity() / (radius * radius);
        double[] values = new double[2 * omegas.length];
        for (int k = 0; k < omegas.length; k++) {
            Complex s = Complex.ofCartesian(0, -omegas[k]);
            Complex friction = s.divide(2 * steady).add(1).sqrt().multiply(steady);
            double radiation = Math.pow(omegas[k] * radius / air.speed(), 2) / 2;
            Complex impedance = s.add(friction).multiply(height / air.speed()).add(radiation);
            Complex value = Complex.ONE.divide(impedance.multiply(s)).multiply(reference / air.impedance(radius));
            values[2 * k] = value.real();
            values[2 * k + 1] = value.imag();
        }
        return values;
    }

    Hole scaled(double wider, double higher) {
        return new Hole(position, radius * wider, height * higher);
    }
}
