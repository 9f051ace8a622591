package dev.lamina.validation.internal;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.GaussianNoise;
import dev.lamina.forward.Scattering;
import dev.lamina.inverse.Layers;
import java.util.SplittableRandom;

/** A seeded medium whose layers take 0.5 to 1.5 to cross, with steps in ln c of ±0.15 to ±0.6. */
public record LayerCase(int interfaces, long seed) {
    /** With twenty quantities to a medium, a right answer has one further out than this once in 800 times. */
    private static final double SIGMAS = 4;

    public LayeredMedium medium() {
        SplittableRandom random = new SplittableRandom(seed);
        double[] times = random.doubles(interfaces, 0.5, 1.5).toArray();
        double[] speeds = new double[interfaces + 1];
        speeds[0] = 1;
        for (int j = 0; j < interfaces; j++) {
            speeds[j + 1] = speeds[j] * Math.exp(random.nextDouble(0.15, 0.6) * (random.nextBoolean() ? 1 : -1));
        }
        return LayeredMedium.ofTravelTimes(0, times, speeds);
    }

    /** R at the midpoints of a band, with noise of the given standard deviation on its real and imaginary parts. */
    public Spectrum reflection(double from, double to, int samples, double noise) {
        double step = (to - from) / samples;
        Spectrum clean = Scattering.reflection(medium(), 0, FrequencyGrid.uniform(from + step / 2, step, samples));
        return GaussianNoise.add(clean, Math.sqrt(2) * noise / Errors.rms(clean), seed);
    }

    /** The right count, with every time and relative speed within 1e-10, or for noisy data within its error bar. */
    boolean isRecoveredBy(Layers found, boolean noisy) {
        if (found.interfaceCount() != interfaces) {
            return false;
        }
        if (!noisy) {
            return Errors.worst(found, medium()) <= 1e-10;
        }
        double[] speeds = medium().speeds();
        double[] thicknesses = medium().travelTimes(0);
        double time = 0;
        for (int j = 1; j <= interfaces; j++) {
            time += thicknesses[j - 1];
            if (Math.abs(found.times()[j] - time) > SIGMAS * found.timeSigmas()[j]
                    || Math.abs(found.speeds()[j] - speeds[j]) > SIGMAS * found.sigmas()[j]) {
                return false;
            }
        }
        return true;
    }
}
