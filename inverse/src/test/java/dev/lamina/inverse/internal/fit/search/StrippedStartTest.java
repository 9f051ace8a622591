package dev.lamina.inverse.internal.fit.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Effort;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

class StrippedStartTest {
    /** The band ends between 1 and 2, so its unit is 1. */
    private static final FrequencyGrid GRID = FrequencyGrid.uniform(0.002, 0.004, 400);

    private static Optional<Model> guess(double[] re, double[] im) {
        Band band = Band.of(List.of(Samples.of(Spectrum.of(GRID, re, im))));
        return StrippedStart.of(new Objective(band, new Effort((stage, done) -> {})), band.range() / 3, 50);
    }

    /** The first multiple, at time 14, is −0.6·0.6·0.64·0.6, and is stronger than the third step's own echo. */
    @Test
    void multiplesAreNotTakenForSteps() {
        double[] durations = {4, 5, 9};
        double[] steps = {0.6, -0.6, 0.3};
        double[] re = new double[GRID.size()];
        double[] im = new double[GRID.size()];
        for (int k = 0; k < re.length; k++) {
            Complex r = Complex.ZERO;
            for (int j = steps.length - 1; j >= 0; j--) {
                r = r.add(steps[j])
                        .divide(r.multiply(steps[j]).add(1))
                        .multiply(Complex.ofCis(2 * GRID.omega(k) * durations[j]));
            }
            re[k] = r.real();
            im[k] = r.imag();
        }
        Model model = guess(re, im).orElseThrow();
        assertThat(model.count()).isEqualTo(3);
        for (int j = 0; j < steps.length; j++) {
            // The window's side lobes are under 1%, and each step in front magnifies them by 1/(1 − r²).
            assertThat(model.junction(j + 1).step()).isCloseTo(steps[j], within(0.02));
            assertThat(model.duration(j)).isCloseTo(durations[j], within(0.05));
        }
    }

    @Test
    void noiseGivesNoGuess() {
        SplittableRandom random = new SplittableRandom(1);
        assertThat(guess(
                        random.doubles(GRID.size(), -0.1, 0.1).toArray(),
                        random.doubles(GRID.size(), -0.1, 0.1).toArray()))
                .isEmpty();
    }
}
