package dev.lamina.forward.internal;

/** The resampling loops for any JVM. */
final class PlainResampler implements Resampler {
    @Override
    public int group() {
        return 1;
    }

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

    /** Two samples that lie opposite each other share a division. */
    @Override
    public void weigh(Points points) {
        double[] window = points.stencil.weights;
        for (int k = 0; k < points.groups; k++) {
            int last = (k + 1) * points.stencil.width - 1;
            double sum = 0;
            for (int j = window.length - 1; j >= 0; j--) {
                double toUpper = j + 1 - points.places[k];
                double toLower = j + points.places[k];
                double share = window[j] / (toUpper * toLower);
                points.weights[last - 2 * j] = share * toLower;
                points.weights[last - 2 * j - 1] = share * toUpper;
                sum += share * (2 * j + 1);
            }
            points.sums[k] = sum;
        }
    }

    @Override
    public void prepend(Piece piece, Points points, Reflections behind, Reflections front) {
        for (int k = 0; k < points.groups; k++) {
            prepend(piece, points, behind, front, k);
        }
    }

    private static void prepend(Piece piece, Points points, Reflections behind, Reflections front, int k) {
        int[] offsets = points.stencil.offsets;
        int centre = SIZE * points.centres[k];
        double[] samples = piece.samples();
        double qRe = 0;
        double qIm = 0;
        double pRe = 0;
        double pIm = 0;
        for (int j = 0; j < offsets.length; j++) {
            int at = centre + offsets[j];
            double weight = points.weights[k * offsets.length + j];
            qRe += weight * samples[at];
            qIm += weight * samples[at + 1];
            pRe += weight * samples[at + 2];
            pIm += weight * samples[at + 3];
        }
        double re = behind.re[k];
        double im = behind.im[k];
        double topRe = pRe + (qRe * re + qIm * im);
        double topIm = pIm + (qRe * im - qIm * re);
        double bottomRe = qRe + (pRe * re + pIm * im);
        double bottomIm = qIm + (pRe * im - pIm * re);
        double inverse = 1 / (bottomRe * bottomRe + bottomIm * bottomIm);
        front.re[k] = (topRe * bottomRe + topIm * bottomIm) * inverse;
        front.im[k] = (topIm * bottomRe - topRe * bottomIm) * inverse;
        double passed = inverse * points.sums[k] * points.sums[k];
        double own = piece.variance().at(points.centres[k]);
        double variance = Math.min(Reflections.UNKNOWN, (behind.variances[k] * passed + own) * passed);
        front.variances[k] = variance * (1 + variance * (1 / Reflections.LINEAR));
        front.gains[k] = passed * passed;
    }
}
