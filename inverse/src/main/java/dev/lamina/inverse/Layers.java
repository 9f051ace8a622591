package dev.lamina.inverse;

import dev.lamina.core.LayeredMedium;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.internal.layers.LayerFit;
import java.util.List;

/**
 * The layers that a {@link LayerInversion} found, with their error bars.
 *
 * <p>Like a {@link Reconstruction} it is a list of rows, each of which holds from its time to the next row's. Row 0 is
 * the source medium, and row j starts at interface j. Deviations come from the curvature of the misfit, and mean little
 * unless the fit is good. Instances are immutable and thread-safe.
 */
public final class Layers {
    private final LayerFit fit;

    Layers(LayerFit fit) {
        this.fit = fit;
    }

    /** {@return the number of interfaces, one less than the number of rows} */
    public int interfaceCount() {
        return fit.medium.interfaceCount();
    }

    /**
     * {@return the one-way travel time from the source at which each row starts} The extra delay of a skin effect is
     * left out.
     */
    public double[] times() {
        return fit.times.clone();
    }

    /** {@return one standard deviation of each time} */
    public double[] timeSigmas() {
        return fit.timeSigmas.clone();
    }

    /** {@return the position x at which each row starts} */
    public double[] positions() {
        return fit.positions.clone();
    }

    /** {@return one standard deviation of each position} */
    public double[] positionSigmas() {
        return fit.positionSigmas.clone();
    }

    /** {@return the speed, or impedance, of each row} Behind an open or a short it is only very large or very small. */
    public double[] speeds() {
        return fit.medium.speeds();
    }

    /** {@return one standard deviation of each speed} */
    public double[] sigmas() {
        return fit.sigmas.clone();
    }

    /** {@return the layers as a medium, without any loss} */
    public LayeredMedium medium() {
        return fit.medium;
    }

    /** {@return the reflection of the fit at the data's frequencies, with any loss} */
    public Spectrum fitted() {
        return fit.fitted;
    }

    /** {@return the RMS difference between the data and {@link #fitted}} */
    public double misfit() {
        return fit.misfit;
    }

    /** {@return the RMS of the complex noise on R, as given or as estimated} */
    public double noiseLevel() {
        return fit.noiseLevel;
    }

    /**
     * {@return whether the layers explain the data down to their noise, and the data fix every interface} If not, the
     * {@link #warnings} say why. Measured lines are seldom matched that closely, and get an approximate fit.
     */
    public boolean isGoodFit() {
        return fit.good;
    }

    /** {@return whether the fit allows for loss, taken as the same for each unit of travel time in every layer} */
    public boolean isLossy() {
        return fit.lossy;
    }

    /**
     * {@return {@link Limit#OPEN} or {@link Limit#SHORT} if the last interface has |r| ≥ 0.9, else {@link Limit#NONE}}
     */
    public Limit limit() {
        return fit.end;
    }

    /** {@return what the user should know about the data or the result, as sentences} */
    public List<String> warnings() {
        return fit.warnings;
    }

    @Override
    public String toString() {
        return "Layers[" + interfaceCount() + " interfaces, " + (isGoodFit() ? "a good fit]" : "not a good fit]");
    }
}
