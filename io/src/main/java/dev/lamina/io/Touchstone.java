package dev.lamina.io;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.core.internal.Require;
import dev.lamina.io.internal.DecimalWriter;
import dev.lamina.io.internal.Hertz;
import dev.lamina.io.internal.StagedFile;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/**
 * A one-port or two-port, to be written as Touchstone 1.1 in hertz and real and imaginary parts.
 *
 * <p>The angular frequencies are taken to be in radians a second. The file has the instruments' sign convention, so it
 * holds S(f) = conj R(2πf), and a {@link SpectrumReader} reads the same values back bit for bit. It is immutable.
 */
public final class Touchstone {
    private final List<Spectrum> parameters;
    private final double reference;
    private final List<String> comments;

    private Touchstone(List<Spectrum> parameters, double reference, List<String> comments) {
        if (parameters.get(0).grid().first() < 0) {
            throw new IllegalArgumentException("a Touchstone file cannot hold frequencies below 0 Hz");
        }
        this.parameters = parameters;
        this.reference = Require.positive("the reference impedance", reference);
        this.comments = comments;
    }

    /**
     * {@return a one-port}
     *
     * @param reflection S11
     * @param referenceImpedance what it is measured against, in ohms
     * @throws IllegalArgumentException if a frequency is negative, or the impedance is not positive
     */
    public static Touchstone of(Spectrum reflection, double referenceImpedance) {
        return new Touchstone(List.of(reflection), referenceImpedance, List.of());
    }

    /**
     * {@return a two-port} A reverse half that was not measured is written as zeros, and a comment says so.
     *
     * @param network the parameters
     * @param referenceImpedance that of both ports, in ohms
     * @throws IllegalArgumentException if a frequency is negative, or the impedance is not positive
     */
    public static Touchstone of(TwoPort network, double referenceImpedance) {
        double[] zeros = new double[network.grid().size()];
        Spectrum absent = Spectrum.of(network.grid(), zeros, zeros);
        return new Touchstone(
                List.of(
                        network.s11(),
                        network.s21(),
                        network.s12().orElse(absent),
                        network.s22().orElse(absent)),
                referenceImpedance,
                network.s22().isPresent() ? List.of() : List.of("S12 and S22 were not measured"));
    }

    /**
     * {@return this file with one more line of comment at its top}
     *
     * @param text any text; the format is ASCII, so line breaks and other characters become question marks
     */
    public Touchstone withComment(String text) {
        return new Touchstone(parameters, reference, Lists.append(comments, text.replaceAll("[^ -~]", "?")));
    }

    /** {@return 1 or 2} Other programs expect a file's name to end in {@code .s1p} or {@code .s2p} to match. */
    public int portCount() {
        return parameters.size() == 1 ? 1 : 2;
    }

    /**
     * Writes the file, and flushes the writer without closing it.
     *
     * @param out where to write; it needs no buffer
     * @throws IOException if the writer fails
     */
    public void write(Writer out) throws IOException {
        for (String comment : comments) {
            // Readers act on comments that start with certain words, such as "Port Impedance".
            out.write("! Note: " + comment + "\n");
        }
        out.write("# Hz S RI R " + DecimalWriter.format(reference) + "\n");
        FrequencyGrid grid = parameters.get(0).grid();
        char[] line = new char[(1 + 2 * parameters.size()) * (DecimalWriter.MAX_LENGTH + 1)];
        for (int k = 0; k < grid.size(); k++) {
            int at = DecimalWriter.write(Hertz.of(grid.omega(k)), line, 0);
            for (Spectrum parameter : parameters) {
                Complex value = parameter.get(k);
                line[at++] = ' ';
                at = DecimalWriter.write(value.getReal(), line, at);
                line[at++] = ' ';
                at = DecimalWriter.write(0 - value.getImaginary(), line, at);
            }
            line[at++] = '\n';
            out.write(line, 0, at);
        }
        out.flush();
    }

    /**
     * Writes the file whole or not at all, as {@link Table#write(Path)} does.
     *
     * @param file where to write
     * @throws IOException with a plain message, if the file is read-only or cannot be written
     */
    public void write(Path file) throws IOException {
        StagedFile.write(file, out -> write(new OutputStreamWriter(out, StandardCharsets.US_ASCII)));
    }

    @Override
    public String toString() {
        return "Touchstone[" + portCount() + "-port, " + parameters.get(0).size() + " points]";
    }
}
