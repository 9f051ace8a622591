package dev.lamina.inverse.internal.waveform;

import dev.lamina.core.Cascade;
import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.forward.Scattering;
import dev.lamina.opuc.internal.Dft;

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
            double share = grid.omega(k) / (WIDER * top);
            Signal.multiply(incident, k, (share < 0.5 ? 1 : Math.pow(Math.sin(Math.PI * share), 2)) * 2 / length, 0);
        }
        turns = new double[length];
        for (int n = 0; n < length; n++) {
            turns[n] = Math.sin(Math.PI * n / length);
        }
    }

    /** One period of samples; for a step, of its differences. */
    double[] echoes(Cascade model) {
        Spectrum reflection = Scattering.reflection(model, grid);
        double[] re = reflection.real();
        double[] im = reflection.imaginary();
        double[] work = new double[2 * length];
        System.arraycopy(incident, 0, work, 0, incident.length);
        for (int k = 0; k < re.length; k++) {
            Signal.multiply(work, k, re[k], im[k]);
        }
        Dft.of(length).forward(work);
        double[] values = new double[length];
        int half = length / 2;
        for (int n = 0; n < length; n++) {
            double cos = n <= half ? turns[half - n] : -turns[n - half];
            values[n] = work[2 * n] * cos + work[2 * n + 1] * turns[n];
        }
        return values;
    }
}
