package dev.lamina.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lamina.core.Spectrum;
import dev.lamina.core.Termination;
import dev.lamina.core.Waveform;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

/** The front end alone, against the closed form of one slab: 75 Ω from 0.3 to 0.7 ns, between lines of 50 Ω. */
class DeconvolutionTest {
    private static final double RISE = 35e-12;
    private static final double NOISE = 0.002;
    private static final DoubleUnaryOperator STEP = Records.step(RISE);
    private static final DoubleUnaryOperator SLAB = slab(STEP);
    private static final double[] TIMES = Records.times(-0.5e-9, 5e-12, 1200);

    private static DoubleUnaryOperator slab(DoubleUnaryOperator wave) {
        return Records.echoes(wave, new double[] {50, 75, 50}, new int[] {3, 7}, 0.1e-9, 12e-9);
    }

    private static Complex slab(double omega) {
        Complex trip = Complex.ofCis(omega * 0.8e-9);
        return Complex.ofCis(omega * 0.6e-9)
                .multiply(trip.subtractFrom(1).multiply(0.2))
                .divide(trip.multiply(0.04).subtractFrom(1));
    }

    /** The RMS error in units of the stated noise, for a slab that is later by a two-way time. */
    private static double error(Spectrum found, double later) {
        double sum = 0;
        for (int k = 0; k < found.size(); k++) {
            double omega = found.grid().omega(k);
            Complex expected = slab(omega).multiply(Complex.ofCis(omega * later));
            sum += found.get(k).subtract(expected).norm()
                    / Math.pow(found.noise().level(k), 2);
        }
        return Math.sqrt(sum / found.size());
    }

    /** The record fills at most 1/1.4 of the period whose noise is stated, so the error is about 0.8 of it. */
    private static Deconvolution assertSlab(Waveform waveform, double later) {
        Deconvolution found = Deconvolution.of(waveform);
        assertThat(error(found.spectrum(), later)).isBetween(0.5, 1.0);
        return found;
    }

    private static Waveform volts(DoubleUnaryOperator signal, long seed) {
        return Waveform.ofVolts(TIMES, Records.sample(signal, TIMES, NOISE, seed));
    }

    private static Waveform rho(DoubleUnaryOperator signal, long seed) {
        return Waveform.ofRho(TIMES, Records.sample(signal, TIMES, NOISE, seed));
    }

    private static double whole(double t) {
        return STEP.applyAsDouble(t) + SLAB.applyAsDouble(t);
    }

    private static List<Finding.Kind> kinds(Deconvolution found) {
        return found.findings().stream().map(Finding::kind).toList();
    }

    private static void assertRefused(Waveform waveform, RefusalException.Kind kind) {
        assertThatThrownBy(() -> Deconvolution.of(waveform))
                .isInstanceOfSatisfying(
                        RefusalException.class, e -> assertThat(e.kind()).isEqualTo(kind));
    }

    @Test
    void anIncidentEdgeIsFoundAndDividedOutWhateverItsSignAndOffset() {
        for (double sign : new double[] {1, -1}) {
            Deconvolution found = assertSlab(volts(t -> 3 + sign * whole(t - 0.1234e-9), 1), 0);
            assertThat(found.timeZero()).isCloseTo(0.1234e-9, within(0.5e-12));
            assertThat(found.riseTime()).isCloseTo(RISE, withinPercentage(5));
            assertThat(found.depth()).isCloseTo((5.495e-9 - 0.1234e-9) / 2, within(RISE));
            assertThat(kinds(found)).containsExactly(Finding.Kind.INCIDENT_WAVE);
        }
        assertSlab(rho(t -> whole(t) - 1, 2), 0);
    }

    @Test
    void theNoiseIsMeasuredWhereNeighbouringSamplesShareIt() {
        double[] white = Records.sample(t -> 0, Records.times(0, 1, TIMES.length + 3), NOISE, 3);
        double[] values = new double[TIMES.length];
        Arrays.setAll(values, n -> whole(TIMES[n]) + (white[n] + white[n + 1] + white[n + 2]) / 3);
        Spectrum shared = Deconvolution.of(Waveform.ofVolts(TIMES, values)).spectrum();
        Spectrum own = Deconvolution.of(volts(DeconvolutionTest::whole, 3)).spectrum();
        // A running mean leaves the density at low frequencies as it was, and each sample a third of the variance.
        assertThat(shared.noise().level(10)).isCloseTo(own.noise().level(10), withinPercentage(25));
    }

