package dev.lamina.forward;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import org.apache.commons.numbers.complex.Complex;

/**
 * The textbook's chain matrix, in the instruments' convention s = jω. It takes a line's series impedance and shunt
 * admittance from their definitions, and shares no code with the solvers.
 */
public record Abcd(Complex a, Complex b, Complex c, Complex d) {
    /** For ω > 0. */
    public static Abcd of(Cascade cascade, double omega) {
        Complex s = Complex.ofCartesian(0, omega);
        Abcd product = new Abcd(Complex.ONE, Complex.ZERO, Complex.ZERO, Complex.ONE);
        for (Cascade.Element element : cascade.elements()) {
            if (element instanceof Cascade.Line line) {
                Complex angle = gamma(line.loss(), s).multiply(line.time());
                Complex impedance = zeta(line.loss(), s).multiply(line.impedance());
                product = product.times(
                        angle.cosh(),
                        angle.sinh().multiply(impedance),
                        angle.sinh().divide(impedance));
            } else if (element instanceof Cascade.Capacitor lump) {
                product = product.times(Complex.ONE, Complex.ZERO, s.multiply(lump.capacitance()));
            } else {
                product =
                        product.times(Complex.ONE, s.multiply(((Cascade.Inductor) element).inductance()), Complex.ZERO);
            }
        }
        return product;
    }

    /** S11, S21 and S22, in the library's convention. */
    public Complex[] scattering(double ohms) {
        Complex series = b.divide(ohms);
        Complex shunt = c.multiply(ohms);
        Complex sum = a.add(series).add(shunt).add(d);
        return new Complex[] {
            a.add(series).subtract(shunt).subtract(d).divide(sum).conj(),
            Complex.ofCartesian(2, 0).divide(sum).conj(),
            d.add(series).subtract(shunt).subtract(a).divide(sum).conj()
        };
    }

    /** S11 with an end, in the library's convention. */
    public Complex reflection(double ohms, Termination end, double omega) {
        Complex input = a.divide(c);
        if (!end.equals(Termination.OPEN)) {
            Complex load = zeta(end.loss(), Complex.ofCartesian(0, omega)).multiply(end.impedance());
            if (Double.isFinite(end.inductance())) {
                Complex coil = Complex.ofCartesian(0, omega * end.inductance());
                load = load.multiply(coil).divide(load.add(coil));
            }
            input = a.multiply(load).add(b).divide(c.multiply(load).add(d));
        }
        return input.subtract(ohms).divide(input.add(ohms)).conj();
    }

    private Abcd times(Complex diagonal, Complex series, Complex shunt) {
        return new Abcd(
                a.multiply(diagonal).add(b.multiply(shunt)),
                a.multiply(series).add(b.multiply(diagonal)),
                c.multiply(diagonal).add(d.multiply(shunt)),
                c.multiply(series).add(d.multiply(diagonal)));
    }

    private static Complex gamma(LossLaw law, Complex s) {
        double slowing = 1 + law.dispersion() * (rise(law, s.imag() / (2 * Math.PI)) - rise(law, law.referenceHertz()));
        return series(law, s).sqrt().multiply(shunt(law, s).sqrt()).multiply(slowing);
    }

    private static Complex zeta(LossLaw law, Complex s) {
        return series(law, s).divide(shunt(law, s)).sqrt();
    }

    private static Complex series(LossLaw law, Complex s) {
        double reference = 2 * Math.PI * law.referenceHertz();
        return s.add(s.multiply(2 * law.skin() * law.skin() * reference)
                        .add(Math.pow(law.dc() * reference, 2))
                        .sqrt())
                .add(law.thermal() == 0 ? 0 : 1.5 * law.skin() * law.skin() * reference);
    }

    private static Complex shunt(LossLaw law, Complex s) {
        double reference = 2 * Math.PI * law.referenceHertz();
        return s.multiply(s.divide(reference).pow(-2 * Math.atan(law.tangent()) / Math.PI))
                .divide(s.multiply(law.relaxation() / reference).add(1))
                .add(law.conductance() * reference)
                .add(s.multiply(2 * law.thermal() * law.thermal() * reference).sqrt());
    }

    private static double rise(LossLaw law, double hertz) {
        return 1 / (1 + Math.pow(law.cornerHertz() / hertz, 2));
    }
}
