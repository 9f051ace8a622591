package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Cascade;
import dev.lamina.core.internal.Air;
import dev.lamina.forward.internal.chain.Chain;
import dev.lamina.inverse.internal.numeric.Gram;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/**
 * How an open end radiates. A flange, a thick wall or a bell's rim takes it away from an unflanged pipe's law, and a
 * fit that ignored that would bend the whole bore to make up for it. So the impedance is multiplied by
 * exp Σ pₙ·wⁿ·(1 − w), with w = −ikr/(1 − ikr). The factor is causal, and is 1 where the end is many wavelengths wide.
 * An infinite flange has p₀ = 0.3.
 */
final class OpenEnd {
    /** The number of corrections pₙ. */
    static final int TERMS = 4;

    private OpenEnd() {}

    /** ln(Z/reference), as real and imaginary parts in turn. */
    static double[] logImpedance(Air air, double radius, double[] corrections, double reference, double[] omegas) {
        Cascade unflanged = Cascade.of(reference, List.of(air.mouth(radius))).withTermination(air.radiation(radius));
        double[] values = new Chain(unflanged, omegas).solve(1).scattering();
        for (int k = 0; k < omegas.length; k++) {
            Complex reflection = Complex.ofCartesian(values[2 * k], values[2 * k + 1]);
            Complex log = reflection.add(1).divide(reflection.subtractFrom(1)).log();
            values[2 * k] = log.real();
            values[2 * k + 1] = log.imag();
        }
        double[][] terms = terms(radius / air.speed(), omegas);
        for (int n = 0; n < TERMS; n++) {
            Gram.add(values, corrections[n], terms[n]);
        }
        return values;
    }

    /** Each wⁿ·(1 − w), for an end whose radius sound crosses in the given time. */
    static double[][] terms(double time, double[] omegas) {
        double[][] terms = new double[TERMS][2 * omegas.length];
        for (int k = 0; k < omegas.length; k++) {
            Complex term = Complex.ONE.divide(Complex.ofCartesian(1, -omegas[k] * time));
            Complex w = term.subtractFrom(1);
            for (int n = 0; n < TERMS; n++, term = term.multiply(w)) {
                terms[n][2 * k] = term.real();
                terms[n][2 * k + 1] = term.imag();
            }
        }
        return terms;
    }
}
