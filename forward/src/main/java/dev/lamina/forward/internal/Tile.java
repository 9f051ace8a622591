package dev.lamina.forward.internal;

import java.util.Arrays;

/** The numerator p and denominator q of a {@link Ladder}, at a run of frequencies. */
final class Tile {
    final double[] pRe;
    final double[] pIm;
    final double[] qRe;
    final double[] qIm;

    Tile(int width) {
        pRe = new double[width];
        pIm = new double[width];
        qRe = new double[width];
        qIm = new double[width];
        reset();
    }

    /** Returns to p = q = 1, the start of a ladder. */
    void reset() {
        Arrays.fill(pRe, 1);
        Arrays.fill(pIm, 0);
        Arrays.fill(qRe, 1);
        Arrays.fill(qIm, 0);
    }

    void rescale() {
        for (int k = 0; k < pRe.length; k++) {
            double scale = 1 / (Math.abs(qRe[k]) + Math.abs(qIm[k]));
            pRe[k] *= scale;
            pIm[k] *= scale;
            qRe[k] *= scale;
            qIm[k] *= scale;
        }
    }

    /** After the last step, writes R at one of the tile's frequencies into the place {@code at}. */
    void write(int k, double[] re, double[] im, int at) {
        double norm = qRe[k] * qRe[k] + qIm[k] * qIm[k];
        re[at] = (pRe[k] * qRe[k] + pIm[k] * qIm[k]) / norm * Ladder.INVISIBLE;
        im[at] = (pIm[k] * qRe[k] - pRe[k] * qIm[k]) / norm * Ladder.INVISIBLE;
    }

    /** After the last step, writes Q and P times a complex factor, in the layout of {@link Resampler}. */
    void writeMatrix(int k, double re, double im, double[] matrices, int at) {
        matrices[at] = qRe[k] * re - qIm[k] * im;
        matrices[at + 1] = qRe[k] * im + qIm[k] * re;
        matrices[at + 2] = (pRe[k] * re - pIm[k] * im) * Ladder.INVISIBLE;
        matrices[at + 3] = (pRe[k] * im + pIm[k] * re) * Ladder.INVISIBLE;
    }
}
