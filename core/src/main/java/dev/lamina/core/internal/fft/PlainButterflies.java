package dev.lamina.core.internal.fft;

/** The passes of the FFT for any JVM. */
final class PlainButterflies implements Butterflies {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    @Override
    public int leaf() {
        return 4;
    }

    @Override
    public void splitHalves(double[] re, double[] im, int half) {
        for (int k = 0; k < half; k++) {
            double aRe = re[k];
            double aIm = im[k];
            double bRe = (re[k + half] - im[k + half]) * ROOT_HALF;
            double bIm = (re[k + half] + im[k + half]) * ROOT_HALF;
            re[k] = aRe + bRe;
            im[k] = aIm + bIm;
            re[k + half] = aRe - bRe;
            im[k + half] = aIm - bIm;
        }
    }

    @Override
    public void joinHalves(double[] re, double[] im, int half) {
        for (int k = 0; k < half; k++) {
            double aRe = re[k];
            double aIm = im[k];
            double bRe = re[k + half];
            double bIm = im[k + half];
            re[k] = aRe + bRe;
            im[k] = aIm + bIm;
            re[k + half] = ((aRe - bRe) + (aIm - bIm)) * ROOT_HALF;
            im[k + half] = ((aIm - bIm) - (aRe - bRe)) * ROOT_HALF;
        }
    }

    @Override
    public void splitQuarters(double[] re, double[] im, int from, int to, int quarter, double[] twiddles, int node) {
        for (int start = from, t = 6 * node; start < to; start += 4 * quarter, t += 6) {
            double c1 = twiddles[t];
            double s1 = twiddles[t + 1];
            double c2 = twiddles[t + 2];
            double s2 = twiddles[t + 3];
            double c3 = twiddles[t + 4];
            double s3 = twiddles[t + 5];
            for (int k = start; k < start + quarter; k++) {
                int k1 = k + quarter;
                int k2 = k + 2 * quarter;
                int k3 = k + 3 * quarter;
                double re0 = re[k];
                double im0 = im[k];
                double re1 = re[k1] * c1 - im[k1] * s1;
                double im1 = re[k1] * s1 + im[k1] * c1;
                double re2 = re[k2] * c2 - im[k2] * s2;
                double im2 = re[k2] * s2 + im[k2] * c2;
                double re3 = re[k3] * c3 - im[k3] * s3;
                double im3 = re[k3] * s3 + im[k3] * c3;
                re[k] = (re0 + re2) + (re1 + re3);
                im[k] = (im0 + im2) + (im1 + im3);
                re[k1] = (re0 + re2) - (re1 + re3);
                im[k1] = (im0 + im2) - (im1 + im3);
                re[k2] = (re0 - re2) - (im1 - im3);
                im[k2] = (im0 - im2) + (re1 - re3);
                re[k3] = (re0 - re2) + (im1 - im3);
                im[k3] = (im0 - im2) - (re1 - re3);
            }
        }
    }

    @Override
    public void joinQuarters(double[] re, double[] im, int from, int to, int quarter, double[] twiddles, int node) {
        for (int start = from, t = 6 * node; start < to; start += 4 * quarter, t += 6) {
            double c1 = twiddles[t];
            double s1 = twiddles[t + 1];
            double c2 = twiddles[t + 2];
            double s2 = twiddles[t + 3];
            double c3 = twiddles[t + 4];
            double s3 = twiddles[t + 5];
            for (int k = start; k < start + quarter; k++) {
                int k1 = k + quarter;
                int k2 = k + 2 * quarter;
                int k3 = k + 3 * quarter;
                double aRe = re[k] + re[k1];
                double aIm = im[k] + im[k1];
                double bRe = re[k] - re[k1];
                double bIm = im[k] - im[k1];
                double cRe = re[k2] + re[k3];
                double cIm = im[k2] + im[k3];
                double dRe = im[k2] - im[k3];
                double dIm = re[k3] - re[k2];
                re[k] = aRe + cRe;
                im[k] = aIm + cIm;
                re[k1] = (bRe + dRe) * c1 + (bIm + dIm) * s1;
                im[k1] = (bIm + dIm) * c1 - (bRe + dRe) * s1;
                re[k2] = (aRe - cRe) * c2 + (aIm - cIm) * s2;
                im[k2] = (aIm - cIm) * c2 - (aRe - cRe) * s2;
                re[k3] = (bRe - dRe) * c3 + (bIm - dIm) * s3;
                im[k3] = (bIm - dIm) * c3 - (bRe - dRe) * s3;
            }
        }
    }

    @Override
    public void splitLeaves(double[] re, double[] im, int from, int to, double[] twistRe, double[] twistIm) {
        for (int k = from; k < to; k += 4) {
            double re0 = re[k];
            double im0 = im[k];
            double re1 = re[k + 1] * twistRe[k + 1] - im[k + 1] * twistIm[k + 1];
            double im1 = re[k + 1] * twistIm[k + 1] + im[k + 1] * twistRe[k + 1];
            double re2 = re[k + 2] * twistRe[k + 2] - im[k + 2] * twistIm[k + 2];
            double im2 = re[k + 2] * twistIm[k + 2] + im[k + 2] * twistRe[k + 2];
            double re3 = re[k + 3] * twistRe[k + 3] - im[k + 3] * twistIm[k + 3];
            double im3 = re[k + 3] * twistIm[k + 3] + im[k + 3] * twistRe[k + 3];
            re[k] = (re0 + re2) + (re1 + re3);
            im[k] = (im0 + im2) + (im1 + im3);
            re[k + 1] = (re0 + re2) - (re1 + re3);
            im[k + 1] = (im0 + im2) - (im1 + im3);
            re[k + 2] = (re0 - re2) - (im1 - im3);
            im[k + 2] = (im0 - im2) + (re1 - re3);
            re[k + 3] = (re0 - re2) + (im1 - im3);
            im[k + 3] = (im0 - im2) - (re1 - re3);
        }
    }

    @Override
    public void joinLeaves(double[] re, double[] im, int from, int to, double[] twistRe, double[] twistIm) {
        for (int k = from; k < to; k += 4) {
            double aRe = re[k] + re[k + 1];
            double aIm = im[k] + im[k + 1];
            double bRe = re[k] - re[k + 1];
            double bIm = im[k] - im[k + 1];
            double cRe = re[k + 2] + re[k + 3];
            double cIm = im[k + 2] + im[k + 3];
            double dRe = im[k + 2] - im[k + 3];
            double dIm = re[k + 3] - re[k + 2];
            re[k] = aRe + cRe;
            im[k] = aIm + cIm;
            untwist(re, im, k + 1, bRe + dRe, bIm + dIm, twistRe[k + 1], twistIm[k + 1]);
            untwist(re, im, k + 2, aRe - cRe, aIm - cIm, twistRe[k + 2], twistIm[k + 2]);
            untwist(re, im, k + 3, bRe - dRe, bIm - dIm, twistRe[k + 3], twistIm[k + 3]);
        }
    }

    private static void untwist(double[] re, double[] im, int k, double x, double y, double cos, double sin) {
        re[k] = x * cos + y * sin;
        im[k] = y * cos - x * sin;
    }
}
