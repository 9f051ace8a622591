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
            cis(x, ramp, scale, cos, sin, 0);
        } else {
            PLAIN.cis(x, ramp, scale, cos, sin);
        }
    }

    private static void cis(double[] x, Ramp ramp, double scale, double[] cos, double[] sin, int at) {
        reduce(x, ramp, cos, sin, at);
        evaluate(scale, cos, sin, at, at + x.length);
    }

    private static void reduce(double[] x, Ramp ramp, double[] quadrants, double[] fractions, int at) {
        DoubleVector slope = splat(ramp.slope());
        DoubleVector slopeLow = splat(ramp.slopeLow());
        DoubleVector offset = splat(ramp.offset());
        DoubleVector offsetLow = splat(ramp.offsetLow());
        DoubleVector toInteger = splat(Sine.TO_INTEGER);
        DoubleVector toWholeTurn = splat(Sine.TO_WHOLE_TURN);
        for (int k = 0; k < x.length; k += LANES) {
            DoubleVector value = load(x, k);
            DoubleVector whole = value.fma(slope, offset).add(toInteger).sub(toInteger);
            value.fma(slope, offset.sub(whole))
                    .add(value.fma(slopeLow, offsetLow))
                    .intoArray(fractions, at + k);
            whole.sub(whole.add(toWholeTurn).sub(toWholeTurn)).intoArray(quadrants, at + k);
        }
    }

    /** Turns the quadrants in {@code cos} and the fractions in {@code sin} into the phases. */
    private static void evaluate(double scale, double[] cos, double[] sin, int from, int to) {
        DoubleVector size = splat(scale);
        DoubleVector minusSize = splat(-scale);
        for (int k = from; k < to; k += LANES) {
            DoubleVector f = load(sin, k);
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
            DoubleVector quadrant = load(cos, k);
            DoubleVector re = quadrant.abs().fma(minusSize, size);
            DoubleVector im = quadrant.mul(size.add(re));
            re.mul(c).sub(im.mul(s)).intoArray(cos, k);
            re.fma(s, im.mul(c)).intoArray(sin, k);
        }
    }

    @Override
    public Tile climb(Ladder ladder, double[] omegas) {
        double[] x = padded(omegas);
        Tile tile = new Tile(ladder, x.length);
        double[] zRe = new double[x.length];
        double[] zIm = new double[x.length];
        for (int j = 0; j < ladder.size(); j++) {
            cis(x, Ramp.ofTime(ladder.times[j]), ladder.gains[j], zRe, zIm, 0);
            step(zRe, zIm, ladder.feedbacks[j], tile);
            if (ladder.rescalesAfter(j)) {
                tile.rescale();
            }
        }
        return tile;
    }

    private static void step(double[] zRe, double[] zIm, double feedback, Tile tile) {
        DoubleVector back = splat(feedback);
        for (int k = 0; k < zRe.length; k += LANES) {
            DoubleVector c = load(zRe, k);
            DoubleVector s = load(zIm, k);
            DoubleVector pRe = load(tile.pRe, k);
            DoubleVector pIm = load(tile.pIm, k);
            DoubleVector qRe = load(tile.qRe, k);
            DoubleVector qIm = load(tile.qIm, k);
            DoubleVector re = c.fma(pRe, qRe).sub(s.mul(pIm));
            DoubleVector im = c.fma(pIm, s.fma(pRe, qIm));
            re.intoArray(tile.pRe, k);
            im.intoArray(tile.pIm, k);
            back.fma(re, qRe).intoArray(tile.qRe, k);
            back.fma(im, qIm).intoArray(tile.qIm, k);
        }
    }

    @Override
    public int combWidth(int count) {
        return LANES * Comb.divideUp(Comb.width(count, WIDEST), LANES);
    }

    @Override
    public void climb(Ladder ladder, Comb comb, Tile[] below, Tile[] above) {
        Block block = new Block(comb, Math.min(Ladder.BLOCK, ladder.size()));
        for (int from = 0; from < ladder.size(); from += Ladder.BLOCK) {
            int to = Math.min(from + Ladder.BLOCK, ladder.size());
            block.fill(ladder, from, to);
            for (int centre = 0; centre < below.length; centre++) {
                for (int k = 0; k < comb.offsets.length; k += LANES) {
                    block.climb(centre, k, below[centre], above[centre]);
                }
                if (ladder.rescalesAfter(to - 1)) {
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
        private final double[] cos;
        private final double[] sin;
        private final double[] centreRe;
        private final double[] centreIm;
        private final double[] feedbacks;
        private int steps;

        Block(Comb comb, int capacity) {
            this.comb = comb;
            centres = padded(comb.centres);
            cos = new double[capacity * comb.offsets.length];
            sin = new double[cos.length];
            centreRe = new double[capacity * centres.length];
            centreIm = new double[centreRe.length];
            feedbacks = new double[capacity];
        }

        void fill(Ladder ladder, int from, int to) {
            steps = to - from;
            for (int j = 0; j < steps; j++) {
                Ramp ramp = comb.ramp(ladder.times[from + j]);
                cis(comb.offsets, ramp.withoutOffset(), 1, cos, sin, j * comb.offsets.length);
                cis(centres, ramp, ladder.gains[from + j], centreRe, centreIm, j * centres.length);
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
            int width = comb.offsets.length;
            int stride = centres.length;
            for (int j = 0; j < steps; j++) {
                DoubleVector c = load(cos, j * width + k);
                DoubleVector s = load(sin, j * width + k);
                DoubleVector re = splat(centreRe[j * stride + centre]);
                DoubleVector im = splat(centreIm[j * stride + centre]);
                DoubleVector feedback = splat(feedbacks[j]);
                DoubleVector reC = re.mul(c);
                DoubleVector reS = re.mul(s);
                DoubleVector imC = im.mul(c);
                DoubleVector imS = im.mul(s);

                DoubleVector zRe = reC.sub(imS);
                DoubleVector zIm = imC.add(reS);
                DoubleVector next = zRe.fma(pRe, qRe).sub(zIm.mul(pIm));
                pIm = zRe.fma(pIm, zIm.fma(pRe, qIm));
                pRe = next;
                qRe = feedback.fma(pRe, qRe);
                qIm = feedback.fma(pIm, qIm);

                zRe = reC.add(imS);
                zIm = imC.sub(reS);
                next = zRe.fma(lowPRe, lowQRe).sub(zIm.mul(lowPIm));
                lowPIm = zRe.fma(lowPIm, zIm.fma(lowPRe, lowQIm));
                lowPRe = next;
                lowQRe = feedback.fma(lowPRe, lowQRe);
                lowQIm = feedback.fma(lowPIm, lowQIm);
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
