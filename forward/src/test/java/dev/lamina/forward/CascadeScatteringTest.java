package dev.lamina.forward;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Cascade;
import dev.lamina.core.Cascade.Capacitor;
import dev.lamina.core.Cascade.Inductor;
import dev.lamina.core.Cascade.Line;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.Termination;
import dev.lamina.core.TwoPort;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times are in nanoseconds and frequencies in gigahertz. */
class CascadeScatteringTest {
    private static final double OHMS = 50;
    private static final LossLaw NONE = LossLaw.none();
    private static final LossLaw BOARD = LossLaw.of(1, 0.01, 0.02, 0.002);
    private static final List<LossLaw> LAWS = List.of(
            NONE,
            BOARD,
            LossLaw.of(2, 0.03, 0, 0).withThermal(0.01),
            BOARD.withDispersion(0.03, 5),
            BOARD.withMoisture(0.05, 0.01));
    private static final FrequencyGrid GRID = FrequencyGrid.uniform(0.05, 2.1, 30);

    @Test
    void lumpsHaveTheirClosedForms() {
        TwoPort shunt = Scattering.twoPort(of(new Capacitor(1e-3)), GRID);
        TwoPort series = Scattering.twoPort(of(new Inductor(2.5)), GRID);
        for (int k = 0; k < GRID.size(); k++) {
            // Both have the time constant 0.025 between two ports.
            Complex through = Complex.ONE.divide(Complex.ofCartesian(1, -0.025 * GRID.omega(k)));
            assertClose(shunt.s21().get(k), through, 4 * EPSILON);
            assertClose(shunt.s11().get(k), through.subtract(1), 4 * EPSILON);
            assertClose(series.s21().get(k), through, 4 * EPSILON);
            assertClose(series.s22().orElseThrow().get(k), through.subtractFrom(1), 4 * EPSILON);
        }
    }

    @Test
    void aQuarterWaveMatchesItsLoadAndAnOpenOrShortReflectsAll() {
        FrequencyGrid quarter = FrequencyGrid.of(Math.PI / 2);
        Cascade line = of(new Line(100, 1, NONE));
        assertClose(reflection(line, Termination.load(200), quarter).get(0), Complex.ZERO, 4 * EPSILON);
        assertClose(reflection(line, Termination.OPEN, quarter).get(0), Complex.ONE.negate(), 4 * EPSILON);
        assertClose(reflection(line, Termination.SHORT, quarter).get(0), Complex.ONE, 4 * EPSILON);
    }

    /** With equal series and shunt loss, ζ is 1 and Γ is s + 0.05·ω₁: Heaviside's distortionless balance. */
    @Test
    void aBalancedLineReflectsNothingAndAttenuatesEveryFrequencyAlike() {
        LossLaw law = LossLaw.of(1, 0, 0, 0.05).withMoisture(0.05, 0);
        TwoPort line = Scattering.twoPort(of(new Line(OHMS, 2, law)), GRID);
        for (int k = 0; k < GRID.size(); k++) {
            double omega = GRID.omega(k);
            double nepers = 2 * 0.05 * 2 * Math.PI;
            assertClose(line.s11().get(k), Complex.ZERO, 8 * EPSILON);
            assertClose(line.s21().get(k), Complex.ofPolar(Math.exp(-nepers), 2 * omega), 500 * EPSILON);
        }
    }

    /** Zero is taken as 10⁻¹⁴·ω₁, where ζ is 10⁶: many lines lose that factor in their waves. */
    @ParameterizedTest
    @CsvSource({"1,1e-12", "20,1e-8"})
    void atZeroFrequencyALineIsItsResistance(int parts, double tolerance) {
        Line part = new Line(40, 3.0 / parts, LossLaw.of(1, 0.02, 0.01, 0.01));
        double resistance = 40 * 3 * 0.01 * 2 * Math.PI;
        TwoPort line = Scattering.twoPort(Cascade.of(OHMS, Collections.nCopies(parts, part)), FrequencyGrid.of(0));
        assertClose(line.s11().get(0), Complex.ofCartesian(resistance / (resistance + 2 * OHMS), 0), tolerance);
    }

