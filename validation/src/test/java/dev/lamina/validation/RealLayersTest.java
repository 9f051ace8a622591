package dev.lamina.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.Termination;
import dev.lamina.core.TwoPort;
import dev.lamina.fixtures.TestData;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.LayerInversion;
import dev.lamina.inverse.Layers;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.LossOrigin;
import dev.lamina.inverse.Section;
import dev.lamina.inverse.Verdict;
import dev.lamina.io.SpectrumFile;
import dev.lamina.io.SpectrumReader;
import dev.lamina.validation.internal.LineFamily;
import dev.lamina.validation.internal.LinePart;
import dev.lamina.validation.internal.LinePart.Lump;
import dev.lamina.validation.internal.LinePart.Material;
import dev.lamina.validation.internal.LinePart.Stretch;
import dev.lamina.validation.internal.RealisticLine;
import dev.lamina.validation.internal.RealisticLine.Ports;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The layer fit on lossy lines with launches: simulated by independent physics, and measured. */
class RealLayersTest {
    private static final LayerInversion LINE = LayerInversion.create().withReferenceImpedance(50);
    private static final double[] SWEEP =
            IntStream.rangeClosed(1, 500).mapToDouble(k -> k * 2e7).toArray();
    private static final Material FR4 = new Material(0.008, 0.018, 0.001, 0);
    private static final List<LinePart> BOARD = List.of(
            Stretch.of(50, 45e-12, Material.LOSSLESS),
            new Lump(0.4e-12, 0),
            new Lump(0, 0.3e-9),
            Stretch.of(35, 400e-12, FR4),
            Stretch.of(70, 500e-12, FR4));

    private static Layers fit(RealisticLine line) {
        return line.ports() == Ports.ONE ? LINE.invert(line.reflection()) : LINE.invert(line.twoPort());
    }

    private static Layers fit(String shared) throws IOException {
        SpectrumFile file = SpectrumReader.create().read(TestData.shared(shared));
        return file.twoPort().map(LINE::invert).orElseGet(() -> LINE.invert(file.spectrum()));
    }

