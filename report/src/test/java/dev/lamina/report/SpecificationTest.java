package dev.lamina.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Noise;
import dev.lamina.inverse.Reconstruction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecificationTest {
    private static final Specification USUAL = Specification.between(45, 55);
    private static final double[] COUPON = {4e-11, 9.6e-10};

    private static Reconstruction profile(double[] times, double... ohms) {
        return Samples.INVERSION.invert(Samples.line(times, ohms));
    }

    @ParameterizedTest
    @CsvSource({"53, 50, PASS", "50.4, 50, PASS", "57, 50, FAIL", "44, 1e9, FAIL", "47, 1e-6, PASS"})
    void theZoneIsTheMiddleOfTheTraceWhateverEndsIt(double ohms, double end, Check.Outcome expected) {
        Check check = USUAL.check(profile(COUPON, 50, ohms, end));
        assertThat(check.outcome()).isEqualTo(expected);
        // The end is found to about a cell, which is 12.5 ps.
        assertThat(check.start()).isCloseTo(300e-12, within(5e-12));
        assertThat(check.end()).isCloseTo(700e-12, within(10e-12));
        assertThat(check.mean()).isCloseTo(ohms, within(0.2));
    }

    @Test
    void aNeckFailsThoughTheMeanIsWithinTheLimits() {
        Check check = USUAL.check(profile(new double[] {4e-11, 4.1e-10, 1e-10, 4.5e-10}, 50, 48, 60, 48, 50));
        assertThat(check.outcome()).isEqualTo(Check.Outcome.FAIL);
        assertThat(check.mean()).isCloseTo(51, within(0.3));
        assertThat(check.greatest()).isBetween(59.0, 62.0);
        assertThat(check.least()).isBetween(46.5, 48.1);
    }

    @Test
    void aZoneMayBeGivenInTimesOrShares() {
        Specification low = Specification.between(29, 31);
        assertThat(low.withZoneTimes(500e-12, 600e-12).check(Samples.PROFILE).outcome())
                .isEqualTo(Check.Outcome.PASS);
        assertThat(low.withZone(0.8, 0.9).check(Samples.PROFILE).mean()).isCloseTo(75, within(0.5));
    }

    @Test
    void nothingPassesThatTheDataDoNotShow() {
        Reconstruction open = profile(COUPON, 50, 53, 1e9);
        Reconstruction cut =
                Samples.INVERSION.withMaxTime(8e-10).invert(Samples.line(new double[] {3e-10, 7e-10}, 50, 60, 50));
        Reconstruction noisy = Samples.INVERSION
                .withMaxTime(1e-9)
                .invert(Samples.line(COUPON, 50, 53, 50).withNoise(Noise.of(0.05)));
        for (Check check : new Check[] {
            USUAL.withZoneTimes(5e-10, 15e-10).check(open),
            USUAL.withZoneTimes(5e-9, 6e-9).check(open),
            USUAL.check(cut),
            Specification.between(52.9, 53.1).withZoneTimes(3e-10, 7e-10).check(noisy)
        }) {
            assertThat(check.outcome()).as(check.toString()).isEqualTo(Check.Outcome.UNTRUSTED);
        }
    }
}
