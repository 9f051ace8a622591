package dev.lamina.report;

import dev.lamina.core.Cascade;
import dev.lamina.core.internal.Require;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.io.internal.StagedFile;
import dev.lamina.report.internal.Axis;
import dev.lamina.report.internal.spice.Subcircuit;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * A cascade as one SPICE subcircuit against ground: {@code .subckt lamina port} with its termination, or {@code .subckt
 * lamina port1 port2}.
 *
 * <p>It holds only resistors, inductors, capacitors and lossless lines, all of positive value, so it is passive and
 * causal, and serves in AC and transient runs alike. A lossy line takes about 100 elements for each wavelength at the
 * top frequency. Instances are immutable.
 */
public final class Spice {
    private final String comments;
    private final String circuit;
    private final List<String> warnings;

    private Spice(String comments, String circuit, List<String> warnings) {
        this.comments = comments;
        this.circuit = circuit;
        this.warnings = warnings;
    }

    /**
     * {@return the subcircuit of a cascade}
     *
     * @param cascade in ohms, seconds, farads and henries
     * @param topHertz the frequency up to which the loss is to be followed
     * @throws IllegalArgumentException if that is not positive, or a lossy line is over 33,000 wavelengths long
     */
    public static Spice of(Cascade cascade, double topHertz) {
        double top = 2 * Math.PI * Require.positive("the top frequency", topHertz);
        Subcircuit circuit = new Subcircuit(cascade, top);
        List<String> warnings = circuit.omitted() == 0
                ? List.of()
                : List.of("A reference plane lies " + Units.SI.time(circuit.omitted())
                        + " inside the device. No passive circuit has a negative delay, so that time was taken from"
                        + " the nearest line, and the echoes in front of that line's end come late.");
        Spice spice = new Spice("", circuit.text(), warnings)
                .withComment("A model by Lamina, for frequencies up to "
                        + Axis.frequency(true, top).format(top));
        return warnings.isEmpty() ? spice : spice.withComment(warnings.get(0));
    }

    /**
     * {@return this netlist with one more line of comment at its top}
     *
     * @param text any text; line breaks, backslashes and all that is not printable ASCII become question marks
     */
    public Spice withComment(String text) {
        // Simulators run comments that start with certain marks, and join a line that ends in backslashes to the next.
        return new Spice(comments + "* Note: " + text.replaceAll("[^ -~]|\\\\", "?") + "\n", circuit, warnings);
    }

    /** {@return where the circuit departs from the cascade, as sentences} The netlist has them as comments. */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Writes the netlist, and flushes the writer without closing it.
     *
     * @param out where to write
     * @throws IOException if the writer fails
     */
    public void write(Writer out) throws IOException {
        out.write(comments);
        out.write(circuit);
        out.flush();
    }

    /**
     * Writes the netlist whole or not at all.
     *
     * @param file where to write
     * @throws IOException with a plain message, if the file is read-only or cannot be written
     */
    public void write(Path file) throws IOException {
        StagedFile.write(file, out -> write(new OutputStreamWriter(out, StandardCharsets.US_ASCII)));
    }

    @Override
    public String toString() {
        return "Spice[" + circuit.lines().count() + " lines]";
    }
}
