package dev.lamina.forward.internal;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The phase tables of a block of steps on a {@link Comb}, through which p and q pass in their registers. */
final class SimdComb implements Comb.Climber {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private final Comb comb;

    /**
     * The offsets' phases by vector and then by step, so that what one pass reads lies together in the cache. Behind
     * them come the centres' phases times the gains, by centre and then by step.
     */
    private final double[] cos;

    private final double[] sin;

    // Each step's Ramp, gain and feedback.
    private final double[] slopes;
    private final double[] slopesLow;
    private final double[] starts;
    private final double[] startsLow;
    private double[] gains = {};
    private double[] feedbacks = {};
    private int steps;

    SimdComb(Comb comb) {
        this.comb = comb;
        int capacity = Ladder.BLOCK;
        cos = new double[capacity * (comb.offsets.length + comb.centres.length)];
        sin = new double[cos.length];
        slopes = new double[capacity];
        slopesLow = new double[capacity];
        starts = new double[capacity];
        startsLow = new double[capacity];
    }

    @Override
    public void climb(Ladder ladder, Tile[] below, Tile[] above) {
        for (int from = 0; from < ladder.size(); from += Ladder.BLOCK) {
            int to = Math.min(from + Ladder.BLOCK, ladder.size());
            fill(ladder, from, to);
            for (int k = 0; k < comb.offsets.length; k += LANES) {
                for (int centre = 0; centre < below.length; centre++) {
                    climb(centre, k, below[centre], above[centre]);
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

    private void fill(Ladder ladder, int from, int to) {
        steps = to - from;
        int padded = LANES * Comb.divideUp(steps, LANES);
        gains = Arrays.copyOfRange(ladder.gains, from, from + padded);
        feedbacks = Arrays.copyOfRange(ladder.feedbacks, from, to);
        double[] times = Arrays.copyOfRange(ladder.times, from, from + padded);
        reduce(times, comb.halfStep.hi(), comb.halfStep.lo(), slopes, slopesLow);
        reduce(times, comb.origin.hi(), comb.origin.lo(), starts, startsLow);
        for (int k = 0; k < comb.offsets.length; k += LANES) {
            offsetAngles(k);
        }
        for (int centre = 0; centre < comb.centres.length; centre++) {
            centreAngles(comb.centres[centre], row(centre));
        }
        SimdKernel.cis(cos, sin, row(comb.centres.length), 1);
        for (int centre = 0; centre < comb.centres.length; centre++) {
            amplify(row(centre));
        }
    }

    /** Where a centre's phases start. */
    private int row(int centre) {
        return steps * comb.offsets.length + centre * gains.length;
    }

    /** Each time·(rate + rateLow) less whole turns, split as by {@link Ramp#overIntegers}. */
    private static void reduce(double[] times, double rate, double rateLow, double[] highs, double[] lows) {
        for (int j = 0; j < times.length; j += LANES) {
            DoubleVector time = load(times, j);
            DoubleVector angle = time.mul(rate);
            DoubleVector error = time.fma(splat(rateLow), time.fma(splat(rate), angle.neg()));
            DoubleVector rest = angle.sub(angle.add(Sine.TO_WHOLE_TURN).sub(Sine.TO_WHOLE_TURN));
            DoubleVector high = rest.add(error).add(Ramp.QUANTISER).sub(Ramp.QUANTISER);
            high.intoArray(highs, j);
            rest.sub(high).add(error).intoArray(lows, j);
        }
    }

    private void offsetAngles(int k) {
        DoubleVector offset = load(comb.offsets, k);
        int first = k * steps;
        for (int j = 0; j < steps; j++) {
            DoubleVector angle = offset.mul(slopes[j]);
            DoubleVector whole = angle.add(Sine.TO_INTEGER).sub(Sine.TO_INTEGER);
            whole.intoArray(cos, first + j * LANES);
            offset.fma(splat(slopesLow[j]), angle.sub(whole)).intoArray(sin, first + j * LANES);
        }
    }

    private void centreAngles(double place, int row) {
        DoubleVector centre = splat(place);
        for (int j = 0; j < steps; j += LANES) {
            DoubleVector angle = centre.fma(load(slopes, j), load(starts, j));
            DoubleVector whole = angle.add(Sine.TO_INTEGER).sub(Sine.TO_INTEGER);
            whole.intoArray(cos, row + j);
            angle.sub(whole)
                    .add(centre.fma(load(slopesLow, j), load(startsLow, j)))
                    .intoArray(sin, row + j);
        }
    }

    private void amplify(int row) {
        for (int j = 0; j < steps; j += LANES) {
            load(cos, row + j).mul(load(gains, j)).intoArray(cos, row + j);
            load(sin, row + j).mul(load(gains, j)).intoArray(sin, row + j);
        }
    }

    /** One vector of offsets, on both sides of a centre: the two phases share their four products. */
    private void climb(int centre, int k, Tile below, Tile above) {
        DoubleVector pRe = load(above.pRe, k);
        DoubleVector pIm = load(above.pIm, k);
        DoubleVector qRe = load(above.qRe, k);
        DoubleVector qIm = load(above.qIm, k);
        DoubleVector lowPRe = load(below.pRe, k);
        DoubleVector lowPIm = load(below.pIm, k);
        DoubleVector lowQRe = load(below.qRe, k);
        DoubleVector lowQIm = load(below.qIm, k);
        int first = k * steps;
        int middle = row(centre);
        for (int j = 0; j < steps; j++) {
            // Of the orders tried, this one makes C2 spill least where there are only sixteen registers.
            DoubleVector c = load(cos, first + j * LANES);
            DoubleVector s = load(sin, first + j * LANES);
            DoubleVector re = splat(cos[middle + j]);
            DoubleVector im = splat(sin[middle + j]);
            DoubleVector feedback = splat(feedbacks[j]);
            DoubleVector reC = re.mul(c);
            DoubleVector imS = im.mul(s);
            DoubleVector imC = im.mul(c);
            DoubleVector reS = re.mul(s);
            DoubleVector zRe = reC.sub(imS);
            DoubleVector zIm = imC.add(reS);
            DoubleVector lowZRe = reC.add(imS);
            DoubleVector lowZIm = imC.sub(reS);

            qRe = feedback.fma(pRe, qRe);
            qIm = feedback.fma(pIm, qIm);
            DoubleVector nextRe = zRe.mul(pRe).add(qRe.sub(zIm.mul(pIm)));
            pIm = zRe.mul(pIm).add(qIm.add(zIm.mul(pRe)));
            pRe = nextRe;

            lowQRe = feedback.fma(lowPRe, lowQRe);
            lowQIm = feedback.fma(lowPIm, lowQIm);
            nextRe = lowZRe.mul(lowPRe).add(lowQRe.sub(lowZIm.mul(lowPIm)));
            lowPIm = lowZRe.mul(lowPIm).add(lowQIm.add(lowZIm.mul(lowPRe)));
            lowPRe = nextRe;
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

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    private static DoubleVector splat(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }
}
