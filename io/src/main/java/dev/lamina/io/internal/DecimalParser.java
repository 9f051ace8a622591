package dev.lamina.io.internal;

import java.nio.charset.StandardCharsets;
import org.apache.commons.numbers.core.DD;

/**
 * Reads decimal numbers from bytes, correctly rounded, without allocating. A unit's power of ten is applied before the
 * one rounding, so 0.001 GHz is exactly 1000000 Hz. Fortran's D exponent is accepted; NaN, hexadecimal and Java's
 * suffixes are not.
 */
public final class DecimalParser {
    /** Every power of ten that a double holds exactly. */
    private static final double[] EXACT = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** Below this, a long has room for another digit. */
    private static final long ROOM = 900_000_000_000_000_000L;

    /** Far beyond both a double's range and the number of digits that a line can hold. */
    private static final int HUGE_EXPONENT = 100_000_000;

    private byte[] source = new byte[0];
    private int digitsFrom;
    private int digitsTo;
    private boolean negative;
    private long significand;
    private boolean truncated;
    private int exponent;
    private int writtenExponent;
    private int tail;

    /** Scans the longest number at {@code from}, and returns the index after it, or −1 if there is none. */
    public int scan(byte[] bytes, int from, int to, char decimalMark) {
        int at = from;
        negative = at < to && bytes[at] == '-';
        if (negative || (at < to && bytes[at] == '+')) {
            at++;
        }
        int first = at;
        int mark = -1;
        int dropped = 0;
        long digits = 0;
        truncated = false;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                if (mark >= 0 || bytes[at] != decimalMark) {
                    break;
                }
                mark = at;
            } else if (digits < ROOM) {
                digits = 10 * digits + digit;
            } else {
                dropped++;
                truncated |= digit != 0;
            }
        }
        if (at - first == (mark < 0 ? 0 : 1)) {
            return -1;
        }
        source = bytes;
        digitsFrom = first;
        digitsTo = at;
        significand = digits;
        writtenExponent = 0;
        int end = at + 1 < to && ((bytes[at] | 0x20) == 'e' || (bytes[at] | 0x20) == 'd') ? scanExponent(at, to) : at;
        exponent = writtenExponent + dropped - (mark < 0 ? 0 : at - mark - 1);
        tail = end - (mark < 0 ? at : mark);
        return end;
    }

    private int scanExponent(int letter, int to) {
        boolean minus = source[letter + 1] == '-';
        int first = letter + (minus || source[letter + 1] == '+' ? 2 : 1);
        int at = first;
        int size = 0;
        for (; at < to && source[at] >= '0' && source[at] <= '9'; at++) {
            size = Math.min(HUGE_EXPONENT, 10 * size + source[at] - '0');
        }
        writtenExponent = minus ? -size : size;
        return at == first ? letter : at;
    }

    /** The number of characters from the last number's decimal mark to its end. */
    public int tail() {
        return tail;
    }

    /** The last number times 10^shift, which is infinite if that overflows. */
    public double value(int shift) {
        int power = exponent + shift;
        double size;
        if (significand == 0) {
            size = 0;
        } else if (significand < 1L << 53 && power >= -22 && power <= 22) {
            // Both operands are exact, so the one operation rounds correctly (Clinger's fast path).
            size = power < 0 ? significand / EXACT[-power] : significand * EXACT[power];
        } else {
            size = roundLong(power, shift);
        }
        return negative ? -size : size;
    }

    private double roundLong(int power, int shift) {
        if (Math.abs(power) <= PowersOfTen.LIMIT - 20) {
            DD product = DD.of(significand).multiply(PowersOfTen.get(power));
            // Dropped digits are worth less than 2^-59 of the whole. If the doubt cannot change the rounding, it
            // stands.
            double doubt = product.hi() * (truncated ? 0x1p-59 : 0x1p-90);
            double above = product.hi() + (product.lo() + doubt);
            if (above == product.hi() + (product.lo() - doubt)) {
                return above;
            }
        }
        String digits = new String(source, digitsFrom, digitsTo - digitsFrom, StandardCharsets.US_ASCII);
        return Double.parseDouble(
                String.join("e", digits.replace(',', '.'), Integer.toString(writtenExponent + shift)));
    }

    /** Whether text is minus infinity, which is how programs write a magnitude of zero in decibels. */
    public static boolean isMinusInfinity(String text) {
        return text.equalsIgnoreCase("-inf") || text.equalsIgnoreCase("-infinity");
    }
}
