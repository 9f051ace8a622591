package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.RandomSigns;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.response.Disturbance;
import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Fills in the harmonics between zero and the start of the sweep.
 *
 * <p>A wrong value there adds a slow wave to the whole impulse response, also before time zero and between the echoes,
 * where it should be silent. So the values are chosen to minimise Σ hⱼ²/pⱼ, where p is the response's own envelope,
 * and the two are refined in turn. This is iteratively reweighted least squares, as in Sacchi, Ulrych and Walker,
 * "Interpolation and extrapolation using a high-resolution discrete Fourier transform", IEEE Trans. Signal Process. 46
 * (1998), 31–38. The error is judged without trusting the silence between echoes.
 */
final class GapFilling {
    /** The most harmonics that are solved for. Each pass costs their cube. */
    static final int MAX_UNKNOWN = 128;
    /** The envelope's range in power, which keeps the normal equations within double precision. */
    private static final double RANGE = 1e-11;
    /** The envelope of a response of zeros, far enough above underflow to divide by. */
    private static final double LEAST_POWER = 1e-200;
    /** The envelope is smoothed over this many lags to each side, an echo's width. */
    private static final int ECHO_WIDTH = 3;
    /** Only low harmonics bear on the gap: this many for each unknown, and no fewer than {@link #LEAST_BAND}. */
    private static final int BAND_PER_UNKNOWN = 64;

    private static final int LEAST_BAND = 512;
    /** Silence before time zero fixes this many unknowns alone, so they need only {@link #FEW_PASSES}. */
    private static final int FEW_UNKNOWN = 2;

    private static final int FEW_PASSES = 4;
    private static final int PASSES = 12;
    /** 1/variance of either part of R before it is measured, since a passive medium has |R| ≤ 1. */
    private static final double PRIOR_PRECISION = 2;
    /** Raises the diagonal of the normal matrix by the rounding of the transform that gives its entries. */
    private static final double RIDGE = 1e-13;
    /** A measured value is replaced if its variance passes this, and {@link #NOISIER} times the median. */
    private static final double NOISY = 0.01;

    private static final double NOISIER = 25;

    private final Harmonics harmonics;
    private final RecordLayout layout;
    private final int unknown;
    private final double[] weights;
    private final int length;
    /** For each real unknown, in the order re₀, re₁, im₁, re₂, …: what is expected of it, and how firmly. */
    private final double[] prior;

    private final double[] precision;

    private GapFilling(Harmonics harmonics, RecordLayout layout, int unknown, double noiseScale) {
        this.harmonics = harmonics;
        this.layout = layout;
        this.unknown = unknown;
        int top = Math.min(harmonics.top(), Math.max(LEAST_BAND, BAND_PER_UNKNOWN * unknown) - 1);
        weights = Harmonics.weights(Harmonics.QUIET_TAPER, top);
        length = Statistics.powerOfTwoAtLeast(2 * top + 1);
        prior = new double[2 * unknown - 1];
        precision = new double[prior.length];
        for (int i = 0; i < prior.length; i++) {
            boolean measured = harmonic(i) >= harmonics.missing();
            double fromData = measured ? 2 / (noiseScale * harmonics.variance()[harmonic(i)]) : 0;
            precision[i] = PRIOR_PRECISION + fromData;
            prior[i] = part(i)[harmonic(i)] * fromData / precision[i];
        }
    }

    /**
     * How uncertain the values filled in are.
     *
     * @param count how many harmonics were filled in
     * @param factor of their precision, if the silence between echoes is not trusted
     * @param disagreement how far they then move
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Errors(int count, RidgedCholesky factor, double[] disagreement) {}

    /** What those errors are in a record of the given length, delayed by {@code lead} lags. */
    record SlowWaves(Errors errors, int length, int lead) implements Disturbance {
        @Override
        public Limit cause() {
            return Limit.GAP;
        }

        @Override
        public int draws() {
            return Math.min(BOUND_DRAWS, Statistics.powerOfTwoAtLeast(errors.disagreement.length + 1));
        }

        @Override
        public IntFunction<double[]> sampler(int n) {
            int size = errors.disagreement.length;
            return draw -> {
                double[] white = new double[size];
                Arrays.setAll(white, i -> RandomSigns.sign(draw, i));
                double[] change = errors.factor.colour(white);
                Gram.add(change, RandomSigns.sign(draw, size), errors.disagreement);
                double[] error = new double[n];
                for (int i = 0; i < size; i++) {
                    double amplitude = change[i] * (i == 0 ? 1.0 : 2.0) / length;
                    double angle = 2 * Math.PI * harmonic(i) / length;
                    double turnCos = Math.cos(angle);
                    double turnSin = Math.sin(angle);
                    double cos = amplitude * Math.cos(angle * (1 - lead));
                    double sin = amplitude * Math.sin(angle * (1 - lead));
                    for (int j = 0; j < n; j++) {
                        error[j] += isSine(i) ? sin : cos;
                        double next = cos * turnCos - sin * turnSin;
                        sin = sin * turnCos + cos * turnSin;
                        cos = next;
                    }
                }
                return error;
            };
        }
    }