    /** Short chains go element by element and long ones in runs; the largest jobs take the vector kernel. */
    @ParameterizedTest
    @CsvSource({"0,1,30", "1,1,30", "5,1,30", "12,1,600", "60,10,30", "300,100,1001", "300,1000,1001"})
    void anyChainMatchesTheTextbooksMatrices(int n, int run, int count) {
        FrequencyGrid grid = FrequencyGrid.uniform(0.05, 60.0 / count, count);
        for (int seed = 0; seed < (n < 100 ? 10 : 2); seed++) {
            Cascade cascade = random(new Random(seed), n, run, LAWS);
            TwoPort ours = Scattering.twoPort(cascade, grid);
            List<Termination> ends = List.of(
                    Termination.SHORT,
                    Termination.load(20),
                    Termination.line(70, BOARD),
                    Termination.radiating(OHMS, 4),
                    n == 0 ? Termination.SHORT : Termination.OPEN);
            Termination end = ends.get((seed + n / 100) % ends.size());
            Spectrum ended = reflection(cascade, end, grid);
            // The rounding of a two-way phase of 400 radians, magnified by ringing.
            double tolerance = 4000 * EPSILON;
            for (int k = count - 1; k >= 0; k -= 1 + count / 30) {
                Abcd chain = Abcd.of(cascade, grid.omega(k));
                Complex[] expected = chain.scattering(OHMS);
                assertClose(ours.s11().get(k), expected[0], tolerance);
                assertClose(ours.s21().get(k), expected[1], tolerance * expected[1].abs());
                assertClose(ours.s22().orElseThrow().get(k), expected[2], tolerance);
                assertClose(ended.get(k), chain.reflection(OHMS, end, grid.omega(k)), tolerance);
            }
        }
    }

    @Test
    void aChainIsReciprocalAndPassiveAndWithoutLossUnitary() {
        for (int seed = 0; seed < 40; seed++) {
            boolean lossless = seed % 2 == 0;
            Cascade cascade = random(new Random(seed), seed, 8, lossless ? List.of(NONE) : LAWS.subList(1, 4));
            TwoPort forward = Scattering.twoPort(cascade, GRID);
            TwoPort backward = Scattering.twoPort(cascade.reversed(), GRID);
            for (int k = 0; k < GRID.size(); k++) {
                Complex s11 = forward.s11().get(k);
                Complex s21 = forward.s21().get(k);
                Complex s22 = forward.s22().orElseThrow().get(k);
                assertClose(backward.s21().get(k), s21, 1e-12);
                assertClose(backward.s11().get(k), s22, 1e-12);
                // The eigenvalues of SᴴS are the least and the most power that can come back.
                double mean = (s11.norm() + s22.norm()) / 2 + s21.norm();
                double cross =
                        s11.conj().multiply(s21).add(s21.conj().multiply(s22)).abs();
                double spread = Math.hypot((s11.norm() - s22.norm()) / 2, cross);
                assertThat(mean + spread).isLessThan(1 + 1e-12);
                assertThat(mean - spread > 1 - 1e-12).isEqualTo(lossless || cascade.travelTime() == 0);
            }
        }
    }

    @Test
    void negativeFrequenciesGiveConjugates() {
        TwoPort both = Scattering.twoPort(random(new Random(1), 20, 8, LAWS), FrequencyGrid.of(-3, 3));
        assertThat(both.s11().get(0)).isEqualTo(both.s11().get(1).conj());
        assertThat(both.s21().get(0)).isEqualTo(both.s21().get(1).conj());
    }

