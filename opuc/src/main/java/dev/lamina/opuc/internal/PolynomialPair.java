package dev.lamina.opuc.internal;

import org.apache.commons.numbers.complex.Complex;

/** Φₙ(z) and Φ*ₙ(z) with a power of two set aside, so that their ratios survive where the values would not. */
public final class PolynomialPair {
    /** Any power of two beyond this takes a double out of range. */
    private static final int OUT_OF_RANGE = 4096;

    private final Complex value;
    private final Complex dual;
    private final long exponent;

    private PolynomialPair(Complex value, Complex dual, long exponent) {
        this.value = value;
        this.dual = dual;
        this.exponent = exponent;
    }

    /** Runs Szegő's recurrence at one point. */
    public static PolynomialPair at(Series r, Complex z) {
        if (!z.isFinite()) {
            throw new IllegalArgumentException("z must be finite, but is " + z);
        }
        Complex value = Complex.ONE;
        Complex dual = Complex.ONE;
        long exponent = 0;
        for (int j = 0; j < r.length(); j++) {
            Complex shifted = z.multiply(value);
            value = shifted.subtract(r.get(j).conj().multiply(dual));
            dual = dual.subtract(r.get(j).multiply(shifted));
            int drift = Math.getExponent(Math.max(size(value), size(dual)));
            if (Math.abs(drift) > 64) {
                value = scalb(value, -drift);
                dual = scalb(dual, -drift);
                exponent += drift;
            }
        }
        return new PolynomialPair(value, dual, exponent);
    }

    public Complex value() {
        return finite(scalb(value, exponent));
    }

    public Complex dual() {
        return finite(scalb(dual, exponent));
    }

    public Complex dualOver(PolynomialPair other) {
        return finite(scalb(dual.divide(other.dual), exponent - other.exponent));
    }

    public double logAbsDual() {
        return Math.log(dual.abs()) + exponent * Math.log(2);
    }

    public static Complex finite(Complex value) {
        if (!value.isFinite()) {
            throw new IllegalArgumentException("the value overflows");
        }
        return value;
    }

    private static double size(Complex value) {
        return Math.max(Math.abs(value.getReal()), Math.abs(value.getImaginary()));
    }

    private static Complex scalb(Complex value, long exponent) {
        int limited = (int) Math.max(-OUT_OF_RANGE, Math.min(OUT_OF_RANGE, exponent));
        return Complex.ofCartesian(Math.scalb(value.getReal(), limited), Math.scalb(value.getImaginary(), limited));
    }
}
