package dev.lamina.io.internal;

import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.commons.numbers.complex.Complex;

/** S21, S12 and S22 as a parser collects them, row for row beside a {@link Sweep}'s S11. */
public final class FarEnd {
    /** Where each parameter's real part stands in a row. Its imaginary part follows. */
    public static final int S21 = 0;

    public static final int S12 = 2;
    public static final int S22 = 4;
    public static final int NUMBERS = 6;

    public static final String TOO_LONG =
            "only the reflection was kept: the limit for a two-port is " + Limits.TWO_PORT_ROWS + " frequencies";

    /** A transmission that never reaches −40 dB is leakage between ports that nothing joins. */
    private static final double LEAKAGE = 0.01;

    private final Doubles[] columns = new Doubles[NUMBERS];
    private int rows;
    private boolean finite = true;

    /** The reflection of the near end's reference impedance, measured against the far end's. */
    private double mismatch;

    FarEnd() {
        Arrays.setAll(columns, column -> new Doubles());
    }

    /** Takes one frequency. A parameter that the file lacks is 0. */
    public void add(double[] row) {
        rows++;
        for (int column = 0; column < NUMBERS; column++) {
            finite &= Double.isFinite(row[column]);
            if (rows <= Limits.TWO_PORT_ROWS) {
                columns[column].add(row[column]);
            } else if (rows == Limits.TWO_PORT_ROWS + 1) {
                columns[column] = new Doubles();
            }
        }
    }

    /** Gives the reference impedances of the two ends, in ohms. */
    public void setReferences(double near, double far) {
        mismatch = (near - far) / (near + far);
    }

    /**
     * Ends the collection.
     *
     * @param reflection S11, sorted
     * @param sorter turns a real and an imaginary column into a spectrum in the order and convention of S11
     */
    Optional<TwoPort> finish(Spectrum reflection, BiFunction<Doubles, Doubles, Spectrum> sorter, Lines lines) {
        if (rows > Limits.TWO_PORT_ROWS) {
            lines.warn(0, TOO_LONG);
        }
        if (rows != reflection.size() || rows > Limits.TWO_PORT_ROWS || !finite) {
            return Optional.empty();
        }
        Spectrum s21 = sorter.apply(columns[S21], columns[S21 + 1]);
        Spectrum s12 = sorter.apply(columns[S12], columns[S12 + 1]);
        Spectrum s22 = sorter.apply(columns[S22], columns[S22 + 1]);
        if (isLeakage(s21) || isFiller(s21, reflection) || isFiller(reflection, s22)) {
            return Optional.empty();
        }
        boolean copied = s12.equals(s21) && s22.equals(reflection) && !isConstant(reflection);
        if (copied || isLeakage(s12) || isFiller(s12, s21) || isFiller(s22, reflection)) {
            // Changing the far end's reference takes S22.
            return mismatch == 0 ? Optional.of(TwoPort.of(reflection, s21)) : Optional.empty();
        }
        return mismatch == 0
                ? Optional.of(TwoPort.of(reflection, s21, s12, s22))
                : renormalise(reflection, s21, s12, s22);
    }

    private static boolean isLeakage(Spectrum transmission) {
        for (int k = 0; k < transmission.size(); k++) {
            if (transmission.get(k).norm() >= LEAKAGE * LEAKAGE) {
                return false;
            }
        }
        return true;
    }

    /** Instruments fill what they did not measure with one value: 0, −200 dB, or 0 dB. */
    private static boolean isFiller(Spectrum parameter, Spectrum measured) {
        return isConstant(parameter) && !isConstant(measured);
    }

    private static boolean isConstant(Spectrum parameter) {
        for (int k = 1; k < parameter.size(); k++) {
            if (parameter.get(k).subtract(parameter.get(0)).norm() != 0) {
                return false;
            }
        }
        return true;
    }

    /** Joins port 2 to an ideal step from its own reference to port 1's. */
    private Optional<TwoPort> renormalise(Spectrum s11, Spectrum s21, Spectrum s12, Spectrum s22) {
        double through = Math.sqrt(1 - mismatch * mismatch);
        double[][] parts = new double[8][rows];
        for (int k = 0; k < rows; k++) {
            Complex loop = s22.get(k).multiply(mismatch).subtractFrom(1);
            Complex forward = s21.get(k).divide(loop);
            Complex[] entries = {
                s11.get(k).add(forward.multiply(s12.get(k)).multiply(mismatch)),
                forward.multiply(through),
                s12.get(k).divide(loop).multiply(through),
                s22.get(k).subtract(mismatch).divide(loop)
            };
            for (int entry = 0; entry < entries.length; entry++) {
                if (!entries[entry].isFinite()) {
                    return Optional.empty();
                }
                parts[2 * entry][k] = entries[entry].getReal();
                parts[2 * entry + 1][k] = entries[entry].getImaginary();
            }
        }
        Spectrum[] spectra = new Spectrum[4];
        Arrays.setAll(spectra, entry -> Spectrum.of(s11.grid(), parts[2 * entry], parts[2 * entry + 1]));
        return Optional.of(TwoPort.of(spectra[0], spectra[1], spectra[2], spectra[3]));
    }
}
