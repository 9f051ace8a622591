package dev.lamina.inverse.internal.numeric;

import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;

/** The Hann periodogram of a stretch of a record that should be silent, beside what unit noise would put there. */
public final class Periodogram {
    /** Of a longer stretch only the middle is transformed, which fixes the level to 1%. */
    private static final int LONGEST = 1 << 15;
    /** Ten median sizes are nearly seven deviations, which noise does not reach. */
    private static final double SPIKE = 10;
    /** The median of this many values is too rough to go by, and the bound on a spike is doubled. */
    private static final double ROUGH_MEDIAN = 16;
    /** One part in this many, at the very end of a stretch, may hold the blur of an echo at time zero. */
    private static final int BLURRED_END = 8;
    /** In deviations: how far the background may have been underestimated, and a window may stray above it. */
    private static final double BACKGROUND_DEVIATIONS = 2;

    private static final double WINDOW_DEVIATIONS = 5.5;
    /** One bin has two degrees of freedom, and the one at zero frequency has one. */
    private static final double LEAST_DOF = 1.5;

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
    public Periodogram(double[] record, int start, int to, PowerSpectrum noise, double band) {
        int length = Math.min(LONGEST, to - start);
        int from = (start + to - length) / 2;
        int bins = Statistics.powerOfTwoAtLeast(length);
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
        expected = Statistics.smooth(Statistics.smooth(noise.binned(bins), 1), 1);
        usable = (int) (band * bins / 2) + 1;
        ratios = new double[usable];
        for (int i = 0; i < usable; i++) {
            ratios[i] = observed[i] / Math.max(expected[i], Double.MIN_NORMAL);
        }
        this.record = record;
        this.start = start;
        this.end = to;
    }

    /** Whether it holds separate echoes, too tall for noise. */
    public boolean isSpiky() {
        int length = end - start;
        double[] sizes = new double[length - length / BLURRED_END];
        Arrays.setAll(sizes, j -> Math.abs(record[start + j]));
        return Statistics.maxAbs(sizes) > SPIKE * (1 + ROUGH_MEDIAN / length) * Statistics.median(sizes);
    }

    /** The factor on the unit noise that explains the power seen. */
    public double scale() {
        return Statistics.mean(ratios);
    }

    /** The same, but blind to a few strong lines. */
    public double backgroundScale() {
        return Math.min(scale(), Statistics.median(ratios) / Statistics.POWER_MEDIAN);
    }

    /** The degrees of freedom in {@link #scale}. The Hann window halves them. */
    public double dof() {
        return Math.max(1, usable / padding);
    }

    /** Whether the power is shared among the frequencies in a way that the noise cannot explain. */
    public boolean isColoured() {
        double background = backgroundScale() * Statistics.chiSquareBound(dof() / 2, BACKGROUND_DEVIATIONS);
        return Whiteness.hasExcess(
                ratios,
                width -> background
                        * Statistics.chiSquareBound(Math.max(LEAST_DOF, width / padding), WINDOW_DEVIATIONS));
    }

    /** Whether it holds more power than another, by so many deviations of the logarithm of their ratio. */
    public boolean exceeds(Periodogram other, double deviations) {
        return scale() > other.scale() * Math.exp(deviations * Math.sqrt(2 / dof() + 2 / other.dof()));
    }

    /** The power beyond twice what noise of the given scale explains. */
    public PowerSpectrum excess(double scale) {
        double[] power = new double[observed.length];
        for (int i = 0; i < power.length; i++) {
            power[i] = Math.max(0, observed[i] - 2 * scale * expected[i]);
        }
        return new PowerSpectrum(i -> 2 * Math.PI * i / power.length, Statistics.smooth(power, 1));
    }
}
