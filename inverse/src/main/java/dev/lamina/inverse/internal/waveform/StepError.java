package dev.lamina.inverse.internal.waveform;

import org.apache.commons.numbers.complex.Complex;

/**
 * How the step that went in differs from the one that was divided out. With u = ω/top, a reflection R is recorded as
 * gain·R − level, where gain = (1 − level)·(1 − blur·u²)·exp(−tail·√(−2iu)).
 *
 * @param level the share of the step that was really the start of a lossy line's rise
 * @param blur the share that a wrong rise time takes at the top of the band
 * @param tail the nepers that the skin effect of a cable in front of the record takes there. It makes each echo creep
 *     to its level as 1 − 1/√t.
 */
record StepError(double level, double blur, double tail) {
    static final StepError NONE = new StepError(0, 0, 0);

    Complex gain(double u) {
        return cable(u).multiply((1 - level) * (1 - blur * u * u));
    }

    private Complex cable(double u) {
        return tail == 0 ? Complex.ONE : root(u).multiply(-tail).exp();
    }

    private static Complex root(double u) {
        return Complex.ofCartesian(Math.sqrt(u), -Math.sqrt(u));
    }

    Complex recorded(Complex reflection, double u) {
        return reflection.multiply(gain(u)).subtract(level);
    }

    Complex corrected(Complex recorded, double u) {
        return recorded.add(level).divide(gain(u));
    }

    /** The derivatives of what is recorded, by the level, the blur and the tail. */
    Complex[] derivatives(Complex reflection, double u) {
        Complex through = reflection.multiply(cable(u));
        return new Complex[] {
            through.multiply(blur * u * u - 1).subtract(1),
            through.multiply((level - 1) * u * u),
            through.multiply((level - 1) * (1 - blur * u * u)).multiply(root(u))
        };
    }
}
