package dev.lamina.io.internal.table;

import dev.lamina.io.internal.Limits;
import dev.lamina.io.internal.touchstone.NumberLine;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the lines above a spectrum's header say about columns that do not speak for themselves. */
final class HeaderSettings {
    private static final int LONGEST = 1000;
    private static final Pattern SETTING = Pattern.compile(
            "([a-z][a-z0-9 ._-]{0,30}?)(?: ?[(\\[]ohms?[)\\]])?(?: *[:=,;\\t]|(?<=unit) )[ :=,;\\t]*(.*)");
    private static final Pattern OHMS = Pattern.compile("(\\d[\\d.e+]*)[ ,;\\t]*(?:ohms?)?[ ,;\\t]*");
    private static final Pattern S_PARAMETER = Pattern.compile("\\bs(\\d)(\\d)\\b");

    /** The parameter of each trace in turn, null where it is none that we know; or no traces. */
    final List<@Nullable Parameter> parameters = new ArrayList<>();

    OptionalDouble reference = OptionalDouble.empty();

    private int effort;
    private String format = "";
    private String frequencyUnit = "";
    private boolean mentionsReflection;
    private boolean mentionsTransmission;

    /** Takes a line, without its comment mark. A later setting replaces an earlier one. */
    void read(String line) {
        String text = line.length() > LONGEST
                ? ""
                : Unit.fold(HeaderCells.uncommented(line.replace("\"", "")).strip());
        for (Matcher mention = S_PARAMETER.matcher(text); mention.find(); ) {
            mentionsReflection |= mention.group(1).equals(mention.group(2));
            mentionsTransmission |= !mention.group(1).equals(mention.group(2));
        }
        // Sonnet gives the reference as Touchstone does.
        Matcher setting =
                SETTING.matcher(line.startsWith("R ") ? "z0=" + text.substring(Math.min(1, text.length())) : text);
        if (setting.matches() && effort < Limits.HEADING_CHARACTERS) {
            effort += text.length();
            set(setting.group(1).replaceAll("[ ._-]", ""), setting.group(2));
        }
    }

    private void set(String key, String value) {
        if (key.matches("(s|meas|measurement|trace)?parameters?|(meas|measure|measurement)(type)?|trace")) {
            List<@Nullable Parameter> named = new ArrayList<>();
            for (String cell : value.split("(?<![(\\[]\\w{1,9})[,;\\t]", 0)) {
                Heading heading = new Heading(0, cell);
                named.add(heading.hasRole() ? null : heading.network);
            }
            while (!named.isEmpty() && named.get(named.size() - 1) == null) {
                named.remove(named.size() - 1);
            }
            if (!named.isEmpty()) {
                parameters.clear();
                parameters.addAll(named);
            }
        } else if (key.matches("(trace|data|display)?format")) {
            String cell = value.split("[,;\\t]", 2)[0];
            format = Part.of(new Heading(0, cell)).complement() == Part.NONE ? "" : cell;
        } else if (key.matches("(freq|frequency|x|xaxis|stimulus)units?")) {
            frequencyUnit = new Heading(0, value).has(Unit.Kind.HERTZ) ? value : "";
        } else if (key.matches("z0|zo|zref|(ref|reference|system)(imp|impedance|resistance|z0)")) {
            Matcher ohms = OHMS.matcher(value);
            double number = ohms.matches() ? NumberLine.parse(ohms.group(1)) : Double.NaN;
            reference = number > 0 && Double.isFinite(2 * number) ? OptionalDouble.of(number) : reference;
        }
    }

    /** The heading with the format or the unit that it leaves to a setting. */
    Heading complete(Heading heading) {
        String text = Unit.fold(heading.text);
        if (!format.isEmpty() && text.matches("(values?|(formatted )?data|y)\\W*")) {
            return new Heading(heading.column, heading.text + " " + format);
        }
        // LTspice's "Freq." is always in hertz.
        String unit = heading.text.equals("Freq.") ? "Hz" : frequencyUnit;
        boolean lacksUnit = heading.has(Role.FREQUENCY) && heading.unit == null && !heading.hasStrangeUnit();
        return lacksUnit && !unit.isEmpty() ? new Heading(heading.column, heading.text + " " + unit) : heading;
    }

    /** Whether the text speaks of a transmission, and of no reflection. */
    boolean suggestsTransmission() {
        return mentionsTransmission && !mentionsReflection;
    }
}
