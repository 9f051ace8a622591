package dev.lamina.io.internal.table;

import dev.lamina.io.DecimalMark;
import dev.lamina.io.internal.DecimalParser;
import dev.lamina.io.internal.Polar;
import dev.lamina.io.internal.touchstone.NumberLine;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a cell as people and programs write numbers: with either decimal mark, grouped thousands, a typographic minus,
 * a unit, or an imaginary part. The object is reused, and holds the last cell's value.
 */
final class Numerals {
    private static final int LONGEST = 2000;
    private static final String BLANK_GROUPING = " '’";

    /** (−11dB,−87°), 0.28 / −87 and 0.28∠−87°. The degree sign may be in any code page. */
    private static final Pattern POLAR =
            Pattern.compile("\\(?([-+.\\deE]++) ?(?:(dB) ?[,/∠<]|[∠<]|(?<= )/|/(?=.*[.°])|,(?=.*°))"
                    + " ?([-+.\\deE]++) ?(?:deg|[^ -~]{1,2})?\\)?");

    double re;
    double im;
    boolean complex;

    /** The unit written in the cell. Its power of ten has been applied, in place of the column's. */
    @Nullable
    Unit unit;

    private final DecimalParser parser = new DecimalParser();

    /** Reads a cell times 10^shift, and says whether it is a finite number. */
    boolean read(Row row, int column, char mark, int shift) {
        unit = null;
        if (column >= row.size() || row.to(column) - row.from(column) > LONGEST) {
            return false;
        }
        return scan(row.bytes(), row.from(column), row.to(column), mark, shift)
                || (row.hasDigit(column) && readTidied(row.text(column), mark, shift));
    }

    /** Whether a cell is a number under either decimal mark. */
    boolean isNumber(Row row, int column) {
        return read(row, column, '.', 0) || read(row, column, ',', 0);
    }

    /** How many of a row's cells are numbers. */
    int count(Row row) {
        int count = 0;
        for (int column = 0; column < row.size(); column++) {
            count += isNumber(row, column) ? 1 : 0;
        }
        return count;
    }

    /** The decimal mark that a cell proves, if it proves one. */
    DecimalMark evidence(Row row, int column) {
        boolean point = read(row, column, '.', 0);
        return point == read(row, column, ',', 0) ? DecimalMark.AUTO : point ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    int tail() {
        return parser.tail();
    }

    /** Text with full-width forms, odd spaces and minus signs replaced by their ASCII equivalents. */
    static String plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .replace('−', '-')
                        .replace('–', '-');
            }
        }
        return text;
    }

    private boolean readTidied(String cell, char mark, int shift) {
        String text = plain(cell).strip().replace("*^", "e");
        Matcher polar = POLAR.matcher(text);
        if (mark == '.' && polar.matches()) {
            return readPolar(polar, shift);
        }
        int end = text.length();
        while (end > 0 && !Character.isDigit(text.charAt(end - 1)) && text.charAt(end - 1) != mark) {
            end--;
        }
        unit = Unit.named(Unit.fold(text.substring(end).strip()));
        byte[] bytes =
                ungroup(unit == null ? text : text.substring(0, end), mark).getBytes(StandardCharsets.UTF_8);
        return scan(bytes, 0, bytes.length, mark, unit == null ? shift : unit.power());
    }

    private boolean readPolar(Matcher polar, int shift) {
        boolean decibels = polar.group(2) != null;
        double size = NumberLine.parse(polar.group(1));
        double magnitude = (decibels ? Polar.fromDecibels(size) : size) * Math.pow(10, shift);
        double degrees = NumberLine.parse(polar.group(3));
        re = magnitude * Polar.cosDegrees(degrees);
        im = magnitude * Polar.sinDegrees(degrees);
        complex = true;
        return magnitude >= 0 && Double.isFinite(re + im);
    }

    /** Removes separators of thousands, but only where they stand between true groups of three. */
    private static String ungroup(String text, char mark) {
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        int at = digitsEnd(text, start);
        if (at == start || at - start > 3 || at == text.length() || text.charAt(start) == '0') {
            return text;
        }
        char separator = text.charAt(at);
        if (separator != (mark == '.' ? ',' : '.') && BLANK_GROUPING.indexOf(separator) < 0) {
            return text;
        }
        StringBuilder joined = new StringBuilder(text.substring(0, at));
        while (at < text.length() && text.charAt(at) == separator && digitsEnd(text, at + 1) == at + 4) {
            joined.append(text, at + 1, at + 4);
            at += 4;
        }
        // Nobody groups a number that has an exponent, so 1,234e5 has a decimal comma.
        boolean whole = at == text.length() || text.charAt(at) == mark;
        return whole ? joined.append(text, at, text.length()).toString() : text;
    }

    private static int digitsEnd(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    private boolean scan(byte[] bytes, int from, int to, char mark, int shift) {
        complex = false;
        im = 0;
        if (parser.scan(bytes, from, to, mark) == to) {
            re = parser.value(shift);
            return Double.isFinite(re);
        }
        complex = true;
        boolean bracketed = to - from > 2 && bytes[from] == '(' && bytes[to - 1] == ')';
        int inset = bracketed ? 1 : 0;
        return scanComplex(bytes, skip(bytes, from + inset, to), to - inset, mark, shift, bracketed)
                && Double.isFinite(re)
                && Double.isFinite(im);
    }

    /** Reads a+bi, a + bj, a+-bj, a+jb, a + b*I, bj, and a,b in brackets or with a point in each. */
    private boolean scanComplex(byte[] bytes, int from, int to, char mark, int shift, boolean bracketed) {
        int at = parser.scan(bytes, from, to, mark);
        if (at < 0) {
            return false;
        }
        re = parser.value(shift);
        at = skip(bytes, at, to);
        if (at < to && imaginaryUnitEnd(bytes, at, to) == to) {
            im = re;
            re = 0;
            return true;
        }
        boolean paired = at < to
                && bytes[at] == ','
                && mark == '.'
                && (bracketed || (hasPoint(bytes, from, at) && hasPoint(bytes, at, to)));
        if (at >= to || !(paired || bytes[at] == '+' || bytes[at] == '-')) {
            return false;
        }
        boolean minus = bytes[at] == '-';
        int before = skip(bytes, at + 1, to);
        int digits = imaginaryUnitEnd(bytes, before, to);
        int after = parser.scan(bytes, digits, to, mark);
        if (after < 0) {
            return false;
        }
        im = minus ? -parser.value(shift) : parser.value(shift);
        after = skip(bytes, after, to);
        return (paired || digits > before) ? after == to : after < to && imaginaryUnitEnd(bytes, after, to) == to;
    }

    private static boolean hasPoint(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] == '.') {
                return true;
            }
        }
        return false;
    }

    /** The index after an i, j, im or *I and any blanks, or {@code from} if there is none. */
    private static int imaginaryUnitEnd(byte[] bytes, int from, int to) {
        int at = from < to && bytes[from] == '*' ? from + 1 : from;
        if (at >= to || ((bytes[at] | 0x20) != 'i' && (bytes[at] | 0x20) != 'j')) {
            return from;
        }
        return skip(bytes, at + (at + 1 < to && (bytes[at + 1] == 'm' || bytes[at + 1] == '*') ? 2 : 1), to);
    }

    private static int skip(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at++;
        }
        return at;
    }
}
