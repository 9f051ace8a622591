package dev.lamina.inverse.internal.guided;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.Termination;
import dev.lamina.forward.Scattering;
import dev.lamina.forward.internal.chain.Propagation;
import dev.lamina.inverse.internal.data.Samples;

/**
 * Compares reflections with a cascade's, as R̃, the reflection of Z_in/ζ. With one law throughout, R̃ is the lossless
 * medium's reflection at a complex frequency.
 */
final class CascadeResidual {
    private final double[] factor;
    private final double[] model;

    /** @param omega rising, and above zero if the cascade is lossy */
    CascadeResidual(Cascade cascade, double[] omega) {
        factor = new Propagation(firstLaw(cascade), omega).factor();
        Spectrum reflection = Scattering.reflection(cascade, FrequencyGrid.of(omega));
        double[] re = reflection.real();
        double[] im = reflection.imaginary();
        model = new double[2 * omega.length];
        for (int k = 0; k < omega.length; k++) {
            refer(k, re[k], im[k], 1, model);
        }
    }

    /** The first law that has loss. What lies in front of it is short beside the waves for which ζ is far from 1. */
    static LossLaw firstLaw(Cascade cascade) {
        for (Cascade.Element element : cascade.elements()) {
            if (element instanceof Cascade.Line line && !line.loss().isLossless()) {
                return line.loss();
            }
        }
        return cascade.termination().map(Termination::loss).orElse(LossLaw.none());
    }

    /** R̃ of the data less that of the cascade, with the variances that this gives it. */
    Samples of(Samples data) {
        int size = data.size();
        Samples residual =
                new Samples(data.omega(), new double[size], new double[size], new double[size], data.known());
        double[] referred = new double[model.length];
        for (int k = 0; k < size; k++) {
            residual.variance()[k] = data.variance()[k] * refer(k, data.re()[k], data.im()[k], 1, referred);
            residual.re()[k] = referred[2 * k] - model[2 * k];
            residual.im()[k] = referred[2 * k + 1] - model[2 * k + 1];
        }
        return residual;
    }

    /** The data that would leave the given residual. */
    Samples restore(Samples residual) {
        int size = residual.size();
        Samples data =
                new Samples(residual.omega(), new double[size], new double[size], new double[size], residual.known());
        double[] referred = new double[model.length];
        for (int k = 0; k < size; k++) {
            double re = model[2 * k] + residual.re()[k];
            double im = model[2 * k + 1] + residual.im()[k];
            data.variance()[k] = residual.variance()[k] * refer(k, re, im, -1, referred);
            data.re()[k] = referred[2 * k];
            data.im()[k] = referred[2 * k + 1];
        }
        return data;
    }

    /**
     * Writes (R − ρ)/(1 − ρR), with ρ = ±(ζ − 1)/(ζ + 1), and returns the squared size of its derivative.
     *
     * @param sign 1 to go from R to R̃, and −1 to go back
     */
    private double refer(int k, double re, double im, int sign, double[] out) {
        double x = factor[2 * k];
        double y = factor[2 * k + 1];
        double norm = (x + 1) * (x + 1) + y * y;
        double rhoRe = sign * (x * x + y * y - 1) / norm;
        double rhoIm = sign * 2 * y / norm;
        double belowRe = 1 - rhoRe * re + rhoIm * im;
        double belowIm = -rhoRe * im - rhoIm * re;
        double below = belowRe * belowRe + belowIm * belowIm;
        out[2 * k] = ((re - rhoRe) * belowRe + (im - rhoIm) * belowIm) / below;
        out[2 * k + 1] = ((im - rhoIm) * belowRe - (re - rhoRe) * belowIm) / below;
        return 16 * (x * x + y * y) / Math.pow(norm * below, 2);
    }
}
