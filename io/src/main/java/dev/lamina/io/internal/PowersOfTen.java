package dev.lamina.io.internal;

import org.apache.commons.numbers.core.DD;

/** Powers of ten in double-double arithmetic. Each of at most 281 steps errs by 2⁻¹⁰³, so all are within 2⁻⁹⁴. */
final class PowersOfTen {
    /** Keeps the low parts normal, and a 19-digit multiple clear of overflow when it is split for a product. */
    static final int LIMIT = 280;

    private static final DD[] POWERS = new DD[2 * LIMIT + 1];

    static {
        POWERS[LIMIT] = DD.ONE;
        for (int k = 1; k <= LIMIT; k++) {
            POWERS[LIMIT + k] = POWERS[LIMIT + k - 1].multiply(10.0);
            POWERS[LIMIT - k] = POWERS[LIMIT - k + 1].divide(10.0);
        }
    }

    private PowersOfTen() {}

    static DD get(int exponent) {
        return POWERS[LIMIT + exponent];
    }
}