    private static List<Finding.Kind> kinds(Layers found) {
        return found.findings().stream().map(Finding::kind).toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"BOARD", "FORWARD_BOARD", "COUPON", "CABLE", "LOG_CABLE"})
    void everySectionIsFoundWithinItsErrorBar(LineFamily family) {
        for (int seed = 100; seed < (Boolean.getBoolean("lamina.slow") ? 108 : 101); seed++) {
            RealisticLine line = family.draw(seed);
            Layers found = fit(line);
            assertThat(found.verdict()).isNotEqualTo(Verdict.POOR);
            for (RealisticLine.Span span : line.spans()) {
                double middle = (span.start() + span.end()) / 2;
                Section section = found.sections().stream()
                        .filter(one -> one.start() <= middle && middle < one.end())
                        .findFirst()
                        .orElseThrow();
                // A section within a calibration's echo of the port's impedance has no step, and so no error bar.
                double allowed = section.sigma() == 0 ? 1 : Math.max(5 * section.sigma(), section.impedance() / 200);
                assertThat(section.impedance())
                        .as("seed %d", seed)
                        .isCloseTo(span.impedanceAt(middle), within(allowed));
            }
        }
    }

    @Test
    void aLaunchALawAndAnOpenComeBackInTheirOwnUnits() {
        RealisticLine line = new RealisticLine(SWEEP, BOARD, Ports.ONE, RealisticLine.OPEN, 1e-3, 0, 1);
        Layers found = fit(line);
        assertThat(found.lossOrigin()).isEqualTo(LossOrigin.TOTAL_REFLECTION);
        assertThat(found.loss().referenceHertz()).isEqualTo(1e9);
        // The generator's tangent rises by 3% a decade, which a constant one shares with the skin effect.
        assertThat(found.loss().tangent()).isCloseTo(0.018, withinPercentage(5));
        assertThat(found.loss().wavenumber(2 * Math.PI * 5e9).imag() / (2 * Math.PI * 5e9))
                .isCloseTo((0.018 * 1.02 + 0.008 / Math.sqrt(5)) / 2, withinPercentage(2));
        assertThat(found.cascade().elements())
                .filteredOn(element -> !(element instanceof Cascade.Line))
                .satisfiesExactly(
                        lump -> assertThat(((Cascade.Capacitor) lump).capacitance())
                                .isCloseTo(0.4e-12, withinPercentage(3)),
                        lump -> assertThat(((Cascade.Inductor) lump).inductance())
                                .isCloseTo(0.3e-9, withinPercentage(5)));
        assertThat(found.cascade().termination()).contains(Termination.OPEN);
        assertThat(found.impedances()).endsWith(Double.POSITIVE_INFINITY);
        assertThat(found.sections()).hasSize(3);
        assertThat(Scattering.reflection(found.cascade(), line.reflection().grid()))
                .isEqualTo(found.fitted());
        assertThat(found.misfit()).isLessThan(1.2e-3);
    }

    @Test
    void aGivenLawIsKeptAndNoneIsLossless() {
        Spectrum data = new RealisticLine(SWEEP, BOARD, Ports.ONE, 50, 1e-3, 2e-3, 2).reflection();
        LossLaw law = LossLaw.of(1e9, 0.008, 0.018, 0.001);
        Layers given = LINE.withLoss(law).invert(data);
        assertThat(given.loss()).isEqualTo(law);
        assertThat(given.lossOrigin()).isEqualTo(LossOrigin.GIVEN);
        assertThat(given.impedanceAt(700e-12)).isCloseTo(70, withinPercentage(0.3));
        assertThat(LINE.withLoss(LossLaw.none()).invert(data).isLossy()).isFalse();
    }

    @Test
    void aDirectCurrentResistanceIsFoundBehindAnOpen() {
        Material resistive = new Material(0, 0, 0.016, 0);
        List<LinePart> parts = List.of(
                Stretch.of(50, 300e-12, Material.LOSSLESS),
                Stretch.of(27, 400e-12, resistive),
                Stretch.of(80, 400e-12, resistive));
        Layers found = fit(new RealisticLine(SWEEP, parts, Ports.ONE, RealisticLine.OPEN, 1e-3, 0, 3));
        assertThat(found.isGoodFit()).isTrue();
        assertThat(found.loss().dc()).isCloseTo(0.016, withinPercentage(2));
    }

    @Test
    void aThruThatTheCalibrationMisjudgedIsMeasuredAndNamed() {
        TwoPort right = new RealisticLine(SWEEP, BOARD, Ports.TWO, 50, 1e-3, 0, 4).twoPort();
        Spectrum early = right.s21().delay(-80e-12);
        Layers found =
                LINE.invert(TwoPort.of(right.s11(), early, early, right.s22().orElseThrow()));
        assertThat(kinds(found)).contains(Finding.Kind.CALIBRATION);
        // Loss blurs the relation that measures the delay, to a part of the 50 ps resolution.
        assertThat(found.cascade().travelTime()).isCloseTo(945e-12, within(50e-12 / 3));
        assertThat(found.impedanceAt(700e-12)).isCloseTo(70, withinPercentage(2));
    }

    @ParameterizedTest
    @EnumSource(names = {"GENTLE_TAPER", "STEEP_TAPER"})
    void aLosslessTaperIsNotTakenForLoss(LineFamily family) {
        for (int seed = 100; seed < (Boolean.getBoolean("lamina.slow") ? 104 : 101); seed++) {
            Layers found = fit(family.draw(seed));
            assertThat(found.isLossy()).isFalse();
            assertThat(found.isGoodFit()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "long-coax-break, 1, 50, 500, OPEN, 1011",
        "twisted-pair-open, 2, 100, 100, OPEN, 248.9",
        "twisted-pair-matched, 1, 100, 100, NONE, 0",
        "joined-cables-log, 1, 75, 20, NONE, 15.16",
        "joined-cables-gap, 2, 75, 2, NONE, 3.96",
        "band-pass-load, 2, 46, 20, NONE, 48",
        "one-decade, 2, 72, 10, OPEN, 25.5",
        "coupon-with-launches, 2, 53, 0.2, NONE, 0.34",
        "open-at-the-port, 1, 50, -1, OPEN, 0",
        "open-before-the-port, 1, 50, -1, OPEN, -0.021",
        "open-near-the-range, 1, 50, 20, OPEN, 50.5",
        "open-past-the-range, 1, 50, 20, OPEN, 60.6"
    })
    void ordinarySweepsGiveTheirSections(String name, int interfaces, double ohms, double at, Limit limit, double last)
            throws IOException {
        Layers found = fit("cases/sweeps/" + name + ".s1p");
        assertThat(found.verdict()).isNotEqualTo(Verdict.POOR);
        assertThat(found.interfaceCount()).isEqualTo(interfaces);
        assertThat(found.impedanceAt(at * 1e-9)).isCloseTo(ohms, withinPercentage(0.5));
        assertThat(found.limit()).isEqualTo(limit);
        assertThat(found.times()[interfaces] * 1e9).isCloseTo(last, within(0.005 + 0.003 * Math.abs(last)));
        assertThat(kinds(found).contains(Finding.Kind.EARLY_ECHO)).isEqualTo(last < 0);
        if (last * 1e-9 > found.range()) {
            assertThat(kinds(found)).contains(Finding.Kind.RANGE);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "pcb_stripline_119mm.s2p, 38.2, 39.6, 700",
        "P1-MSL_Thru_100-P2.s2p, 47.5, 50, 560",
        "MSL100.s2p, 47.5, 50, 560",
        "MSL200.s2p, 47.5, 50, 1150",
        "oresat_0.36.s2p, 50.5, 56, 200",
        "rexolite_airline.derived.s2p, 31.4, 32.1, 780",
        "hatab_step90.derived.s2p, 88, 93, 118",
        "P1-MSL_Open_50.s1p, 47.5, 50, 250"
    })
    void aMeasuredLineIsOneSectionBetweenItsLaunches(String file, double low, double high, double picoseconds)
            throws IOException {
        Layers found = fit("measured/" + file);
        Section longest = found.sections().stream()
                .max(Comparator.comparingDouble(section -> section.end() - section.start()))
                .orElseThrow();
        assertThat(found.verdict()).isEqualTo(Verdict.APPROXIMATE);
        assertThat(longest.impedance()).isBetween(low, high);
        assertThat(longest.end() - longest.start()).isGreaterThan(picoseconds * 1e-12);
    }

    @Test
    void theMeasuredSteppedLineHasItsFourSections() throws IOException {
        Layers found = fit("measured/P1-MSL_Stepped_140-P2.s2p");
        assertThat(found.verdict()).isEqualTo(Verdict.APPROXIMATE);
        assertThat(found.sections())
                .filteredOn(section -> section.end() - section.start() > 100e-12)
                .hasSize(4);
        assertThat(found.impedanceAt(200e-12)).isBetween(47.5, 50.5);
        assertThat(found.impedanceAt(415e-12)).isBetween(23.5, 26.0);
        assertThat(found.impedanceAt(535e-12)).isBetween(78.0, 88.0);
        assertThat(found.impedanceAt(750e-12)).isBetween(47.5, 52.0);
    }
}
