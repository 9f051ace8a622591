package dev.lamina.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WaveformTest {
    private static double[] ramp() {
        return IntStream.range(0, Waveform.MIN_SAMPLES).asDoubleStream().toArray();
    }

    @Test
    void ohmsBecomeRho() {
        double[] ohms = Arrays.copyOf(new double[] {50, 150, Double.POSITIVE_INFINITY, 0}, Waveform.MIN_SAMPLES);
        Waveform waveform = Waveform.ofOhms(ramp(), ohms, 50);
        assertThat(waveform.isRho()).isTrue();
        assertThat(waveform.values()).startsWith(new double[] {0, 0.5, 1, -1}, within(1e-15));
    }

    @Test
    void itKeepsItsOwnSamples() {
        double[] numbers = ramp();
        Waveform waveform = Waveform.ofVolts(numbers, numbers);
        numbers[3] = 0;
        waveform.values()[4] = 0;
        assertThat(waveform).isEqualTo(Waveform.ofVolts(ramp(), ramp())).isNotEqualTo(waveform.withRiseTime(1));
    }

    @Test
    void whatIsNoRecordIsRefused() {
        double[] backwards = ramp();
        backwards[5] = 3;
        Waveform volts = Waveform.ofVolts(ramp(), ramp());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Waveform.ofRho(backwards, ramp()))
                .withMessageContaining("times[5]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Waveform.ofRho(new double[Waveform.MIN_SAMPLES], ramp()))
                .withMessageContaining("duration");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> volts.withReference(volts, Termination.load(50)))
                .withMessageContaining("open or a short");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> volts.withReference(Waveform.ofRho(ramp(), ramp()), Termination.OPEN))
                .withMessageContaining("same unit");
    }
}
