package dev.lamina.forward.internal;

import dev.lamina.core.internal.Kernels;

/** The inner loops of the forward solver. */
interface Kernel {
    Kernel PLAIN = new PlainKernel();

    /** Layers times frequencies below which a job is over before vector code could be loaded and compiled. */
    long SMALL_JOB = 1 << 18;

    /** The kernel for a job. The choice depends on nothing but its size, so equal calls give equal results. */
    static Kernel forJob(int layers, int frequencies) {
        return forJob((long) layers * frequencies);
    }

    static Kernel forJob(long steps) {
        return steps < SMALL_JOB ? PLAIN : Tuned.INSTANCE;
    }

    /** The loops of {@link BandTree} that go with this kernel. */
    Resampler resampler();

    /** Writes scale·cos and scale·sin of the ramp's angle at each x. Angles must be below 2⁴⁸ quarter turns. */
    void cis(double[] x, Ramp ramp, double scale, double[] cos, double[] sin);

    /**
     * Takes a tile through every step of the ladder, at a {@link #padded} number of frequencies high + low. Each high
     * is a {@link Ramp#leadingHalf}, so that no phase is rounded until its whole turns are removed.
     */
    void climb(Ladder ladder, double[] highs, double[] lows, Tile tile);

    /** The least length from {@code count} up that is whole vectors. */
    int padded(int count);

    /** The number of offsets that a comb of so many frequencies should have. */
    int combWidth(int count);

    /** The loops for a comb, with any work space that one ladder after another can share. */
    Comb.Climber climber(Comb comb);

    /** Takes the waves through lines with these two-way times, each followed by a step. */
    void cross(Waves waves, Exponentials wavenumber, double[] times, double[] r);

    /** Holds the vector kernel, so that small jobs never load it. */
    final class Tuned {
        static final Kernel INSTANCE = Kernels.load(Kernel.class, "SimdKernel", PlainKernel::new);

        private Tuned() {}
    }
}
