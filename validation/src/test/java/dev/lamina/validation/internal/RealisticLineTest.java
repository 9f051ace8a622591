package dev.lamina.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.validation.internal.LinePart.Material;
import dev.lamina.validation.internal.LinePart.Stretch;
import dev.lamina.validation.internal.RealisticLine.Ports;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

/** The generator against closed forms, since the studies take it for the truth. */
class RealisticLineTest {
    private static final double[] HERTZ = {1e7, 1e9, 3.3e9, 1e10};

    private static TwoPort measure(List<LinePart> parts) {
        return new RealisticLine(HERTZ, parts, Ports.TWO, 50, 0, 0, 1).twoPort();
    }

    @Test
    void aQuarterWaveTransformsItsLoad() {
        List<LinePart> parts = List.of(Stretch.of(100, 0.25e-9, Material.LOSSLESS));
        Spectrum matched = new RealisticLine(HERTZ, parts, Ports.ONE, 200, 0, 0, 1).reflection();
        assertThat(matched.get(1).abs()).isLessThan(1e-14);
    }

    @Test
    void aMatchedLineLosesHalfOfSkinPlusTangentInEachRadian() {
        Complex through = measure(List.of(Stretch.of(50, 1e-9, new Material(0.002, 0.004, 0, 0))))
                .s21()
                .get(1);
        // The next term is of second order in the loss.
        assertThat(-Math.log(through.abs())).isCloseTo(2 * Math.PI * 0.003, within(2 * Math.PI * 0.006 * 0.006));
    }

    @Test
    void aRampIsTheLimitOfAStaircase() {
        Material material = new Material(0.02, 0.01, 0.005, 0.03);
        Stretch ramp = new Stretch(40, 90, 0.2e-9, material, true);
        List<LinePart> stairs = new ArrayList<>();
        for (int j = 0; j < 200; j++) {
            stairs.add(Stretch.of(ramp.impedanceAt((j + 0.5) / 200), 1e-12, material));
        }
        TwoPort smooth = measure(List.of(ramp));
        TwoPort stepped = measure(stairs);
        for (int k = 0; k < HERTZ.length; k++) {
            // The midpoint rule's error, with a phase of 0.06 in a stair.
            assertThat(smooth.s11().get(k).subtract(stepped.s11().get(k)).abs()).isLessThan(1e-4);
            assertThat(smooth.s21().get(k).subtract(stepped.s21().get(k)).abs()).isLessThan(1e-4);
        }
    }

    @Test
    void portTwoSeesThePartsInReverse() {
        LinePart line = Stretch.of(70, 0.3e-9, new Material(0.02, 0.01, 0.005, 0));
        LinePart lump = new LinePart.Lump(0.3e-12, 0);
        Spectrum back = measure(List.of(line, lump)).s22().orElseThrow();
        Spectrum front = measure(List.of(lump, line)).s11();
        for (int k = 0; k < HERTZ.length; k++) {
            assertThat(back.get(k).subtract(front.get(k)).abs()).isLessThan(1e-14);
        }
    }

    @Test
    void everyFamilyIsPassiveAndRepeatable() {
        for (LineFamily family : LineFamily.values()) {
            Spectrum reflection = family.draw(1).exact().reflection();
            for (int k = 0; k < reflection.size(); k++) {
                assertThat(reflection.get(k).abs()).isLessThanOrEqualTo(1);
            }
            assertThat(family.draw(1).parts()).isEqualTo(family.draw(1).parts());
        }
    }
}
