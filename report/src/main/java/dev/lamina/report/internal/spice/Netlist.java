package dev.lamina.report.internal.spice;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;

/** The lines of a circuit that is being put together. It names the elements and the inner nodes. */
final class Netlist {
    static final String GROUND = "0";
    /** A line with less phase than this at the top frequency is lumped, or it would set the time step of a run. */
    static final double SHORTEST_LINE = 0.15;

    /** Enough for the phase of a line of 10⁵ wavelengths. */
    private static final MathContext DIGITS = new MathContext(10);

    private final StringBuilder text = new StringBuilder();
    private final Map<String, String> models = new HashMap<>();
    private int nodes;
    private int elements;

    String node() {
        return "n" + ++nodes;
    }

    void comment(String remark) {
        text.append("* ").append(remark).append('\n');
    }

    /** A resistor, an inductor or a capacitor, by its letter. */
    void add(char kind, String from, String to, double value) {
        text.append(kind).append(++elements).append(' ').append(from + " " + to + " " + number(value) + "\n");
    }

    /**
     * A lossless line. Its input is against ground, and its output between two nodes. It is an LTRA, which keeps
     * the time step below its delay: chains of T elements do not, and then diverge or stall in transient runs.
     */
    void line(String from, String to, String toReturn, double impedance, double time) {
        String values = "r=0 g=0 len=1 l=" + number(impedance * time) + " c=" + number(time / impedance);
        if (!models.containsKey(values)) {
            models.put(values, "line" + (models.size() + 1));
            text.append(".model " + models.get(values) + " ltra (" + values + ")\n");
        }
        text.append("O" + ++elements + " " + from + " 0 " + to + " " + toReturn + " " + models.get(values) + "\n");
    }

    /** The impedance scale·form, as parts in series. */
    void impedance(String from, String to, Foster form, double scale) {
        int left = form.terms().size() + (form.constant() > 0 ? 1 : 0) + (form.slope() > 0 ? 1 : 0);
        String here = from;
        for (Foster.Term term : form.terms()) {
            String next = --left == 0 ? to : node();
            double ohms = scale * term.size();
            add('R', here, next, ohms);
            add(term.rises() ? 'L' : 'C', here, next, (term.rises() ? ohms : 1 / ohms) / term.pole());
            here = next;
        }
        if (form.constant() > 0) {
            String next = --left == 0 ? to : node();
            add('R', here, next, scale * form.constant());
            here = next;
        }
        if (form.slope() > 0) {
            add('L', here, to, scale * form.slope());
        }
    }

    /** The admittance scale·form, whose terms all rise, as parts in parallel. */
    void admittance(String from, String to, Foster form, double scale) {
        for (Foster.Term term : form.terms()) {
            String middle = node();
            add('R', from, middle, 1 / (scale * term.size()));
            add('C', middle, to, scale * term.size() / term.pole());
        }
        if (form.constant() > 0) {
            add('R', from, to, 1 / (scale * form.constant()));
        }
        if (form.slope() > 0) {
            add('C', from, to, scale * form.slope());
        }
    }

    static String number(double value) {
        BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
        return value >= 1 && value < 1e6
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
