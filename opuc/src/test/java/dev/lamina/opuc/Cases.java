package dev.lamina.opuc;

import dev.lamina.core.ComplexVector;
import dev.lamina.fixtures.TestData;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;

/** Inputs and naive computations that the tests share. */
final class Cases {
    static final double EPS = Math.ulp(1.0);

    static final ComplexVector R = reference(1, 1);
    static final ComplexVector ALPHA = reference(3, 1);
    static final ComplexVector MOMENTS = reference(5, 0);
    static final ComplexVector PHI = reference(7, 0);
    static final ComplexVector PSI = reference(9, 0);

    private Cases() {}

    static double[] uniform(long seed, int n, double bound) {
        return new Random(seed).doubles(n, -bound, bound).toArray();
    }

    /** Values whose modulus is below the bound. */
    static ComplexVector complex(long seed, int n, double bound) {
        return ComplexVector.of(uniform(seed, n, 0.7 * bound), uniform(~seed, n, 0.7 * bound));
    }

    /** g(z) as the composition of the maps v → z(v + r)/(1 + conj(r)·v). */
    static Complex g(ComplexVector r, Complex z) {
        Complex v = Complex.ZERO;
        for (int j = r.size() - 1; j >= 0; j--) {
            v = z.multiply(v.add(r.get(j))).divide(r.get(j).conj().multiply(v).add(1));
        }
        return v;
    }

    static ComplexVector samples(ComplexVector r, int count, double firstAngle) {
        Complex[] values = new Complex[count];
        Arrays.setAll(values, k -> g(r, Complex.ofCis(firstAngle).multiply(Complex.ofCis(2 * Math.PI * k / count))));
        return ComplexVector.of(values);
    }

    static double distance(double[] a, double[] b) {
        return distance(ComplexVector.ofReal(a), ComplexVector.ofReal(b));
    }

    /** The largest difference between entries, or infinity if the lengths differ. */
    static double distance(ComplexVector a, ComplexVector b) {
        if (a.size() != b.size()) {
            return Double.POSITIVE_INFINITY;
        }
        double largest = 0;
        for (int k = 0; k < a.size(); k++) {
            largest = Math.max(largest, a.get(k).subtract(b.get(k)).abs());
        }
        return largest;
    }

    private static ComplexVector reference(int column, int firstRow) {
        return ComplexVector.of(TestData.reference("opuc.csv").stream()
                .skip(firstRow)
                .map(row -> Complex.ofCartesian(Double.parseDouble(row[column]), Double.parseDouble(row[column + 1])))
                .toArray(Complex[]::new));
    }
}
