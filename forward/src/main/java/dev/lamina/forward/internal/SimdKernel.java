package dev.lamina.forward.internal;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Arrays are padded to whole vectors, since masked loops are slow on Java 17. */
final class SimdKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Offsets and centres cost the same, so the best width is near √(N/2). */
    private static final int WIDEST = 64;

    @Override
    public void cis(double[] x, Ramp ramp, double scale, double[] cos, double[] sin) {
        if (x.length % LANES == 0) {
            cis(x, ramp, scale, cos, sin, 0, 1);
        } else {
            PLAIN.cis(x, ramp, scale, cos, sin);
        }
    }

    /**
     * Successive vectors are written {@code stride} vectors apart. This is one long method so that C2 compiles it by
     * itself: inlined into its callers it exceeds the compiler's node budget, and the vectors are then allocated.
     */
    private static void cis(double[] x, Ramp ramp, double scale, double[] cos, double[] sin, int at, int stride) {
        DoubleVector size = splat(scale);
        DoubleVector slope = splat(ramp.slope());
        DoubleVector slopeLow = splat(ramp.slopeLow());
        DoubleVector offset = splat(ramp.offset());
        DoubleVector offsetLow = splat(ramp.offsetLow());
        DoubleVector toInteger = splat(Sine.TO_INTEGER);
        DoubleVector toWholeTurn = splat(Sine.TO_WHOLE_TURN);
        for (int k = 0; k < x.length; k += LANES) {
            DoubleVector value = load(x, k);
            DoubleVector whole = value.fma(slope, offset).add(toInteger).sub(toInteger);
            DoubleVector f = value.fma(slope, offset.sub(whole)).add(value.fma(slopeLow, offsetLow));
            DoubleVector u = f.mul(f);
            DoubleVector c = splat(Sine.C14)
                    .fma(u, splat(Sine.C12))
                    .fma(u, splat(Sine.C10))
                    .fma(u, splat(Sine.C8))
                    .fma(u, splat(Sine.C6))
                    .fma(u, splat(Sine.C4))
                    .fma(u, splat(Sine.C2))
                    .fma(u, splat(1));
            DoubleVector tail = splat(Sine.S13)
                    .fma(u, splat(Sine.S11))
                    .fma(u, splat(Sine.S9))
                    .fma(u, splat(Sine.S7))
                    .fma(u, splat(Sine.S5))
                    .fma(u, splat(Sine.S3))
                    .fma(u, splat(Sine.S1_LOW));
            DoubleVector s = f.fma(splat(Sine.S1), f.mul(tail));
            DoubleVector quadrant = whole.sub(whole.add(toWholeTurn).sub(toWholeTurn));
            DoubleVector re = size.sub(size.mul(quadrant.abs()));
            DoubleVector im = quadrant.mul(size.add(re));
            re.mul(c).sub(im.mul(s)).intoArray(cos, at + k * stride);
            re.fma(s, im.mul(c)).intoArray(sin, at + k * stride);
        }
    }

    @Override
    public Tile climb(Ladder ladder, double[] omegas) {
        double[] x = padded(omegas);
        Tile tile = new Tile(x.length);
        for (int from = 0; from < ladder.size(); from += Ladder.BLOCK) {
            int to = Math.min(from + Ladder.BLOCK, ladder.size());
            for (int k = 0; k < x.length; k += LANES) {
                climb(ladder, from, to, x, tile, k);
            }
            if (ladder.rescalesAfter(to - 1)) {
                tile.rescale();
            }
        }
        return tile;
    }

    /**
     * Takes a block of steps at one vector of frequencies, in registers. Each is written p ← (gain·z + feedback)·p + q,
     * so that p does not wait for the new q.
     */
    private static void climb(Ladder ladder, int from, int to, double[] omegas, Tile tile, int k) {
        DoubleVector omega = load(omegas, k);
        DoubleVector pRe = load(tile.pRe, k);
        DoubleVector pIm = load(tile.pIm, k);
        DoubleVector qRe = load(tile.qRe, k);
        DoubleVector qIm = load(tile.qIm, k);
        for (int j = from; j < to; j++) {
            DoubleVector rate = splat(ladder.times[j] * (2 / Math.PI));
            DoubleVector minusWhole = splat(Sine.TO_INTEGER).sub(omega.fma(rate, splat(Sine.TO_INTEGER)));
            DoubleVector f = omega.fma(rate, minusWhole);
            DoubleVector u = f.mul(f);
            DoubleVector s = splat(Sine.S13)
                    .fma(u, splat(Sine.S11))
                    .fma(u, splat(Sine.S9))
                    .fma(u, splat(Sine.S7))
                    .fma(u, splat(Sine.S5))
                    .fma(u, splat(Sine.S3))
                    .fma(u, splat(Sine.S1))
                    .mul(f);
            DoubleVector c = splat(Sine.C14)
                    .fma(u, splat(Sine.C12))
                    .fma(u, splat(Sine.C10))
                    .fma(u, splat(Sine.C8))
                    .fma(u, splat(Sine.C6))
                    .fma(u, splat(Sine.C4))
                    .fma(u, splat(Sine.C2))
                    .fma(u, splat(1));
            DoubleVector quadrant = minusWhole
                    .add(splat(Sine.TO_WHOLE_TURN))
                    .sub(splat(Sine.TO_WHOLE_TURN))
                    .sub(minusWhole);
            DoubleVector gain = splat(ladder.gains[j]);
            DoubleVector re = gain.sub(gain.mul(quadrant.abs()));
            DoubleVector im = quadrant.mul(gain.add(re));
            DoubleVector feedback = splat(ladder.feedbacks[j]);
            DoubleVector zRe = re.fma(c, feedback).sub(im.mul(s));
            DoubleVector zIm = re.fma(s, im.mul(c));
            DoubleVector nextRe = zRe.fma(pRe, qRe).sub(zIm.mul(pIm));
            DoubleVector nextIm = zRe.fma(pIm, zIm.fma(pRe, qIm));
            qRe = feedback.fma(pRe, qRe);
            qIm = feedback.fma(pIm, qIm);
            pRe = nextRe;
            pIm = nextIm;
        }
        pRe.intoArray(tile.pRe, k);
        pIm.intoArray(tile.pIm, k);
        qRe.intoArray(tile.qRe, k);
        qIm.intoArray(tile.qIm, k);
    }

    @Override
    public int combWidth(int count) {
        int width = LANES * Comb.divideUp(Comb.width(count, WIDEST), LANES);
        int narrower = Math.max(LANES, width - LANES);
        return padding(count, narrower) < padding(count, width) ? narrower : width;
    }

    private static int padding(int count, int width) {
        return Math.floorMod(-count, 2 * width);
    }

    @Override
    public void climb(Ladder ladder, Comb comb, Tile[] below, Tile[] above) {
        Block block = new Block(comb, Math.min(Ladder.BLOCK, ladder.size()));
        for (int from = 0; from < ladder.size(); from += Ladder.BLOCK) {
            int to = Math.min(from + Ladder.BLOCK, ladder.size());
            block.fill(ladder, from, to);
            for (int k = 0; k < comb.offsets.length; k += LANES) {
                for (int centre = 0; centre < below.length; centre++) {
                    block.climb(centre, k, below[centre], above[centre]);
                }
            }
            if (ladder.rescalesAfter(to - 1)) {
                for (int centre = 0; centre < below.length; centre++) {
                    below[centre].rescale();
                    above[centre].rescale();
                }
            }
        }
    }

    private static double[] padded(double[] x) {
        return Arrays.copyOf(x, LANES * Comb.divideUp(x.length, LANES));
    }

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    private static DoubleVector splat(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    /** The phase tables of a block of steps, through which p and q pass without leaving their registers. */
    private static final class Block {
        private final Comb comb;
        private final double[] centres;

        /** By vector of offsets, then by step, so that what one pass reads lies together in the cache. */
        private final double[] cos;

        private final double[] sin;

        /** By centre, then by step, so that one index serves a whole pass and C2 drops its range checks. */
        private final double[][] centreRe;

        private final double[][] centreIm;
        private final double[] stepRe;
        private final double[] stepIm;
        private final double[] feedbacks;
        private int steps;

        Block(Comb comb, int capacity) {
            this.comb = comb;
            centres = padded(comb.centres);
            cos = new double[capacity * comb.offsets.length];
            sin = new double[cos.length];
            centreRe = new double[comb.centres.length][capacity];
            centreIm = new double[comb.centres.length][capacity];
            stepRe = new double[centres.length];
            stepIm = new double[centres.length];
            feedbacks = new double[capacity];
        }

        void fill(Ladder ladder, int from, int to) {
            steps = to - from;
            for (int j = 0; j < steps; j++) {
                Ramp ramp = comb.ramp(ladder.times[from + j]);
                cis(comb.offsets, ramp.withoutOffset(), 1, cos, sin, j * LANES, steps);
                cis(centres, ramp, ladder.gains[from + j], stepRe, stepIm, 0, 1);
                for (int centre = 0; centre < centreRe.length; centre++) {
                    centreRe[centre][j] = stepRe[centre];
                    centreIm[centre][j] = stepIm[centre];
                }
                feedbacks[j] = ladder.feedbacks[from + j];
            }
        }

        /** One vector of offsets, on both sides of a centre: the two phases share their four products. */
        void climb(int centre, int k, Tile below, Tile above) {
            DoubleVector pRe = load(above.pRe, k);
            DoubleVector pIm = load(above.pIm, k);
            DoubleVector qRe = load(above.qRe, k);
            DoubleVector qIm = load(above.qIm, k);
            DoubleVector lowPRe = load(below.pRe, k);
            DoubleVector lowPIm = load(below.pIm, k);
            DoubleVector lowQRe = load(below.qRe, k);
            DoubleVector lowQIm = load(below.qIm, k);
            int first = k * steps;
            double[] middleRe = centreRe[centre];
            double[] middleIm = centreIm[centre];
            for (int j = 0; j < steps; j++) {
                DoubleVector c = load(cos, first + j * LANES);
                DoubleVector s = load(sin, first + j * LANES);
                DoubleVector re = splat(middleRe[j]);
                DoubleVector im = splat(middleIm[j]);
                DoubleVector feedback = splat(feedbacks[j]);
                DoubleVector reC = re.fma(c, feedback);
                DoubleVector imS = im.mul(s);
                DoubleVector imC = im.mul(c);
                DoubleVector reS = re.mul(s);

                DoubleVector zRe = reC.sub(imS);
                DoubleVector zIm = imC.add(reS);
                DoubleVector nextRe = zRe.fma(pRe, qRe).sub(zIm.mul(pIm));
                DoubleVector nextIm = zRe.fma(pIm, zIm.fma(pRe, qIm));
                qRe = feedback.fma(pRe, qRe);
                qIm = feedback.fma(pIm, qIm);
                pRe = nextRe;
                pIm = nextIm;

                zRe = reC.add(imS);
                zIm = imC.sub(reS);
                nextRe = zRe.fma(lowPRe, lowQRe).sub(zIm.mul(lowPIm));
                nextIm = zRe.fma(lowPIm, zIm.fma(lowPRe, lowQIm));
                lowQRe = feedback.fma(lowPRe, lowQRe);
                lowQIm = feedback.fma(lowPIm, lowQIm);
                lowPRe = nextRe;
                lowPIm = nextIm;
            }
            pRe.intoArray(above.pRe, k);
            pIm.intoArray(above.pIm, k);
            qRe.intoArray(above.qRe, k);
            qIm.intoArray(above.qIm, k);
            lowPRe.intoArray(below.pRe, k);
            lowPIm.intoArray(below.pIm, k);
            lowQRe.intoArray(below.qRe, k);
            lowQIm.intoArray(below.qIm, k);
        }
    }
}
