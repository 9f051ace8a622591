package dev.lamina.forward.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The resampling loops on the Vector API, for vectors of one matrix or two. They keep to the preferred width: once a
 * JVM has seen two widths, C2 boxes the vectors of every kernel.
 */
final class SimdResampler implements Resampler {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int MATRICES = LANES / SIZE;

    /** Two vectors of points share the loads of their samples. */
    private static final int GROUP = 2 * LANES;

    /** The lanes of a second matrix. */
    private static final VectorMask<Double> SECOND = VectorMask.fromLong(SPECIES, MATRICES == 2 ? 0xF0 : 0);

    @Override
    public int group() {
        return GROUP;
    }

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
            if (MATRICES == 1) {
                fromArray(SPECIES, samples, from + i).intoArray(finer, 2 * i);
            } else {
                DoubleVector first = fromArray(SPECIES, finer, 2 * i + SIZE);
                DoubleVector second = fromArray(SPECIES, finer, 2 * i + LANES);
                fromArray(SPECIES, samples, from + i).blend(first, SECOND).intoArray(finer, 2 * i);
                fromArray(SPECIES, samples, from + i + SIZE)
                        .blend(second, SECOND)
                        .intoArray(finer, 2 * i + LANES);
            }
        }
    }

    @Override
    public void weigh(Points points) {
        double[] window = points.stencil.weights;
        double[] weights = points.weights;
        for (int k = 0; k < points.groups * GROUP; k += LANES) {
            int last = (k & -GROUP) * points.stencil.width + GROUP * (points.stencil.width - 1) + (k & LANES);
            DoubleVector place = fromArray(SPECIES, points.places, k);
            DoubleVector sum = DoubleVector.zero(SPECIES);
            DoubleVector upper = broadcast(SPECIES, (double) window.length);
            for (int j = window.length - 1; j >= 0; j--) {
                DoubleVector toUpper = upper.sub(place);
                upper = upper.sub(1.0);
                DoubleVector toLower = upper.add(place);
                DoubleVector share = broadcast(SPECIES, window[j]).div(toUpper.mul(toLower));
                share.mul(toLower).intoArray(weights, last - 2 * GROUP * j);
                share.mul(toUpper).intoArray(weights, last - 2 * GROUP * j - GROUP);
                sum = share.fma(toUpper.add(toLower), sum);
            }
            sum.intoArray(points.sums, k);
        }
    }

    @Override
    public void prepend(Piece piece, Points points, Reflections behind, Reflections front) {
        for (int group = 0; group < points.groups; group++) {
            interpolate(piece.samples(), points, group);
        }
        for (int k = 0; k < points.groups * GROUP; k += LANES) {
            compose(points, k, piece.variance().at(points.centres[k / GROUP]), behind, front);
        }
    }

    private static void interpolate(double[] samples, Points points, int group) {
        int[] offsets = points.stencil.offsets;
        double[] weights = points.weights;
        int centre = SIZE * points.centres[group];
        int first = group * GROUP * offsets.length;
        DoubleVector qRe = DoubleVector.zero(SPECIES);
        DoubleVector qIm = DoubleVector.zero(SPECIES);
        DoubleVector pRe = DoubleVector.zero(SPECIES);
        DoubleVector pIm = DoubleVector.zero(SPECIES);
        DoubleVector nextQRe = DoubleVector.zero(SPECIES);
        DoubleVector nextQIm = DoubleVector.zero(SPECIES);
        DoubleVector nextPRe = DoubleVector.zero(SPECIES);
        DoubleVector nextPIm = DoubleVector.zero(SPECIES);
        // With more than one sample a turn, C2 spills the sums.
        for (int j = 0; j < offsets.length; j++) {
            int at = centre + offsets[j];
            DoubleVector weight = fromArray(SPECIES, weights, first + GROUP * j);
            DoubleVector nextWeight = fromArray(SPECIES, weights, first + GROUP * j + LANES);
            DoubleVector sample = broadcast(SPECIES, samples[at]);
            qRe = weight.fma(sample, qRe);
            nextQRe = nextWeight.fma(sample, nextQRe);
            sample = broadcast(SPECIES, samples[at + 1]);
            qIm = weight.fma(sample, qIm);
            nextQIm = nextWeight.fma(sample, nextQIm);
            sample = broadcast(SPECIES, samples[at + 2]);
            pRe = weight.fma(sample, pRe);
            nextPRe = nextWeight.fma(sample, nextPRe);
            sample = broadcast(SPECIES, samples[at + 3]);
            pIm = weight.fma(sample, pIm);
            nextPIm = nextWeight.fma(sample, nextPIm);
        }
        int to = SIZE * GROUP * group;
        qRe.intoArray(points.matrices, to);
        qIm.intoArray(points.matrices, to + LANES);
        pRe.intoArray(points.matrices, to + 2 * LANES);
        pIm.intoArray(points.matrices, to + 3 * LANES);
        nextQRe.intoArray(points.matrices, to + 4 * LANES);
        nextQIm.intoArray(points.matrices, to + 5 * LANES);
        nextPRe.intoArray(points.matrices, to + 6 * LANES);
        nextPIm.intoArray(points.matrices, to + 7 * LANES);
    }

    private static void compose(Points points, int k, double own, Reflections behind, Reflections front) {
        DoubleVector qRe = fromArray(SPECIES, points.matrices, SIZE * k);
        DoubleVector qIm = fromArray(SPECIES, points.matrices, SIZE * k + LANES);
        DoubleVector pRe = fromArray(SPECIES, points.matrices, SIZE * k + 2 * LANES);
        DoubleVector pIm = fromArray(SPECIES, points.matrices, SIZE * k + 3 * LANES);
        DoubleVector re = fromArray(SPECIES, behind.re, k);
        DoubleVector im = fromArray(SPECIES, behind.im, k);
        DoubleVector topRe = qRe.fma(re, qIm.fma(im, pRe));
        DoubleVector topIm = qRe.fma(im, pIm.sub(qIm.mul(re)));
        DoubleVector bottomRe = pRe.fma(re, pIm.fma(im, qRe));
        DoubleVector bottomIm = pRe.fma(im, qIm.sub(pIm.mul(re)));
        DoubleVector inverse = broadcast(SPECIES, 1.0).div(bottomRe.fma(bottomRe, bottomIm.mul(bottomIm)));
        topRe.fma(bottomRe, topIm.mul(bottomIm)).mul(inverse).intoArray(front.re, k);
        topIm.mul(bottomRe).sub(topRe.mul(bottomIm)).mul(inverse).intoArray(front.im, k);
        DoubleVector sum = fromArray(SPECIES, points.sums, k);
        DoubleVector passed = sum.mul(sum).mul(inverse);
        DoubleVector variance = fromArray(SPECIES, behind.variances, k)
                .fma(passed, broadcast(SPECIES, own))
                .mul(passed)
                .min(broadcast(SPECIES, Reflections.UNKNOWN));
        variance.mul(1 / Reflections.LINEAR).fma(variance, variance).intoArray(front.variances, k);
        passed.mul(passed).intoArray(front.gains, k);
    }
}
