package dev.lamina.forward.internal;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each stencil, by each resampler, against the exponentials that it is made for. */
class StencilTest {
    private static final List<Resampler> RESAMPLERS = List.of(Resampler.PLAIN, Kernel.Tuned.INSTANCE.resampler());
    private static final int MIDDLE = Nodes.MARGIN;

    /** Each sample is rounded, and the weights' sizes add up to less than 3. */
    private static final double TOLERANCE = 4 * EPSILON;

    /** The turns are short binary fractions, so every angle is exact. */
    @ParameterizedTest
    @ValueSource(doubles = {0x1p-12, 0x1p-5, 0.171875, 0.375, 0.625, 0.8125, 1, 1.1875, 1.375, 1.5})
    void pointsBetweenSamplesAreGoodToRounding(double turn) {
        Stencil stencil = Stencil.forTurn(turn);
        assertThat(stencil.turn).isGreaterThanOrEqualTo(turn);
        double[] places = {0x1p-30, 0.125, 0.5, 1.75, 2.25, 2.5, 9.03125, 20 - 0x1p-30};
        int[] starts = Arrays.stream(places)
                .mapToInt(x -> MIDDLE + (int) x + 1 - stencil.width / 2)
                .toArray();
        double[] fractions = Arrays.stream(places).map(x -> x % 1).toArray();
        double[] constant = new double[samples(turn).length];
        Arrays.fill(constant, 1);
        for (Resampler resampler : RESAMPLERS) {
            double[] weights = new double[Resampler.ROW * places.length];
            Arrays.fill(weights, Double.NaN);
            double[] values = new double[Resampler.SIZE * (places.length + 1)];
            double[] divisors = new double[values.length];
            resampler.weigh(stencil, starts, fractions, places.length, weights);
            resampler.interpolate(samples(turn), starts, weights, stencil.width, places.length, values);
            resampler.interpolate(constant, starts, weights, stencil.width, places.length, divisors);
            for (int i = 0; i < Resampler.SIZE * places.length; i++) {
                assertThat(divisors[i]).isBetween(0.9999, 1.0001);
                assertThat(Math.abs(values[i] / divisors[i] - value(turn, places[i / 4], i % 4)))
                        .isLessThan(TOLERANCE);
            }
        }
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
