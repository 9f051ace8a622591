package dev.lamina.inverse.internal.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** How times and frequencies are written in messages. */
public enum Units {
    /** The caller's own, which have no name: bare times and angular frequencies. */
    PLAIN,
    /** Seconds and hertz, with prefixes. */
    SI;

    /** From 10⁻¹⁵ up, in ASCII so that any console shows them. */
    private static final List<String> PREFIXES = List.of("f", "p", "n", "u", "m", "", "k", "M", "G", "T");

    private static final int UNPREFIXED = PREFIXES.indexOf("");
    private static final MathContext DIGITS = new MathContext(3);
    /** Plain numbers between this and its inverse are written without an exponent. */
    private static final double LARGE = 1e5;

    /** A time to three digits, such as "55.6 ns". */
    public String time(double time) {
        return this == SI ? prefixed(time, "s", UNPREFIXED) : number(time);
    }

    /** An angular frequency to three digits, such as "9 MHz". */
    public String frequency(double omega) {
        return this == SI ? prefixed(omega / (2 * Math.PI), "Hz", PREFIXES.size() - 1) : number(omega);
    }

    /** A number to three digits, with no trailing zeros. */
    public static String number(double value) {
        boolean ordinary = value == 0 || (Math.abs(value) < LARGE && Math.abs(value) > 1 / LARGE);
        return ordinary ? rounded(value).toPlainString() : Text.format("%.3g", value);
    }

    private static String prefixed(double value, String unit, int largest) {
        if (value == 0 || !Double.isFinite(value)) {
            return number(value) + " " + unit;
        }
        // Rounded first, so that 999.7 ps becomes 1 ns.
        BigDecimal rounded = rounded(value);
        int thousands = Math.floorDiv(rounded.precision() - rounded.scale() - 1, 3);
        int prefix = Math.max(0, Math.min(largest, UNPREFIXED + thousands));
        double scaled = rounded.scaleByPowerOfTen(3 * (UNPREFIXED - prefix)).doubleValue();
        return number(scaled) + " " + PREFIXES.get(prefix) + unit;
    }

    private static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
    }
}
