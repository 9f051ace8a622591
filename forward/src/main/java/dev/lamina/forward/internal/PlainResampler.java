package dev.lamina.forward.internal;

/** The resampling loops for any JVM. */
final class PlainResampler implements Resampler {
    @Override
    public void refine(Stencil stencil, double[] samples, int from, int count, double[] finer) {
        for (int k = 0; k < count; k++) {
            midway(stencil.midway, samples, SIZE * (from + k), finer, 2 * SIZE * k);
        }
    }

    private static void midway(double[] shares, double[] samples, int at, double[] finer, int to) {
        double qRe = 0;
        double qIm = 0;
        double pRe = 0;
        double pIm = 0;
        for (int j = shares.length - 1; j >= 0; j--) {
            int left = at - SIZE * j;
            int right = at + SIZE * j + SIZE;
            qRe += shares[j] * (samples[left] + samples[right]);
            qIm += shares[j] * (samples[left + 1] + samples[right + 1]);
            pRe += shares[j] * (samples[left + 2] + samples[right + 2]);
            pIm += shares[j] * (samples[left + 3] + samples[right + 3]);
        }
        System.arraycopy(samples, at, finer, to, SIZE);
        finer[to + 4] = qRe;
        finer[to + 5] = qIm;
        finer[to + 6] = pRe;
        finer[to + 7] = pIm;
    }

    @Override
    public void multiply(double[] front, double[] back, int count, double[] product) {
        for (int k = 0; k < SIZE * count; k += SIZE) {
            double qRe = front[k];
            double qIm = front[k + 1];
            double pRe = front[k + 2];
            double pIm = front[k + 3];
            double aRe = back[k];
            double aIm = back[k + 1];
            double bRe = back[k + 2];
            double bIm = back[k + 3];
            product[k] = (qRe * aRe - qIm * aIm) + (pRe * bRe + pIm * bIm);
            product[k + 1] = (qRe * aIm + qIm * aRe) + (pRe * bIm - pIm * bRe);
            product[k + 2] = (pRe * aRe - pIm * aIm) + (qRe * bRe + qIm * bIm);
            product[k + 3] = (pRe * aIm + pIm * aRe) + (qRe * bIm - qIm * bRe);
        }
    }

    @Override
    public void weigh(Stencil stencil, int[] starts, double[] fractions, int count, double[] weights) {
        for (int k = 0; k < count; k++) {
            double x = fractions[k];
            double scale = stencil.scale(x);
            for (int j = 0; j < stencil.width; j++) {
                weights[k * ROW + j] = stencil.weights[j] * scale / (x - stencil.places[j]);
            }
        }
    }

    @Override
    public void interpolate(double[] samples, int[] starts, double[] weights, int width, int count, double[] values) {
        for (int k = 0; k < count; k++) {
            sum(samples, SIZE * starts[k], weights, k * ROW, width, values, SIZE * k);
        }
    }

    private static void sum(double[] samples, int at, double[] weights, int first, int width, double[] values, int to) {
        double qRe = 0;
        double qIm = 0;
        double pRe = 0;
        double pIm = 0;
        for (int j = 0; j < width; j++) {
            double weight = weights[first + j];
            qRe += weight * samples[at + SIZE * j];
            qIm += weight * samples[at + SIZE * j + 1];
            pRe += weight * samples[at + SIZE * j + 2];
            pIm += weight * samples[at + SIZE * j + 3];
        }
        values[to] = qRe;
        values[to + 1] = qIm;
        values[to + 2] = pRe;
        values[to + 3] = pIm;
    }
}
