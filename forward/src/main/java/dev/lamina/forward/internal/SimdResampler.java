package dev.lamina.forward.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The resampling loops on the Vector API, for vectors of one matrix or two. They keep to the preferred width: once a
 * JVM has seen two widths, C2 boxes the vectors of every kernel.
 */
final class SimdResampler implements Resampler {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int MATRICES = LANES / SIZE;

    private static final VectorShuffle<Double> SWAP_PARTS = VectorShuffle.fromOp(SPECIES, lane -> lane ^ 1);
    private static final VectorShuffle<Double> SWAP_ROWS = VectorShuffle.fromOp(SPECIES, lane -> lane ^ 2);
    private static final DoubleVector CONJUGATE = fromArray(SPECIES, new double[] {1, -1, 1, -1, 1, -1, 1, -1}, 0);
    private static final DoubleVector TIMES_I = CONJUGATE.neg();

    /** Four vectors of points and two pairs of samples at a time, which share most of their loads. */
    @Override
    public void refine(Stencil stencil, double[] samples, int from, int count, double[] finer) {
        double[] shares = stencil.midway;
        for (int k = 0; k < count; k += 4 * MATRICES) {
            int at = SIZE * (from + k);
            DoubleVector sum0 = DoubleVector.zero(SPECIES);
            DoubleVector sum1 = DoubleVector.zero(SPECIES);
            DoubleVector sum2 = DoubleVector.zero(SPECIES);
            DoubleVector sum3 = DoubleVector.zero(SPECIES);
            for (int pair = shares.length - 1; pair > 0; pair -= 2) {
                // The two pairs lie a vector apart: 3 and 2, then 1 and 0; or 3 and 1, then 2 and 0.
                int j = MATRICES == 1 ? pair : pair + (~pair >> 1 & 1);
                int left = at - SIZE * j;
                int right = at + SIZE * (j + 1) - LANES;
                DoubleVector far = broadcast(SPECIES, shares[j]);
                DoubleVector near = broadcast(SPECIES, shares[j - MATRICES]);
                DoubleVector left1 = fromArray(SPECIES, samples, left + LANES);
                DoubleVector left2 = fromArray(SPECIES, samples, left + 2 * LANES);
                DoubleVector left3 = fromArray(SPECIES, samples, left + 3 * LANES);
                DoubleVector right1 = fromArray(SPECIES, samples, right + LANES);
                DoubleVector right2 = fromArray(SPECIES, samples, right + 2 * LANES);
                DoubleVector right3 = fromArray(SPECIES, samples, right + 3 * LANES);
                sum0 = fromArray(SPECIES, samples, left).add(right1).fma(far, sum0);
                sum1 = left1.add(right2).fma(far, sum1);
                sum2 = left2.add(right3).fma(far, sum2);
                sum3 = left3.add(fromArray(SPECIES, samples, right + 4 * LANES)).fma(far, sum3);
                sum0 = left1.add(fromArray(SPECIES, samples, right)).fma(near, sum0);
                sum1 = left2.add(right1).fma(near, sum1);
                sum2 = left3.add(right2).fma(near, sum2);
                sum3 = fromArray(SPECIES, samples, left + 4 * LANES).add(right3).fma(near, sum3);
            }
            sum0.intoArray(finer, 2 * SIZE * k + LANES);
            sum1.intoArray(finer, 2 * SIZE * k + 3 * LANES);
            sum2.intoArray(finer, 2 * SIZE * k + 5 * LANES);
            sum3.intoArray(finer, 2 * SIZE * k + 7 * LANES);
        }
        interleave(samples, SIZE * from, SIZE * count, finer);
    }

    /** Puts the samples between the midway values, which wait in every second vector. */
    private static void interleave(double[] samples, int from, int length, double[] finer) {
        for (int i = 0; i < length; i += LANES) {
            fromArray(SPECIES, samples, from + i).intoArray(finer, 2 * i);
        }
        for (int i = SIZE; MATRICES == 2 && i < 2 * length; i += 2 * LANES) {
            for (int part = i; part < i + SIZE; part++) {
                double second = finer[part];
                finer[part] = finer[part + SIZE];
                finer[part + SIZE] = second;
            }
        }
    }

