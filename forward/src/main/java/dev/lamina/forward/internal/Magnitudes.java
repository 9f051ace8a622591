package dev.lamina.forward.internal;

import org.jspecify.annotations.Nullable;

/**
 * The squared size of the numbers that a {@link Piece}'s value was made from, near each frequency. Its rounding error
 * is in proportion to that size, and not to the value, which a resonance can make far smaller.
 */
final class Magnitudes {
    /** A bin has 2 to this power samples, which divides their number and the margin. */
    private static final int BIN = 2;

    /** The share of a bin that counts in the next, which is how far interpolation spreads an error. */
    private static final double SPREAD = 0.35;

    private final double[] norms;

    private final int shift;

    private Magnitudes(double[] norms, int shift) {
        this.norms = norms;
        this.shift = shift;
    }

    /** For some samples, or for their product with others. */
    static Magnitudes of(double[] front, double @Nullable [] back) {
        double[] norms = new double[(front.length / Resampler.SIZE) >> BIN];
        double carried = 0;
        for (int bin = 0, k = 0; bin < norms.length; bin++) {
            double sum = 0;
            for (int sample = 0; sample < 1 << BIN; sample++, k += Resampler.SIZE) {
                sum += Piece.norm(front, k) * (back == null ? 1 : Piece.norm(back, k));
            }
            carried = SPREAD * carried + (1 - SPREAD) / (1 << BIN) * sum;
            norms[bin] = carried;
        }
        for (int bin = norms.length - 2; bin >= 0; bin--) {
            norms[bin] = SPREAD * norms[bin + 1] + (1 - SPREAD) * norms[bin];
        }
        return new Magnitudes(norms, BIN);
    }

    boolean isWithin(double bound) {
        for (double norm : norms) {
            if (!(norm <= bound)) {
                return false;
            }
        }
        return true;
    }

    /** The same for the next finer nodes. */
    Magnitudes refined() {
        return new Magnitudes(norms, shift + 1);
    }

    /** At a sample within the band. The node at the end of the margin is the same on every level. */
    double norm(int sample) {
        return norms[((sample - Nodes.MARGIN) >> shift) + (Nodes.MARGIN >> BIN)];
    }
}
