package dev.lamina.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleFunction;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossLawTest {
    /** So that ω₁ is 1. */
    private static final double HERTZ = 1 / (2 * Math.PI);

    /** A wave and its echo from the line's own ζ are zero before they start, unlike loss that brings no delay. */
    @ParameterizedTest
    @CsvSource({"0.5,0,0,0,0", "0,0.5,0,0,0", "0.5,0,1,0,0", "0,0,0,0.5,0", "0.3,0.2,0.4,0.1,0", "0.3,0,0,0,0.5"})
    void theLawIsCausal(double skin, double tangent, double dc, double thermal, double wet) {
        LossLaw law = LossLaw.of(HERTZ, skin, tangent, dc).withThermal(thermal).withMoisture(wet, wet);
        double time = 12;
        DoubleFunction<Complex> wave =
                omega -> law.wavenumber(omega).multiplyImaginary(time).exp();
        DoubleFunction<Complex> echo = omega -> wave.apply(omega)
                .multiply(law.impedanceFactor(omega).subtract(1))
                .divide(law.impedanceFactor(omega).add(1));
        DoubleFunction<Complex> undelayed =
                omega -> Complex.ofPolar(wave.apply(omega).abs(), omega * time);
        assertThat(response(wave, time + 5)).isGreaterThan(1e-3);
        assertThat(Math.abs(response(wave, -1))).isLessThan(1e-12);
        assertThat(Math.abs(response(echo, -1))).isLessThan(1e-12);
        assertThat(Math.abs(response(undelayed, -1))).isGreaterThan(1e-4);
    }

    /** The inverse Fourier transform by the midpoint rule in ω^(1/4), which smooths the root at zero. */
    private static double response(DoubleFunction<Complex> spectrum, double time) {
        int count = 8000;
        double step = 3.5 / count;
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double u = (k + 0.5) * step;
            double omega = u * u * u * u;
            sum += spectrum.apply(omega).multiply(Complex.ofCis(-omega * time)).real() * 4 * u * u * u * step;
        }
        return sum / Math.PI;
    }

    /** To first order the nepers are R/2Z + GZ/2, and the skin effect adds as much delay as loss. */
    @Test
    void smallLossFollowsTheTextbook() {
        for (double omega : new double[] {1, 100}) {
            Complex skin = LossLaw.of(HERTZ, 1e-4, 0, 0).wavenumber(omega);
            assertThat(skin.imag()).isCloseTo(1e-4 * Math.sqrt(omega) / 2, withinPercentage(0.01));
            assertThat(skin.real() - omega).isCloseTo(skin.imag(), withinPercentage(0.01));
            assertThat(LossLaw.of(HERTZ, 0, 1e-4, 0).wavenumber(omega).imag())
                    .isCloseTo(1e-4 * omega / 2, withinPercentage(0.05));
            assertThat(LossLaw.of(HERTZ, 0, 0, 1e-4).wavenumber(omega).imag())
                    .isCloseTo(1e-4 / 2, withinPercentage(0.01));
        }
    }

    @Test
    void theLawIsPassiveAndItsResponseIsReal() {
        LossLaw law = LossLaw.of(HERTZ, 0.3, 0.2, 0.4)
                .withThermal(0.1)
                .withMoisture(0.2, 0.1)
                .withDispersion(0.05, 1);
        for (double omega = 1e-6; omega < 1e6; omega *= 3) {
            Complex gamma = law.wavenumber(omega).multiplyImaginary(-1);
            assertThat(gamma.multiply(law.impedanceFactor(omega)).real()).isPositive();
            assertThat(gamma.divide(law.impedanceFactor(omega)).real()).isPositive();
            assertThat(law.wavenumber(-omega))
                    .isEqualTo(law.wavenumber(omega).conj().negate());
            assertThat(law.impedanceFactor(-omega))
                    .isEqualTo(law.impedanceFactor(omega).conj());
        }
    }

    @Test
    void dispersionLeavesTheReferenceFrequencyAlone() {
        LossLaw law = LossLaw.of(HERTZ, 0, 0, 0).withDispersion(0.04, HERTZ);
        assertThat(law.isLossless()).isFalse();
        assertThat(law.wavenumber(1).real()).isCloseTo(1, withinPercentage(1e-12));
        assertThat(law.wavenumber(1e9).real()).isCloseTo(1.02e9, withinPercentage(1e-12));
    }

    @Test
    void itIsAValueAndRefusesGain() {
        assertThat(LossLaw.none().wavenumber(3)).isEqualTo(Complex.ofCartesian(3, 0));
        assertThat(LossLaw.of(2, 0.1, 0, 0))
                .isEqualTo(LossLaw.of(2, 0.1, 0, 0).withDispersion(0, 7))
                .hasSameHashCodeAs(LossLaw.of(2, 0.1, 0, 0))
                .isNotEqualTo(LossLaw.of(2, 0, 0.1, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LossLaw.of(1, 0, -0.01, 0))
                .withMessageContaining("loss tangent");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LossLaw.of(0, 0, 0, 0))
                .withMessageContaining("reference frequency");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LossLaw.none().withThermal(Double.NaN))
                .withMessageContaining("thermal");
    }
}
