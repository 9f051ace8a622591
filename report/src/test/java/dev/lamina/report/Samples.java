package dev.lamina.report;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.LayerInversion;
import dev.lamina.inverse.Reconstruction;

/** Simulated lines, swept to 10 GHz, and their results. */
final class Samples {
    static final FrequencyGrid SWEEP = FrequencyGrid.uniform(4e7 * Math.PI, 4e7 * Math.PI, 500);
    static final GridInversion INVERSION = GridInversion.create().withReferenceImpedance(50);

    /** 50 ohm, then 30 from 400 ps, 75 from 700 ps, and 50 from 1 ns. */
    static final Spectrum BOARD = line(new double[] {4e-10, 3e-10, 3e-10}, 50, 30, 75, 50);

    static final Reconstruction PROFILE = INVERSION.invert(BOARD);

    private Samples() {}

    static Spectrum line(double[] times, double... ohms) {
        return GaussianNoise.add(
                Scattering.reflection(LayeredMedium.ofTravelTimes(0, times, ohms), 0, SWEEP), 0.003, 1);
    }

    static Report profile() {
        return Report.of(PROFILE, BOARD).withName("board.s1p");
    }

    static Report layers() {
        return Report.of(LayerInversion.create().withReferenceImpedance(50).invert(BOARD), BOARD)
                .withName("board.s1p");
    }

    /** A trace from 40 ps to 1 ns between matched ends, checked against 50 ohm and 10%. */
    static Report coupon(double ohms) {
        Spectrum data = line(new double[] {4e-11, 9.6e-10}, 50, ohms, 50);
        Reconstruction profile = INVERSION.invert(data);
        return Report.of(profile, data)
                .withName("coupon.s1p")
                .withCheck(Specification.between(45, 55).check(profile));
    }
}
