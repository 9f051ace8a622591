package dev.lamina.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * A quantity as people read it, in a unit that suits its size.
 *
 * @param unit empty for a quantity in the user's own units
 * @param size the unit, in the units of the tables
 */
record Axis(String name, String unit, double size) {
    private static final String[] TIME_UNITS = {"fs", "ps", "ns", "us", "ms", "s"};
    private static final String[] FREQUENCY_UNITS = {"Hz", "kHz", "MHz", "GHz", "THz"};

    static Axis time(boolean seconds, double largest) {
        return seconds ? prefixed("One-way time", TIME_UNITS, 1e-15, largest / 5) : new Axis("One-way time", "", 1);
    }

    /** For values that are angular frequencies. */
    static Axis frequency(boolean hertz, double largest) {
        return hertz
                ? prefixed("Frequency", FREQUENCY_UNITS, 2 * Math.PI, largest)
                : new Axis("Angular frequency", "", 1);
    }

    private static Axis prefixed(String name, String[] units, double smallest, double value) {
        int step = (int) Math.max(0, Math.min(units.length - 1, Math.log10(value / smallest) / 3));
        return new Axis(name, units[step], smallest * Math.pow(1000, step));
    }

    String label() {
        String symbol = unit.equals("ohm") ? "Ω" : unit.equals("us") ? "µs" : unit;
        return name + " (" + (unit.isEmpty() ? "units of the input" : symbol) + ")";
    }

    double[] scale(double[] values) {
        return Arrays.stream(values).map(value -> value / size).toArray();
    }

    String format(double value) {
        return format(value, 4);
    }

    String format(double value, int digits) {
        return number(value / size, digits) + (unit.isEmpty() ? "" : " " + unit);
    }

    static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "unbounded";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 7
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