    /**
     * The first column times a, and the second, which is the first conjugated and swapped, times b. Four products are
     * stored together, as Java 17 checks a shuffle's indices again after every store.
     */
    @Override
    public void multiply(double[] front, double[] back, int count, double[] product) {
        if (MATRICES > 1) {
            PLAIN.multiply(front, back, count, product);
            return;
        }
        for (int k = 0; k < SIZE * count; k += 4 * SIZE) {
            DoubleVector column = fromArray(SPECIES, front, k);
            DoubleVector turned = column.rearrange(SWAP_PARTS);
            DoubleVector byA = turned.mul(TIMES_I).fma(broadcast(SPECIES, back[k + 1]), column.mul(back[k]));
            DoubleVector byB = column.mul(CONJUGATE).fma(broadcast(SPECIES, back[k + 2]), turned.mul(back[k + 3]));
            DoubleVector product0 = byA.add(byB.rearrange(SWAP_ROWS));
            column = fromArray(SPECIES, front, k + SIZE);
            turned = column.rearrange(SWAP_PARTS);
            byA = turned.mul(TIMES_I).fma(broadcast(SPECIES, back[k + 5]), column.mul(back[k + 4]));
            byB = column.mul(CONJUGATE).fma(broadcast(SPECIES, back[k + 6]), turned.mul(back[k + 7]));
            DoubleVector product1 = byA.add(byB.rearrange(SWAP_ROWS));
            column = fromArray(SPECIES, front, k + 2 * SIZE);
            turned = column.rearrange(SWAP_PARTS);
            byA = turned.mul(TIMES_I).fma(broadcast(SPECIES, back[k + 9]), column.mul(back[k + 8]));
            byB = column.mul(CONJUGATE).fma(broadcast(SPECIES, back[k + 10]), turned.mul(back[k + 11]));
            DoubleVector product2 = byA.add(byB.rearrange(SWAP_ROWS));
            column = fromArray(SPECIES, front, k + 3 * SIZE);
            turned = column.rearrange(SWAP_PARTS);
            byA = turned.mul(TIMES_I).fma(broadcast(SPECIES, back[k + 13]), column.mul(back[k + 12]));
            byB = column.mul(CONJUGATE).fma(broadcast(SPECIES, back[k + 14]), turned.mul(back[k + 15]));
            DoubleVector product3 = byA.add(byB.rearrange(SWAP_ROWS));
            product0.intoArray(product, k);
            product1.intoArray(product, k + SIZE);
            product2.intoArray(product, k + 2 * SIZE);
            product3.intoArray(product, k + 3 * SIZE);
        }
    }

    /** Each row is moved right to line up with its group's first sample, with zeros on both sides. */
    @Override
    public void weigh(Stencil stencil, int[] starts, double[] fractions, int count, double[] weights) {
        int width = stencil.width;
        double[] scales = new double[count];
        for (int k = 0; k < count; k++) {
            scales[k] = stencil.scale(fractions[k]);
        }
        for (int first = 0; first < count; first += GROUP) {
            int span = starts[first + GROUP - 1] - starts[first];
            for (int j = 0; j < span; j += LANES) {
                for (int k = 0; k < GROUP; k++) {
                    DoubleVector.zero(SPECIES).intoArray(weights, (first + k) * ROW + j);
                    DoubleVector.zero(SPECIES).intoArray(weights, (first + k) * ROW + width + j);
                }
            }
        }
        for (int j = 0; j < width; j += LANES) {
            DoubleVector weight = fromArray(SPECIES, stencil.weights, j);
            DoubleVector place = fromArray(SPECIES, stencil.places, j);
            for (int k = 0; k < count; k++) {
                double x = fractions[k];
                int at = k * ROW + starts[k] - starts[k & -GROUP] + j;
                weight.mul(scales[k]).div(broadcast(SPECIES, x).sub(place)).intoArray(weights, at);
            }
        }
    }

    /** Where a vector holds two matrices, the second is waste that the next point's value overwrites. */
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
