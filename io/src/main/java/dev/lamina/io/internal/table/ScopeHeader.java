package dev.lamina.io.internal.table;

import dev.lamina.io.FormatException;
import dev.lamina.io.internal.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the settings at the top of an oscilloscope's export say about its samples. */
final class ScopeHeader {
    /** No instrument writes more lines of settings. */
    private static final int MOST_LINES = 200;

    private static final Pattern CELLS = Pattern.compile("\\s*(?::\\s*[,;\\t]|[,;\\t=:])\\s*");
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})(e[-+]?\\d{1,2})?");
    private static final Pattern STEP = Pattern.compile("xinc(rement)?|sampl(e|ing)(interval|period)|deltat|dt");
    private static final Pattern START = Pattern.compile("xorg|xorigin|xzero|xstart|starttime|t0");
    private static final Pattern VALUE_UNIT = Pattern.compile("(y|vertical)units?");
    private static final Pattern TIME_UNIT = Pattern.compile("(x|horizontal)units?");

    private static final Pattern DATA = Pattern.compile("(xy|waveform)?data");

    /** The time between samples in seconds, or zero if it is not stated. */
    double step;

    double start;

    /** The stated units, or nothing. */
    String valueUnit = "";

    String timeUnit = "";

    /** The columns of a layout that has no header above them, or nothing. */
    String columns = "";

    /** Whether the first column counts samples. */
    boolean counted;

    /** Whether a row may have no sample, as Keysight's has where the screen reaches past the record. */
    boolean gaps;

    /** Whether the samples are one number to a line. */
    boolean single;

    /** Reads the head of the input, and goes back to its start. */
    ScopeHeader(Lines lines) throws FormatException {
        List<String> previous = List.of();
        int singles = 0;
        for (int count = 0; count < MOST_LINES && lines.sample(); count++) {
            String text = HeaderCells.uncommented(lines.text().replace("\"", "").strip());
            List<String> cells = text.length() > Heading.LONGEST ? List.of("") : cells(text);
            String key = key(cells.get(0));
            if (key.equals("plotname") && cells.size() > 1 && cells.get(1).startsWith("transient")) {
                throw new FormatException(
                        lines.name(),
                        0,
                        "this is a simulator's raw file; save the trace as text, with wrdata in ngspice or"
                                + " File > Export in LTspice",
                        FormatException.Kind.TIME_DOMAIN);
            }
            take(key, cells, previous, count == 0);
            singles = NUMBER.matcher(text.toLowerCase(Locale.ROOT).replaceAll("[,;]+$", ""))
                            .matches()
                    ? singles + 1
                    : 0;
            single |= singles > 2 && step > 0;
            previous = cells;
        }
        lines.rewind(lines.origin());
    }

    private static List<String> cells(String text) {
        List<String> cells = new ArrayList<>();
        // Beside semicolons a comma is a decimal mark.
        for (String cell : CELLS.split(text.indexOf(';') >= 0 ? text.replace(',', '.') : text, -1)) {
            cells.add(Unit.fold(cell).strip());
        }
        return cells;
    }

    private void take(String key, List<String> cells, List<String> previous, boolean first) {
        String value = cells.size() > 1 ? cells.get(1) : "";
        step = STEP.matcher(key).matches() ? seconds(value, step) : step;
        start = START.matcher(key).matches() ? seconds(value, start) : start;
        // Siglent names the channel in front of its unit.
        String unit = value.matches("ch\\d") && cells.size() > 2 ? cells.get(2) : value;
        valueUnit = VALUE_UNIT.matcher(key).matches() ? unit : valueUnit;
        timeUnit = TIME_UNIT.matcher(key).matches() ? value : timeUnit;
        // Tektronix writes its settings in three columns beside the first samples.
        if (first
                && key.equals("recordlength")
                && cells.size() > 4
                && NUMBER.matcher(cells.get(3)).matches()) {
            columns = "-,-,-,time,signal";
        }
        int numbers = (int)
                cells.stream().takeWhile(cell -> NUMBER.matcher(cell).matches()).count();
        String above = previous.isEmpty() ? "" : key(previous.get(0));
        if (numbers > 1 && DATA.matcher(above).matches() && (!timeUnit.isEmpty() || above.equals("xydata"))) {
            columns = signals(numbers - 1);
        }
        if (above.equals("xaxis") && key.equals("second")) {
            valueUnit = value;
            timeUnit = key;
            columns = signals(
                    (int) cells.stream().skip(1).filter(cell -> !cell.isEmpty()).count());
            gaps = true;
        }
        // Rigol counts the samples, and gives the time axis once, to the right of the units or of the channel's name.
        int at = previous.indexOf("start");
        if (at > 1 && previous.indexOf("increment") == at + 1 && numbers == 0 && cells.size() > at + 1) {
            start = seconds(cells.get(at), 0);
            step = seconds(cells.get(at + 1), 0);
            valueUnit = value;
            columns = signals(at - 1);
            counted = true;
        }
        if (first
                && cells.size() > 4
                && cells.get(1).equals("t0")
                && cells.get(3).equals("tinc")) {
            start = seconds(cells.get(2), 0);
            step = seconds(cells.get(4), 0);
            valueUnit = "v";
        }
    }

    /** Whether a cell is the name of a setting that states a unit, and so no column's heading. */
    static boolean statesUnit(String cell) {
        String key = key(Unit.fold(cell));
        return VALUE_UNIT.matcher(key).matches() || TIME_UNIT.matcher(key).matches();
    }

    private static String key(String cell) {
        return cell.replaceAll("[^a-z0-9]", "");
    }

    private static String signals(int channels) {
        return "time" + ",signal".repeat(Math.max(1, channels));
    }

    /** A number with or without a unit of time. */
    private static double seconds(String text, double otherwise) {
        String name = text.replaceAll("^.*[\\d.]\\s*", "");
        String digits = text.substring(0, text.length() - name.length()).strip();
        Unit unit = name.isEmpty() ? Unit.SECOND : Unit.named(name);
        return unit != null
                        && unit.kind() == Unit.Kind.TIME
                        && NUMBER.matcher(digits).matches()
                ? Double.parseDouble(digits) * Math.pow(10, unit.power())
                : otherwise;
    }
}