    /**
     * Writes the missing values into {@code harmonics}, and replaces any lowest ones that are nearly all noise.
     *
     * @param noiseScale the factor on the harmonics' variances, roughly
     */
    static Errors fill(Harmonics harmonics, RecordLayout layout, double noiseScale) {
        int unknown = harmonics.missing();
        double tooNoisy = Math.max(NOISY, NOISIER * noiseScale * Statistics.median(harmonics.variance()));
        for (int k = unknown; k < Math.min(MAX_UNKNOWN, (int) (HarmonicGrid.MAX_GAP * harmonics.top())); k++) {
            unknown = noiseScale * harmonics.variance()[k] > tooNoisy ? k + 1 : unknown;
        }
        return unknown == 0
                ? new Errors(0, RidgedCholesky.of(new double[0][]), new double[0])
                : new GapFilling(harmonics, layout, unknown, Math.max(noiseScale, Double.MIN_NORMAL)).fill();
    }

    private Errors fill() {
        set(prior);
        // The first envelope comes from data faded in above the gap, which the unknown values cannot touch.
        double[] highPass = weights.clone();
        int fade = Math.min(2 * unknown + 2, weights.length / 4);
        for (int k = 0; k < Math.min(highPass.length, unknown + fade); k++) {
            highPass[k] *= k < unknown ? 0 : Math.pow(Math.sin(Math.PI / 2 * (k - unknown + 1) / (fade + 1)), 2);
        }
        double[] base = harmonics.record(weights, length);
        double[] envelope = envelope(harmonics.record(highPass, length));
        double[] values = prior;
        for (int pass = 0; pass < (unknown <= FEW_UNKNOWN ? FEW_PASSES : PASSES); pass++) {
            values = solve(base, envelope, normalFactor(envelope));
            set(values);
            envelope = envelope(harmonics.record(weights, length));
        }
        double loudest = 0;
        for (int j = layout.positiveLags(length) - 1; j >= 0; j--) {
            loudest = Math.max(loudest, envelope[j]);
            envelope[j] = j >= layout.silentFrom(length) && j < layout.silentTo(length) ? envelope[j] : loudest;
        }
        RidgedCholesky factor = normalFactor(envelope);
        double[] disagreement = solve(base, envelope, factor);
        for (int i = 0; i < values.length; i++) {
            disagreement[i] -= values[i];
        }
        return new Errors(unknown, factor, disagreement);
    }

    /** The power at each lag that a white response like this one would have, with only noise in the silent part. */
    private double[] envelope(double[] record) {
        double fill = 2 * Statistics.energy(weights, 0, weights.length) / length;
        double[] power = new double[length];
        Arrays.setAll(power, j -> record[j] * record[j] / fill);
        double[] envelope = Statistics.smooth(power, ECHO_WIDTH);
        int from = layout.silentFrom(length);
        int to = layout.silentTo(length) - Harmonics.blur(length, weights.length - 1);
        double floor = Math.max(
                Statistics.mean(Arrays.copyOfRange(power, from, to)),
                Math.max(RANGE * Statistics.maxAbs(envelope), LEAST_POWER));
        Arrays.setAll(envelope, j -> j >= from && j < to ? floor : Math.max(floor, envelope[j]));
        return envelope;
    }

    /** The Cholesky factor of the normal matrix, whose entries are Fourier coefficients of 1/p. */
    private RidgedCholesky normalFactor(double[] envelope) {
        double[] sums = transform(null, envelope);
        int size = prior.length;
        double[][] normal = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int l = 0; l <= i; l++) {
                int minus = 2 * Math.floorMod(harmonic(i) - harmonic(l), length);
                int plus = 2 * (harmonic(i) + harmonic(l));
                double twice = isSine(i) == isSine(l)
                        ? sums[minus] + (isSine(i) ? -1 : 1) * sums[plus]
                        : -sums[plus + 1] + (isSine(i) ? -1 : 1) * sums[minus + 1];
                normal[i][l] = gain(i) * gain(l) * twice / 2;
            }
            normal[i][i] *= 1 + RIDGE;
        }
        return RidgedCholesky.of(normal, precision);
    }

    private double[] solve(double[] base, double[] envelope, RidgedCholesky factor) {
        double[] sums = transform(base, envelope);
        double[] values = new double[prior.length];
        Arrays.setAll(values, i -> gain(i) * (isSine(i) ? sums[2 * harmonic(i) + 1] : -sums[2 * harmonic(i)]));
        double[] solution = factor.solve(values);
        Gram.add(solution, 1, prior);
        return solution;
    }

    private double[] transform(double @Nullable [] record, double[] envelope) {
        double[] work = new double[2 * length];
        for (int j = 0; j < length; j++) {
            work[2 * j] = (record == null ? 1 : record[j]) / envelope[j];
        }
        Dft.of(length).forward(work);
        return work;
    }

    private void set(double[] values) {
        harmonics.im()[0] = 0;
        for (int i = 0; i < values.length; i++) {
            part(i)[harmonic(i)] = values[i];
        }
    }

    private double gain(int i) {
        return (i == 0 ? 1 : 2) * weights[harmonic(i)] / length;
    }

    private double[] part(int i) {
        return isSine(i) ? harmonics.im() : harmonics.re();
    }

    private static int harmonic(int i) {
        return (i + 1) / 2;
    }

    private static boolean isSine(int i) {
        return i > 0 && i % 2 == 0;
    }
}
