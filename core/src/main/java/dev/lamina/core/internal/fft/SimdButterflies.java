package dev.lamina.core.internal.fft;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The passes of the FFT on the Vector API. A leaf is one vector, which {@link SimdLeaves} finishes.
 *
 * <p>No helper method takes or returns a vector: C2 stops inlining them inside a large caller, and then boxes.
 */
final class SimdButterflies implements Butterflies {
    static final int LANES = Math.max(2, Math.min(8, DoubleVector.SPECIES_PREFERRED.length()));
    static final VectorSpecies<Double> SPECIES =
            LANES == 8 ? DoubleVector.SPECIES_512 : LANES == 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;
    private static final double H = Math.sqrt(0.5);

    @Override
    public int leaf() {
        return LANES;
    }

    @Override
    public void splitHalves(double[] re, double[] im, int half) {
        for (int k = 0; k < half; k += LANES) {
            DoubleVector aRe = fromArray(SPECIES, re, k);
            DoubleVector aIm = fromArray(SPECIES, im, k);
            DoubleVector x = fromArray(SPECIES, re, k + half);
            DoubleVector y = fromArray(SPECIES, im, k + half);
            DoubleVector bRe = x.sub(y).mul(H);
            DoubleVector bIm = x.add(y).mul(H);
            aRe.add(bRe).intoArray(re, k);
            aIm.add(bIm).intoArray(im, k);
            aRe.sub(bRe).intoArray(re, k + half);
            aIm.sub(bIm).intoArray(im, k + half);
        }
    }

    @Override
    public void joinHalves(double[] re, double[] im, int half) {
        for (int k = 0; k < half; k += LANES) {
            DoubleVector aRe = fromArray(SPECIES, re, k);
            DoubleVector aIm = fromArray(SPECIES, im, k);
            DoubleVector bRe = fromArray(SPECIES, re, k + half);
            DoubleVector bIm = fromArray(SPECIES, im, k + half);
            DoubleVector x = aRe.sub(bRe);
            DoubleVector y = aIm.sub(bIm);
            aRe.add(bRe).intoArray(re, k);
            aIm.add(bIm).intoArray(im, k);
            x.add(y).mul(H).intoArray(re, k + half);
            y.sub(x).mul(H).intoArray(im, k + half);
        }
    }

    @Override
    public void splitQuarters(double[] re, double[] im, int from, int to, int quarter, double[] twiddles, int node) {
        if (quarter == LANES) {
            splitVectors(re, im, from, to, twiddles, node);
            return;
        }
        for (int start = from, t = 6 * node; start < to; start += 4 * quarter, t += 6) {
            DoubleVector c1 = broadcast(SPECIES, twiddles[t]);
            DoubleVector s1 = broadcast(SPECIES, twiddles[t + 1]);
            DoubleVector c2 = broadcast(SPECIES, twiddles[t + 2]);
            DoubleVector s2 = broadcast(SPECIES, twiddles[t + 3]);
            DoubleVector c3 = broadcast(SPECIES, twiddles[t + 4]);
            DoubleVector s3 = broadcast(SPECIES, twiddles[t + 5]);
            for (int k = start; k < start + quarter; k += LANES) {
                DoubleVector x1 = fromArray(SPECIES, re, k + quarter);
                DoubleVector y1 = fromArray(SPECIES, im, k + quarter);
                DoubleVector x2 = fromArray(SPECIES, re, k + 2 * quarter);
                DoubleVector y2 = fromArray(SPECIES, im, k + 2 * quarter);
                DoubleVector x3 = fromArray(SPECIES, re, k + 3 * quarter);
                DoubleVector y3 = fromArray(SPECIES, im, k + 3 * quarter);
                DoubleVector re0 = fromArray(SPECIES, re, k);
                DoubleVector im0 = fromArray(SPECIES, im, k);
                DoubleVector re1 = x1.mul(c1).sub(y1.mul(s1));
                DoubleVector im1 = x1.fma(s1, y1.mul(c1));
                DoubleVector re2 = x2.mul(c2).sub(y2.mul(s2));
                DoubleVector im2 = x2.fma(s2, y2.mul(c2));
                DoubleVector re3 = x3.mul(c3).sub(y3.mul(s3));
                DoubleVector im3 = x3.fma(s3, y3.mul(c3));
                DoubleVector aRe = re0.add(re2);
                DoubleVector aIm = im0.add(im2);
                DoubleVector bRe = re0.sub(re2);
                DoubleVector bIm = im0.sub(im2);
                DoubleVector cRe = re1.add(re3);
                DoubleVector cIm = im1.add(im3);
                DoubleVector dRe = im3.sub(im1);
                DoubleVector dIm = re1.sub(re3);
                aRe.add(cRe).intoArray(re, k);
                aIm.add(cIm).intoArray(im, k);
                aRe.sub(cRe).intoArray(re, k + quarter);
                aIm.sub(cIm).intoArray(im, k + quarter);
                bRe.add(dRe).intoArray(re, k + 2 * quarter);
                bIm.add(dIm).intoArray(im, k + 2 * quarter);
                bRe.sub(dRe).intoArray(re, k + 3 * quarter);
                bIm.sub(dIm).intoArray(im, k + 3 * quarter);
            }
        }
    }

