package dev.lamina.io.internal.table;

import dev.lamina.io.FormatException;
import dev.lamina.io.internal.Selection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Picks a spectrum's frequency column, and the columns of the wanted reflection. */
final class SpectrumColumns implements Columns {
    private static final String UNLABELLED = "";
    private static final String OTHER = "other";

    /** These hold the last successful match. */
    Heading frequency = new Heading(0, "");

    /** One term, or for a pair the four terms pp, nn, pn and np. */
    final List<ValueColumns> terms = new ArrayList<>();

    int ports;
    boolean differential;

    private final Selection selection;
    private final boolean namedTouchstone;

    SpectrumColumns(Selection selection, boolean namedTouchstone) {
        this.selection = selection;
        this.namedTouchstone = namedTouchstone;
    }

    @Override
    public String advice() {
        return (namedTouchstone ? "add a Touchstone option line such as \"# GHz S MA R 50\", or " : "")
                + "name the columns in order with --columns, as in --columns Hz,re,im or GHz,dB,deg or omega,re,im";
    }

    boolean isHertz() {
        return !frequency.has(Role.OMEGA) && !frequency.has(Unit.Kind.RADIANS_PER_SECOND);
    }

    @Override
    public List<Heading> match(List<Heading> headings) throws Mismatch {
        List<Heading> values = new ArrayList<>();
        findFrequency(headings, values);
        Map<String, List<Heading>> groups = group(values);
        terms.clear();
        differential = selection.isPair();
        int p = selection.port();
        int n = selection.negative();
        List<String> keys = selection.isPair()
                ? List.of(key("s", p, p), key("s", n, n), key("s", p, n), key("s", n, p))
                : List.of(choose(groups));
        List<Heading> needed = new ArrayList<>(List.of(frequency));
        for (String key : keys) {
            List<Heading> group = groups.get(key);
            if (group == null) {
                throw absent(groups);
            }
            ValueColumns term = new ValueColumns(group);
            terms.add(term);
            needed.add(term.first);
            if (!term.isComplexColumn()) {
                needed.add(term.second);
            }
            differential |= key.startsWith("sdd");
        }
        return needed;
    }

    private void findFrequency(List<Heading> headings, List<Heading> values) throws Mismatch {
        List<Heading> hertz = new ArrayList<>();
        List<Heading> angular = new ArrayList<>();
        boolean medium = false;
        boolean timed = false;
        for (Heading heading : headings) {
            boolean omega = heading.has(Role.OMEGA) || heading.has(Unit.Kind.RADIANS_PER_SECOND);
            ValueColumns.Part part = ValueColumns.Part.of(heading);
            boolean value = part != ValueColumns.Part.NONE && part != ValueColumns.Part.WHOLE;
            if (!value && (omega || heading.has(Role.FREQUENCY) || heading.has(Unit.Kind.HERTZ))) {
                if (!heading.has(Role.UNCERTAINTY)) {
                    (omega ? angular : hertz).add(heading);
                }
            } else if (part != ValueColumns.Part.NONE) {
                values.add(heading);
            }
            timed |= heading.has(Role.TIME)
                    || heading.has(Role.TWO_WAY)
                    || (heading.has(Role.POSITION) && heading.has(Unit.Kind.LENGTH))
                    || (heading.has(Unit.Kind.TIME) && heading.power() < 0);
            medium |= heading.has(Role.SPEED) && heading.strangeWords == 0;
        }
        Heading found = Heading.best(hertz);
        Heading omega = Heading.best(angular);
        if (found != null && omega != null && found.strangeWords == omega.strangeWords) {
            throw new Mismatch(
                    Mismatch.NEAR,
                    found.quoted() + " and " + omega.quoted() + " imply opposite sign conventions, so skip one as -");
        }
        found = found == null || (omega != null && omega.strangeWords < found.strangeWords) ? omega : found;
        if (found == null && timed && !medium) {
            throw new Mismatch(
                    Mismatch.NEAR,
                    "the table runs against time or distance, and no column is a frequency",
                    FormatException.Kind.TIME_DOMAIN);
        }
        if (found == null) {
            throw medium
                    ? new Mismatch(Mismatch.PARTIAL, "this looks like a medium, but a spectrum is needed")
                    : new Mismatch(values.isEmpty() ? Mismatch.FAR : Mismatch.PARTIAL, "no column is a frequency");
        }
        frequency = found;
        Unit.Kind kind = isHertz() ? Unit.Kind.HERTZ : Unit.Kind.RADIANS_PER_SECOND;
        if (found.hasStrangeUnit() || (found.unit != null && !found.has(kind))) {
            throw new Mismatch(
                    values.isEmpty() ? Mismatch.PARTIAL : Mismatch.NEAR,
                    "the unit of " + found.quoted() + " is not one for " + (isHertz() ? "a frequency" : "omega"));
        }
    }

