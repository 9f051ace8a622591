package dev.lamina.io.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.numbers.core.DD;

/**
 * Writes a double with the fewest of 15, 16 or 17 digits that read back to it, less trailing zeros. Unlike {@link
 * Double#toString}, the text is the same on every JDK and whole numbers have no fraction.
 */
public final class DecimalWriter {
    /** The most characters that a number takes. */
    public static final int MAX_LENGTH = 25;

    private static final int DIGITS = 17;
    private static final double LOG10_OF_2 = 0.3010299956639812;

    /** Far more than the relative error in a distance measured here. */
    private static final double MARGIN = 1e-6;

    private DecimalWriter() {}

    public static String format(double value) {
        char[] text = new char[MAX_LENGTH];
        return new String(text, 0, write(value, text, 0));
    }

    /** Writes a number at an index, and returns the index after it. */
    public static int write(double value, char[] text, int from) {
        int at = from;
        if (value < 0 || 1 / value < 0) {
            text[at++] = '-';
        }
        double size = Math.abs(value);
        if (size == 0) {
            text[at] = '0';
            return at + 1;
        }
        int scale = DIGITS - 1 - (int) Math.floor(Math.getExponent(size) * LOG10_OF_2);
        if (scale <= -PowersOfTen.LIMIT || scale >= PowersOfTen.LIMIT) {
            return writeExtreme(size, text, at);
        }
        scale -= size * PowersOfTen.get(scale).hi() >= 1e17 ? 1 : 0;
        DD power = PowersOfTen.get(scale);
        DD scaled = power.multiply(size);
        double carry = Math.rint(scaled.lo());
        long whole = (long) scaled.hi() + (long) carry;
        double fraction = scaled.lo() - carry;
        // A decimal reads back if it lies within half the gap to the next double. Borderline cases are tried.
        double below = (size - Math.nextDown(size)) / 2 * power.hi();
        double above = (Math.nextUp(size) - size) / 2 * power.hi();
        for (int unit = 100; unit > 1; unit /= 10) {
            long rounded = (whole + unit / 2 - (fraction < 0 ? 1 : 0)) / unit * unit;
            double distance = Math.abs((double) (rounded - whole) - fraction);
            if (distance < above * (1 + MARGIN)) {
                int end = layOut(rounded, -scale, text, at);
                if (distance < below * (1 - MARGIN) || Double.parseDouble(new String(text, at, end - at)) == size) {
                    return end;
                }
            }
        }
        return layOut(whole, -scale, text, at);
    }

    private static int writeExtreme(double size, char[] text, int at) {
        if (!Double.isFinite(size)) {
            String word = Double.toString(size);
            word.getChars(0, word.length(), text, at);
            return at + word.length();
        }
        BigDecimal exact = new BigDecimal(size);
        BigDecimal rounded = exact.round(new MathContext(DIGITS - 2));
        for (int digits = DIGITS - 1; Double.parseDouble(rounded.toString()) != size; digits++) {
            rounded = exact.round(new MathContext(digits));
        }
        return layOut(rounded.unscaledValue().longValueExact(), -rounded.scale(), text, at);
    }

    /** Writes significand·10^exponent: plainly from 1e-4 up to 1e15, and with an exponent beyond. */
    private static int layOut(long significand, int exponent, char[] text, int at) {
        while (significand % 10_000 == 0) {
            significand /= 10_000;
            exponent += 4;
        }
        while (significand % 10 == 0) {
            significand /= 10;
            exponent++;
        }
        int count = length(significand);
        int point = count + exponent;
        if (point < -3 || point > 15) {
            int end = digits(significand, count, 1, text, at);
            text[end++] = 'e';
            if (point < 1) {
                text[end++] = '-';
            }
            int power = Math.abs(point - 1);
            return digits(power, length(power), DIGITS, text, end);
        }
        if (point <= 0) {
            return digits(significand, count + 1 - point, 1, text, at);
        }
        int end = digits(significand, count, point, text, at);
        for (int k = 0; k < exponent; k++) {
            text[end++] = '0';
        }
        return end;
    }

    private static int length(long number) {
        int count = 1;
        for (long limit = 10; limit <= number; limit *= 10) {
            count++;
        }
        return count;
    }

    /** Writes {@code count} digits, with leading zeros, and a point after the first {@code whole} if more follow. */
    private static int digits(long number, int count, int whole, char[] text, int from) {
        int end = from + count + (whole < count ? 1 : 0);
        int point = whole < count ? from + whole : -1;
        for (int at = end - 1; at >= from; at--) {
            if (at == point) {
                text[at] = '.';
            } else {
                long rest = number / 10;
                text[at] = (char) ('0' + number - 10 * rest);
                number = rest;
            }
        }
        return end;
    }
}