    /** The same where a quarter is one vector. An inner loop of one turn would cost as much as its arithmetic. */
    private static void splitVectors(double[] re, double[] im, int from, int to, double[] twiddles, int node) {
        for (int block = 0; block < (to - from) / (4 * LANES); block++) {
            int k = from + 4 * LANES * block;
            int t = 6 * node + 6 * block;
            DoubleVector c1 = broadcast(SPECIES, twiddles[t]);
            DoubleVector s1 = broadcast(SPECIES, twiddles[t + 1]);
            DoubleVector c2 = broadcast(SPECIES, twiddles[t + 2]);
            DoubleVector s2 = broadcast(SPECIES, twiddles[t + 3]);
            DoubleVector c3 = broadcast(SPECIES, twiddles[t + 4]);
            DoubleVector s3 = broadcast(SPECIES, twiddles[t + 5]);
            DoubleVector x1 = fromArray(SPECIES, re, k + LANES);
            DoubleVector y1 = fromArray(SPECIES, im, k + LANES);
            DoubleVector x2 = fromArray(SPECIES, re, k + 2 * LANES);
            DoubleVector y2 = fromArray(SPECIES, im, k + 2 * LANES);
            DoubleVector x3 = fromArray(SPECIES, re, k + 3 * LANES);
            DoubleVector y3 = fromArray(SPECIES, im, k + 3 * LANES);
            DoubleVector re0 = fromArray(SPECIES, re, k);
            DoubleVector im0 = fromArray(SPECIES, im, k);
            DoubleVector re1 = x1.mul(c1).sub(y1.mul(s1));
            DoubleVector im1 = x1.fma(s1, y1.mul(c1));
            DoubleVector re2 = x2.mul(c2).sub(y2.mul(s2));
            DoubleVector im2 = x2.fma(s2, y2.mul(c2));
            DoubleVector re3 = x3.mul(c3).sub(y3.mul(s3));
            DoubleVector im3 = x3.fma(s3, y3.mul(c3));
            DoubleVector aRe = re0.add(re2);
            DoubleVector aIm = im0.add(im2);
            DoubleVector bRe = re0.sub(re2);
            DoubleVector bIm = im0.sub(im2);
            DoubleVector cRe = re1.add(re3);
            DoubleVector cIm = im1.add(im3);
            DoubleVector dRe = im3.sub(im1);
            DoubleVector dIm = re1.sub(re3);
            aRe.add(cRe).intoArray(re, k);
            aIm.add(cIm).intoArray(im, k);
            aRe.sub(cRe).intoArray(re, k + LANES);
            aIm.sub(cIm).intoArray(im, k + LANES);
            bRe.add(dRe).intoArray(re, k + 2 * LANES);
            bIm.add(dIm).intoArray(im, k + 2 * LANES);
            bRe.sub(dRe).intoArray(re, k + 3 * LANES);
            bIm.sub(dIm).intoArray(im, k + 3 * LANES);
        }
    }

