package dev.lamina.io.internal.table;

import dev.lamina.io.FormatException;
import java.util.List;
import java.util.regex.Pattern;

/** Picks the two columns that make a waveform: the time, and ρ, ohms or volts. */
final class WaveformColumns implements Columns {
    /** What a column of samples holds, from the most telling to the least. */
    enum Holds {
        RHO,
        OHMS,
        VOLTS,
        /** Samples of which the heading says no more. */
        SAMPLES,
        NOTHING
    }

    private static final Pattern RHO = words("m?rho|m?ρ|gamma|γ|refl(ection|ectance)?|r|s(dd)?_?(11|22)");
    private static final Pattern OHMS = words("z(in|o|diff|odd)?|imp");
    private static final Pattern VOLTS =
            words("v(olt(s|age)?|in|out)?|spannung|ampl?|amplitude|signal|pressure|field" + "|ch(an(nel)?)? ?[a-d]?|c");
    private static final Pattern COUNTER = words("index|idx|n|no|nr|sample|point|row|sequence");
    private static final Pattern CURRENT = Pattern.compile("^i[a-z]?\\(|#branch");
    private static final Pattern ENVELOPE = words("peak detect");
    private static final Pattern ABSOLUTE = Pattern.compile("(?i)(?<=^time)[_ ]abs");
    private static final Pattern SECONDS = words("second|(milli|micro|nano|pico)seconds?");

    /** These hold the last successful match. */
    Heading time = new Heading(0, "");

    Heading value = new Heading(1, "");

    /** Whether the columns had no header, and were taken as time and samples. */
    boolean guessed;

    private static Pattern words(String names) {
        return Pattern.compile("(?<!\\p{L})(" + names + ")(?!\\p{L})");
    }

    private static boolean has(Heading heading, Pattern words) {
        return words.matcher(Unit.fold(heading.text)).find();
    }

    @Override
    public String advice() {
        return "name the columns in order with --columns, as in --columns ns,rho or time,-,volts";
    }

    @Override
    public String unheaded(int width) {
        guessed = width == 2;
        return guessed ? "time,samples" : "";
    }

    @Override
    public List<Heading> match(List<Heading> written) throws Mismatch {
        if (!written.isEmpty() && ScopeHeader.statesUnit(written.get(0).text)) {
            throw new Mismatch(Mismatch.FAR, "no column is a time");
        }
        // TOPTICA's Time_abs is the time from the delay line's own zero, and no magnitude.
        List<Heading> headings = written.stream()
                .map(each ->
                        new Heading(each.column, ABSOLUTE.matcher(each.text).replaceFirst("")))
                .toList();
        if (headings.stream()
                .anyMatch(each -> !isNode(each) && (each.has(Role.FREQUENCY) || each.has(Unit.Kind.HERTZ)))) {
            throw new Mismatch(Mismatch.PARTIAL, "this looks like a spectrum, but a record against time is needed");
        }
        List<Heading> times = headings.stream().filter(WaveformColumns::isTime).toList();
        if (times.isEmpty()) {
            throw withoutTime(headings);
        }
        if (headings.stream()
                .anyMatch(each -> each.has(Role.TRUSTED) || each.has(Unit.Kind.SPEED) || each.is("speed"))) {
            throw timeDomain(Mismatch.UNDERSTOOD, "this looks like a medium or a result, but a measurement is needed");
        }
        // ngspice writes the time again in front of each trace.
        Heading axis = Heading.plainest(times).get(0);
        if (axis.hasStrangeUnit() && !has(axis, SECONDS)) {
            throw timeDomain(Mismatch.NEAR, "the unit of " + axis.quoted() + " is not one of time");
        }
        for (Holds holds : List.of(Holds.RHO, Holds.OHMS, Holds.VOLTS, Holds.SAMPLES)) {
            List<Heading> candidates = headings.stream()
                    .filter(each -> !isTime(each) && holds(each) == holds)
                    // A setting such as "X units, second" is no header.
                    .filter(each -> holds != Holds.SAMPLES || each.column > axis.column)
                    .toList();
            if (candidates.size() > 1) {
                throw timeDomain(Mismatch.NEAR, candidates.get(0).tiedWith(candidates.get(1)).problem);
            }
            if (candidates.size() == 1) {
                time = axis;
                value = candidates.get(0);
                return List.of(time, value);
            }
        }
        throw new Mismatch(Mismatch.PARTIAL, "no column beside " + axis.quoted() + " holds rho, ohms or volts");
    }

    private static Mismatch timeDomain(int closeness, String problem) {
        return new Mismatch(closeness, problem, FormatException.Kind.TIME_DOMAIN);
    }

    private static Mismatch withoutTime(List<Heading> headings) {
        boolean distance = headings.stream().anyMatch(each -> each.has(Unit.Kind.LENGTH) || each.is("distance"));
        return distance
                ? timeDomain(
                        Mismatch.UNDERSTOOD,
                        "the table runs against distance, which depends on the speed that the instrument assumed;"
                                + " save it against time")
                : new Mismatch(Mismatch.FAR, "no column is a time");
    }

    /** The bracket of V(in) holds the name of a node, which may be any word, and not a unit. */
    static boolean isNode(Heading heading) {
        return Unit.fold(heading.text).startsWith("v(") && !heading.has(Unit.Kind.VOLTS);
    }

    private static boolean isTime(Heading heading) {
        if (isNode(heading)) {
            return false;
        }
        boolean named = heading.has(Role.TIME) || heading.has(Role.TWO_WAY) || has(heading, SECONDS);
        return heading.has(Unit.Kind.TIME) || (named && (heading.unit == null || heading.hasStrangeUnit()));
    }

    /** A unit outranks a name, since a channel may show any of the three. */
    static Holds holds(Heading heading) {
        if (isNode(heading)) {
            return Holds.VOLTS;
        }
        boolean other = heading.has(Role.UNCERTAINTY)
                || heading.has(Role.IMAGINARY)
                || heading.has(Role.PHASE)
                || heading.has(Role.TRANSMISSION)
                || heading.toPort != heading.fromPort
                || heading.isContradictory()
                || has(heading, CURRENT)
                || has(heading, ENVELOPE);
        if (other || heading.text.isEmpty() || heading.text.equals("-")) {
            return Holds.NOTHING;
        }
        if (heading.has(Unit.Kind.VOLTS)) {
            return Holds.VOLTS;
        }
        if (heading.has(Unit.Kind.IMPEDANCE)) {
            return Holds.OHMS;
        }
        if (heading.unit != null && !heading.has(Unit.Kind.LINEAR)) {
            return Holds.NOTHING;
        }
        if (has(heading, RHO) || heading.text.contains("%")) {
            return Holds.RHO;
        }
        if (heading.has(Role.IMPEDANCE) || has(heading, OHMS)) {
            return Holds.OHMS;
        }
        return has(heading, VOLTS) ? Holds.VOLTS : has(heading, COUNTER) ? Holds.NOTHING : Holds.SAMPLES;
    }

    /** Whether a heading spells its unit of time out, which outranks a setting that gives the unit of the screen. */
    static boolean isSpelt(Heading time) {
        return has(time, SECONDS);
    }

    /** The factor to seconds of a time column whose unit is spelt out. */
    static double spelledFactor(Heading time) {
        List<String> prefixes = List.of("millisecond", "microsecond", "nanosecond", "picosecond");
        for (int k = 0; k < prefixes.size() && time.unit == null; k++) {
            if (Unit.fold(time.text).contains(prefixes.get(k))) {
                return Math.pow(1000, -k - 1);
            }
        }
        return 1;
    }
}
