package dev.lamina.forward.internal;

import static dev.lamina.forward.internal.Sine.C10;
import static dev.lamina.forward.internal.Sine.C12;
import static dev.lamina.forward.internal.Sine.C14;
import static dev.lamina.forward.internal.Sine.C2;
import static dev.lamina.forward.internal.Sine.C4;
import static dev.lamina.forward.internal.Sine.C6;
import static dev.lamina.forward.internal.Sine.C8;
import static dev.lamina.forward.internal.Sine.S1;
import static dev.lamina.forward.internal.Sine.S11;
import static dev.lamina.forward.internal.Sine.S13;
import static dev.lamina.forward.internal.Sine.S1_LOW;
import static dev.lamina.forward.internal.Sine.S3;
import static dev.lamina.forward.internal.Sine.S5;
import static dev.lamina.forward.internal.Sine.S7;
import static dev.lamina.forward.internal.Sine.S9;
import static dev.lamina.forward.internal.Sine.TO_INTEGER;
import static dev.lamina.forward.internal.Sine.TO_WHOLE_TURN;

import dev.lamina.core.internal.Kernels;

/**
 * The kernels as plain loops. C2 vectorises a loop only if its body is short and its arrays share one index, which is
 * why the work is cut into several passes.
 */
final class PlainKernel implements Kernel {
    /** Eight arrays of this length fit the first-level cache. */
    private static final int WIDEST = 320;

    /** Steps taken on a tile while it is in that cache. */
    private static final int GROUP = 16;

    /** Asking the JVM whether it has FMA takes tens of milliseconds, once. Smaller jobs do without. */
    private static final long FUSED_JOB = 1 << 21;

    @Override
    public Resampler resampler() {
        return Resampler.PLAIN;
    }

    @Override
    public void cross(Waves waves, Exponentials wavenumber, double[] times, double[] r) {
        waves.crossInPasses(wavenumber, times, r);
    }

    @Override
    public void cis(double[] x, Ramp ramp, double scale, double[] cos, double[] sin) {
        cis(x, ramp, scale, cos, sin, new double[x.length]);
    }

    private static void cis(double[] x, Ramp ramp, double scale, double[] cos, double[] sin, double[] quadrants) {
        reduce(x, ramp, sin, quadrants);
        cosine(sin, cos);
        sine(sin);
        turn(quadrants, scale, cos, sin);
    }

    private static void reduce(double[] x, Ramp ramp, double[] fractions, double[] quadrants) {
        double slope = ramp.slope();
        double slopeLow = ramp.slopeLow();
        double offset = ramp.offset();
        double offsetLow = ramp.offsetLow();
        for (int k = 0; k < x.length; k++) {
            double angle = x[k] * slope + offset;
            double low = x[k] * slopeLow + offsetLow;
            double whole = (angle + low + TO_INTEGER) - TO_INTEGER;
            fractions[k] = (angle - whole) + low;
            quadrants[k] = whole - ((whole + TO_WHOLE_TURN) - TO_WHOLE_TURN);
        }
    }

    private static void reduce(double[] highs, double[] lows, Ramp ramp, double[] fractions, double[] quadrants) {
        double slope = ramp.slope();
        double slopeLow = ramp.slopeLow();
        double sum = slope + slopeLow;
        for (int k = 0; k < highs.length; k++) {
            double angle = highs[k] * slope;
            double low = highs[k] * slopeLow + lows[k] * sum;
            double whole = (angle + low + TO_INTEGER) - TO_INTEGER;
            fractions[k] = (angle - whole) + low;
            quadrants[k] = whole - ((whole + TO_WHOLE_TURN) - TO_WHOLE_TURN);
        }
    }

    private static void cosine(double[] fractions, double[] cos) {
        for (int k = 0; k < cos.length; k++) {
            double u = fractions[k] * fractions[k];
            cos[k] = 1 + u * (C2 + u * (C4 + u * (C6 + u * (C8 + u * (C10 + u * (C12 + u * C14))))));
        }
    }

    private static void sine(double[] values) {
        for (int k = 0; k < values.length; k++) {
            double f = values[k];
            double u = f * f;
            values[k] = f * S1 + f * (S1_LOW + u * (S3 + u * (S5 + u * (S7 + u * (S9 + u * (S11 + u * S13))))));
        }
    }

    private static void turn(double[] quadrants, double scale, double[] cos, double[] sin) {
        for (int k = 0; k < cos.length; k++) {
            double re = scale - scale * Math.abs(quadrants[k]);
            double im = quadrants[k] * (scale + re);
            double c = cos[k];
            double s = sin[k];
            cos[k] = re * c - im * s;
            sin[k] = re * s + im * c;
        }
    }

    @Override
    public int padded(int count) {
        return count;
    }

