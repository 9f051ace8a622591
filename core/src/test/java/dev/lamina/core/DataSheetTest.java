package dev.lamina.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

class DataSheetTest {
    private static final double VELOCITY = 0.66 * 299_792_458;
    private static final double DECIBELS_PER_NEPER = 20 / Math.log(10);

    /** The textbook's Re √((R + jωL)(G + jωC)) of a 50 ohm line, whose R is 1 ohm/m at 100 MHz. */
    private static double telegrapher(double hertz, double dcOhms) {
        double omega = 2 * Math.PI * hertz;
        Complex conductor =
                Complex.ofCartesian(dcOhms * dcOhms, 2 * hertz / 1e8).sqrt();
        Complex series = conductor.addImaginary(omega * 50 / VELOCITY);
        Complex shunt = Complex.ofCartesian(4e-4, 1).multiply(omega / (50 * VELOCITY));
        return DECIBELS_PER_NEPER * series.multiply(shunt).sqrt().real();
    }

    private static LossLaw fitted(double dcOhms, double... hertz) {
        double[] decibels =
                Arrays.stream(hertz).map(f -> telegrapher(f, dcOhms)).toArray();
        return LossLaw.ofAttenuation(1e8, 0.66, hertz, decibels);
    }

    @Test
    void twoFrequenciesGiveTheConductorAndTheDielectric() {
        LossLaw law = fitted(0, 1e7, 1e9);
        // The textbook's line lacks the dielectric's dispersion, which is 0.06% a decade.
        assertThat(law.skin()).isCloseTo(VELOCITY / (50 * 2 * Math.PI * 1e8), withinPercentage(0.1));
        assertThat(law.tangent()).isCloseTo(4e-4, withinPercentage(1));
        assertThat(law.dc()).isZero();
    }

    @Test
    void lowFrequenciesGiveTheDcResistance() {
        LossLaw law = fitted(0.2, 1e5, 1e6, 1e7, 1e8, 1e9);
        // The corner is found to half a step of 5%, and dc goes as its root.
        assertThat(law.dc()).isCloseTo(0.2 * VELOCITY / (50 * 2 * Math.PI * 1e8), withinPercentage(1.5));
    }

    @Test
    void oneFrequencyIsMetByTheSkinEffect() {
        LossLaw law = LossLaw.ofAttenuation(1e9, 0.66, new double[] {1e8}, new double[] {0.15});
        assertThat(law.tangent()).isZero();
        assertThat(DECIBELS_PER_NEPER * law.wavenumber(2 * Math.PI * 1e8).imag() / VELOCITY)
                .isCloseTo(0.15, withinPercentage(1e-9));
    }

    @Test
    void aTableThatNoLineHasIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LossLaw.ofAttenuation(1e9, 0.66, new double[] {1e8, 1e9}, new double[] {0.5, 0.1}))
                .withMessageContaining("misses");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LossLaw.ofAttenuation(1e9, 0.66, new double[] {100}, new double[] {15}))
                .withMessageContaining("units");
    }
}
