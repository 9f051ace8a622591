package dev.lamina.io.internal.table;

import dev.lamina.io.internal.Limits;
import dev.lamina.io.internal.Messages;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One column's heading, taken apart into roles, a unit and a network parameter. Case, order and punctuation do not
 * matter, so {@code S1,1 Phase (°)}, {@code ang_deg(S(1,1))} and {@code S11DEG} say the same.
 */
final class Heading {
    static final int LONGEST = 200;
    private static final Pattern PARAMETER = Pattern.compile(
            "([szy](?:dd|cc|dc|cd)?)(?:[_(\\[{]*(\\d{1,4})(?:, ?|_)(\\d{1,4})|[_(\\[{]*([1-9])([1-9]))(?!\\d)");

    /** Phrases whose words mean something else apart, and what to read in their place. */
    private static final String[][] PHRASES = {
        {"return loss", "returnloss"},
        {"two way", "twoway"},
        {"one way", "oneway"},
        {"round trip", "roundtrip"},
        {"rad per s", "rad/s"},
        {"rad s", "rad/s"},
        {"km s", "km/s"},
        {"m s", "m/s"},
        {"m per s", "m/s"},
        {"ft s", "ft/s"},
        {"d b", "db"},
        {"phase velocity", "velocity"},
        {"phase speed", "speed"},
        {"velocity factor", "factor"}
    };

    final int column;
    final String text;

    /** The kind of network parameter, such as s, z or sdd; or nothing. Its indices count from 1. */
    String parameter = "";

    int toPort;
    int fromPort;

    @Nullable
    Unit unit;

    /** How many of its words mean nothing to us. */
    int strangeWords;

    private final Set<Role> roles = EnumSet.noneOf(Role.class);
    private boolean strangeUnit;

    Heading(int column, String text) {
        this.column = column;
        this.text = text.strip();
        if (text.length() > LONGEST) {
            strangeWords = 1;
            return;
        }
        String rest = takeParameter(Unit.fold(this.text)).replace("z0", "zo").replace("(in)", "(inch)");
        // Analysers write U for "no unit", which is not the u of an uncertainty.
        for (String unitless : List.of("(u)", "[u]", "a.u.")) {
            rest = rest.replace(unitless, "");
        }
        int bars = rest.indexOf('|');
        if (bars >= 0 && bars < rest.lastIndexOf('|')) {
            roles.add(Role.MAGNITUDE);
        }
        if (rest.indexOf('∠') >= 0) {
            roles.add(Role.PHASE);
        }
        int bracket = Math.max(rest.lastIndexOf('('), rest.lastIndexOf('['));
        take(bracket < 0 ? rest : rest.substring(0, bracket));
        int outside = strangeWords;
        take(bracket < 0 ? "" : rest.substring(bracket));
        strangeUnit = unit == null && (strangeWords > outside || rest.contains("hertz") || rest.contains("hz"));
        // A squared magnitude is a power.
        strangeUnit |= rest.contains("|^2") || rest.contains("|2");
    }

    /** −1 for a column headed like {@code -Im(S11)}, and otherwise 1. */
    int sign() {
        return text.length() > 1 && "-−".indexOf(text.charAt(0)) >= 0 && Character.isLetter(text.charAt(1)) ? -1 : 1;
    }

    private String takeParameter(String folded) {
        Matcher match = PARAMETER.matcher(folded);
        if (!match.find()) {
            return folded;
        }
        int group = match.group(2) != null ? 2 : 4;
        parameter = match.group(1);
        toPort = Math.min(Integer.parseInt(match.group(group)), Limits.PORTS + 1);
        fromPort = Math.min(Integer.parseInt(match.group(group + 1)), Limits.PORTS + 1);
        return String.join(" ", folded.substring(0, match.start()), folded.substring(match.end()));
    }

    private void take(String part) {
        StringBuilder spaced = new StringBuilder(" ");
        for (int i = 0; i < part.length(); i++) {
            char c = part.charAt(i);
            if (c == '°' || c == '%') {
                spaced.append(' ').append(c).append(' ');
            } else if (Character.isLetter(c) || c == '/') {
                spaced.append(c);
            } else if (spaced.charAt(spaced.length() - 1) != ' ') {
                spaced.append(' ');
            }
        }
        String words = spaced.append(' ').toString();
        for (String[] phrase : PHRASES) {
            words = words.replace(String.join(phrase[0], " ", " "), String.join(phrase[1], " ", " "));
        }
        for (String word : words.split(" ", -1)) {
            for (String piece : pieces(word)) {
                takeWord(piece);
            }
        }
    }

    /** A word as it stands, or parted at a slash as in f/GHz, or as two known words run together as in freqGHz. */
    private static List<String> pieces(String word) {
        int slash = word.indexOf('/');
        if (word.isEmpty() || isKnown(word)) {
            return word.isEmpty() ? List.of() : List.of(word);
        }
        if (slash >= 0) {
            List<String> pieces = new ArrayList<>(pieces(word.substring(0, slash)));
            pieces.addAll(pieces(word.substring(slash + 1)));
            return pieces;
        }
        for (int cut = word.length() - 2; cut >= (word.endsWith("hz") ? 1 : 2); cut--) {
            if (isKnown(word.substring(0, cut)) && isKnown(word.substring(cut))) {
                return List.of(word.substring(0, cut), word.substring(cut));
            }
        }
        return List.of(word);
    }

    private static boolean isKnown(String word) {
        return Role.named(word) != null || Unit.named(word) != null;
    }

    private void takeWord(String word) {
        Role role = Role.named(word);
        Unit named = Unit.named(word);
        if (role != null) {
            roles.add(role);
        } else if (named == null) {
            strangeWords++;
        } else if (unit == null || unit.kind() == Unit.Kind.TIME || unit.kind() == Unit.Kind.LINEAR) {
            // A lone s is more often the S of S-parameter than seconds, so a later unit outranks it.
            unit = named;
        }
    }

    boolean has(Role role) {
        return roles.contains(role);
    }

    boolean has(Unit.Kind kind) {
        return unit != null && unit.kind() == kind;
    }

    /** Whether it names a quantity, and not just a unit or a parameter. */
    boolean hasRole() {
        return roles.size() > (has(Role.FILLER) ? 1 : 0) + (has(Role.UNCERTAINTY) ? 1 : 0);
    }

    /** Whether it states, in the place of a unit, something that is not a known one. */
    boolean hasStrangeUnit() {
        return strangeUnit;
    }

    boolean isMeaningful() {
        return hasRole() || unit != null || !parameter.isEmpty();
    }

    /** The power of ten of its unit. */
    int power() {
        return unit == null ? 0 : unit.power();
    }

    String quoted() {
        return Messages.quote(text);
    }

    /** The candidate with the fewest strange words, or null if there are no candidates. */
    static @Nullable Heading best(List<Heading> candidates) throws Mismatch {
        Heading best = null;
        Heading rival = null;
        for (Heading candidate : candidates) {
            if (best == null || candidate.strangeWords < best.strangeWords) {
                best = candidate;
                rival = null;
            } else if (rival == null && candidate.strangeWords == best.strangeWords) {
                rival = candidate;
            }
        }
        if (best != null && rival != null) {
            throw new Mismatch(
                    Mismatch.NEAR,
                    "columns " + (best.column + 1) + " and " + (rival.column + 1) + ", " + best.quoted() + " and "
                            + rival.quoted() + ", seem to hold the same thing");
        }
        return best;
    }
}
