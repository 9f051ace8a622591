package dev.lamina.forward.internal.chain;

import static dev.lamina.forward.Oracle.EPSILON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import dev.lamina.forward.Abcd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The chain's values against the textbook's matrices, and its derivatives against their central differences. */
class PlaneTest {
    private static final double[] OMEGAS = {0.01, 0.7, 3, 11};
    private static final double[] TERMS = {0.03, 0.02, 0.01, 0.015, 0.04, 1.3, 0.03, 0.02};
    private static final LossLaw LAW = law(TERMS);
    private static final Termination END = Termination.load(1.4);
    private static final double STEP = 1e-6;

    /** A difference errs by 100ε/STEP through rounding, and by (2ω·STEP·ringing)² of itself through curvature. */
    private static final double TOLERANCE = 1e-7;

    private static final int LOSSY = 2;
    private static final List<Cascade.Element> ELEMENTS = List.of(
            new Cascade.Line(1.1, 0.2, LossLaw.none()),
            new Cascade.Capacitor(0.05),
            new Cascade.Line(0.6, 0.9, LAW),
            new Cascade.Inductor(0.08),
            new Cascade.Line(1.7, 0.9, LossLaw.of(1, 0.01, 0, 0)));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void valuesMatchTheTextbook(int channels) {
        assertThat(chain(channels).solve(channels).scattering())
                .containsExactly(textbook(ELEMENTS, channels), within(100 * EPSILON));
    }

    @ParameterizedTest
    @CsvSource({"1,0", "1,2", "2,2", "3,0", "3,2", "3,4"})
    void byALinesImpedanceAndTime(int channels, int j) {
        Chain chain = chain(channels);
        Plane[] planes = planes(chain, channels);
        Cascade.Line line = (Cascade.Line) ELEMENTS.get(j);
        check(
                difference(planes[j].byScale(), planes[j + 1].byScale()),
                channels,
                h -> replaced(j, new Cascade.Line(line.impedance() * Math.exp(h), line.time(), line.loss())));
        for (Plane side : List.of(planes[j], planes[j + 1])) {
            double[] byTime = new double[2 * channels * OMEGAS.length];
            double[] byPhase = side.byPhase((Line) chain.elements().get(j));
            Plane.addProduct(byTime, 1, chain.propagation(line.loss()).wavenumber(), byPhase);
            check(byTime, channels, h -> replaced(j, new Cascade.Line(line.impedance(), line.time() + h, line.loss())));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void byLumpsBetweenLinesAndInsideOne(int channels) {
        Chain chain = chain(channels);
        Plane[] planes = planes(chain, channels);
        check(planes[1].byCapacitance(), channels, h -> replaced(1, new Cascade.Capacitor(0.05 + h)));
        check(planes[3].byInductance(), channels, h -> replaced(3, new Cascade.Inductor(0.08 + h)));
        Plane inside = planes[LOSSY].behind(new Line(chain.propagation(LAW), 0.6, 0.3, 0));
        check(
                difference(inside.byScale(), planes[LOSSY + 1].byScale()),
                channels,
                h -> replaced(LOSSY, new Cascade.Line(0.6, 0.3, LAW), new Cascade.Line(0.6 * Math.exp(h), 0.6, LAW)));
    }

    @ParameterizedTest
    @EnumSource(Propagation.Term.class)
    void byEachTermOfALaw(Propagation.Term term) {
        Chain chain = chain(3);
        Plane[] planes = planes(chain, 3);
        Propagation.Slope slope = chain.propagation(LAW).slope(term);
        double[] column = new double[2 * 3 * OMEGAS.length];
        Plane.addProduct(column, 0.9, slope.wavenumber(), planes[LOSSY].byPhase((Line)
                chain.elements().get(LOSSY)));
        Plane.addProduct(
                column, 1, slope.logFactor(), difference(planes[LOSSY].byScale(), planes[LOSSY + 1].byScale()));
        check(column, 3, h -> {
            double[] terms = TERMS.clone();
            terms[term.ordinal()] += h;
            return replaced(LOSSY, new Cascade.Line(0.6, 0.9, law(terms)));
        });
    }

    @ParameterizedTest
    @CsvSource({"0.4,0.3", "-0.4,0", "2,-900"})
    void aLineTurnsByItsTimeAndPhaseEitherWay(double time, double phase) {
        Line line = new Line(new Propagation(LAW, OMEGAS), 1, time, phase);
        double[] field = line.across(Fields.uniform(OMEGAS.length, 1, 0), 1);
        for (int k = 0; k < OMEGAS.length; k++) {
            Complex cosine = LAW.wavenumber(OMEGAS[k]).multiply(time).add(phase).cos();
            assertThat(cosine.subtract(Complex.ofCartesian(field[4 * k], field[4 * k + 1]))
                            .abs())
                    .isLessThan((100 + 2 * Math.abs(phase)) * EPSILON);
        }
        assertThat(line.across(field, -1)).containsExactly(Fields.uniform(OMEGAS.length, 1, 0), within(32 * EPSILON));
    }

    private static void check(double[] weighted, int channels, DoubleFunction<List<Cascade.Element>> moved) {
        double[] change = difference(textbook(moved.apply(STEP), channels), textbook(moved.apply(-STEP), channels));
        assertThat(Arrays.stream(change).map(Math::abs).sum()).isGreaterThan(1e4 * TOLERANCE * STEP);
        for (int i = 0; i < change.length; i++) {
            double expected = change[i] / (2 * STEP);
            assertThat(weighted[i] / weight(i / 2)).isCloseTo(expected, within(TOLERANCE * (1 + Math.abs(expected))));
        }
    }

    private static double[] textbook(List<Cascade.Element> elements, int channels) {
        double[] values = new double[2 * channels * OMEGAS.length];
        for (int at = 0; at < channels * OMEGAS.length; at++) {
            double omega = OMEGAS[at % OMEGAS.length];
            Abcd matrix = Abcd.of(Cascade.of(1, elements), omega);
            Complex value = channels == 1 ? matrix.reflection(1, END, omega) : matrix.scattering(1)[at / OMEGAS.length];
            values[2 * at] = value.real();
            values[2 * at + 1] = value.imag();
        }
        return values;
    }

    private static Chain chain(int channels) {
        Cascade cascade = Cascade.of(1, ELEMENTS);
        return new Chain(channels == 1 ? cascade.withTermination(END) : cascade, OMEGAS);
    }

    private static Plane[] planes(Chain chain, int channels) {
        double[] weights = new double[channels * OMEGAS.length];
        Arrays.setAll(weights, PlaneTest::weight);
        return chain.solve(channels).planes(weights);
    }

    private static double weight(int sample) {
        return 1 + sample;
    }

    private static List<Cascade.Element> replaced(int j, Cascade.Element... by) {
        List<Cascade.Element> elements = new ArrayList<>(ELEMENTS);
        elements.remove(j);
        elements.addAll(j, List.of(by));
        return elements;
    }

    private static double[] difference(double[] one, double[] other) {
        double[] difference = new double[one.length];
        Arrays.setAll(difference, i -> one[i] - other[i]);
        return difference;
    }

    /** In the order of {@link Propagation.Term}. */
    private static LossLaw law(double[] terms) {
        return LossLaw.of(0.5, terms[0], terms[1], terms[2])
                .withThermal(terms[3])
                .withMoisture(terms[6], terms[7])
                .withDispersion(terms[4], terms[5]);
    }
}
