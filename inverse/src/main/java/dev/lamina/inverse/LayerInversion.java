package dev.lamina.inverse;

import dev.lamina.core.LossLaw;
import dev.lamina.core.Progress;
import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.core.Waveform;
import dev.lamina.core.internal.Require;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.fit.FitSettings;
import dev.lamina.inverse.internal.fit.Fitter;
import dev.lamina.inverse.internal.waveform.Deconvolver;
import dev.lamina.inverse.internal.waveform.RecordFit;
import java.util.Objects;

/**
 * Finds a short list of layers, at any depths, from samples on any grid and in any band. For a real line it also finds
 * the launches and other lumps, the loss and the end.
 *
 * <p>It fits a {@link dev.lamina.core.Cascade} by least squares. Multiple echoes are in the model, so they are never
 * taken for layers. A step, a lump or a term of loss stays if it shortens the description of the data. The search is
 * deterministic, but it can fail: look at {@link Layers#verdict}.
 *
 * <p>Instances are immutable and thread-safe.
 */
public final class LayerInversion {
    /** The most interfaces that a fit may have. */
    public static final int MAX_COUNT = Fitter.MOST;

    private final double source;
    private final FitSettings settings;

    private LayerInversion(double source, FitSettings settings) {
        this.source = source;
        this.settings = settings;
    }

    /** {@return an inversion with a source of speed 1 at x = 0, and the count and the loss chosen from the data} */
    public static LayerInversion create() {
        return new LayerInversion(0, FitSettings.of(1, Units.PLAIN).withThorough(true));
    }

    /**
     * {@return a copy with the given speed at the source}
     *
     * @param sourceSpeed c₀
     * @throws IllegalArgumentException if it is not positive
     */
    public LayerInversion withSourceSpeed(double sourceSpeed) {
        return new LayerInversion(
                source, settings.withImpedance(Require.positive("the source speed", sourceSpeed), Units.PLAIN));
    }

    /**
     * {@return a copy for a line whose ports have the given impedance} Messages then give times in seconds. This
     * replaces {@link #withSourceSpeed}.
     *
     * @param ohms the impedance that the data refer to
     * @throws IllegalArgumentException if it is not positive
     */
    public LayerInversion withReferenceImpedance(double ohms) {
        return new LayerInversion(
                source, settings.withImpedance(Require.positive("the reference impedance", ohms), Units.SI));
    }

    /**
     * {@return a copy with the source at the given position}
     *
     * @param source x₀
     * @throws IllegalArgumentException if it is not finite
     */
    public LayerInversion withSource(double source) {
        return new LayerInversion(Require.finite("the source position", source), settings);
    }

    /**
     * {@return a copy that takes the loss as known} By default it is found from the data.
     *
     * @param law the law of the lines between the connectors, or {@link LossLaw#none}
     */
    public LayerInversion withLoss(LossLaw law) {
        return new LayerInversion(source, settings.withLoss(Objects.requireNonNull(law, "law")));
    }

    /**
     * {@return a copy that states a fitted law, and so impedances and times, at the given frequency} By default it is
     * the greatest power of ten not above a fifth of the top frequency.
     *
     * @param hertz the reference frequency
     * @throws IllegalArgumentException if it is not positive
     */
    public LayerInversion withLossReference(double hertz) {
        return new LayerInversion(
                source, settings.withReferenceHertz(Require.positive("the reference frequency", hertz)));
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
        return new LayerInversion(source, settings.withCount(count));
    }

    /**
     * {@return a copy that reports as it goes}
     *
     * @param progress the listener, called on the thread that fits
     */
    public LayerInversion withProgress(Progress progress) {
        return new LayerInversion(source, settings.withProgress(Objects.requireNonNull(progress, "progress")));
    }

    /**
     * {@return the layers that made a spectrum} About O(Nn³) time for n interfaces, where N is the number of samples
     * that the depth of the echoes needs. The work is bounded.
     *
     * @param reflection R(ω), seen from the source, weighted by its {@linkplain Spectrum#noise() noise}
     * @throws RefusalException if the data cannot be a reflection, or are too few
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays set
     */
    public Layers invert(Spectrum reflection) {
        return new Layers(Fitter.fit(reflection, settings), reflection, source);
    }

    /**
     * {@return the layers between two ports, fitted to both reflections and the transmission together} If no passive,
     * reciprocal line explains those, the result is the fit of S11 alone, and its cascade has a termination.
     *
     * @param twoPort the S parameters
     * @throws RefusalException if the data cannot be reflections, or are too few
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays set
     */
    public Layers invert(TwoPort twoPort) {
        return new Layers(Fitter.fit(twoPort, settings), twoPort.s11(), source);
    }

    /**
     * {@return the layers that made a record in time} The record's {@link Deconvolution} is fitted as a sweep is. The
     * echoes that would have come after its end are supplied by the fit itself, which is repeated until they agree.
     *
     * @param waveform a step response, or the echoes of a pulse
     * @throws IllegalArgumentException as {@link Deconvolution#of(Waveform)} does
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays set
     */
    public Layers invert(Waveform waveform) {
        Deconvolver stages = new Deconvolver(waveform, 0);
        RecordFit fitted = RecordFit.of(stages, settings);
        return new Layers(fitted.fit().after(fitted.findings()).after(stages.findings()), fitted.data(), source, true);
    }
}
