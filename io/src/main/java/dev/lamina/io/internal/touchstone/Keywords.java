package dev.lamina.io.internal.touchstone;

import dev.lamina.io.FormatException;
import dev.lamina.io.internal.Doubles;
import dev.lamina.io.internal.Limits;
import dev.lamina.io.internal.Lines;
import dev.lamina.io.internal.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What the bracketed keywords of version 2 say about the data. Untouched, it describes version 1. */
final class Keywords {
    boolean version2;

    /** Counts are 0 until they are given. */
    int ports;

    int frequencies;

    /** Whether a two-port's entries run 11, 21, 12, 22, and not along the rows as for every other size. */
    boolean columnsFirst = true;

    boolean lower;
    boolean upper;
    final Doubles references = new Doubles();
    final List<String> modes = new ArrayList<>();

    private final Lines lines;
    private boolean versioned;

    /** The keyword whose arguments may go on to the next line. */
    private String open = "";

    Keywords(Lines lines) {
        this.lines = lines;
    }

    /** The keyword that starts a line, in lower case and without its spaces, underscores and dashes; or nothing. */
    static String name(String line) {
        String text = line.strip();
        int close = text.indexOf(']');
        if (!text.startsWith("[") || close < 0) {
            return "";
        }
        return text.substring(1, close)
                .toLowerCase(Locale.ROOT)
                .replace(" ", "")
                .replace("_", "")
                .replace("-", "");
    }

    /** Takes the current line, which starts with a bracket. */
    void read() throws FormatException {
        String line = lines.text();
        String name = name(line);
        List<String> arguments = OptionLine.words(line.substring(line.indexOf(']') + 1));
        String argument = String.join(" ", arguments).toLowerCase(Locale.ROOT);
        open = name;
        switch (name) {
            case "version" -> {
                require(List.of("1.0", "1.1", "2", "2.0", "2.1").contains(argument), "a version from 1.0 to 2.1");
                versioned = true;
                version2 = argument.startsWith("2");
            }
            case "numberofports" -> ports = count(argument, Limits.PORTS);
            case "numberoffrequencies" -> frequencies = count(argument, Limits.ROWS);
            case "twoportdataorder" -> {
                require(argument.equals("12_21") || argument.equals("21_12"), "12_21 or 21_12");
                columnsFirst = argument.equals("21_12");
            }
            case "matrixformat" -> {
                lower = argument.equals("lower");
                upper = argument.equals("upper");
                require(lower || upper || argument.equals("full"), "Full, Lower or Upper");
            }
            case "reference", "mixedmodeorder" -> extend(arguments);
            case "begininformation" -> skipInformation();
            case "numberofnoisefrequencies", "networkdata" -> {}
            default -> {
                require(!name.isEmpty(), "a keyword and its closing bracket");
                require(!name.contains("sparse") && !name.contains("binary"), "a keyword of Touchstone 2.1");
                lines.warn(lines.number(), "the unknown keyword " + Messages.quote(line.strip()) + " was ignored");
                return;
            }
        }
        if (!versioned) {
            lines.warn(lines.number(), "[Version] should come before other keywords; version 2 was assumed");
            versioned = true;
            version2 = true;
        }
    }

    /** Takes the current line as more arguments of the last keyword, if that still lacks some. */
    boolean continues() throws FormatException {
        int given = open.equals("reference") ? references.size() : open.equals("mixedmodeorder") ? modes.size() : -1;
        if (given < 0 || (ports > 0 && given >= ports)) {
            return false;
        }
        extend(OptionLine.words(lines.text()));
        return true;
    }

    private void extend(List<String> arguments) throws FormatException {
        require(Math.max(references.size(), modes.size()) + arguments.size() <= 2 * Limits.PORTS, "one for each port");
        for (String argument : arguments) {
            if (open.equals("reference")) {
                references.add(NumberLine.parse(argument));
                require(OptionLine.arePositive(references), "positive resistances after [Reference]");
            } else {
                modes.add(argument.toUpperCase(Locale.ROOT));
            }
        }
    }

    private void skipInformation() throws FormatException {
        int begin = lines.number();
        while (lines.next()) {
            if (lines.first() == '[' && name(lines.text()).equals("endinformation")) {
                return;
            }
        }
        throw lines.fault(begin, "[Begin Information] has no [End Information]");
    }

    private int count(String argument, int limit) throws FormatException {
        double count = NumberLine.parse(argument);
        if (!(count >= 1 && count <= limit && count == Math.rint(count))) {
            require(false, "a whole number from 1 to the limit of " + limit);
        }
        return (int) count;
    }

    private void require(boolean holds, String expected) throws FormatException {
        if (!holds) {
            throw lines.fault("expected " + expected + ", found "
                    + Messages.quote(lines.text().strip()));
        }
    }
}
