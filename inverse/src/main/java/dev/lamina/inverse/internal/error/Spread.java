package dev.lamina.inverse.internal.error;

import dev.lamina.inverse.Limit;
import java.util.Arrays;

/**
 * What one kind of error does to a profile.
 *
 * @param variance of ln c behind each interface, so from row 1
 */
@SuppressWarnings("ArrayRecordComponent")
public record Spread(Limit cause, double[] variance) {
    /** The error in ln c that stands for "anything", as where a draw breaks down. */
    static final double LOST = 3;

    /** Noise is known well enough to be believed cell by cell. The rest are bounds, and must not dip by chance. */
    static Spread of(Limit cause, double[] variance) {
        for (int j = 1; j < variance.length && cause != Limit.NOISE; j++) {
            variance[j] = Math.max(variance[j], variance[j - 1]);
        }
        return new Spread(cause, variance);
    }

    public Spread times(double factor) {
        return new Spread(cause, Arrays.stream(variance).map(v -> v * factor).toArray());
    }

    /** The variance in a cell; beyond those that were peeled, that of a lost profile. */
    double at(int cell) {
        return cell < variance.length ? variance[cell] : LOST * LOST;
    }
}
