package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.inverse.internal.data.Causality;

/** How one period of an impulse response is read: where positive time ends, and which quarter should be silent. */
public enum RecordLayout {
    /** The last quarter is negative time, and silent. */
    ORDINARY(0.75, 0.75),
    /** The echoes lie in the last quarter, so the quarter before it is taken as silent. */
    LATE(1 - Causality.EARLY_SHARE / 2, 0.5);

    private final double positive;
    private final double silence;

    RecordLayout(double positive, double silence) {
        this.positive = positive;
        this.silence = silence;
    }

    public int positiveLags(int length) {
        return (int) (positive * length);
    }

    int silentFrom(int length) {
        return (int) (silence * length);
    }

    int silentTo(int length) {
        return silentFrom(length) + length / 4;
    }
}
