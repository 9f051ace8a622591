package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import dev.lamina.core.Waveform;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both inversions on records that the library had no part in making. */
class WaveformInversionTest {
    private static final GridInversion GRID = GridInversion.create().withReferenceImpedance(50);
    private static final LayerInversion LAYERS = LayerInversion.create().withReferenceImpedance(50);
    private static final double[] OHMS = {50, 27, 80, 50};
    private static final double[] STARTS = {0, 0.3e-9, 0.7e-9, 1.1e-9, 1.5e-9};
    private static final double LIGHT = 299_792_458;

    /** The rows of a section, clear of its edges. */
    private static int[] rows(Reconstruction profile, int section) {
        double[] times = profile.times();
        double margin = 3 * profile.resolution();
        return IntStream.range(0, times.length)
                .filter(j -> times[j] > STARTS[section] + margin && times[j] < STARTS[section + 1] - margin)
                .toArray();
    }

    private static void assertLevels(Reconstruction profile, int sections, double percent) {
        double[] impedances = profile.impedances();
        for (int section = 0; section < sections; section++) {
            int[] rows = rows(profile, section);
            assertThat(rows[rows.length - 1]).isLessThan(profile.trustedRows());
            assertThat(Arrays.stream(rows)
                            .mapToDouble(j -> impedances[j])
                            .average()
                            .orElseThrow())
                    .isCloseTo(OHMS[section], withinPercentage(percent));
        }
    }

    private static void assertSections(Layers layers, int sections, double percent) {
        for (int j = 1; j < sections; j++) {
            assertThat(layers.impedances()[j]).isCloseTo(OHMS[j], withinPercentage(percent));
            assertThat(layers.times()[j]).isCloseTo(STARTS[j], within(1e-12));
        }
    }

    @Test
    void aLosslessLineFromNgspice() {
        Waveform record = Records.ngspice("lossless", 0.002, 1);
        assertLevels(GRID.invert(record), 4, 0.5);
        Layers layers = LAYERS.invert(record);
        assertThat(layers.interfaceCount()).isEqualTo(3);
        assertThat(layers.verdict()).isEqualTo(Verdict.GOOD);
        assertSections(layers, 4, 0.5);
    }

    @Test
    void sigmaCoversTheNoiseOfARecord() {
        double squares = 0;
        int count = 0;
        for (int seed = 0; seed < 8; seed++) {
            Reconstruction profile = GRID.withLoss(LossLaw.none()).invert(Records.ngspice("lossless", 0.002, seed));
            double[] impedances = profile.impedances();
            double[] sigmas = profile.sigmas();
            for (int section = 0; section < OHMS.length; section++) {
                for (int j : rows(profile, section)) {
                    squares += Math.pow((impedances[j] - OHMS[section]) / sigmas[j], 2);
                    count++;
                }
            }
        }
        assertThat(Math.sqrt(squares / count)).isBetween(0.7, 1.2);
    }

    static IntStream draws() {
        return Boolean.getBoolean("lamina.slow") ? IntStream.rangeClosed(1, 6) : IntStream.of(2);
    }

    @ParameterizedTest
    @MethodSource("draws")
    void aLossyLineFromNgspiceThatIsCutOffWhileItRings(int seed) {
        Waveform record = Records.ngspice("lossy", 0.002, seed);
        Reconstruction profile = GRID.invert(record);
        assertLevels(profile, 4, 2);
        assertThat(profile.limit()).isEqualTo(Limit.OPEN);
        assertThat(profile.limitTime().orElseThrow()).isCloseTo(1.5e-9, within(10e-12));
        // The netlist's R/L is 10⁸ per second.
        assertThat(profile.loss().dc() * 2 * Math.PI * profile.loss().referenceHertz())
                .isCloseTo(1e8, withinPercentage(10));
    }

    @ParameterizedTest
    @MethodSource("draws")
    void aResistiveLineFromNgspiceIntoALoad(int seed) {
        assertLevels(GRID.invert(Records.ngspice("loaded", 0.002, seed)), 4, 2);
    }

    @Test
    void nothingIsFoundInWhatComesAfterTheEnd() {
        Waveform whole = Records.ngspice("lossless", 0.002, 3);
        // The second cut falls in the middle of the third echo.
        for (double end : new double[] {2e-9, 2.405e-9}) {
            int kept = (int) Arrays.stream(whole.times()).filter(t -> t < end).count();
            Waveform record = Waveform.ofVolts(Arrays.copyOf(whole.times(), kept), Arrays.copyOf(whole.values(), kept));
            Layers layers = LAYERS.invert(record);
            assertThat(layers.interfaceCount()).isEqualTo(2);
            assertSections(layers, 3, 0.5);
            Reconstruction profile = GRID.withMaxTime(5e-9).invert(record);
            assertThat(profile.times()[profile.size() - 1]).isBetween((end - 0.35e-9) / 2, (end - 0.2e-9) / 2);
            assertThat(profile.findings()).extracting(Finding::kind).contains(Finding.Kind.RECORD_END);
        }
    }

