package dev.lamina.validation.internal;

import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.GridInversion;
import dev.lamina.inverse.Period;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A seeded medium of unit cells whose reflectivities are uniform in ±strength, sampled over one period. */
record RandomCase(int cells, double strength, int samples, long seed) {

    LayeredMedium medium() {
        double[] r =
                new SplittableRandom(seed).doubles(cells, -strength, strength).toArray();
        double[] times = new double[cells];
        Arrays.fill(times, 1);
        return LayeredMedium.ofReflectivities(0, 1, r, times);
    }

    /** @param noise its RMS as a share of the reflection's */
    Spectrum reflection(double noise) {
        return GaussianNoise.add(Scattering.reflection(medium(), 0, Experiment.period(1, samples, 0)), noise, seed);
    }

    GridInversion inversion() {
        return GridInversion.create().withPeriod(Period.band()).withCells(cells);
    }
}
