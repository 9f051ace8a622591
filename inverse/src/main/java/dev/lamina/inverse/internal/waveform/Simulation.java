package dev.lamina.inverse.internal.waveform;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;
import java.util.function.Function;

/**
 * What a cascade returns of an incident wave, against time. It is solved half-way between the harmonics of a long
 * period. What wraps around then changes sign each time, so that the slow tail of a lossy line nearly cancels.
 */
final class Simulation {
    /** A cascade is solved up to this many times the top of the band, and fades out over the upper half of that. */
    private static final double WIDER = 3;

    private final int length;
    private final FrequencyGrid grid;
    private final double[] incident;
    private final double[] turns;

    /**
     * Sets up for one wave.
     *
     * @param origin the time of the first sample wanted
     * @param length the samples in the period
     * @param top the highest ω that must be right
     */
    Simulation(Signal wave, double origin, int length, double top) {
        this.length = length;
        double spacing = wave.spacing(length);
        grid = FrequencyGrid.uniform(spacing / 2, spacing, (int) Math.min(length / 2.0, WIDER * top / spacing + 1));
        incident = wave.transform(origin, length, 0.5, grid.size());
        for (int k = 0; k < grid.size(); k++) {
            Signal.multiply(incident, k, fade(grid.omega(k), top) * 2 / length, 0);
        }
        turns = new double[length];
        for (int n = 0; n < length; n++) {
            turns[n] = Math.sin(Math.PI * n / length);
        }
    }

    private static double fade(double omega, double top) {
        double share = omega / (WIDER * top);
        return share < 0.5 ? 1 : Math.pow(Math.sin(Math.PI * share), 2);
    }

    /** The reflection that a simulation up to a top frequency stands for: faded out above it, and then zero. */
    static Spectrum faded(Function<FrequencyGrid, Spectrum> reflection, FrequencyGrid harmonics, double top) {
        int count = (int) Math.min(harmonics.size(), (WIDER * top - harmonics.first()) / harmonics.step() + 1);
        Spectrum solved = reflection.apply(FrequencyGrid.uniform(harmonics.first(), harmonics.step(), count));
        double[] re = Arrays.copyOf(solved.real(), harmonics.size());
        double[] im = Arrays.copyOf(solved.imaginary(), harmonics.size());
        for (int k = 0; k < count; k++) {
            re[k] *= fade(harmonics.omega(k), top);
            im[k] *= fade(harmonics.omega(k), top);
        }
        return Spectrum.of(harmonics, re, im);
    }

    /** One period of samples; for a step, of its differences. */
    double[] echoes(Cascade model) {
        return samples(Scattering.reflection(model, grid), length, false);
    }

    double[] samples(Spectrum reflection, int count, boolean summed) {
        double[] re = reflection.real();
        double[] im = reflection.imaginary();
        double[] values = new double[2 * re.length];
        Arrays.setAll(values, i -> (i % 2 == 0 ? re : im)[i / 2]);
        return samples(values, count, summed);
    }

    /** The frequencies at which a reflection is needed. */
    FrequencyGrid grid() {
        return grid;
    }

    /**
     * The first samples of what a reflection returns, given as re₀, im₀, re₁, ….
     *
     * @param summed whether a step's differences are added up
     */
    double[] samples(double[] reflection, int count, boolean summed) {
        double[] work = new double[2 * length];
        System.arraycopy(incident, 0, work, 0, incident.length);
        for (int k = 0; k < grid.size(); k++) {
            Signal.multiply(work, k, reflection[2 * k], reflection[2 * k + 1]);
        }
        Dft.of(length).forward(work);
        double[] values = new double[count];
        int half = length / 2;
        for (int n = 0; n < count; n++) {
            double cos = n <= half ? turns[half - n] : -turns[n - half];
            values[n] = work[2 * n] * cos + work[2 * n + 1] * turns[n] + (summed && n > 0 ? values[n - 1] : 0);
        }
        return values;
    }
}
