package dev.lamina.forward;

import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.apache.commons.numbers.complex.Complex;

/** The naive twin of the solvers, and what their tests share. */
public final class Oracle {
    public static final double EPSILON = Math.ulp(1.0);

    private Oracle() {}

    /** The paper's composition of disk automorphisms, as it is printed. */
    public static Complex reflection(double[] r, double[] travelTimes, double omega) {
        Complex v = Complex.ZERO;
        for (int j = r.length - 1; j >= 0; j--) {
            v = Complex.ofCis(2 * omega * travelTimes[j])
                    .multiply(v.add(r[j]))
                    .divide(v.multiply(r[j]).add(1));
        }
        return v;
    }

    public static double largestError(Spectrum spectrum, DoubleFunction<Complex> expected) {
        return largestError(spectrum, 1, expected);
    }

    /** The largest error at every so many samples, counted from the last. */
    public static double largestError(Spectrum spectrum, int stride, DoubleFunction<Complex> expected) {
        double largest = 0;
        for (int k = spectrum.size() - 1; k >= 0; k -= stride) {
            Complex error =
                    spectrum.get(k).subtract(expected.apply(spectrum.grid().omega(k)));
            largest = Math.max(largest, error.abs());
        }
        return largest;
    }

    /** Travel times in 0.5 … 1.5 from a source at zero, and speeds in 1 … {@code fastest}. */
    public static LayeredMedium medium(long seed, int interfaces, double fastest) {
        Random random = new Random(seed);
        return LayeredMedium.ofTravelTimes(
                0,
                random.doubles(interfaces, 0.5, 1.5).toArray(),
                random.doubles(interfaces + 1, 1, fastest).toArray());
    }
}
