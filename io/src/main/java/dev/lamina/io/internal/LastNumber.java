package dev.lamina.io.internal;

import dev.lamina.io.FormatException;

/**
 * Notices a file that was cut off inside its very last number, which would otherwise read as a shorter number. Many
 * whole files lack a final line ending too, so the sign is a last number with fewer digits than any above it.
 */
public final class LastNumber {
    /** With fewer rows or decimals than these, a short number is no surprise. */
    private static final int ROWS = 8;

    private static final int TAIL = 4;

    private int rows;
    private int shortest = Integer.MAX_VALUE;
    private int longest;

    /**
     * Takes the {@link DecimalParser#tail} of a row's last number.
     *
     * @param atEnd whether the input stops right after that number
     */
    public void check(int tail, boolean atEnd, Lines lines) throws FormatException {
        if (atEnd && rows >= ROWS && tail < shortest && shortest >= TAIL) {
            String sign = "the last number has fewer digits than those above it, and no line ending; ";
            if (shortest == longest) {
                throw lines.fault(sign + "the file looks cut short (if it is whole, end the line)");
            }
            lines.warn(lines.number(), sign + "the file may be cut short");
        }
        rows++;
        shortest = Math.min(shortest, tail);
        longest = Math.max(longest, tail);
    }
}
