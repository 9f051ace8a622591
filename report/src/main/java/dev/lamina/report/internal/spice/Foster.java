package dev.lamina.report.internal.spice;

import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/**
 * An impedance or an admittance in Foster's form: constant + slope·s + a sum of first-order terms. No coefficient is
 * negative, so each term is a resistor with an inductor or a capacitor.
 */
record Foster(double constant, double slope, List<Term> terms) {
    /** The ripple of a sum of relaxations falls as exp(−π²/ln ratio), so this many leave about 0.1% of the loss. */
    private static final double POLES_PER_DECADE = 1.7;
    /** Poles go on to this multiple of the top frequency. Those beyond act in the band as part of the slope. */
    private static final double HIGHEST_POLE = 4;

    private static final int SAMPLES_PER_POLE = 4;
    /** The fit starts at most this many decades below the top frequency. */
    private static final int MOST_DECADES = 8;

    /** The function size·s/(s + pole) if it rises, and size·pole/(s + pole) if not. */
    record Term(double size, double pole, boolean rises) {
        Complex at(double omega) {
            Complex numerator = rises ? Complex.ofCartesian(0, omega) : Complex.ofCartesian(pole, 0);
            return numerator.divide(Complex.ofCartesian(pole, omega)).multiply(size);
        }
    }

    /**
     * The series impedance or shunt admittance of a line, for each unit of time.
     *
     * @param negligible a real part that does not matter. Below the frequency where it changes less, it is held.
     */
    static Foster ofLine(DoubleFunction<Complex> target, double top, double negligible) {
        double bottom = top * Math.pow(10, -MOST_DECADES);
        double floor = target.apply(bottom).real();
        double low = top / 10;
        while (low > bottom && target.apply(low).real() - floor > negligible) {
            low /= 2;
        }
        return fit(target, low, top, negligible, false);
    }

    /** The characteristic impedance of a line, which a conductor makes fall with frequency and a dielectric rise. */
    static Foster ofImpedance(DoubleFunction<Complex> target, double top) {
        return fit(target, top * Math.pow(10, -MOST_DECADES * 0.75), top, 0, true);
    }

    private static Foster fit(DoubleFunction<Complex> target, double low, double top, double floor, boolean both) {
        int poles = 1 + (int) Math.ceil(POLES_PER_DECADE * Math.log10(HIGHEST_POLE * top / low));
        List<Term> shapes = new ArrayList<>();
        for (int j = 0; j < poles; j++) {
            double pole = low * Math.pow(HIGHEST_POLE * top / low, j / (poles - 1.0));
            shapes.add(new Term(1, pole, true));
            if (both) {
                shapes.add(new Term(1, pole, false));
            }
        }
        int samples = SAMPLES_PER_POLE * poles;
        double[][] columns = new double[shapes.size() + 2][2 * samples];
        double[] values = new double[2 * samples];
        for (int k = 0; k < samples; k++) {
            double omega = low * Math.pow(top / low, k / (samples - 1.0));
            Complex value = target.apply(omega);
            double weight = 1 / (value.real() + floor);
            put(values, k, value.multiply(weight));
            for (int j = 0; j < shapes.size(); j++) {
                put(columns[j + 2], k, shapes.get(j).at(omega).multiply(weight));
            }
            columns[0][2 * k] = weight;
            columns[1][2 * k + 1] = omega * weight;
        }
        double[] sizes = notNegative(columns, values);
        double least = floor / poles / 10;
        List<Term> terms = IntStream.range(0, shapes.size())
                .filter(j -> sizes[j + 2] > least)
                .mapToObj(j -> new Term(sizes[j + 2], shapes.get(j).pole, shapes.get(j).rises))
                .toList();
        return new Foster(sizes[0] > least ? sizes[0] : 0, sizes[1], terms);
    }

    private static void put(double[] values, int k, Complex value) {
        values[2 * k] = value.real();
        values[2 * k + 1] = value.imag();
    }

    /**
     * Least squares with no negative coefficient, by an active set: C. L. Lawson and R. J. Hanson, Solving Least
     * Squares Problems (1974), chapter 23.
     */
    private static double[] notNegative(double[][] columns, double[] values) {
        double[] x = new double[columns.length];
        double[] residual = values;
        for (int round = 0; round < 3 * columns.length; round++) {
            int best = -1;
            double steepest = 1e-9;
            for (int j = 0; j < x.length; j++) {
                double slope = Gram.dot(columns[j], residual) / Math.sqrt(Gram.dot(columns[j], columns[j]));
                if (x[j] == 0 && slope > steepest) {
                    best = j;
                    steepest = slope;
                }
            }
            if (best < 0) {
                break;
            }
            x[best] = Double.MIN_NORMAL;
            boolean blocked = true;
            while (blocked) {
                blocked = advance(columns, values, x);
            }
            residual = values.clone();
            for (int j = 0; j < x.length; j++) {
                Gram.add(residual, -x[j], columns[j]);
            }
        }
        return x;
    }

    /** Moves the positive coefficients towards their best values, and tells whether one reached zero on the way. */
    private static boolean advance(double[][] columns, double[] values, double[] x) {
        int[] free = IntStream.range(0, x.length).filter(j -> x[j] > 0).toArray();
        double[][] used = IntStream.of(free).mapToObj(j -> columns[j]).toArray(double[][]::new);
        double[] goal = RidgedCholesky.of(Gram.lower(used)).solve(Gram.dots(used, values));
        double share = 1;
        int blocking = -1;
        for (int i = 0; i < free.length; i++) {
            if (goal[i] <= 0 && x[free[i]] / (x[free[i]] - goal[i]) <= share) {
                share = x[free[i]] / (x[free[i]] - goal[i]);
                blocking = i;
            }
        }
        for (int i = 0; i < free.length; i++) {
            x[free[i]] = i == blocking ? 0 : Math.max(0, x[free[i]] + share * (goal[i] - x[free[i]]));
        }
        return blocking >= 0;
    }

    /** The part that is not proportional to s, which is the loss. */
    Foster withoutSlope() {
        return new Foster(constant, 0, terms);
    }

    boolean isZero() {
        return constant == 0 && slope == 0 && terms.isEmpty();
    }
}
