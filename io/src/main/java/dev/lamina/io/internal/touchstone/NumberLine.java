package dev.lamina.io.internal.touchstone;

import dev.lamina.io.FormatException;
import dev.lamina.io.internal.DecimalParser;
import dev.lamina.io.internal.Doubles;
import dev.lamina.io.internal.Lines;
import dev.lamina.io.internal.Messages;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;

/** The numbers on one line of data. The object is reused from line to line. */
public final class NumberLine {
    final Doubles values = new Doubles();

    /** The first number taken as a frequency, in hertz. */
    double frequency;

    /** Whether the line stops right after a number. */
    boolean endsInNumber;

    private final DecimalParser parser = new DecimalParser();

    /** One number with either decimal mark, or NaN. */
    public static double parse(String word) {
        byte[] bytes = word.replace(',', '.').getBytes(StandardCharsets.ISO_8859_1);
        DecimalParser parser = new DecimalParser();
        return parser.scan(bytes, 0, bytes.length, '.') == bytes.length ? parser.value(0) : Double.NaN;
    }

    int tail() {
        return parser.tail();
    }

    void read(Lines lines, OptionLine options) throws FormatException {
        if (scan(lines.bytes(), lines.start(), lines.end(), options) < 0) {
            return;
        }
        byte[] plain = plain(lines.text()).getBytes(StandardCharsets.UTF_8);
        int bad = scan(plain, 0, plain.length, options);
        if (bad >= 0) {
            String word = Lines.decode(plain, bad, wordEnd(plain, bad, plain.length));
            throw lines.fault("expected a finite number, found " + Messages.quote(word)
                    + (lines.isUnterminated() ? "; the file may be cut short" : ""));
        }
    }

    /** Returns the start of the first word that is not a number, or −1. */
    private int scan(byte[] bytes, int from, int to, OptionLine options) {
        values.clear();
        int at = from;
        while (true) {
            while (at < to && (bytes[at] == ' ' || bytes[at] == '\t')) {
                at++;
            }
            if (at == to || bytes[at] == '!') {
                endsInNumber = false;
                return -1;
            }
            int end = parser.scan(bytes, at, to, '.');
            double value = end < 0 ? Double.NaN : parser.value(0);
            if (!Double.isFinite(value) || (end < to && bytes[end] != ' ' && wordEnd(bytes, end, to) != end)) {
                end = wordEnd(bytes, at, to);
                if (!options.decibels || !DecimalParser.isMinusInfinity(Lines.decode(bytes, at, end))) {
                    return at;
                }
                value = Double.NEGATIVE_INFINITY;
            }
            if (values.size() == 0) {
                frequency = Double.isFinite(value) ? parser.value(options.unit) : value;
            }
            values.add(value);
            if (end == to) {
                endsInNumber = true;
                return -1;
            }
            at = end;
        }
    }

    private static int wordEnd(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] != ' ' && bytes[at] != '\t' && bytes[at] != '!') {
            at++;
        }
        return at;
    }

    /**
     * Undoes what locales and editors do to a line. Its commas are decimal marks if blanks or semicolons separate its
     * numbers and it has no point; otherwise they are separators. A wrong guess would change the count of numbers.
     */
    private static String plain(String line) {
        int comment = line.indexOf('!');
        String text = Normalizer.normalize(comment < 0 ? line : line.substring(0, comment), Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('\t', ' ')
                .replace('\f', ' ')
                .replace('\032', ' ')
                .replace(';', ' ');
        boolean decimal = text.indexOf('.') < 0 && text.strip().indexOf(' ') >= 0 && !text.contains(", ");
        return text.replace(',', decimal ? '.' : ' ');
    }
}