    @Override
    public void joinQuarters(double[] re, double[] im, int from, int to, int quarter, double[] twiddles, int node) {
        if (quarter == LANES) {
            joinVectors(re, im, from, to, twiddles, node);
            return;
        }
        for (int start = from, t = 6 * node; start < to; start += 4 * quarter, t += 6) {
            DoubleVector c1 = broadcast(SPECIES, twiddles[t]);
            DoubleVector s1 = broadcast(SPECIES, twiddles[t + 1]);
            DoubleVector c2 = broadcast(SPECIES, twiddles[t + 2]);
            DoubleVector s2 = broadcast(SPECIES, twiddles[t + 3]);
            DoubleVector c3 = broadcast(SPECIES, twiddles[t + 4]);
            DoubleVector s3 = broadcast(SPECIES, twiddles[t + 5]);
            for (int k = start; k < start + quarter; k += LANES) {
                DoubleVector re0 = fromArray(SPECIES, re, k);
                DoubleVector im0 = fromArray(SPECIES, im, k);
                DoubleVector re1 = fromArray(SPECIES, re, k + quarter);
                DoubleVector im1 = fromArray(SPECIES, im, k + quarter);
                DoubleVector re2 = fromArray(SPECIES, re, k + 2 * quarter);
                DoubleVector im2 = fromArray(SPECIES, im, k + 2 * quarter);
                DoubleVector re3 = fromArray(SPECIES, re, k + 3 * quarter);
                DoubleVector im3 = fromArray(SPECIES, im, k + 3 * quarter);
                DoubleVector aRe = re0.add(re1);
                DoubleVector aIm = im0.add(im1);
                DoubleVector bRe = re0.sub(re1);
                DoubleVector bIm = im0.sub(im1);
                DoubleVector cRe = re2.add(re3);
                DoubleVector cIm = im2.add(im3);
                DoubleVector dRe = im2.sub(im3);
                DoubleVector dIm = re3.sub(re2);
                DoubleVector x1 = bRe.add(dRe);
                DoubleVector y1 = bIm.add(dIm);
                DoubleVector x2 = aRe.sub(cRe);
                DoubleVector y2 = aIm.sub(cIm);
                DoubleVector x3 = bRe.sub(dRe);
                DoubleVector y3 = bIm.sub(dIm);
                aRe.add(cRe).intoArray(re, k);
                aIm.add(cIm).intoArray(im, k);
                x1.fma(c1, y1.mul(s1)).intoArray(re, k + quarter);
                y1.mul(c1).sub(x1.mul(s1)).intoArray(im, k + quarter);
                x2.fma(c2, y2.mul(s2)).intoArray(re, k + 2 * quarter);
                y2.mul(c2).sub(x2.mul(s2)).intoArray(im, k + 2 * quarter);
                x3.fma(c3, y3.mul(s3)).intoArray(re, k + 3 * quarter);
                y3.mul(c3).sub(x3.mul(s3)).intoArray(im, k + 3 * quarter);
            }
        }
    }

    private static void joinVectors(double[] re, double[] im, int from, int to, double[] twiddles, int node) {
        for (int block = 0; block < (to - from) / (4 * LANES); block++) {
            int k = from + 4 * LANES * block;
            int t = 6 * node + 6 * block;
            DoubleVector c1 = broadcast(SPECIES, twiddles[t]);
            DoubleVector s1 = broadcast(SPECIES, twiddles[t + 1]);
            DoubleVector c2 = broadcast(SPECIES, twiddles[t + 2]);
            DoubleVector s2 = broadcast(SPECIES, twiddles[t + 3]);
            DoubleVector c3 = broadcast(SPECIES, twiddles[t + 4]);
            DoubleVector s3 = broadcast(SPECIES, twiddles[t + 5]);
            DoubleVector re0 = fromArray(SPECIES, re, k);
            DoubleVector im0 = fromArray(SPECIES, im, k);
            DoubleVector re1 = fromArray(SPECIES, re, k + LANES);
            DoubleVector im1 = fromArray(SPECIES, im, k + LANES);
            DoubleVector re2 = fromArray(SPECIES, re, k + 2 * LANES);
            DoubleVector im2 = fromArray(SPECIES, im, k + 2 * LANES);
            DoubleVector re3 = fromArray(SPECIES, re, k + 3 * LANES);
            DoubleVector im3 = fromArray(SPECIES, im, k + 3 * LANES);
            DoubleVector aRe = re0.add(re1);
            DoubleVector aIm = im0.add(im1);
            DoubleVector bRe = re0.sub(re1);
            DoubleVector bIm = im0.sub(im1);
            DoubleVector cRe = re2.add(re3);
            DoubleVector cIm = im2.add(im3);
            DoubleVector dRe = im2.sub(im3);
            DoubleVector dIm = re3.sub(re2);
            DoubleVector x1 = bRe.add(dRe);
            DoubleVector y1 = bIm.add(dIm);
            DoubleVector x2 = aRe.sub(cRe);
            DoubleVector y2 = aIm.sub(cIm);
            DoubleVector x3 = bRe.sub(dRe);
            DoubleVector y3 = bIm.sub(dIm);
            aRe.add(cRe).intoArray(re, k);
            aIm.add(cIm).intoArray(im, k);
            x1.fma(c1, y1.mul(s1)).intoArray(re, k + LANES);
            y1.mul(c1).sub(x1.mul(s1)).intoArray(im, k + LANES);
            x2.fma(c2, y2.mul(s2)).intoArray(re, k + 2 * LANES);
            y2.mul(c2).sub(x2.mul(s2)).intoArray(im, k + 2 * LANES);
            x3.fma(c3, y3.mul(s3)).intoArray(re, k + 3 * LANES);
            y3.mul(c3).sub(x3.mul(s3)).intoArray(im, k + 3 * LANES);
        }
    }

    @Override
    public void splitLeaves(double[] re, double[] im, int from, int to, double[] twistRe, double[] twistIm) {
        SimdLeaves.split(re, im, from, to, twistRe, twistIm);
    }

    @Override
    public void joinLeaves(double[] re, double[] im, int from, int to, double[] twistRe, double[] twistIm) {
        SimdLeaves.join(re, im, from, to, twistRe, twistIm);
    }
}