    @Test
    void aRecordInRhoKeepsItsTimeZeroAndSaysWhereItsRiseTimeCameFrom() {
        Deconvolution estimated = Deconvolution.of(rho(t -> 0.02 + SLAB.applyAsDouble(t), 4));
        assertThat(error(estimated.spectrum(), 0)).isLessThan(1);
        assertThat(estimated.timeZero()).isZero();
        assertThat(estimated.riseTime()).isCloseTo(RISE, withinPercentage(15));
        assertThat(kinds(estimated)).containsExactly(Finding.Kind.INCIDENT_WAVE, Finding.Kind.OFFSET);
        assertThat(estimated.findings().get(0).message()).contains("estimated");

        Deconvolution given = Deconvolution.of(rho(SLAB, 4).withRiseTime(RISE));
        assertThat(error(given.spectrum(), 0)).isLessThan(1);
        assertThat(given.findings().get(0).message()).contains("35 ps, as given");
        assertThat(Deconvolution.of(rho(SLAB, 4).withRiseTime(5 * RISE)).riseTime())
                .isCloseTo(estimated.riseTime(), withinPercentage(5));
    }

    @Test
    void aLevelThatIsFirstSeenAfterTimeZeroIsTheLines() {
        double[] times = Records.times(2e-9, 5e-12, 400);
        Waveform ohms = Waveform.ofOhms(times, Records.sample(t -> 53, times, 0.05, 5), 50);
        Spectrum found = Deconvolution.of(ohms.withRiseTime(RISE)).spectrum();
        assertThat(found.get(5).getReal()).isCloseTo(3.0 / 103, within(1e-3));
    }

    @Test
    void aReferenceMayHoldTheOutgoingStepOrNot() {
        DoubleUnaryOperator echo = t -> STEP.applyAsDouble(t - 1e-9);
        DoubleUnaryOperator slab = t -> SLAB.applyAsDouble(t - 1e-9);
        assertSlab(volts(slab, 6).withReference(volts(echo, 7), Termination.OPEN), 0);
        Waveform behindCable = volts(t -> STEP.applyAsDouble(t) + slab.applyAsDouble(t), 8);
        assertSlab(
                behindCable.withReference(
                        volts(t -> STEP.applyAsDouble(t) + echo.applyAsDouble(t), 9), Termination.OPEN),
                0);
        assertSlab(
                behindCable.withReference(
                        volts(t -> STEP.applyAsDouble(t) - echo.applyAsDouble(t), 10), Termination.SHORT),
                0);
        Waveform openAtSampler = volts(t -> 2 * STEP.applyAsDouble(t), 11);
        assertSlab(volts(DeconvolutionTest::whole, 12).withReference(openAtSampler, Termination.OPEN), 0);
    }

    @Test
    void aPulseGivesItsOwnBandAndMayReturnBeforeItsReference() {
        DoubleUnaryOperator pulse = Records.pulse(10e9);
        DoubleUnaryOperator echoes = slab(pulse);
        DoubleUnaryOperator bang = t -> 4 * pulse.applyAsDouble(t);
        Waveform record = volts(t -> 0.3 + bang.applyAsDouble(t) + echoes.applyAsDouble(t - 0.7e-9), 13);
        Waveform mirror = volts(t -> bang.applyAsDouble(t) - pulse.applyAsDouble(t - 2.2e-9), 14);
        Spectrum found = assertSlab(record.withReference(mirror, Termination.SHORT), -1.5e-9)
                .spectrum();
        // The pulse's spectrum is a Gaussian that falls to a tenth at 6.04 GHz from its centre.
        assertThat(found.grid().first() / (2 * Math.PI)).isCloseTo(3.96e9, within(0.5e9));
        assertThat(found.grid().last() / (2 * Math.PI)).isCloseTo(16.04e9, within(0.5e9));
    }

    @Test
    void theMissingMultiplesComeFromThePeelOrFromAModel() {
        double[] times = Records.times(-0.5e-9, 5e-12, 440);
        Waveform record = Waveform.ofVolts(times, Records.sample(DeconvolutionTest::whole, times, 0, 0));
        Layers layers = LayerInversion.create().withReferenceImpedance(50).invert(record);
        // The first multiple, of 0.2³·0.96 = 0.0077, is missing. A record held at its last level errs by that much.
        for (Spectrum spectrum : List.of(
                Deconvolution.of(record).spectrum(), layers.deconvolved().orElseThrow())) {
            for (int k = 0; k < spectrum.size() / 4; k++) {
                assertThat(spectrum.get(k)
                                .subtract(slab(spectrum.grid().omega(k)))
                                .abs())
                        .isLessThan(0.0015);
            }
        }
    }

    @Test
    void unevenTimesAreResampled() {
        Random random = new Random(15);
        double[] times = random.doubles(6000, -0.5e-9, 5.5e-9).sorted().toArray();
        Waveform uneven = Waveform.ofVolts(times, Records.sample(DeconvolutionTest::whole, times, 0, 0));
        assertThat(error(Deconvolution.of(uneven).spectrum(), 0)).isLessThan(1);
    }

