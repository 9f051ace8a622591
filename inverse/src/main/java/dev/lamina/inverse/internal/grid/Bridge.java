package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Fills in the harmonics between zero and the start of the sweep.
 *
 * <p>A wrong value there adds a slow wave to the whole impulse response, also before time zero and between the echoes,
 * where it should be silent. So the values are chosen to minimise Σ hⱼ²/pⱼ, where p is the response's own envelope,
 * and the two are refined in turn. The error is judged without trusting the silence between echoes.
 */
final class Bridge {
    /** The most harmonics that are solved for. */
    static final int MAX_UNKNOWN = 128;
    /** The envelope's range in power, which keeps the normal equations within double precision. */
    private static final double RANGE = 1e-11;

    private final Harmonics harmonics;
    private final int unknown;
    private final double[] weights;
    private final int length;
    /** For each real unknown, in the order re₀, re₁, im₁, re₂, …: what is expected of it, and how firmly. */
    private final double[] prior;

    private final double[] precision;

    private Bridge(Harmonics harmonics, int unknown, double noiseScale) {
        this.harmonics = harmonics;
        this.unknown = unknown;
        int top = Math.min(harmonics.top(), Math.max(511, 64 * unknown - 1));
        weights = Harmonics.weights(Harmonics.QUIET_TAPER, top);
        length = Stats.powerOfTwoAtLeast(2 * top + 1);
        prior = new double[2 * unknown - 1];
        precision = new double[prior.length];
        for (int i = 0; i < prior.length; i++) {
            boolean measured = harmonic(i) >= harmonics.missing();
            double fromData = measured ? 2 / (noiseScale * harmonics.variance()[harmonic(i)]) : 0;
            precision[i] = 2 + fromData; // A passive medium has |R| ≤ 1.
            prior[i] = part(i)[harmonic(i)] * fromData / precision[i];
        }
    }

    /** What was filled in, and how uncertain it is. */
    @SuppressWarnings("ArrayRecordComponent")
    record Filled(int count, double[] factor, double[] disagreement) {
        /** The error in the coefficients of a record of the given length, delayed by {@code lead} lags. */
        Disturbance disturbance(int length, int lead) {
            int size = disagreement.length;
            return new Disturbance(Limit.GAP, Math.min(32, Stats.powerOfTwoAtLeast(size + 1)), n -> draw -> {
                double[] change = new double[size];
                Arrays.setAll(change, i -> Disturbance.sign(draw, i));
                TriangularSolver_DDRM.solveTranL(factor, change, size);
                double[] error = new double[n];
                for (int i = 0; i < size; i++) {
                    double amplitude = change[i] + Disturbance.sign(draw, size) * disagreement[i];
                    amplitude *= (i == 0 ? 1.0 : 2.0) / length;
                    double angle = 2 * Math.PI * harmonic(i) / length;
                    for (int j = 0; j < n; j++) {
                        double phase = angle * (j + 1 - lead);
                        error[j] += amplitude * (isSine(i) ? Math.sin(phase) : Math.cos(phase));
                    }
                }
                return error;
            });
        }
    }

    /**
     * Writes the missing values into {@code harmonics}, and replaces any lowest ones that are nearly all noise.
     *
     * @param noiseScale the factor on the harmonics' variances, roughly
     */
    static Filled fill(Harmonics harmonics, double noiseScale) {
        int unknown = harmonics.missing();
        double tooNoisy = Math.max(0.01, 25 * noiseScale * Stats.median(harmonics.variance()));
        for (int k = unknown; k < Math.min(MAX_UNKNOWN, harmonics.top() / 10); k++) {
            unknown = noiseScale * harmonics.variance()[k] > tooNoisy ? k + 1 : unknown;
        }
        return unknown == 0
                ? new Filled(0, new double[0], new double[0])
                : new Bridge(harmonics, unknown, Math.max(noiseScale, Double.MIN_NORMAL)).fill();
    }

    private Filled fill() {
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
        for (int pass = 0; pass < (unknown <= 2 ? 4 : 12); pass++) {
            values = solve(base, envelope, normalFactor(envelope));
            set(values);
            envelope = envelope(harmonics.record(weights, length));
        }
        for (int j = 3 * length / 4 - 2; j >= 0; j--) {
            envelope[j] = Math.max(envelope[j], envelope[j + 1]);
        }
        double[] factor = normalFactor(envelope);
        double[] disagreement = solve(base, envelope, factor);
        for (int i = 0; i < values.length; i++) {
            disagreement[i] -= values[i];
        }
        return new Filled(unknown, factor, disagreement);
    }

    /** The power at each lag that a white response like this one would have, with none but noise before time zero. */
    private double[] envelope(double[] record) {
        double fill = 2 * Stats.energy(weights, 0, weights.length) / length;
        double[] power = new double[length];
        Arrays.setAll(power, j -> record[j] * record[j] / fill);
        double[] envelope = Stats.smooth(power, 3);
        int from = 3 * length / 4;
        int to = length - Harmonics.blur(length, weights.length - 1);
        double floor = Math.max(
                Stats.mean(Arrays.copyOfRange(power, from, to)), Math.max(RANGE * Stats.maxAbs(envelope), 1e-200));
        Arrays.setAll(envelope, j -> j >= from && j < to ? floor : Math.max(floor, envelope[j]));
        return envelope;
    }

    /** The Cholesky factor of the normal matrix, whose entries are Fourier coefficients of 1/p. */
    private double[] normalFactor(double[] envelope) {
        double[] sums = transform(null, envelope);
        int size = prior.length;
        DMatrixRMaj normal = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int l = 0; l < size; l++) {
                int minus = 2 * Math.floorMod(harmonic(i) - harmonic(l), length);
                int plus = 2 * (harmonic(i) + harmonic(l));
                double twice = isSine(i) == isSine(l)
                        ? sums[minus] + (isSine(i) ? -1 : 1) * sums[plus]
                        : -sums[plus + 1] + (isSine(i) ? -1 : 1) * sums[minus + 1];
                normal.set(i, l, gain(i) * gain(l) * twice / 2);
            }
            normal.set(i, i, normal.get(i, i) * (1 + 1e-13) + precision[i]);
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(normal)) {
            throw new IllegalArgumentException("the gap to zero frequency could not be bridged");
        }
        return normal.data;
    }

    private double[] solve(double[] base, double[] envelope, double[] factor) {
        double[] sums = transform(base, envelope);
        double[] values = new double[prior.length];
        Arrays.setAll(values, i -> gain(i) * (isSine(i) ? sums[2 * harmonic(i) + 1] : -sums[2 * harmonic(i)]));
        TriangularSolver_DDRM.solveL(factor, values, values.length);
        TriangularSolver_DDRM.solveTranL(factor, values, values.length);
        Arrays.setAll(values, i -> values[i] + prior[i]);
        return values;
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
