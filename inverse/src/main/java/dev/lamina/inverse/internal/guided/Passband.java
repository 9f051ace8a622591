package dev.lamina.inverse.internal.guided;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * How much of each frequency is used at a depth.
 *
 * <p>Undoing the loss multiplies a frequency by a gain A, and its error with it. So beside the taper the frequency is
 * weighted by 1/(1 + ε²(A − 1)²), where ε grows with the error of the data. This is stabilised inverse-Q filtering
 * (Wang, Geophysics 67, 2002), with a weight that is exactly 1 where nothing was lost.
 *
 * <p>A frequency is also weighted down where the cascade's error has grown, since the bottom of the band, to the size
 * of an echo. That is a resonance or a second mode, and no profile describes it: peeled, it would be a false grating
 * along the whole line.
 */
final class Passband {
    /** A frequency is half gone where the gain takes its error to this size, that of an ordinary echo. */
    private static final double ECHO = 0.1;

    /** Even exact data get a gain of 50 at most, because the taper's leakage from nearer echoes grows with it. */
    private static final double LEAST = 0.01;

    /** Even poor data may be doubled. */
    private static final double MOST = 0.5;

    private final double[] omega;
    private final double[] taper;
    private final double[] clean;
    private final double[] epsilon;
    private final double resolution;

    /**
     * @param taper the weight of a frequency where nothing was lost
     * @param error the RMS error of the data at a frequency
     * @param resolution the 10–90% rise of an edge under the taper alone
     */
    Passband(double[] omega, DoubleUnaryOperator taper, DoubleUnaryOperator error, double resolution) {
        this.omega = omega;
        this.taper = Arrays.stream(omega).map(taper).toArray();
        double least = error.applyAsDouble(omega[0]);
        clean = Arrays.stream(omega)
                .map(w -> 1 / (1 + Math.pow((error.applyAsDouble(w) - least) / ECHO, 2)))
                .toArray();
        epsilon = Arrays.stream(omega)
                .map(w -> Math.max(LEAST, Math.min(MOST, error.applyAsDouble(w) / ECHO)))
                .toArray();
        this.resolution = resolution;
    }

    /** The weight of frequency k, after a loss of so many nepers there and back, times the gain that undoes it. */
    double gain(int k, double nepers) {
        double left = Math.exp(-nepers);
        double excess = epsilon[k] * Math.max(0, 1 - left);
        return taper[k] * clean[k] * left / (left * left + excess * excess);
    }

    /** Whether more than a hundredth of frequency k is still used after such a loss. */
    boolean passes(int k, double nepers) {
        return epsilon[k] * Math.expm1(nepers) < 10;
    }

    /** The 10–90% rise of an edge at a depth. It is taken to grow as the area under the weights shrinks. */
    double resolution(LossPath path, double time) {
        double[] phase = path.phase(time);
        double whole = 0;
        double left = 0;
        for (int k = 0; k < omega.length; k++) {
            double step = omega[k] - (k == 0 ? 0 : omega[k - 1]);
            double nepers = 2 * phase[2 * k + 1];
            whole += step * taper[k];
            left += step * (nepers > 0 ? gain(k, nepers) * Math.exp(-nepers) : taper[k] * clean[k]);
        }
        // What is left cannot be narrower than the sweep's first step.
        return resolution * whole / Math.max(left, Math.min(whole, omega[1] - omega[0]));
    }
}
