package dev.lamina.forward.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The resampling loops on the Vector API, a matrix to a vector. They need hardware with at least four lanes. */
final class SimdResampler implements Resampler {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_256;
    private static final VectorShuffle<Double> SWAP_PARTS = VectorShuffle.fromValues(SPECIES, 1, 0, 3, 2);
    private static final VectorShuffle<Double> SWAP_ROWS = VectorShuffle.fromValues(SPECIES, 2, 3, 0, 1);
    private static final DoubleVector CONJUGATE = fromArray(SPECIES, new double[] {1, -1, 1, -1}, 0);

    /** Four points and four pairs of samples at a time, which share most of their loads. */
    @Override
    public void refine(Stencil stencil, double[] samples, int from, int count, double[] finer) {
        double[] shares = stencil.midway;
        for (int k = 0; k < count; k += 4) {
            int at = SIZE * (from + k);
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = DoubleVector.zero(SPECIES);
            DoubleVector sum2 = DoubleVector.zero(SPECIES);
            DoubleVector sum3 = DoubleVector.zero(SPECIES);
            for (int j = shares.length - 1; j > 0; j -= 2) {
                int left = at - SIZE * j;
                int right = at + SIZE * j;
                DoubleVector far = broadcast(SPECIES, shares[j]);
                DoubleVector near = broadcast(SPECIES, shares[j - 1]);
                DoubleVector left1 = fromArray(SPECIES, samples, left + SIZE);
                DoubleVector left2 = fromArray(SPECIES, samples, left + 2 * SIZE);
                DoubleVector left3 = fromArray(SPECIES, samples, left + 3 * SIZE);
                DoubleVector right1 = fromArray(SPECIES, samples, right + SIZE);
                DoubleVector right2 = fromArray(SPECIES, samples, right + 2 * SIZE);
                DoubleVector right3 = fromArray(SPECIES, samples, right + 3 * SIZE);
                sum0 = fromArray(SPECIES, samples, left).add(right1).fma(far, sum0);
                sum1 = left1.add(right2).fma(far, sum1);
                sum2 = left2.add(right3).fma(far, sum2);
                sum3 = left3.add(fromArray(SPECIES, samples, right + 4 * SIZE)).fma(far, sum3);
                sum0 = left1.add(fromArray(SPECIES, samples, right)).fma(near, sum0);
                sum1 = left2.add(right1).fma(near, sum1);
                sum2 = left3.add(right2).fma(near, sum2);
                sum3 = fromArray(SPECIES, samples, left + 4 * SIZE).add(right3).fma(near, sum3);
            }
            int to = 2 * SIZE * k;
            fromArray(SPECIES, samples, at).intoArray(finer, to);
            sum0.intoArray(finer, to + SIZE);
            fromArray(SPECIES, samples, at + SIZE).intoArray(finer, to + 2 * SIZE);
            sum1.intoArray(finer, to + 3 * SIZE);
            fromArray(SPECIES, samples, at + 2 * SIZE).intoArray(finer, to + 4 * SIZE);
            sum2.intoArray(finer, to + 5 * SIZE);
            fromArray(SPECIES, samples, at + 3 * SIZE).intoArray(finer, to + 6 * SIZE);
            sum3.intoArray(finer, to + 7 * SIZE);
        }
    }

    @Override
    public void multiply(double[] front, double[] back, int count, double[] product) {
        for (int k = 0; k < SIZE * count; k += SIZE) {
            // The first column times a, and the second, which is the first conjugated and swapped, times b.
            DoubleVector column = fromArray(SPECIES, front, k);
            DoubleVector conjugate = column.mul(CONJUGATE);
            DoubleVector first = column.fma(
                    broadcast(SPECIES, back[k]), conjugate.rearrange(SWAP_PARTS).mul(back[k + 1]));
            DoubleVector second = conjugate.fma(
                    broadcast(SPECIES, back[k + 2]),
                    column.rearrange(SWAP_PARTS).mul(back[k + 3]));
            first.add(second.rearrange(SWAP_ROWS)).intoArray(product, k);
        }
    }

    /** Each row is moved right to line up with its group's first sample, with zeros on both sides. */
    @Override
    public void weigh(Stencil stencil, int[] starts, double[] fractions, int count, double[] weights) {
        int width = stencil.width;
        for (int first = 0; first < count; first += GROUP) {
            int span = starts[first + GROUP - 1] - starts[first];
            for (int j = 0; j < span; j += SIZE) {
                for (int k = 0; k < GROUP; k++) {
                    DoubleVector.zero(SPECIES).intoArray(weights, (first + k) * ROW + j);
                    DoubleVector.zero(SPECIES).intoArray(weights, (first + k) * ROW + width + j);
                }
            }
        }
        for (int j = 0; j < width; j += SIZE) {
            DoubleVector weight = fromArray(SPECIES, stencil.weights, j);
            DoubleVector place = fromArray(SPECIES, stencil.places, j);
            for (int k = 0; k < count; k++) {
                double x = fractions[k];
                int at = k * ROW + starts[k] - starts[k & -GROUP] + j;
                weight.mul(x * (1 - x)).div(broadcast(SPECIES, x).sub(place)).intoArray(weights, at);
            }
        }
    }

    @Override
    public void interpolate(double[] samples, int[] starts, double[] weights, int width, int count, double[] values) {
        for (int k = 0; k < count; k += GROUP) {
            int at = SIZE * starts[k];
            int end = k * ROW + width + starts[k + GROUP - 1] - starts[k];
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = DoubleVector.zero(SPECIES);
            DoubleVector sum2 = DoubleVector.zero(SPECIES);
            DoubleVector sum3 = DoubleVector.zero(SPECIES);
            DoubleVector sum4 = DoubleVector.zero(SPECIES);
            DoubleVector sum5 = DoubleVector.zero(SPECIES);
            DoubleVector sum6 = DoubleVector.zero(SPECIES);
            DoubleVector sum7 = DoubleVector.zero(SPECIES);
            for (int j = k * ROW; j < end; j++, at += SIZE) {
                DoubleVector sample = fromArray(SPECIES, samples, at);
                sum0 = sample.fma(broadcast(SPECIES, weights[j]), sum0);
                sum1 = sample.fma(broadcast(SPECIES, weights[j + ROW]), sum1);
                sum2 = sample.fma(broadcast(SPECIES, weights[j + 2 * ROW]), sum2);
                sum3 = sample.fma(broadcast(SPECIES, weights[j + 3 * ROW]), sum3);
                sum4 = sample.fma(broadcast(SPECIES, weights[j + 4 * ROW]), sum4);
                sum5 = sample.fma(broadcast(SPECIES, weights[j + 5 * ROW]), sum5);
                sum6 = sample.fma(broadcast(SPECIES, weights[j + 6 * ROW]), sum6);
                sum7 = sample.fma(broadcast(SPECIES, weights[j + 7 * ROW]), sum7);
            }
            sum0.intoArray(values, SIZE * k);
            sum1.intoArray(values, SIZE * (k + 1));
            sum2.intoArray(values, SIZE * (k + 2));
            sum3.intoArray(values, SIZE * (k + 3));
            sum4.intoArray(values, SIZE * (k + 4));
            sum5.intoArray(values, SIZE * (k + 5));
            sum6.intoArray(values, SIZE * (k + 6));
            sum7.intoArray(values, SIZE * (k + 7));
        }
    }
}
