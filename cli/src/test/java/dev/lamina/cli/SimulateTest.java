package dev.lamina.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.TwoPort;
import dev.lamina.io.SpectrumFile;
import dev.lamina.io.SpectrumReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loss, lumps, ends, pipes and Touchstone files through the command, against closed forms. */
class SimulateTest {
    private static final String LINE = "time,impedance\n0,75\n1e-9,75\n";

    private static Run simulate(String medium, Object... args) {
        return Run.with(
                medium,
                false,
                Stream.concat(Stream.of("simulate", "-"), Stream.of(args)).toArray());
    }

    private static Complex first(Run run) {
        return Complex.ofCartesian(run.column("re")[0], run.column("im")[0]);
    }

    @Test
    void writesALossyLineAsATwoPort(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("line.S2P");
        simulate(LINE, "--hertz", "1GHz:5GHz:5", "--loss", "tangent=0.002,skin=0.002", "-o", file)
                .succeeded();
        SpectrumFile read = SpectrumReader.create().read(file);
        TwoPort network = read.twoPort().orElseThrow();
        assertThat(read.referenceImpedance()).hasValue(75);
        assertThat(Files.readString(file)).contains("\n3000000000 ");
        // A small loss costs ωt(R/ωL + tan δ)/2 nepers.
        assertThat(-Math.log(network.s21().get(0).abs())).isCloseTo(2 * Math.PI * 0.002, within(3e-5));
    }

    @Test
    void takesLossFromColumnsAsFromTheOption() {
        String columns = "time,impedance,skin,tangent,reference_hz\n0,75,0.01,0.02,1e8\n1e-9,open,,,\n";
        Run option = simulate(
                LINE,
                "--hertz",
                "1GHz:5GHz:5",
                "--loss",
                "skin=0.01,tangent=0.02",
                "--loss-at",
                "100MHz",
                "--end",
                "open");
        assertThat(simulate(columns, "--hertz", "1GHz:5GHz:5").succeeded().out())
                .isEqualTo(option.out());
        assertThat(first(option).abs()).isBetween(0.8, 0.9);
        assertThat(first(simulate(columns, "--hertz", "1GHz:1GHz:1", "--loss", "none"))
                        .subtract(1)
                        .abs())
                .isLessThan(1e-14);
    }

    @Test
    void putsLumpsInFrontOfTheirRow() {
        String medium = "time,impedance,capacitance (pF),inductance (nH)\n0,50,0,0\n0,short,2,5\n";
        Complex omega = Complex.ofCartesian(0, 2e9 * Math.PI);
        Complex admittance = omega.multiply(2e-12)
                .add(Complex.ONE.divide(omega.multiply(5e-9)))
                .multiply(50);
        Complex expected = admittance.subtractFrom(1).divide(admittance.add(1));
        assertThat(first(simulate(medium, "--hertz", "1GHz:1GHz:1"))
                        .subtract(expected)
                        .abs())
                .isLessThan(1e-14);
    }

    @Test
    void givesAPipesImpedance() {
        // Without loss a closed tube has Z/Zc = −j cot kL, and here kL is π/4 at 343.4 m/s.
        Run run =
                simulate("x (mm),diameter (mm)\n0,10\n429.25,10\n429.25,0\n", "--hertz", "100:100:1", "--loss", "none");
        assertThat(run.header()).isEqualTo("frequency_hz,re_z/zc,im_z/zc");
        assertThat(run.column("re_z/zc")[0]).isCloseTo(0, within(1e-12));
        assertThat(run.column("im_z/zc")[0]).isCloseTo(-1, within(2e-3));
    }

    @Test
    void convertsToTouchstoneAndKeepsTheReference(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("a.s2p");
        Run.with("# MHz R 75 RI\n1 1 2 3 4 5 6 7 8\n", false, "convert", "-", "--port", 2, "-o", file)
                .succeeded();
        assertThat(file).hasContent("# Hz S RI R 75\n1000000 7 8 5 6 3 4 1 2\n");
        Run.with("# RI\n1 0 0\n", false, "convert", "-", "-o", file).wasRefused("no transmission");
    }

    @Test
    void convertsAnImpedanceAgainstTheReferenceThatIsGiven() {
        // A line of 30 ohms and 1 ns into 75 has Z = 30(75 + 30j tan ωt)/(30 + 75j tan ωt).
        StringBuilder table = new StringBuilder("MHz,R,X\n");
        for (int megahertz = 20; megahertz <= 2000; megahertz += 20) {
            double tangent = Math.tan(2e-3 * Math.PI * megahertz);
            Complex z = Complex.ofCartesian(2250, 900 * tangent).divide(Complex.ofCartesian(30, 75 * tangent));
            table.append(megahertz + "," + z.getReal() + "," + z.getImaginary() + "\n");
        }
        Run run = Run.with(table.toString(), false, "invert", "-", "--z0", 75, "--loss", "none");
        assertThat(run.at("impedance", 0.5e-9)).isCloseTo(30, within(0.5));
        assertThat(run.err()).doesNotContain("--z0");
    }

    @Test
    void refusesWhatDoesNotFitTheMedium(@TempDir Path folder) {
        simulate(LINE, "--hertz", "1:2:2", "--end", "short", "-o", folder.resolve("a.s2p"))
                .wasRefused("no second port");
        simulate(LINE, "--hertz", "1:2:2", "-o", folder.resolve("a.s4p")).wasRefused(".s1p and .s2p");
        simulate(LINE, "--hertz", "1:2:2", "--temperature", 25).wasRefused("for a pipe");
        simulate("x,speed,tangent\n0,1,0.1\n1,2,0\n", "--omega", "1:2:2", "--receiver", 0.5)
                .wasRefused("lossless");
        assertThat(folder).isEmptyDirectory();
    }
}