    /** Groups columns by their parameter. One with none belongs to that on its left, as in "S11 (dB), Phase". */
    private Map<String, List<Heading>> group(List<Heading> values) {
        Map<String, List<Heading>> groups = new LinkedHashMap<>();
        String current = UNLABELLED;
        ports = 1;
        for (Heading heading : values) {
            String key = current;
            if (heading.has(Unit.Kind.IMPEDANCE) && !heading.text.matches("(?i).*\\d\\s*(ohm|Ω).*")) {
                // Ohms after a number give the reference; alone, they make even "S11 Real" an impedance.
                key = OTHER;
            } else if (!heading.parameter.isEmpty()) {
                current = key(heading.parameter, heading.toPort, heading.fromPort);
                key = current;
                ports = Math.max(ports, Math.max(heading.toPort, heading.fromPort));
            } else if (heading.has(Role.TRANSMISSION)
                    || heading.has(Role.TIME)
                    || heading.has(Role.IMPEDANCE)
                    || heading.has(Role.POSITION)) {
                // Here T is a transmission and Z an impedance.
                key = OTHER;
            }
            members(groups, key).add(heading);
        }
        List<Heading> unlabelled = groups.get(UNLABELLED);
        if (unlabelled != null && groups.size() == 2 && !current.equals(UNLABELLED)) {
            members(groups, current).addAll(unlabelled);
            groups.remove(UNLABELLED);
        }
        return groups;
    }

    private static List<Heading> members(Map<String, List<Heading>> groups, String key) {
        List<Heading> members = groups.getOrDefault(key, new ArrayList<>());
        groups.put(key, members);
        return members;
    }

    private String choose(Map<String, List<Heading>> groups) {
        int port = Math.max(1, selection.port());
        for (String key : List.of(key("s", port, port), key("sdd", port, port), port == 1 ? UNLABELLED : "none")) {
            if (groups.containsKey(key)) {
                return key;
            }
        }
        List<String> reflections = reflections(groups);
        return selection.isDefault() && reflections.size() == 1 ? reflections.get(0) : "none";
    }

    private List<String> reflections(Map<String, List<Heading>> groups) {
        List<String> keys = new ArrayList<>();
        for (int port = 1; port <= ports; port++) {
            for (String key : List.of(key("s", port, port), key("sdd", port, port))) {
                if (groups.containsKey(key)) {
                    keys.add(key);
                }
            }
        }
        return keys;
    }

    private Mismatch absent(Map<String, List<Heading>> groups) {
        List<String> reflections = reflections(groups);
        String held = String.join(" ", reflections.subList(0, Math.min(8, reflections.size())))
                .replace('s', 'S');
        if (selection.isPair() && !groups.isEmpty()) {
            return new Mismatch(
                    Mismatch.UNDERSTOOD,
                    selection.option() + " needs columns for all four S parameters of those ports");
        }
        if (!reflections.isEmpty() || groups.containsKey(UNLABELLED)) {
            return new Mismatch(
                    Mismatch.UNDERSTOOD,
                    "the table has no reflection for port " + Math.max(1, selection.port()) + ", only "
                            + (held.isEmpty() ? "one that names no port" : held) + "; choose with --port");
        }
        if (groups.isEmpty()) {
            return new Mismatch(
                    Mismatch.PARTIAL, "no column beside " + frequency.quoted() + " is named as a reflection");
        }
        Heading other = groups.values().iterator().next().get(0);
        return new Mismatch(
                Mismatch.NEAR, other.quoted() + " is not a reflection coefficient such as S11, and no other column is");
    }

    private static String key(String parameter, int to, int from) {
        return String.join("", parameter, Integer.toString(to), ",", Integer.toString(from));
    }
}
