package dev.lamina.forward.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Arrays are padded to whole vectors, since masked loops are slow on Java 17. */
final class SimdKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Offsets and centres cost the same, so the best width is near √(N/2), and this serves the largest comb. */
    private static final int WIDEST = 64;

    /** A sine and a cosine, in steps of the recursion. */
    private static final int PHASE_COST = 3;

    private final Resampler resampler = LANES == 4 || LANES == 8 ? new SimdResampler() : Resampler.PLAIN;

    @Override
    public Resampler resampler() {
        return resampler;
    }

    @Override
    public void cross(Waves waves, Exponentials wavenumber, double[] times, double[] r) {
        SimdWaves.cross(waves, wavenumber, times, r);
    }

    @Override
    public void cis(double[] x, Ramp ramp, double scale, double[] cos, double[] sin) {
        if (x.length % LANES != 0) {
            PLAIN.cis(x, ramp, scale, cos, sin);
            return;
        }
        DoubleVector slope = splat(ramp.slope());
        DoubleVector slopeLow = splat(ramp.slopeLow());
        DoubleVector offset = splat(ramp.offset());
        DoubleVector offsetLow = splat(ramp.offsetLow());
        for (int k = 0; k < x.length; k += LANES) {
            DoubleVector value = load(x, k);
            DoubleVector whole = value.fma(slope, offset).add(Sine.TO_INTEGER).sub(Sine.TO_INTEGER);
            whole.intoArray(cos, k);
            value.fma(slope, offset.sub(whole))
                    .add(value.fma(slopeLow, offsetLow))
                    .intoArray(sin, k);
        }
        cis(cos, sin, x.length, scale);
    }

    /**
     * Replaces angles, held as whole quarter turns and the rest, by their scaled cosines and sines. This is one long
     * method so that C2 compiles it by itself: inlined into its callers it exceeds the compiler's node budget, and the
     * vectors are then allocated.
     */
    static void cis(double[] cos, double[] sin, int count, double scale) {
        DoubleVector size = splat(scale);
        DoubleVector toWholeTurn = splat(Sine.TO_WHOLE_TURN);
        for (int k = 0; k < count; k += LANES) {
            DoubleVector whole = load(cos, k);
            DoubleVector f = load(sin, k);
            DoubleVector u = f.mul(f);
            DoubleVector uu = u.mul(u);
            DoubleVector c = splat(Sine.C14)
                    .fma(u, splat(Sine.C12))
                    .fma(uu, splat(Sine.C10).fma(u, splat(Sine.C8)))
                    .fma(uu, splat(Sine.C6).fma(u, splat(Sine.C4)))
                    .fma(uu, splat(Sine.C2).fma(u, splat(1)));
            DoubleVector tail = splat(Sine.S13)
                    .fma(u, splat(Sine.S11))
                    .fma(uu, splat(Sine.S9).fma(u, splat(Sine.S7)))
                    .fma(uu, splat(Sine.S5).fma(u, splat(Sine.S3)))
                    .fma(u, splat(Sine.S1_LOW));
            DoubleVector s = f.fma(splat(Sine.S1), f.mul(tail));
            DoubleVector quadrant = whole.sub(whole.add(toWholeTurn).sub(toWholeTurn));
            DoubleVector re = size.sub(size.mul(quadrant.abs()));
            DoubleVector im = quadrant.mul(size.add(re));
            re.mul(c).sub(im.mul(s)).intoArray(cos, k);
            re.fma(s, im.mul(c)).intoArray(sin, k);
        }
    }

    @Override
    public int padded(int count) {
        return LANES * Comb.divideUp(count, LANES);
    }

    @Override
    public void climb(Ladder ladder, double[] highs, double[] lows, Tile tile) {
        // With FMA a product needs no halves, so each factor is a whole double and what that leaves.
        double[] x = new double[highs.length];
        double[] rests = new double[x.length];
        for (int k = 0; k < highs.length; k++) {
            x[k] = highs[k] + lows[k];
            rests[k] = (highs[k] - x[k]) + lows[k];
        }
        double[] zRe = new double[x.length];
        double[] zIm = new double[x.length];
        // In one loop, the long chain of a sine would keep the processor from overlapping the steps.
        for (int j = 0; j < ladder.size(); j++) {
            angles(x, rests, ladder.times[j], zRe, zIm);
            cis(zRe, zIm, x.length, ladder.gains[j]);
            step(zRe, zIm, ladder.feedbacks[j], tile);
            if (ladder.rescalesAfter(j)) {
                tile.rescale();
            }
        }
    }

    /** Writes each (omega + rest)·time as whole quarter turns and what is left. */
    private static void angles(double[] omegas, double[] rests, double time, double[] wholes, double[] fractions) {
        double rate = time * Ramp.QUARTERS;
        DoubleVector slope = splat(rate);
        DoubleVector slopeLow = splat(Math.fma(time, Ramp.QUARTERS_LOW, Math.fma(time, Ramp.QUARTERS, -rate)));
        DoubleVector toInteger = splat(Sine.TO_INTEGER);
        for (int k = 0; k < omegas.length; k += LANES) {
            DoubleVector omega = load(omegas, k);
            DoubleVector shifted = omega.fma(slope, toInteger);
            shifted.sub(toInteger).intoArray(wholes, k);
            omega.fma(slope, toInteger.sub(shifted))
                    .add(omega.fma(slopeLow, load(rests, k).mul(slope)))
                    .intoArray(fractions, k);
        }
    }

    private static void step(double[] cos, double[] sin, double feedback, Tile tile) {
        DoubleVector share = splat(feedback);
        for (int k = 0; k < cos.length; k += LANES) {
            DoubleVector zRe = load(cos, k);
            DoubleVector zIm = load(sin, k);
            DoubleVector pRe = load(tile.pRe, k);
            DoubleVector pIm = load(tile.pIm, k);
            DoubleVector qRe = share.fma(pRe, load(tile.qRe, k));
            DoubleVector qIm = share.fma(pIm, load(tile.qIm, k));
            qRe.intoArray(tile.qRe, k);
            qIm.intoArray(tile.qIm, k);
            zRe.fma(pRe, qRe).sub(zIm.mul(pIm)).intoArray(tile.pRe, k);
            zRe.fma(pIm, zIm.fma(pRe, qIm)).intoArray(tile.pIm, k);
        }
    }

    @Override
    public int combWidth(int count) {
        int best = LANES;
        for (int width = 2 * LANES; width <= WIDEST; width += LANES) {
            best = cost(count, width) < cost(count, best) ? width : best;
        }
        return best;
    }

    /** The work for one layer, in steps at one frequency. */
    private static int cost(int count, int width) {
        int centres = Comb.divideUp(count, 2 * width);
        return 2 * width * centres + PHASE_COST * (width + centres);
    }

    @Override
    public Comb.Climber climber(Comb comb) {
        return new SimdComb(comb);
    }

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }

    private static DoubleVector splat(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }
}
