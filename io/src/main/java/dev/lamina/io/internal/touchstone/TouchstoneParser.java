package dev.lamina.io.internal.touchstone;

import dev.lamina.io.FormatException;
import dev.lamina.io.internal.Lines;
import dev.lamina.io.internal.Messages;
import dev.lamina.io.internal.Selection;
import dev.lamina.io.internal.Sweep;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Recognises a Touchstone file of version 1.0 to 2.1, and sorts its lines into header, network data and the rest. */
public final class TouchstoneParser {
    /** A line of this many option words is no ordinary comment. */
    private static final int CONVINCING = 3;

    private TouchstoneParser() {}

    /** Looks at what comes before the first number, and rewinds. The name only settles a doubtful case. */
    public static boolean recognises(Lines lines) {
        boolean named = isNamed(lines.name());
        boolean certain = false;
        boolean plausible = false;
        boolean foreign = false;
        while (!certain && lines.sample()) {
            if (lines.first() == '[') {
                String keyword = Keywords.name(lines.text());
                certain = keyword.equals("numberofports") || keyword.equals("networkdata") || named;
            } else if (lines.first() == '#') {
                OptionLine options = new OptionLine(lines.text());
                certain = options.settings >= CONVINCING || (named && options.settings > 0);
                plausible |= options.problem.isEmpty();
                foreign |= !options.problem.isEmpty();
            } else if (lines.startsWithNumber() && !isTitle(lines)) {
                foreign |= String.join(" ", OptionLine.words(lines.text())).indexOf(',') >= 0;
                break;
            } else {
                foreign |= lines.first() != '!';
            }
        }
        lines.rewind(Lines.Place.START);
        return certain || (plausible && (named || !foreign));
    }

    /** Whether the name alone says Touchstone. */
    public static boolean isNamed(String name) {
        return namedPorts(name) > 0 || extension(name).equals("ts");
    }

    private static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    /** The N of a name that ends in .sNp, or 0. */
    private static int namedPorts(String name) {
        String extension = extension(name);
        int last = extension.length() - 1;
        if (last < 2 || last > 7 || "syzhg".indexOf(extension.charAt(0)) < 0 || !extension.endsWith("p")) {
            return 0;
        }
        return (int) Math.max(0, NumberLine.parse(extension.substring(1, last)));
    }

    public static Sweep.Sorted read(Lines lines, Selection wanted) throws FormatException {
        lines.release();
        Keywords keywords = new Keywords(lines);
        Comments comments = new Comments(lines);
        OptionLine options = readHeader(lines, keywords, comments);
        NetworkData data = new NetworkData(lines, options, keywords, comments, wanted, namedPorts(lines.name()));
        boolean more = true;
        do {
            int first = lines.first();
            if (first == '!') {
                comments.read();
            } else if (first == '#') {
                ignoreOptions(lines, options);
            } else if (first == '[') {
                more = readsOn(lines, data);
            } else {
                data.read();
            }
        } while (more && lines.next());
        return data.finish();
    }

    /** Stops on the first line of data. */
    private static OptionLine readHeader(Lines lines, Keywords keywords, Comments comments) throws FormatException {
        OptionLine options = null;
        FormatException badOptions = null;
        while (lines.next()) {
            int first = lines.first();
            if (first == '!') {
                comments.read();
            } else if (first == '#' && options != null) {
                ignoreOptions(lines, options);
            } else if (first == '#') {
                OptionLine found = new OptionLine(lines.text());
                if (found.problem.isEmpty()) {
                    options = found;
                } else if (found.settings > 0) {
                    throw lines.fault(found.problem);
                } else if (badOptions == null) {
                    // It is a remark if a true option line follows.
                    badOptions = lines.fault(found.problem);
                }
            } else if (first == '[') {
                if (Keywords.name(lines.text()).equals("end")) {
                    break;
                }
                keywords.read();
            } else if (!keywords.continues()) {
                if (options == null ? lines.startsWithNumber() && !isTitle(lines) : hasNumber(lines)) {
                    return require(options, badOptions, lines);
                }
                lines.warn(
                        lines.number(),
                        "skipped the text " + Messages.quote(lines.text().strip()));
            }
        }
        require(options, badOptions, lines);
        throw lines.fault(0, "the file has a header but no data");
    }

    /** Whether a line that starts like a number is a date, a rule or some other text all the same. */
    private static boolean isTitle(Lines lines) {
        String word = OptionLine.words(lines.text()).get(0);
        return word.indexOf(',') < 0 && word.indexOf(';') < 0 && Double.isNaN(NumberLine.parse(word));
    }

    /** Below the option line, a line with any number in it is data, however it starts. */
    private static boolean hasNumber(Lines lines) {
        boolean found = lines.startsWithNumber();
        for (String word : OptionLine.words(lines.text().replace(',', ' '))) {
            found |= word.equalsIgnoreCase("nan") || !Double.isNaN(NumberLine.parse(word));
        }
        return found;
    }

    private static OptionLine require(@Nullable OptionLine options, @Nullable FormatException bad, Lines lines)
            throws FormatException {
        if (options == null) {
            throw bad != null ? bad : lines.fault("an option line such as \"# GHz S MA R 50\" must precede the data");
        }
        return options;
    }

    /** The specification has later option lines ignored, which deserves a word if one would have mattered. */
    private static void ignoreOptions(Lines lines, OptionLine first) {
        OptionLine later = new OptionLine(lines.text());
        boolean same = later.unit == first.unit
                && later.parameter == first.parameter
                && later.polar == first.polar
                && later.decibels == first.decibels
                && later.references[0] == first.references[0];
        if (later.settings > 0 && !same) {
            lines.warn(lines.number(), "this option line differs from the first, and was ignored");
        }
    }

    /** Takes a keyword below the network data, and says whether to read on. */
    private static boolean readsOn(Lines lines, NetworkData data) throws FormatException {
        String keyword = Keywords.name(lines.text());
        if (keyword.equals("noisedata")) {
            data.startNoise();
            return true;
        }
        if (!keyword.equals("end")) {
            throw lines.fault("expected data, [Noise Data] or [End], found "
                    + Messages.quote(lines.text().strip()));
        }
        while (lines.next()) {
            if (lines.first() != '!') {
                lines.warn(lines.number(), "what follows [End] was ignored");
                break;
            }
        }
        return false;
    }
}
