package dev.lamina.io.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.numbers.core.DD;

/**
 * Writes a double with the fewest of 15, 16 or 17 digits that read back to it, less trailing zeros. Unlike {@link
 * Double#toString}, the text is the same on every JDK and whole numbers have no fraction.
 */
public final class DecimalWriter {
    private static final int DIGITS = 17;
    private static final double LOG10_OF_2 = 0.3010299956639812;

    private DecimalWriter() {}

    public static String format(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        if (value == 0) {
            return 1 / value < 0 ? "-0" : "0";
        }
        double size = Math.abs(value);
        int scale = DIGITS - 1 - (int) Math.floor(Math.getExponent(size) * LOG10_OF_2);
        if (Math.abs(scale) >= PowersOfTen.LIMIT) {
            return formatExtreme(value);
        }
        if (size * PowersOfTen.get(scale).hi() >= 1e17) {
            scale--;
        }
        DD scaled = PowersOfTen.get(scale).multiply(size);
        long whole = (long) scaled.hi() + Math.round(scaled.lo());
        double fraction = scaled.lo() - (double) Math.round(scaled.lo());
        // Any decimal nearer than half the gap to the next double down reads back; the margin covers rounding here.
        double reach = 0.499_999
                * (size - Math.nextDown(size))
                * PowersOfTen.get(scale).hi();
        for (int unit = 100; unit > 1; unit /= 10) {
            long rounded = (whole + unit / 2 - (fraction < 0 ? 1 : 0)) / unit * unit;
            if (Math.abs((double) (rounded - whole) - fraction) < reach) {
                return layOut(value < 0, rounded, -scale);
            }
        }
        return layOut(value < 0, whole, -scale);
    }

    private static String formatExtreme(double value) {
        BigDecimal exact = new BigDecimal(Math.abs(value));
        BigDecimal rounded = exact.round(new MathContext(DIGITS - 2));
        if (Double.parseDouble(rounded.toString()) != Math.abs(value)) {
            rounded = exact.round(new MathContext(DIGITS));
        }
        return layOut(value < 0, rounded.unscaledValue().longValueExact(), -rounded.scale());
    }

    /** The text of ±significand·10^exponent: plain from 1e-4 up to 1e15, and with an exponent beyond. */
    private static String layOut(boolean negative, long significand, int exponent) {
        while (significand % 10 == 0) {
            significand /= 10;
            exponent++;
        }
        StringBuilder text = new StringBuilder(26).append(negative ? "-" : "");
        int start = text.length();
        int count = text.append(significand).length() - start;
        int point = count + exponent;
        if (point < -3 || point > 15) {
            return text.insert(start + 1, count > 1 ? "." : "")
                    .append('e')
                    .append(point - 1)
                    .toString();
        }
        if (point <= 0) {
            text.insert(start, "0.000", 0, 2 - point);
        } else if (exponent < 0) {
            text.insert(start + point, '.');
        } else {
            text.append("000000000000000", 0, exponent);
        }
        return text.toString();
    }
}
