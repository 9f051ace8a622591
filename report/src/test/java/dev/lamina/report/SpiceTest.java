package dev.lamina.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Cascade;
import dev.lamina.core.Cascade.Capacitor;
import dev.lamina.core.Cascade.Inductor;
import dev.lamina.core.Cascade.Line;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.Termination;
import dev.lamina.forward.Scattering;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SpiceTest {
    private static final LossLaw NONE = LossLaw.none();
    private static final LossLaw FR4 = LossLaw.of(1e9, 0.008, 0.018, 0.001).withDispersion(0.04, 1e10);
    private static final LossLaw STRIPLINE = LossLaw.of(1e9, 0.04, 0.002, 0.033);
    private static final LossLaw COAX = LossLaw.of(1e8, 0.01, 4e-4, 3e-4);

    @TempDir
    Path folder;

    private static Cascade of(Cascade.Element... elements) {
        return Cascade.of(50, List.of(elements));
    }

    private static Cascade board(LossLaw law) {
        return of(
                new Line(50, 40e-12, NONE),
                new Capacitor(0.3e-12),
                new Inductor(0.2e-9),
                new Line(35, 300e-12, law),
                new Line(80, 400e-12, law),
                new Capacitor(0.1e-12));
    }

    static Stream<Arguments> cascades() {
        Cascade cable = of(new Line(50, 20e-9, COAX), new Line(75, 24e-9, COAX));
        return Stream.of(
                Arguments.of("lossless", board(NONE), 2e10),
                Arguments.of("microstrip", board(FR4), 2e10),
                Arguments.of("stripline", board(STRIPLINE), 2e10),
                Arguments.of("slowing alone", board(NONE.withDispersion(0.03, 1e10)), 1e10),
                Arguments.of("open microstrip", board(FR4).withTermination(Termination.OPEN), 1e10),
                Arguments.of("open cable", cable.withTermination(Termination.OPEN), 9e8),
                Arguments.of("shorted cable", cable.withTermination(Termination.SHORT), 3e8),
                Arguments.of("endless", board(STRIPLINE).withTermination(Termination.line(60, STRIPLINE)), 1e10),
                Arguments.of("endless alone", of().withTermination(Termination.line(60, FR4)), 1e10),
                Arguments.of("radiating", board(NONE).withTermination(Termination.radiating(80, 2e-9)), 1e10),
                Arguments.of("capacitor", of(new Capacitor(1e-12), new Inductor(0)), 1e10),
                Arguments.of("tiny line", of(new Line(90, 5e-13, NONE), new Line(30, 3e-13, FR4)), 1e10));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cascades")
    void ngspiceGivesTheCascadesParameters(String name, Cascade cascade, double top) throws Exception {
        compare(cascade, top, 100);
    }

    @Test
    @EnabledIfSystemProperty(named = "lamina.slow", matches = "true")
    void longLinesHoldToo() throws Exception {
        compare(of(new Line(21, 3e-9, LossLaw.of(1e8, 0.01, 0.01, 0).withMoisture(0.02, 0.008))), 2e9, 40);
        compare(of(new Line(52, 14e-9, LossLaw.of(1e9, 0.002, 2e-4, 1e-4))), 2e10, 40);
        compare(of(new Line(45, 3e-9, LossLaw.of(1e9, 0.004, 0.004, 1e-3).withDispersion(0.04, 1e10))), 2e10, 60);
    }

    private void compare(Cascade cascade, double top, int points) throws Exception {
        boolean twoPort = cascade.termination().isEmpty();
        double[][] rows = Ngspice.sweep(folder, Spice.of(cascade, top), twoPort, top / points, top, points);
        FrequencyGrid grid = FrequencyGrid.uniform(2 * Math.PI * top / points, 2 * Math.PI * top / points, points);
        List<Spectrum> expected = twoPort
                ? List.of(
                        Scattering.twoPort(cascade, grid).s11(),
                        Scattering.twoPort(cascade, grid).s21())
                : List.of(Scattering.reflection(cascade, grid));
        for (int j = 0; j < expected.size(); j++) {
            assertThat(error(rows, j, expected.get(j), points / 2)).isLessThan(0.01);
            assertThat(error(rows, j, expected.get(j), points)).isLessThan(0.02);
        }
    }

    private static double error(double[][] rows, int parameter, Spectrum expected, int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += Complex.ofCartesian(rows[k][1 + 2 * parameter], -rows[k][2 + 2 * parameter])
                    .subtract(expected.get(k))
                    .norm();
        }
        return Math.sqrt(sum / count);
    }

    @Test
    void aStepArrivesOnTimeAndSettlesWhereTheResistanceSays() throws Exception {
        LossLaw law = LossLaw.of(1e9, 0.004, 0.018, 0.02).withDispersion(0.04, 1e10);
        double[][] rows = Ngspice.step(folder, Spice.of(of(new Line(40, 5e-10, law)), 1e10), true, 1e-10, 8e-9);
        for (double[] row : rows) {
            assertThat(Math.abs(row[2])).isLessThan(row[0] < 4.2e-10 ? 0.01 : 1);
        }
        double resistance = 0.02 * 2 * Math.PI * 1e9 * 5e-10 * 40;
        assertThat(rows[rows.length - 1][0]).isCloseTo(8e-9, within(1e-12));
        assertThat(rows[rows.length - 1][2]).isCloseTo(100 / (100 + resistance), within(0.002));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cascades")
    void everyElementIsPassive(String name, Cascade cascade, double top) throws IOException {
        String number = "(?!0 |0$)\\d[\\d.]*(e[-+]\\d+)?";
        assertThat(text(Spice.of(cascade, top)).lines().filter(line -> !line.matches("\\* .*|\\.(subckt|ends) .*")))
                .isNotEmpty()
                .allMatch(line -> line.matches("[RLC]\\d+ \\w+ \\w+ " + number)
                        || line.matches("O\\d+( \\w+){5}")
                        || line.matches("\\.model \\w+ ltra \\(r=0 g=0 len=1 l=" + number + " c=" + number + "\\)"));
    }

    @Test
    void aNegativeDelayIsCancelledOrBorrowedWithAWarning() throws IOException {
        Line late = new Line(50, -2e-11, NONE);
        Spice cancelled = Spice.of(of(late, new Line(50, 1e-10, NONE)), 1e10);
        assertThat(cancelled.warnings()).isEmpty();
        assertThat(text(cancelled)).contains("l=4e-9 c=1.6e-12", "O1 port1 0 port2 0");
        Spice shifted = Spice.of(of(late, new Line(30, 1e-10, NONE)), 1e10);
        assertThat(shifted.warnings()).singleElement().asString().contains("20 ps");
        assertThat(text(shifted)).contains("20 ps", "l=2.4e-9 ", "O1 port1 0 port2 0");
    }

    @Test
    void aTinyLineIsLumpedSoThatItSetsNoTimeStep() throws IOException {
        assertThat(text(Spice.of(of(new Line(60, 1e-15, FR4), new Line(40, 1e-15, NONE)), 1e10)))
                .doesNotContain("ltra");
    }

    @Test
    void aCommentStaysAComment() throws IOException {
        Spice plain = Spice.of(board(NONE), 1e10);
        List<String> lines = text(plain.withComment("#a\nR9 port1 0 1\r.end\u2028\\\\"))
                .lines()
                .toList();
        assertThat(lines).hasSize((int) text(plain).lines().count() + 1);
        assertThat(lines.get(1)).isEqualTo("* Note: #a?R9 port1 0 1?.end???");
    }

    private static String text(Spice spice) throws IOException {
        StringWriter out = new StringWriter();
        spice.write(out);
        return out.toString();
    }
}
