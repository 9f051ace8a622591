package dev.lamina.forward.internal;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each stencil, by each resampler, against the exponentials that it is made for. */
class StencilTest {
    private static final List<Resampler> RESAMPLERS = List.of(Resampler.PLAIN, Kernel.Tuned.INSTANCE.resampler());
    private static final int MIDDLE = Nodes.MARGIN;

    /** Each sample is rounded, and the weights' sizes add up to less than 3. A quotient of two sums has twice this. */
    private static final double TOLERANCE = 4 * EPSILON;

    /** The turns are short binary fractions, so every angle is exact. */
    @ParameterizedTest
    @ValueSource(doubles = {0x1p-12, 0x1p-5, 0.171875, 0.375, 0.625, 0.8125, 1, 1.1875, 1.375, 1.5})
    void pointsBetweenSamplesAreGoodToRounding(double turn) {
        Stencil stencil = Stencil.forTurn(turn);
        assertThat(stencil.turn).isGreaterThanOrEqualTo(turn);
        double reach = stencil.span / 2;
        double[] places = {0x1p-30, 0.125, 0.5, 0.96875, 1 - 0x1p-30, 0.03125 - reach, 0.96875 + reach, 0.3125 + reach};
        double[] samples = samples(turn);
        Variance variance = Variance.ofLeaf(samples, 1, stencil);
        Piece piece = new Piece(new Depth(0, 0, 0), 1, turn, samples, variance);
        Complex load = Complex.ofCartesian(0.25, -0.125);
        Reflections behind = new Reflections();
        Arrays.fill(behind.re, load.getReal());
        Arrays.fill(behind.im, load.getImaginary());
        for (Resampler resampler : RESAMPLERS) {
            Points points = new Points(stencil);
            points.groups = Points.MOST / resampler.group();
            Arrays.setAll(points.centres, group -> MIDDLE + group % 3);
            Arrays.setAll(points.places, k -> places[k % places.length]);
            Reflections front = new Reflections();
            resampler.weigh(points);
            resampler.prepend(piece, points, behind, front);
            for (int k = 0; k < Points.MOST; k++) {
                double x = points.centres[k / resampler.group()] - MIDDLE + points.places[k];
                Complex q = Complex.ofCis(turn * x);
                Complex p = Complex.ofCis(-turn * x / 2);
                Complex bottom = q.add(p.conj().multiply(load));
                Complex expected = p.add(q.conj().multiply(load)).divide(bottom);
                assertThat(expected.subtract(Complex.ofCartesian(front.re[k], front.im[k]))
                                .abs())
                        .isLessThan(2 * TOLERANCE);
                assertThat(front.variances[k] * bottom.norm()).isBetween(0.99, 2.0);
                assertThat(front.gains[k] * bottom.norm() * bottom.norm()).isBetween(0.999, 1.001);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.625, 1.75, 2, 3})
    void theVarianceCoversTheErrorOfSamplesThatTurnTooFast(double turn) {
        double[] finer = new double[2 * Resampler.SIZE * 8];
        Resampler.PLAIN.refine(Stencil.widest(), samples(turn), MIDDLE, 8, finer);
        double error = Math.hypot(finer[4] - value(turn, 0.5, 0), finer[5] - value(turn, 0.5, 1));
        double unit = 2 * EPSILON;
        assertThat(unit
                        * Math.sqrt(Variance.ofLeaf(samples(turn), 1, Stencil.widest())
                                .at(MIDDLE)))
                .isBetween(error / 4, 100 * error);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-12, 0x1p-5, 0.171875, 0.375, 0.625, 0.8125, 1, 1.1875, 1.375, 1.5})
    void doublingTheRateIsGoodToRounding(double turn) {
        for (Resampler resampler : RESAMPLERS) {
            double[] finer = new double[2 * Resampler.SIZE * 16];
            resampler.refine(Stencil.forTurn(turn), samples(turn), MIDDLE, 16, finer);
            for (int i = 0; i < finer.length; i++) {
                int point = i / 4;
                assertThat(Math.abs(finer[i] - value(turn, point / 2.0, i % 4))).isLessThan(TOLERANCE);
            }
        }
    }

    private static double[] samples(double turn) {
        double[] samples = new double[Resampler.SIZE * 3 * MIDDLE];
        Arrays.setAll(samples, i -> value(turn, i / 4 - MIDDLE, i % 4));
        return samples;
    }

    /** Q turns at the full rate, and P backwards at half of it. */
    private static double value(double turn, double x, int part) {
        double angle = part < 2 ? turn * x : -turn * x / 2;
        return part % 2 == 0 ? Math.cos(angle) : Math.sin(angle);
    }
}