    @Override
    public void climb(Ladder ladder, double[] highs, double[] lows, Tile tile) {
        double[] zRe = new double[highs.length];
        double[] zIm = new double[highs.length];
        double[] quadrants = new double[highs.length];
        for (int j = 0; j < ladder.size(); j++) {
            reduce(highs, lows, Ramp.ofTimeInHalves(ladder.times[j]), zIm, quadrants);
            cosine(zIm, zRe);
            sine(zIm);
            turn(quadrants, ladder.gains[j], zRe, zIm);
            step(zRe, zIm, ladder.feedbacks[j], tile.pRe, tile.pIm, tile.qRe, tile.qIm);
            if (ladder.rescalesAfter(j)) {
                tile.rescale();
            }
        }
    }

    /** With its 16-byte header an array of 8k + 6 doubles fills whole cache lines, so neighbours are aligned alike. */
    @Override
    public int combWidth(int count) {
        return (Comb.width(count, WIDEST) + 1) / 8 * 8 + 6;
    }

    @Override
    public Comb.Climber climber(Comb comb) {
        return (ladder, below, above) -> climb(ladder, comb, below, above);
    }

    private static void climb(Ladder ladder, Comb comb, Tile[] below, Tile[] above) {
        int width = comb.offsets.length;
        int group = Math.min(GROUP, ladder.size());
        boolean fused = 2L * width * below.length * ladder.size() >= FUSED_JOB && Kernels.hasFma();
        double[] zRe = new double[width];
        double[] zIm = new double[width];
        double[][] cos = new double[group][width];
        double[][] sin = new double[group][width];
        double[][] centreRe = new double[group][below.length];
        double[][] centreIm = new double[group][below.length];
        double[] scratch = new double[Math.max(width, below.length)];
        for (int from = 0; from < ladder.size(); from += group) {
            int steps = Math.min(group, ladder.size() - from);
            for (int j = 0; j < steps; j++) {
                Ramp ramp = comb.ramp(ladder.times[from + j]);
                cis(comb.offsets, ramp.withoutOffset(), 1, cos[j], sin[j], scratch);
                cis(comb.centres, ramp, ladder.gains[from + j], centreRe[j], centreIm[j], scratch);
            }
            for (int side = 0; side < 2 * below.length; side++) {
                int centre = side / 2;
                Tile tile = side % 2 == 0 ? above[centre] : below[centre];
                double sign = side % 2 == 0 ? 1 : -1;
                for (int j = 0; j < steps; j++) {
                    double feedback = ladder.feedbacks[from + j];
                    if (fused) {
                        fusedStep(centreRe[j][centre], centreIm[j][centre], cos[j], sin[j], sign, feedback, tile);
                    } else {
                        multiply(centreRe[j][centre], centreIm[j][centre], cos[j], sin[j], sign, zRe, zIm);
                        step(zRe, zIm, feedback, tile.pRe, tile.pIm, tile.qRe, tile.qIm);
                    }
                }
                if (ladder.rescalesAfter(from + steps - 1)) {
                    tile.rescale();
                }
            }
        }
    }

    /** {@link #multiply} and {@link #step} in one pass. Only with FMA is the body short enough to be vectorised. */
    private static void fusedStep(
            double re, double im, double[] cos, double[] sin, double sign, double feedback, Tile tile) {
        double[] pRe = tile.pRe;
        double[] pIm = tile.pIm;
        double[] qRe = tile.qRe;
        double[] qIm = tile.qIm;
        double signedRe = sign * re;
        double signedIm = -sign * im;
        for (int k = 0; k < pRe.length; k++) {
            // Each load feeds one product and one FMA. Given two of a kind, C2 pairs them wrongly and stays scalar.
            double zRe = Math.fma(re, cos[k], signedIm * sin[k]);
            double zIm = Math.fma(signedRe, sin[k], im * cos[k]);
            double x = pRe[k];
            double y = pIm[k];
            double u = Math.fma(feedback, x, qRe[k]);
            double v = Math.fma(feedback, y, qIm[k]);
            qRe[k] = u;
            qIm[k] = v;
            pRe[k] = Math.fma(zRe, x, u) - zIm * y;
            pIm[k] = Math.fma(zRe, y, v) + zIm * x;
        }
    }

    /** z = (re + i·im)·(cos + i·sign·sin). */
    private static void multiply(
            double re, double im, double[] cos, double[] sin, double sign, double[] zRe, double[] zIm) {
        double signedRe = sign * re;
        double signedIm = sign * im;
        for (int k = 0; k < zRe.length; k++) {
            double c = cos[k];
            double s = sin[k];
            zRe[k] = re * c - signedIm * s;
            zIm[k] = im * c + signedRe * s;
        }
    }

    private static void step(
            double[] zRe, double[] zIm, double feedback, double[] pRe, double[] pIm, double[] qRe, double[] qIm) {
        for (int k = 0; k < pRe.length; k++) {
            double x = pRe[k];
            double y = pIm[k];
            double c = zRe[k];
            double s = zIm[k];
            double u = qRe[k] + feedback * x;
            double v = qIm[k] + feedback * y;
            qRe[k] = u;
            qIm[k] = v;
            pRe[k] = c * x - s * y + u;
            pIm[k] = c * y + s * x + v;
        }
    }
}
