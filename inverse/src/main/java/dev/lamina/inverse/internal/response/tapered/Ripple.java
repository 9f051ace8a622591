package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.inverse.Window;
import dev.lamina.inverse.internal.response.Disturbance;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The error that the edge of the band leaves around each sharp change. It is taken to be the difference from the
 * response under a second taper, whose ripple ends within three resolutions. Close to an edge that also stands for the
 * blur. The second taper is flat to fourth order, so that a gradual change gives no difference. That one is too like
 * Hann's to tell its errors, so for Hann's it is a narrower one.
 *
 * @param variance the absolute variance of each harmonic's noise
 * @param length the lags in a record
 */
@SuppressWarnings("ArrayRecordComponent")
record Ripple(Harmonics harmonics, Taper taper, double[] variance, int length, int lead) implements Disturbance.Local {
    @Override
    public IntFunction<double[]> sampler(int n) {
        return draw -> Arrays.copyOf(TaperedBand.delayed(harmonics.record(difference(), length), lead, n), n);
    }

    /** Half a cycle of the top frequency. */
    @Override
    public int reach() {
        return Math.round((float) length / harmonics.top() / 2);
    }

    /** ln c is twice the running sum of α, which divides each harmonic by 2·sin(θ/2). */
    @Override
    public double noise() {
        double[] weights = difference();
        Arrays.setAll(weights, k -> k == 0 ? 0 : weights[k] / Math.sin(Math.PI * k / length));
        return Harmonics.noise(variance, weights, length).total();
    }

    private double[] difference() {
        return Harmonics.weights(
                x -> {
                    double quiet = Harmonics.QUIET_TAPER.applyAsDouble(x);
                    double other = taper.window() == Window.HANN ? quiet * quiet : quiet * (2 - quiet);
                    return other * taper.gaussian(x) - taper.applyAsDouble(x);
                },
                harmonics.top());
    }
}
