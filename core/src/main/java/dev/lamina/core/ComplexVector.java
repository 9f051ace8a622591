package dev.lamina.core;

import dev.lamina.core.internal.Require;
import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/** An immutable sequence of finite complex numbers, held as two arrays of doubles and indexed from zero. */
public final class ComplexVector {
    private final double[] real;
    private final double[] imaginary;

    private ComplexVector(double[] real, double[] imaginary) {
        Require.length("imaginary parts (one for each real part)", imaginary.length, real.length);
        this.real = Require.finite("real", real);
        this.imaginary = Require.finite("imaginary", imaginary);
    }

    /**
     * {@return the vector with the given parts}
     *
     * @param real the real parts
     * @param imaginary as many imaginary parts
     * @throws IllegalArgumentException if the lengths differ or a part is not finite
     */
    public static ComplexVector of(double[] real, double[] imaginary) {
        return new ComplexVector(real.clone(), imaginary.clone());
    }

    /**
     * {@return the vector with the given entries}
     *
     * @param values the entries
     * @throws IllegalArgumentException if one is not finite
     */
    public static ComplexVector of(Complex... values) {
        return new ComplexVector(
                Arrays.stream(values).mapToDouble(Complex::getReal).toArray(),
                Arrays.stream(values).mapToDouble(Complex::getImaginary).toArray());
    }

    /**
     * {@return the vector with the given real entries}
     *
     * @param real the entries
     * @throws IllegalArgumentException if one is not finite
     */
    public static ComplexVector ofReal(double... real) {
        return new ComplexVector(real.clone(), new double[real.length]);
    }

    /** {@return the number of entries} */
    public int size() {
        return real.length;
    }

    /**
     * {@return one entry}
     *
     * @param k its index
     */
    public Complex get(int k) {
        return Complex.ofCartesian(real[k], imaginary[k]);
    }

    /** {@return the real parts} */
    public double[] real() {
        return real.clone();
    }

    /** {@return the imaginary parts} */
    public double[] imaginary() {
        return imaginary.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ComplexVector that
                && Arrays.equals(real, that.real)
                && Arrays.equals(imaginary, that.imaginary);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(real) + Arrays.hashCode(imaginary);
    }

    @Override
    public String toString() {
        return "ComplexVector[" + size() + " entries]";
    }
}