    @Test
    void aStepThatIsNotGaussianLeavesNoFalseParts() {
        DoubleUnaryOperator onePole = t -> Math.max(0, 1 - Math.exp(-t / 16e-12) / 2);
        double[] times = Records.times(-0.2e-9, 5e-12, 800);
        DoubleUnaryOperator echoes = Records.echoes(onePole, OHMS, new int[] {3, 7, 11}, 0.1e-9, 5e-9);
        Layers layers = LAYERS.invert(Waveform.ofRho(times, Records.sample(echoes, times, 0.002, 4)));
        assertThat(layers.cascade().elements()).hasSize(3);
        assertSections(layers, 4, 0.5);
    }

    @Test
    void twoPlatesInWaterInFrontOfTheMirror() {
        double[] megarayls = {1.48, 3.2, 17, 1.48};
        DoubleUnaryOperator pulse = Records.pulse(5e6);
        DoubleUnaryOperator echoes = Records.echoes(pulse, megarayls, new int[] {0, 37, 61}, 20e-9, 12e-6);
        double[] times = Records.times(10e-6, 10e-9, 800);
        Waveform mirror = Waveform.ofVolts(times, Records.sample(t -> pulse.applyAsDouble(t - 13e-6), times, 0.003, 5));
        Waveform record = Waveform.ofVolts(
                        times, Records.sample(t -> echoes.applyAsDouble(t - 11.3e-6), times, 0.003, 6))
                .withReference(mirror, Termination.OPEN);
        Layers layers = LayerInversion.create().withReferenceImpedance(1.48).invert(record);
        assertThat(layers.interfaceCount()).isEqualTo(3);
        double[] expected = {0, -0.85e-6, -0.11e-6, 0.37e-6};
        for (int j = 1; j <= 3; j++) {
            assertThat(layers.times()[j]).isCloseTo(expected[j], withinPercentage(0.5));
            assertThat(layers.impedances()[j]).isCloseTo(megarayls[j], withinPercentage(3));
        }
        assertThatThrownBy(() -> GRID.invert(record))
                .isInstanceOfSatisfying(
                        RefusalException.class,
                        e -> assertThat(e.kind()).isEqualTo(RefusalException.Kind.NO_LOW_FREQUENCIES));
    }

    @Test
    void aProfileReachesInFrontOfItsReference() {
        DoubleUnaryOperator step = Records.step(35e-12);
        DoubleUnaryOperator echoes = Records.echoes(step, OHMS, new int[] {3, 7, 11}, 0.1e-9, 6e-9);
        double[] times = Records.times(0, 5e-12, 1000);
        Waveform open = Waveform.ofVolts(times, Records.sample(t -> step.applyAsDouble(t - 2e-9), times, 0.001, 7));
        Reconstruction profile = GRID.invert(
                Waveform.ofVolts(times, Records.sample(echoes, times, 0.001, 8)).withReference(open, Termination.OPEN));
        for (int j = 1; j < OHMS.length; j++) {
            assertThat(profile.impedanceAt(STARTS[j] + 0.2e-9 - 1e-9)).isCloseTo(OHMS[j], withinPercentage(2));
        }
        assertThat(profile.trustedRows()).isEqualTo(profile.size());
    }

    /** The length in air of a probe's rods, from the interface nearest to where the record shows them to begin. */
    private static double rods(LayerInversion inversion, String medium, double begin) throws IOException {
        Layers layers = inversion.invert(Records.probe(medium));
        assertThat(layers.limit()).isEqualTo(Limit.OPEN);
        double start = Arrays.stream(layers.times())
                .map(time -> time * LIGHT)
                .reduce((a, b) -> Math.abs(a - begin) < Math.abs(b - begin) ? a : b)
                .orElseThrow();
        return layers.times()[layers.interfaceCount()] * LIGHT - start;
    }

    @Test
    void aMeasuredProbeInAir() throws IOException {
        assertThat(rods(LAYERS, "air", 1.12)).isCloseTo(0.150, withinPercentage(5));
        assertThat(GRID.invert(Records.probe("air")).limit()).isEqualTo(Limit.OPEN);
    }

    @Test
    void aMeasuredProbeInWater() throws IOException {
        assertThat(Math.pow(rods(LAYERS, "water", 0.53) / 0.102, 2)).isCloseTo(80, withinPercentage(10));
        assertThat(GRID.invert(Records.probe("water")).limit()).isEqualTo(Limit.OPEN);
    }
}