    @Test
    void losslessLinesAreALayeredMediumEvenFromALateReferencePlane() {
        LayeredMedium medium = Oracle.medium(1, 400, 1.1);
        double[] speeds = medium.speeds();
        double[] times = medium.travelTimes(0);
        times[0] = -0.7;
        List<Line> lines = IntStream.range(0, times.length)
                .mapToObj(j -> new Line(speeds[j], times[j], NONE))
                .toList();
        FrequencyGrid grid = FrequencyGrid.uniform(-1, 0.002, 2000);
        Spectrum spectrum = reflection(Cascade.of(speeds[0], lines), Termination.load(speeds[times.length]), grid);
        assertThat(Oracle.largestError(spectrum, 20, omega -> Oracle.reflection(medium.reflectivities(), times, omega)))
                .isLessThan(4 * times.length * EPSILON);
        Cascade other = Cascade.of(3, lines);
        assertThat(Oracle.largestError(
                        Scattering.reflection(other, GRID),
                        omega -> Abcd.of(other, omega).scattering(3)[0]))
                .isLessThan(1e5 * EPSILON);
    }

    @ParameterizedTest
    @CsvSource({"1,1e6", "100,1000", "3000,1"})
    void noLengthOfLossyLineOverflows(int parts, double time) {
        FrequencyGrid grid = FrequencyGrid.of(30, 60);
        TwoPort cable =
                Scattering.twoPort(Cascade.of(OHMS, Collections.nCopies(parts, new Line(75, time, BOARD))), grid);
        for (int k = 0; k < grid.size(); k++) {
            Complex impedance = BOARD.impedanceFactor(grid.omega(k)).multiply(75);
            Complex endless = impedance.subtract(OHMS).divide(impedance.add(OHMS));
            assertClose(cable.s11().get(k), endless, 16 * EPSILON);
            assertClose(cable.s22().orElseThrow().get(k), endless, 16 * EPSILON);
            assertThat(cable.s21().get(k).abs()).isLessThan(1e-25);
        }
    }

    @ParameterizedTest
    @CsvSource({"8,300", "1000,100"})
    void aDeepMirrorTransmitsWhatItsClosedFormSays(double contrast, int pairs) {
        List<Line> lines = IntStream.range(0, 2 * pairs)
                .mapToObj(j -> new Line(j % 2 == 0 ? contrast : 1, 1, NONE))
                .toList();
        TwoPort mirror = Scattering.twoPort(Cascade.of(1, lines), FrequencyGrid.of(Math.PI / 2));
        assertThat(mirror.s21().get(0).abs() / (2 * Math.pow(contrast, -pairs)))
                .isCloseTo(1, within(contrast * pairs * EPSILON));
        assertClose(mirror.s11().get(0), Complex.ONE, 8 * EPSILON);
    }

    @Test
    void impossibleRequestsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scattering.twoPort(of().withTermination(Termination.OPEN), GRID))
                .withMessageContaining("no second port");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scattering.reflection(of(new Line(OHMS, 1e200, BOARD)), FrequencyGrid.of(1e200)))
                .withMessageContaining("not finite");
    }

    /** About three nanoseconds in all. A lump or a change of law comes once in so many elements. */
    private static Cascade random(Random random, int n, int run, List<LossLaw> laws) {
        List<Cascade.Element> elements = new ArrayList<>();
        LossLaw law = laws.get(1 % laws.size());
        double spread = Math.min(0.7, 3 / Math.sqrt(n));
        while (elements.size() < n) {
            switch (random.nextInt(3 * run)) {
                case 0 ->
                    elements.add(
                            random.nextBoolean()
                                    ? new Capacitor(random.nextDouble(5e-4))
                                    : new Inductor(random.nextDouble(1)));
                case 1 -> law = laws.get(random.nextInt(laws.size()));
                default -> {
                    double cells = random.nextBoolean() ? 1 : random.nextDouble(2);
                    elements.add(new Line(OHMS * Math.exp(random.nextDouble(-spread, spread)), cells * 3 / n, law));
                }
            }
        }
        return Cascade.of(OHMS, elements);
    }

    private static Cascade of(Cascade.Element... elements) {
        return Cascade.of(OHMS, List.of(elements));
    }

    private static Spectrum reflection(Cascade cascade, Termination end, FrequencyGrid grid) {
        return Scattering.reflection(cascade.withTermination(end), grid);
    }

    private static void assertClose(Complex value, Complex expected, double tolerance) {
        assertThat(value.subtract(expected).abs())
                .as("%s against %s", value, expected)
                .isLessThan(tolerance);
    }
}
