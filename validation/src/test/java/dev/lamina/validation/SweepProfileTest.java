package dev.lamina.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lamina.fixtures.TestData;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Reconstruction;
import dev.lamina.io.SpectrumReader;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Profiles of simulated cables and coupons on the sweeps that people save. Times are in nanoseconds. */
class SweepProfileTest {
    private static Reconstruction invert(String name) throws IOException {
        return GridInversion.create()
                .withReferenceImpedance(50)
                .invert(SpectrumReader.create()
                        .read(TestData.shared("cases/sweeps/" + name + ".s1p"))
                        .spectrum());
    }

    @ParameterizedTest
    @CsvSource({
        "long-coax-break, 100 50; 900 50, 1011",
        "twisted-pair-open, 20 100; 230 100, 248.9",
        "twisted-pair-matched, 20 100; 400 100,",
        "joined-cables-log, 8 50; 25 75,",
        "joined-cables-gap, 0.7 50; 2.7 75; 5 50,",
        "band-pass-load, 5 46; 40 46; 60 75,",
        "one-decade, 12 72, 25.5",
        "coupon-with-launches, 0.19 53,",
        "open-at-the-port, -1 50, 0",
        "open-before-the-port, -0.07 50, -0.021",
        "open-near-the-range, 5 50; 45 50, 50.5",
        "open-past-the-range, 3 50, 60.6"
    })
    void theLevelsAndTheEndAreRight(String name, String levels, Double open) throws IOException {
        Reconstruction found = invert(name);
        for (String level : levels.split("; ", -1)) {
            double time = Double.parseDouble(level.split(" ", -1)[0]) * 1e-9;
            double ohms = Double.parseDouble(level.split(" ", -1)[1]);
            int row = Math.abs(Arrays.binarySearch(found.times(), time) + 1) - 1;
            assertThat(row).isLessThan(found.trustedRows());
            assertThat(found.impedanceAt(time))
                    .isCloseTo(ohms, withinPercentage(4))
                    .isCloseTo(ohms, within(Math.max(3 * found.sigmas()[row], 0.005 * ohms)));
        }
        assertThat(found.limit()).isEqualTo(open == null ? Limit.NONE : Limit.OPEN);
        if (open != null) {
            assertThat(found.limitTime().orElseThrow()).isCloseTo(open * 1e-9, within(found.resolution() / 2));
        }
    }

    @Test
    void nothingRingsInFrontOfAnOpen() throws IOException {
        Reconstruction found = invert("open-at-the-port");
        for (double ohms : Arrays.copyOf(found.impedances(), found.trustedRows())) {
            assertThat(ohms).isCloseTo(50, within(0.25));
        }
    }

    @ParameterizedTest
    @CsvSource({"open-past-the-range, RANGE", "open-before-the-port, EARLY_ECHO", "one-decade, GAP"})
    void whatWasAssumedIsSaid(String name, Finding.Kind kind) throws IOException {
        assertThat(invert(name).findings()).extracting(Finding::kind).contains(kind);
    }
}
