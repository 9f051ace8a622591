package dev.lamina.inverse.internal.grid;

import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;

/** The power in a stretch of the impulse response that should be silent, beside what unit noise would put there. */
final class Periodogram {
    /** Of a longer stretch only the middle is transformed, which fixes the level to 1%. */
    private static final int LONGEST = 1 << 15;

    /** Bins that the taper has all but emptied say nothing about the noise. */
    private final int usable;

    private final double[] observed;
    private final double[] expected;
    /** Observed over expected, in the usable bins. */
    private final double[] ratios;

    private final double padding;
    private final double[] record;
    private final int start;
    private final int end;

    /**
     * @param noise the spectrum of noise of unit scale
     * @param band the fraction of the angles from 0 to π to judge by
     */
    Periodogram(double[] record, int start, int to, PowerSpectrum noise, double band) {
        int length = Math.min(LONGEST, to - start);
        int from = (start + to - length) / 2;
        int bins = Stats.powerOfTwoAtLeast(length);
        double[] work = new double[2 * bins];
        double norm = 0;
        for (int j = 0; j < length; j++) {
            double sine = Math.sin(Math.PI * (j + 0.5) / length);
            work[2 * j] = sine * sine * record[from + j];
            norm += sine * sine * sine * sine;
        }
        Dft.of(bins).forward(work);
        observed = new double[bins];
        for (int i = 0; i < bins; i++) {
            observed[i] = (work[2 * i] * work[2 * i] + work[2 * i + 1] * work[2 * i + 1]) / (norm * bins);
        }
        padding = (double) bins / length;
        // Twice-applied smoothing is as wide as the main lobe of the Hann window.
        expected = Stats.smooth(Stats.smooth(noise.binned(bins), 1), 1);
        usable = (int) (band * bins / 2) + 1;
        ratios = new double[usable];
        for (int i = 0; i < usable; i++) {
            ratios[i] = observed[i] / Math.max(expected[i], Double.MIN_NORMAL);
        }
        this.record = record;
        this.start = start;
        this.end = to;
    }

    /** Whether it holds separate echoes, too tall for noise. Its very end may hold the blur of an echo at time zero. */
    boolean isSpiky() {
        int length = end - start;
        double[] sizes = new double[length - length / 8];
        Arrays.setAll(sizes, j -> Math.abs(record[start + j]));
        return Stats.maxAbs(sizes) > 10 * (1 + 16.0 / length) * Stats.median(sizes);
    }

    /** The factor on the unit noise that explains the power seen. */
    double scale() {
        return Stats.mean(ratios);
    }

    /** The same, but blind to a few strong lines. */
    double backgroundScale() {
        return Math.min(scale(), Stats.median(ratios) / Math.log(2));
    }

    /** The degrees of freedom in {@link #scale}. The Hann window halves them. */
    double dof() {
        return Math.max(1, usable / padding);
    }

    /** Whether the power is shared among the frequencies in a way that the noise cannot explain. */
    boolean isColoured() {
        double background = backgroundScale() * Stats.chiSquareBound(dof() / 2, 2);
        for (int width = 1; width <= Math.max(1, usable / 4); width *= 4) {
            double bound = background * Stats.chiSquareBound(Math.max(1.5, width / padding), 5.5);
            for (int i = 0; i + width <= usable; i += (width + 1) / 2) {
                if (Stats.sum(ratios, i, i + width) / width > bound) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The power beyond twice what noise of the given scale explains. */
    PowerSpectrum excess(double scale) {
        double[] power = new double[observed.length];
        for (int i = 0; i < power.length; i++) {
            power[i] = Math.max(0, observed[i] - 2 * scale * expected[i]);
        }
        return new PowerSpectrum(i -> 2 * Math.PI * i / power.length, Stats.smooth(power, 1));
    }
}
