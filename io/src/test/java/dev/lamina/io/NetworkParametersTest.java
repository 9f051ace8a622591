package dev.lamina.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Writes one random network in every kind of parameter, and checks it against circuit theory: EJML finds the
 * impedance seen with every other port terminated, and Γ = (Z − R)/(Z + R).
 */
class NetworkParametersTest {
    /** The matrices are diagonally dominant, so a few dozen roundings are amplified by less than 100. */
    private static final double TOLERANCE = 1e-13;

    private final Random random = new Random(7);

    @ParameterizedTest
    @CsvSource({"S,1", "Y,1", "Z,1", "S,2", "Y,2", "Z,2", "H,2", "G,2", "S,3", "Y,4", "Z,5", "S,9", "Y,9"})
    void matchesTheTerminatedNetwork(char kind, int ports) throws IOException {
        for (String layout : new String[] {"1.0", "1.1", "12_21", "21_12", "Lower", "Upper"}) {
            boolean triangular = layout.endsWith("er");
            if (triangular && (kind == 'H' || kind == 'G')) {
                continue;
            }
            double[] references = random.doubles(ports, 20, 90).toArray();
            if (layout.equals("1.0")) {
                Arrays.fill(references, 75);
            }
            ZMatrixRMaj z = network(ports, triangular);
            String text = write(kind, layout, z, references, "");
            for (int port = 1; port <= ports; port++) {
                SpectrumFile file = SpectrumReader.create().withPort(port).read(Reading.stream(text), "in");
                assertThat(file.portCount()).isEqualTo(ports);
                assertThat(file.referenceImpedance()).hasValue(references[port - 1]);
                assertReflection(file, reflection(z, references, port - 1));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"S", "Y", "Z"})
    void readsAPairAndItsPortsFromSingleEndedAndMixedModeFiles(char kind) throws IOException {
        ZMatrixRMaj z = network(5, false);
        double[] references = {50, 40, 50, 40, 75};
        // Modal voltages are V1 − V3, (V4 + V2)/2 and so on. Power is conserved, so the modal matrix is T·Z·Tᵀ.
        double[][] t = {{0, .5, 0, .5, 0}, {1, 0, -1, 0, 0}, {0, 0, 0, 0, 1}, {0, -1, 0, 1, 0}, {.5, 0, .5, 0, 0}};
        double[] modalReferences = {20, 100, 75, 80, 25};
        ZMatrixRMaj transform = new ZMatrixRMaj(5, 5);
        for (int k = 0; k < 25; k++) {
            transform.set(k / 5, k % 5, t[k / 5][k % 5], 0);
        }
        ZMatrixRMaj modal = product(product(transform, z), CommonOps_ZDRM.transpose(transform, null));
        String mixed = write(
                kind,
                "12_21",
                modal,
                modalReferences,
                "[Reference] 50 40 50 40 75\n[Mixed-Mode Order] C4,2 D1,3\ns5 d4,2 C1,3\n");
        for (String text : new String[] {write(kind, "1.1", z, references, ""), mixed}) {
            SpectrumFile pair = SpectrumReader.create().withPair(2, 4).read(Reading.stream(text), "in");
            assertThat(pair.referenceImpedance()).hasValue(80);
            assertReflection(pair, reflection(modal, modalReferences, 3));
            for (int port = 1; port <= 5; port++) {
                assertReflection(
                        SpectrumReader.create().withPort(port).read(Reading.stream(text), "in"),
                        reflection(z, references, port - 1));
            }
        }
        SpectrumFile unasked = Reading.spectrum(mixed);
        assertReflection(unasked, reflection(modal, modalReferences, 1));
        assertThat(unasked.warnings()).singleElement().asString().contains("--pair 1,3");
    }

    @Test
    void agreesAcrossParametersOnAPairOfPortsThatIsNotReciprocal() throws IOException {
        ZMatrixRMaj z = network(2, false);
        double[] references = {50, 50};
        SpectrumReader reader = SpectrumReader.create().withPair(1, 2);
        Complex expected = reader.read(Reading.stream(write('S', "1.0", z, references, "")), "in")
                .spectrum()
                .get(0);
        for (char kind : "YZHG".toCharArray()) {
            for (String layout : new String[] {"1.0", "12_21", "21_12"}) {
                assertReflection(
                        reader.read(Reading.stream(write(kind, layout, z, references, "")), "in"), expected.conj());
            }
        }
    }

    @Test
    void pivotsPastAZero() throws IOException {
        // I + z = [0 1; 1 2], whose inverse starts with −2.
        assertThat(Reading.rows(Reading.spectrum("# Hz Z RI¶1 -1 0 1 0 1 0 1 0¶")))
                .isEqualTo("1,5,0");
    }

    private static void assertReflection(SpectrumFile file, Complex expected) {
        assertThat(file.spectrum().get(0).conj().subtract(expected).abs()).isCloseTo(0, within(TOLERANCE));
    }

    private ZMatrixRMaj network(int ports, boolean reciprocal) {
        ZMatrixRMaj z = new ZMatrixRMaj(ports, ports);
        for (int i = 0; i < ports; i++) {
            for (int j = 0; j < ports; j++) {
                z.set(i, j, (i == j ? 60 : 0) + 8 * random.nextGaussian(), 8 * random.nextGaussian());
                if (reciprocal && j < i) {
                    z.set(i, j, z.getReal(j, i), z.getImag(j, i));
                }
            }
        }
        return z;
    }

    private static Complex reflection(ZMatrixRMaj z, double[] references, int port) {
        double[] loads = references.clone();
        loads[port] = 0;
        Complex seen = Complex.ONE.divide(at(inverse(plus(z, loads, 1)), port, port));
        return seen.subtract(references[port]).divide(seen.add(references[port]));
    }

    private static ZMatrixRMaj parameters(char kind, ZMatrixRMaj z, double[] references) {
        if (kind == 'S') {
            ZMatrixRMaj normal = normalised(z, references);
            double[] ones = new double[references.length];
            Arrays.fill(ones, 1);
            return product(plus(normal, ones, -1), inverse(plus(normal, ones, 1)));
        }
        if (kind == 'Y' || kind == 'Z') {
            return kind == 'Z' ? z : inverse(z);
        }
        Complex determinant =
                at(z, 0, 0).multiply(at(z, 1, 1)).subtract(at(z, 0, 1).multiply(at(z, 1, 0)));
        Complex[] entries = {determinant, at(z, 0, 1), at(z, 1, 0).negate(), Complex.ONE};
        ZMatrixRMaj h = new ZMatrixRMaj(2, 2);
        for (int k = 0; k < 4; k++) {
            Complex entry = entries[k].divide(at(z, 1, 1));
            h.set(k / 2, k % 2, entry.getReal(), entry.getImaginary());
        }
        return kind == 'H' ? h : inverse(h);
    }

    private static String write(char kind, String layout, ZMatrixRMaj z, double[] references, String keywords) {
        int ports = references.length;
        boolean old = layout.startsWith("1.");
        ZMatrixRMaj m = parameters(kind, old && kind != 'S' ? normalised(z, references) : z, references);
        String ohms = Arrays.stream(references)
                .limit(layout.equals("1.0") ? 1 : ports)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(" "));
        StringBuilder text = new StringBuilder(
                old
                        ? "# " + kind + " RI R " + ohms + "\n"
                        : "[Version] 2.1\n# RI " + kind + "\n[Number of Ports] " + ports + "\n"
                                + (keywords.isEmpty() ? "[Reference] " + ohms + "\n" : keywords)
                                + (layout.contains("_") ? "[Two-Port Data Order] " : "[Matrix Format] ") + layout
                                + "\n[Network Data]\n");
        boolean transposed = ports == 2 && (old || layout.equals("21_12"));
        text.append("1");
        for (int i = 0; i < ports; i++) {
            for (int j = layout.equals("Upper") ? i : 0; j <= (layout.equals("Lower") ? i : ports - 1); j++) {
                Complex entry = transposed ? at(m, j, i) : at(m, i, j);
                text.append(" " + entry.getReal() + " " + entry.getImaginary() + (j % 4 == 3 ? "\n" : ""));
            }
            text.append(ports > 2 ? "\n" : "");
        }
        return text.append("\n").toString();
    }

    private static ZMatrixRMaj normalised(ZMatrixRMaj z, double[] references) {
        ZMatrixRMaj scale = plus(
                new ZMatrixRMaj(z.numRows, z.numRows),
                Arrays.stream(references).map(r -> 1 / Math.sqrt(r)).toArray(),
                1);
        return product(product(scale, z), scale);
    }

    private static Complex at(ZMatrixRMaj m, int i, int j) {
        return Complex.ofCartesian(m.getReal(i, j), m.getImag(i, j));
    }

    private static ZMatrixRMaj plus(ZMatrixRMaj m, double[] diagonal, int sign) {
        ZMatrixRMaj sum = m.copy();
        for (int i = 0; i < diagonal.length; i++) {
            sum.setReal(i, i, m.getReal(i, i) + sign * diagonal[i]);
        }
        return sum;
    }

    private static ZMatrixRMaj inverse(ZMatrixRMaj m) {
        ZMatrixRMaj inverse = m.copy();
        assertThat(CommonOps_ZDRM.invert(inverse)).isTrue();
        return inverse;
    }

    private static ZMatrixRMaj product(ZMatrixRMaj a, ZMatrixRMaj b) {
        ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
        CommonOps_ZDRM.mult(a, b, product);
        return product;
    }
}
