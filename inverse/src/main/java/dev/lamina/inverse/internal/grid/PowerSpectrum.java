package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import dev.lamina.opuc.internal.Dft;
import java.util.function.IntToDoubleFunction;

/**
 * Stationary error in a real sequence: eⱼ = Σ √powerₖ·(aₖ·cos jθₖ + bₖ·sin jθₖ), for independent a and b of unit
 * variance. Independent errors in the samples of R at the angles θₖ give exactly this in its Fourier coefficients.
 */
@SuppressWarnings("ArrayRecordComponent")
record PowerSpectrum(IntToDoubleFunction angle, double[] power) {
    /** The variance of each eⱼ. */
    double total() {
        return Stats.mean(power) * power.length;
    }

    /** The power shared out among the angles 2πi/bins, and evenly between θ and −θ. */
    double[] binned(int bins) {
        double[] binned = new double[bins];
        int mask = bins - 1;
        for (int k = 0; k < power.length; k++) {
            double turns = angle.applyAsDouble(k) / (2 * Math.PI);
            double place = (turns - Math.floor(turns)) * bins;
            int below = (int) place;
            double upper = power[k] / 2 * (place - below);
            double lower = power[k] / 2 - upper;
            binned[below & mask] += lower;
            binned[(below + 1) & mask] += upper;
            binned[-below & mask] += lower;
            binned[(-below - 1) & mask] += upper;
        }
        return binned;
    }

    /** This error with its power multiplied by {@code scale}. A draw costs one FFT of about four times its length. */
    Disturbance disturbance(Limit cause, int draws, double scale) {
        return new Disturbance(cause, draws, n -> {
            int bins = Stats.powerOfTwoAtLeast(n > 1 << 16 ? n + n / 2 : 4 * n);
            double[] binned = binned(bins);
            double[] amplitude = new double[bins / 2 + 1];
            for (int i = 0; i < amplitude.length; i++) {
                amplitude[i] = Math.sqrt(scale * binned[i] * (i == 0 || i == bins / 2 ? 1 : 2));
            }
            Dft dft = Dft.of(bins);
            return draw -> {
                double[] work = new double[2 * bins];
                for (int i = 0; i < 2 * amplitude.length; i++) {
                    work[i] = amplitude[i / 2] * Disturbance.sign(draw, i);
                }
                dft.forward(work);
                double[] error = new double[n];
                for (int j = 0; j < n; j++) {
                    error[j] = work[2 * j];
                }
                return error;
            };
        });
    }
}
