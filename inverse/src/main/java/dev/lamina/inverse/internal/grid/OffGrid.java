package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Limit;
import java.util.Arrays;

/**
 * Finds the marks of a medium that is off the grid. Each of its echoes falls between two lags, and so leaks into those
 * just before time zero and, on a shifted band, into the imaginary parts of the early ones. Ringing does neither: it
 * fades towards the end of the record.
 */
final class OffGrid {
    private static final int NEGATIVE_LAGS = 8;
    /** Below this, against the signal, a leak is the rounding of the frequencies. */
    private static final double NEGLIGIBLE = 1e-9;

    private OffGrid() {}

    /**
     * @param real the record from lag 1, ending with the lags up to 0
     * @param background the variance of one coefficient late in the record
     */
    static ErrorModel check(ErrorModel errors, double[] real, double[] imaginary, double background) {
        int n = real.length;
        int lags = Math.min(NEGATIVE_LAGS, n / 8);
        double floor = Math.max(background, NEGLIGIBLE * NEGLIGIBLE * Stats.energy(real, 0, n));
        double early = Stats.meanSquare(real, n - lags, n) + Stats.meanSquare(imaginary, n - lags, n);
        double[] twisted = Arrays.copyOf(imaginary, Math.min(imaginary.length, n / 2));
        double peak = Stats.maxAbs(twisted);
        if (early <= 40 * floor && peak * peak <= 400 * floor) {
            return errors;
        }
        return errors.plus(new Disturbance(Limit.OFF_GRID, ErrorModel.OTHER_DRAWS, cells -> draw -> {
            double[] error = new double[cells];
            for (int j = 0; j < cells; j++) {
                double local = j < twisted.length ? twisted[j] * twisted[j] : 0;
                error[j] = Math.sqrt(early + local) * Disturbance.sign(draw, j);
            }
            return error;
        }));
    }
}