    @Test
    void aClippedRecordEndsWhereItIsClipped() {
        double[] values = Records.sample(DeconvolutionTest::whole, TIMES, NOISE, 16);
        Deconvolution found = Deconvolution.of(Waveform.ofVolts(TIMES, clip(values, 1.15)));
        assertThat(kinds(found)).contains(Finding.Kind.CLIPPED);
        assertThat(found.depth()).isBetween(0.2e-9, 0.3e-9);
        assertRefused(Waveform.ofVolts(TIMES, clip(values, 0.9)), RefusalException.Kind.CLIPPED);
    }

    private static double[] clip(double[] values, double rail) {
        return Arrays.stream(values).map(value -> Math.min(rail, value)).toArray();
    }

    @Test
    void aCoarseConverterIsNeitherClippedNorFreeOfNoise() {
        double[] values = Arrays.stream(Records.sample(DeconvolutionTest::whole, TIMES, NOISE, 17))
                .map(value -> Math.rint(value * 128) / 128)
                .toArray();
        Deconvolution found = Deconvolution.of(Waveform.ofVolts(TIMES, values));
        assertThat(kinds(found)).containsExactly(Finding.Kind.INCIDENT_WAVE);
        assertThat(error(found.spectrum(), 0)).isLessThan(1.5);
    }

    @Test
    void recordsThatShowNoIncidentWaveAreRefused() {
        RefusalException.Kind kind = RefusalException.Kind.NO_INCIDENT_WAVE;
        assertRefused(volts(t -> 1, 18), kind);
        assertRefused(rho(t -> 0, 18), kind);
        assertRefused(Waveform.ofVolts(TIMES, new double[TIMES.length]), kind);
        assertRefused(volts(slab(Records.pulse(10e9)), 19), kind);
        assertRefused(rho(t -> 0.33 + SLAB.applyAsDouble(t), 20), kind);
        assertRefused(volts(SLAB, 21).withReference(volts(t -> 0, 22), Termination.OPEN), kind);
    }

    @Test
    void aReferenceAtAnotherSampleRateIsRefused() {
        double[] coarse = Records.times(-0.5e-9, 10e-12, 600);
        Waveform open = Waveform.ofVolts(coarse, Records.sample(STEP, coarse, NOISE, 23));
        assertRefused(volts(SLAB, 24).withReference(open, Termination.OPEN), RefusalException.Kind.REFERENCE);
    }

    @Test
    void aLongLevelRecordIsCutShortUnlessItsDepthIsAskedFor() {
        double[] times = Records.times(-0.5e-9, 5e-12, 40_000);
        Waveform record = Waveform.ofVolts(times, Records.sample(t -> whole(Math.min(t, 9e-9)), times, NOISE, 25));
        Deconvolution found = assertSlab(record, 0);
        assertThat(found.depth()).isLessThan(25e-9);
        assertThat(kinds(found)).contains(Finding.Kind.RECORD_END);
        assertThat(Deconvolution.of(record, 90e-9).depth()).isGreaterThan(90e-9);
    }

    @Test
    void anyShortRecordGivesASpectrumOrARefusal() {
        Random random = new Random(26);
        int spectra = 0;
        for (int trial = 0; trial < 400; trial++) {
            Waveform record = anyRecord(random, trial % 2 == 0);
            record =
                    trial % 3 == 0 ? record.withReference(anyRecord(random, trial % 2 == 0), Termination.OPEN) : record;
            try {
                assertThat(Deconvolution.of(record).spectrum().noise().isKnown())
                        .isTrue();
                spectra++;
            } catch (RefusalException refusal) {
                assertThat(refusal.getMessage()).doesNotContain("NaN");
            }
        }
        assertThat(spectra).isGreaterThan(100);
    }

    private static Waveform anyRecord(Random random, boolean rho) {
        int size = Waveform.MIN_SAMPLES + random.nextInt(200);
        double[] times = Records.times(-random.nextInt(size) * 0.5e-9, 1e-9, size);
        double[] values = Records.sample(t -> 0, times, random.nextInt(3) * 0.005, random.nextLong());
        for (int echo = random.nextInt(4); echo >= 0; echo--) {
            double rise = 1e-9 * Math.exp(4 * random.nextDouble() - 1);
            DoubleUnaryOperator wave = random.nextInt(4) == 0 ? Records.pulse(0.2 / rise) : Records.step(rise);
            double at = times[random.nextInt(size)];
            double height = random.nextGaussian() / 2;
            Arrays.setAll(values, n -> values[n] + height * wave.applyAsDouble(times[n] - at));
        }
        return rho ? Waveform.ofRho(times, values) : Waveform.ofVolts(times, values);
    }
}
