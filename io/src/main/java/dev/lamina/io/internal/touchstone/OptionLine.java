package dev.lamina.io.internal.touchstone;

import dev.lamina.io.internal.Doubles;
import dev.lamina.io.internal.Limits;
import dev.lamina.io.internal.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Pattern;

/** The line {@code # GHz S MA R 50}: any of its words, in any order and case. Those shown are the defaults. */
final class OptionLine {
    private static final List<String> UNITS = List.of("HZ", "KHZ", "MHZ", "GHZ", "THZ");
    private static final List<String> PARAMETERS = List.of("S", "Y", "Z", "H", "G");
    private static final List<String> FORMATS = List.of("RI", "MA", "DB");

    /** A resistance that Python has printed as a complex number: (50+0j). */
    private static final Pattern REAL_OHMS =
            Pattern.compile("\\(?(?<![\\d.])([\\d.]++(?:e[-+]?\\d++)?)[-+]0[.0]*+(?:e[-+]?0++)?j\\)?");

    /** The power of ten that turns the file's frequencies into hertz. */
    final int unit;

    final char parameter;
    final boolean polar;
    final boolean decibels;

    /** One for all ports or, from version 1.1, one for each. */
    final double[] references;

    /** How many settings the line gives. */
    final int settings;

    /** What is wrong with the line, or nothing. */
    final String problem;

    OptionLine(String line) {
        List<String> words =
                words(REAL_OHMS.matcher(line.substring(line.indexOf('#') + 1)).replaceAll(" $1 "));
        String[] given = {"", "", "", ""};
        Doubles ohms = new Doubles();
        String fault = "";
        int count = 0;
        for (int k = 0; k < words.size() && fault.isEmpty(); k++) {
            String word = words.get(k).toUpperCase(Locale.ROOT);
            boolean joined = word.startsWith("R") && !Double.isNaN(NumberLine.parse(word.substring(1)));
            int slot = UNITS.contains(word) ? 0 : PARAMETERS.contains(word) ? 1 : FORMATS.contains(word) ? 2 : 3;
            if (slot == 3 && !joined && !word.equals("R")) {
                fault = "the option line has the unknown word " + Messages.quote(words.get(k))
                        + "; it should read like \"# GHz S MA R 50\"";
            } else if (!given[slot].isEmpty() && !given[slot].equals(word)) {
                fault = "the option line gives both " + Messages.quote(given[slot]) + " and " + Messages.quote(word);
            } else if (slot == 3) {
                if (joined) {
                    ohms.add(NumberLine.parse(word.substring(1)));
                }
                while (k + 1 < words.size() && !Double.isNaN(NumberLine.parse(words.get(k + 1)))) {
                    ohms.add(NumberLine.parse(words.get(++k)));
                }
                k += k + 1 < words.size() && words.get(k + 1).regionMatches(true, 0, "ohm", 0, 3) ? 1 : 0;
                fault = arePositive(ohms)
                        ? ""
                        : "R in the option line must be followed by a positive resistance, with no reactance";
            }
            given[slot] = word;
            count += fault.isEmpty() ? 1 : 0;
        }
        unit = given[0].isEmpty() ? 9 : 3 * UNITS.indexOf(given[0]);
        parameter = given[1].isEmpty() ? 'S' : given[1].charAt(0);
        polar = !given[2].equals("RI");
        decibels = given[2].equals("DB");
        references = ohms.size() == 0 ? new double[] {50} : ohms.drain();
        settings = count;
        problem = fault;
    }

    static boolean arePositive(Doubles values) {
        boolean positive = values.size() > 0;
        for (int k = 0; k < values.size(); k++) {
            positive &= values.get(k) > 0 && Double.isFinite(2 * values.get(k));
        }
        return positive;
    }

    /** The words of a line, up to any comment. No valid header has enough of them to reach the limit. */
    static List<String> words(String line) {
        int comment = line.indexOf('!');
        StringTokenizer tokens = new StringTokenizer(comment < 0 ? line : line.substring(0, comment), " \t\f\u00A0=");
        List<String> words = new ArrayList<>();
        while (tokens.hasMoreTokens() && words.size() < Limits.COLUMNS) {
            words.add(tokens.nextToken());
        }
        return words;
    }
}
