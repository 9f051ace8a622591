package dev.lamina.inverse.internal.fit.search;

import dev.lamina.core.LossLaw;
import dev.lamina.forward.internal.chain.Propagation;
import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.opuc.internal.Dft;
import java.util.OptionalDouble;

/**
 * A residual's echoes against one-way time: E(t) = Σ weight·residual·e^(−2ikt), with k the real part of a law's
 * wavenumber, so that dispersion does not smear them. Samples are shared between the two nearest points of an even
 * grid in k, which is exact for an even sweep without loss.
 */
final class Envelope {
    /** The least number of points in one resolution. */
    private static final int DENSITY = 4;
    /** Where samples fall between the grid's points, it is this many times as fine as their spacing. */
    private static final int REFINEMENT = 4;

    private final Band band;
    private final double lowest;
    private final double step;
    private final double[] sums;

    Envelope(Band band, double[] residual, int channel, LossLaw law) {
        this.band = band;
        double[] wavenumber = new Propagation(law, band.omegas()).wavenumber();
        int refinement = band.isEven() && law.isLossless() ? 1 : REFINEMENT;
        int length = Statistics.powerOfTwoAtLeast((int) (DENSITY * refinement * (band.width() / band.spacing() + 1)));
        lowest = wavenumber[0];
        sums = new double[2 * length];
        for (int k = 0, at = channel * band.size(); k < band.size(); k++, at++) {
            double place = Math.max(0, wavenumber[2 * k] - lowest) / band.spacing() * refinement;
            int below = (int) place;
            for (int part = 0; part < 2; part++) {
                double value = band.weights()[at] * residual[2 * at + part];
                sums[2 * (below % length) + part] += (below + 1 - place) * value;
                sums[2 * ((below + 1) % length) + part] += (place - below) * value;
            }
        }
        Dft.of(length).forward(sums);
        step = band.range() * refinement / length;
    }

    /** The time between points. */
    double step() {
        return step;
    }

    /** |E|² at point m, which may be negative. */
    double power(int m) {
        int at = 2 * Math.floorMod(m, sums.length / 2);
        return sums[at] * sums[at] + sums[at + 1] * sums[at + 1];
    }

    /** Re E at point m. Where the band reaches down to zero, that is the impulse response. */
    double real(int m) {
        int at = 2 * Math.floorMod(m, sums.length / 2);
        double turn = 2 * lowest * m * step;
        return sums[at] * Math.cos(turn) + sums[at + 1] * Math.sin(turn);
    }

    /** The time of the first peak of |Re E| above a height, between two times. A parabola places it between points. */
    OptionalDouble firstPeak(double from, double to, double height) {
        for (int m = (int) Math.ceil(from / step); m * step <= to; m++) {
            double peak = real(m);
            if (Math.abs(peak) > height) {
                double rise = 1 - real(m - 1) / peak;
                double fall = 1 - real(m + 1) / peak;
                if (rise >= 0 && fall > 0) {
                    return OptionalDouble.of(Math.max(from, (m + (rise - fall) / (rise + fall) / 2) * step));
                }
            }
        }
        return OptionalDouble.empty();
    }

    /** The time nearest to point m at which E is real, as it is at a true step. */
    double crest(int m) {
        int at = 2 * Math.floorMod(m, sums.length / 2);
        double phase = Math.atan2(sums[at + 1], sums[at]) - 2 * lowest * m * step;
        return m * step + Math.IEEEremainder(phase, Math.PI) / (2 * band.centre());
    }

    /** The time of the strongest echo between two times, where its phase is zero. */
    double onset(double from, double to) {
        int peak = (int) (from / step);
        for (int m = peak; m < to / step; m++) {
            peak = power(m) > power(peak) ? m : peak;
        }
        int at = 2 * Math.floorMod(peak, sums.length / 2);
        double phase = Math.atan2(sums[at + 1], sums[at]) - 2 * lowest * peak * step;
        return peak * step + Math.IEEEremainder(phase, 2 * Math.PI) / (2 * band.centre());
    }
}
