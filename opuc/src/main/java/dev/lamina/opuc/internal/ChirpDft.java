package dev.lamina.opuc.internal;

import dev.lamina.core.internal.fft.UnitRoots;

/** Bluestein's algorithm: jk = (j² + k² − (j − k)²)/2 turns a transform into a convolution of any longer length. */
final class ChirpDft extends Dft {
    private final Dft padded;
    private final double[] chirp;
    private final double[] filter;

    ChirpDft(int n) {
        super(n);
        int size = Integer.highestOneBit(2 * n - 1) * 2;
        padded = Dft.of(size);
        chirp = new double[2 * n];
        filter = new double[2 * size];
        for (int k = 0; k < n; k++) {
            chirp[2 * k] = UnitRoots.cos((long) k * k, 2L * n);
            chirp[2 * k + 1] = -UnitRoots.sin((long) k * k, 2L * n);
            int mirror = (size - k) % size;
            filter[2 * k] = chirp[2 * k] / size;
            filter[2 * k + 1] = -chirp[2 * k + 1] / size;
            filter[2 * mirror] = filter[2 * k];
            filter[2 * mirror + 1] = filter[2 * k + 1];
        }
        padded.transform(filter);
    }

    @Override
    void transform(double[] x) {
        double[] work = new double[filter.length];
        for (int k = 0; k < length; k++) {
            multiply(x, k, chirp, k, work, k);
        }
        padded.transform(work);
        for (int k = 0; k < padded.length; k++) {
            multiply(work, k, filter, k, work, k);
        }
        padded.backward(work);
        for (int k = 0; k < length; k++) {
            multiply(work, k, chirp, k, x, k);
        }
    }
}
