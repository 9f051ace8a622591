package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.data.Folding;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.data.Text;

/** How a grid's frequencies, folded onto ω ≥ 0, lie against the harmonics of one step. */
public final class HarmonicGrid {
    /** The widest gap to zero that is filled in, as a share of the top frequency. */
    static final double MAX_GAP = 0.1;

    /** Silence before time zero fixes this many missing harmonics. More are filled in as if the layers were sharp. */
    private static final int FEW_MISSING = 3;
    /** With fewer, one echo fills the whole record. */
    private static final int MIN_POINTS = 8;
    /** A gap of two steps, with room for rounding, is filled in however few the points. */
    private static final double SHORT_GAP = 2.001;
    /** In steps: a harmonic this little below the first sample is still predicted from the samples. */
    private static final double EXTRAPOLATION = 0.1;
    /** In steps: samples this close are averaged before they are interpolated. */
    private static final double CROWDED = 1.0 / 8;

    private final Folding folding;
    private final double lowest;
    private final double meanStep;
    private final double step;
    private final int top;
    private final int missing;
    private final boolean harmonic;

    /** Throws a {@link RefusalException} if there are too few frequencies. */
    public HarmonicGrid(FrequencyGrid grid) {
        Folding distinct = Folding.of(grid.omegas());
        int points = distinct.points();
        if (points < MIN_POINTS) {
            throw new RefusalException(
                    RefusalException.Kind.TOO_FEW_POINTS,
                    "a profile needs at least " + MIN_POINTS + " different frequencies, and there are " + points);
        }
        lowest = distinct.omega(0);
        double highest = distinct.highest();
        meanStep = (highest - lowest) / (points - 1);
        top = (int) Math.round(highest / Math.max(meanStep, lowest / (GapFilling.MAX_UNKNOWN - 1)));
        step = highest / top;
        boolean onHarmonics = points <= top + 1;
        for (int i = 0; i < points && onHarmonics; i++) {
            onHarmonics = Math.abs(distinct.omega(i) / step - (top - points + 1 + i)) < Folding.SAME;
        }
        harmonic = onHarmonics;
        missing = (int) Math.ceil(lowest / step - (harmonic ? 0.5 : EXTRAPOLATION));
        folding = harmonic ? distinct : distinct.merging(CROWDED * step);
    }

    /** Throws a {@link RefusalException} if the gap to zero is too wide to fill in from causality alone. */
    public void requireLowFrequencies() {
        if (lowest > Math.max(MAX_GAP * folding.highest(), SHORT_GAP * meanStep)) {
            throw new RefusalException(
                    RefusalException.Kind.NO_LOW_FREQUENCIES,
                    Text.format(
                            "the band has no low frequencies: it starts at %.3g%% of its top, and this profile needs"
                                    + " less than %.0f%%. Fit a few layers instead, or give the period if the medium"
                                    + " lies on a travel-time grid",
                            100 * lowest / folding.highest(), 100 * MAX_GAP));
        }
    }

    /** Whether the frequencies below the sweep can be supplied only by assuming something of the medium. */
    public boolean hasWideGap() {
        return missing > FEW_MISSING;
    }

    /** The one-way time of the slowest change that the sweep shows in full: a quarter period of its start. */
    public double slowestChange() {
        return hasWideGap() ? Math.PI / (2 * missing * step) : Double.POSITIVE_INFINITY;
    }

    /** The width of the band as a share of its top. */
    public double relativeWidth() {
        return 1 - lowest / folding.highest();
    }

    public double step() {
        return step;
    }

    /** Whether the samples lie on the harmonics. */
    boolean isHarmonic() {
        return harmonic;
    }

    /** The highest harmonic. */
    public int top() {
        return top;
    }

    /** How many of the lowest harmonics, counting zero, lie below the sweep. */
    public int missing() {
        return missing;
    }

    /** The samples at every harmonic, by interpolation where they lie off them, and gap filling below them. */
    Resampled resample(Samples samples, RecordLayout layout) {
        Samples folded = folding.apply(samples);
        if (!harmonic) {
            return Kriging.resample(folded, this, layout);
        }
        Harmonics harmonics = empty();
        System.arraycopy(folded.re(), 0, harmonics.re(), missing, folded.size());
        System.arraycopy(folded.im(), 0, harmonics.im(), missing, folded.size());
        System.arraycopy(folded.variance(), 0, harmonics.variance(), missing, folded.size());
        double noiseScale = folded.isNoiseConcentrated() ? folded.roughScale() : 0;
        GapFilling.Errors gap = GapFilling.fill(harmonics, layout, noiseScale);
        return new Resampled(harmonics, layout, gap, new double[0], folded.knownScale());
    }

    /** The values alone of {@link #resample}. */
    public Harmonics harmonics(Samples samples, RecordLayout layout) {
        return resample(samples, layout).harmonics();
    }

    Harmonics empty() {
        return new Harmonics(step, new double[top + 1], new double[top + 1], new double[top + 1], missing);
    }
}
