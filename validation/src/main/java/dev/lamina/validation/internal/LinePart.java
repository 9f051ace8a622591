package dev.lamina.validation.internal;

import org.apache.commons.numbers.complex.Complex;

/**
 * A part of a {@link RealisticLine}, as an ABCD matrix for time dependence e^(+jωt).
 *
 * <p>This physics shares no code with Lamina's forward model, and differs from it on purpose: the dielectric is
 * wideband Debye (Djordjević, Biljić, Likar-Smiljanić and Sarkar, IEEE Trans. EMC 43, 2001), so no loss law of Lamina's
 * fits it exactly.
 */
public sealed interface LinePart {
    /** The one-way time across it. */
    default double time() {
        return 0;
    }

    /** A, B, C and D at a frequency, for values that hold at the reference frequency. */
    Complex[] matrix(double hertz, double referenceHertz);

    /**
     * What a line is made of.
     *
     * @param skin R/ωL of the skin effect at the reference frequency
     * @param tangent tan δ there
     * @param dc R/ωL of the DC resistance there
     * @param dispersion the share by which the delay grows from zero to infinite frequency
     */
    record Material(double skin, double tangent, double dc, double dispersion) {
        public static final Material LOSSLESS = new Material(0, 0, 0, 0);

        /** The Debye poles are spread evenly in log frequency between these, in hertz. */
        private static final double LOWEST_POLE = 1e3;

        private static final double HIGHEST_POLE = 1e12;
        /** Where microstrip has slowed by half of its dispersion, in hertz. */
        private static final double CORNER = 1e10;

        /** The same dielectric, with a conductor that loses more by a factor. */
        Material withConductor(double factor) {
            return new Material(skin * factor, tangent, dc * factor, dispersion);
        }

        /** The series impedance for each unit of time, over Z. */
        Complex series(double hertz, double referenceHertz) {
            double omega = 2 * Math.PI * hertz;
            double reference = 2 * Math.PI * referenceHertz;
            return Complex.ofCartesian(Math.pow(dc * reference, 2), 2 * skin * skin * reference * omega)
                    .sqrt()
                    .addImaginary(omega);
        }

        /** The shunt admittance for each unit of time, times Z. */
        Complex shunt(double hertz, double referenceHertz) {
            Complex permittivity = Complex.ONE;
            if (tangent > 0) {
                Complex atReference = debye(referenceHertz);
                permittivity = debye(hertz)
                        .subtract(atReference.real())
                        .multiply(-tangent / atReference.imag())
                        .add(1);
            }
            return permittivity.multiplyImaginary(2 * Math.PI * hertz);
        }

        double slowing(double hertz) {
            return 1 + dispersion * hertz * hertz / (hertz * hertz + CORNER * CORNER);
        }

        private static Complex debye(double hertz) {
            return Complex.ofCartesian(HIGHEST_POLE, hertz)
                    .divide(Complex.ofCartesian(LOWEST_POLE, hertz))
                    .log();
        }
    }

    /**
     * A line whose impedance changes exponentially from one end to the other, or is uniform.
     *
     * @param start the impedance at its near end
     * @param end the impedance at its far end
     * @param scored whether a study looks for it; connectors are too short
     */
    record Stretch(double start, double end, double time, Material material, boolean scored) implements LinePart {
        /** A uniform line that is scored. */
        public static Stretch of(double impedance, double time, Material material) {
            return new Stretch(impedance, impedance, time, material, true);
        }

        /** The impedance at a share of the way along. */
        double impedanceAt(double share) {
            return start * Math.pow(end / start, share);
        }

        /** The exponential line's closed form. */
        @Override
        public Complex[] matrix(double hertz, double referenceHertz) {
            Complex series = material.series(hertz, referenceHertz).sqrt();
            Complex shunt = material.shunt(hertz, referenceHertz).sqrt();
            Complex phase =
                    series.multiply(shunt).multiply(time * material.slowing(hertz) / material.slowing(referenceHertz));
            Complex middle = series.divide(shunt).multiply(Math.sqrt(start * end));
            double flare = Math.log(end / start) / 2;
            Complex root = phase.multiply(phase).add(flare * flare).sqrt();
            Complex cosh = root.cosh();
            Complex sinc = root.sinh().divide(root);
            return new Complex[] {
                cosh.add(sinc.multiply(flare)).multiply(Math.exp(-flare)),
                sinc.multiply(phase).multiply(middle),
                sinc.multiply(phase).divide(middle),
                cosh.subtract(sinc.multiply(flare)).multiply(Math.exp(flare))
            };
        }
    }

    /** A capacitance across the line, or an inductance in series with it. One of the two is zero. */
    record Lump(double farads, double henries) implements LinePart {
        @Override
        public Complex[] matrix(double hertz, double referenceHertz) {
            double omega = 2 * Math.PI * hertz;
            return new Complex[] {
                Complex.ONE,
                Complex.ofCartesian(0, omega * henries),
                Complex.ofCartesian(0, omega * farads),
                Complex.ONE
            };
        }
    }
}
