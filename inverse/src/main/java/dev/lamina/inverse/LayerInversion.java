package dev.lamina.inverse;

import dev.lamina.core.Progress;
import dev.lamina.core.Spectrum;
import dev.lamina.core.internal.Require;
import dev.lamina.inverse.internal.layers.LayerFit;
import java.util.Objects;

/**
 * Finds a short list of layers, at any depths, from samples of the reflection on any grid and in any band.
 *
 * <p>It minimises Σ |R(ωₖ) − data|² / level(k)² over each interface's reflectivity and travel time. Multiple echoes are
 * in the model, so they are never taken for layers. Interfaces are added for as long as the data call for them, and
 * loss is allowed for when the data show it. The search is deterministic, but it can fail: look at {@link
 * Layers#isGoodFit}.
 *
 * <p>Instances are immutable and thread-safe.
 */
public final class LayerInversion {
    /** The most interfaces that a fit may have. */
    public static final int MAX_COUNT = LayerFit.MOST;

    private final double source;
    private final double sourceSpeed;
    /** Negative if it is to come from the data. */
    private final int count;

    private final Progress progress;

    private LayerInversion(double source, double sourceSpeed, int count, Progress progress) {
        this.source = source;
        this.sourceSpeed = sourceSpeed;
        this.count = count;
        this.progress = progress;
    }

    /** {@return an inversion with a source of speed 1 at x = 0, and the count chosen from the data} */
    public static LayerInversion create() {
        return new LayerInversion(0, 1, -1, Progress.NONE);
    }

    /**
     * {@return a copy with the given speed at the source}
     *
     * @param sourceSpeed c₀, or the reference impedance
     * @throws IllegalArgumentException if it is not positive
     */
    public LayerInversion withSourceSpeed(double sourceSpeed) {
        return new LayerInversion(source, Require.positive("the source speed", sourceSpeed), count, progress);
    }

    /**
     * {@return a copy with the source at the given position}
     *
     * @param source x₀
     * @throws IllegalArgumentException if it is not finite
     */
    public LayerInversion withSource(double source) {
        return new LayerInversion(Require.finite("the source position", source), sourceSpeed, count, progress);
    }

    /**
     * {@return a copy that finds exactly so many interfaces} If the data hold more or fewer, the fit is not good.
     *
     * @param count from 0 to {@link #MAX_COUNT}
     * @throws IllegalArgumentException if it is out of range
     */
    public LayerInversion withCount(int count) {
        if (Require.atLeast("the count of interfaces", count, 0) > MAX_COUNT) {
            throw new IllegalArgumentException("the count of interfaces is limited to " + MAX_COUNT + ", not " + count);
        }
        return new LayerInversion(source, sourceSpeed, count, progress);
    }

    /**
     * {@return a copy that reports as it goes}
     *
     * @param progress the listener, called on the thread that fits
     */
    public LayerInversion withProgress(Progress progress) {
        return new LayerInversion(source, sourceSpeed, count, Objects.requireNonNull(progress, "progress"));
    }

    /**
     * {@return the layers that made a spectrum} About O(Nn³) time and O(Nn) memory for n interfaces and N samples. More
     * than 20,000 samples are thinned to that many.
     *
     * @param reflection R(ω), seen from the source, weighted by its {@linkplain Spectrum#noise() noise}
     * @throws IllegalArgumentException if the data cannot be a reflection, or are too few
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays set
     */
    public Layers invert(Spectrum reflection) {
        return new Layers(LayerFit.of(reflection, source, sourceSpeed, count, progress));
    }
}
