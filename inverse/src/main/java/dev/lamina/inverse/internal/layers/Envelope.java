package dev.lamina.inverse.internal.layers;

import dev.lamina.opuc.internal.Dft;

/**
 * A residual's echoes against one-way time: E(t) = Σ weight·residual·e^(−2iωt), from zero to the band's range. Samples
 * are shared between the two nearest points of a fine even grid, which is exact for an even sweep.
 */
final class Envelope {
    /** The least number of points in one resolution. */
    private static final int DENSITY = 4;

    /** The time between points. */
    final double step;

    private final Band band;
    private final double[] sums;
    private final int size;

    Envelope(Objective objective, double[] residual) {
        band = objective.band;
        double intervals = band.width() / band.spacing;
        int refinement = Math.abs(intervals - (band.size() - 1)) < 0.01 ? 1 : 4;
        int length = Integer.highestOneBit((int) (DENSITY * refinement * (intervals + 1))) * 2;
        objective.effort.spend(40.0 * length);
        sums = new double[2 * length];
        for (int k = 0; k < band.size(); k++) {
            double place = (band.omegas[k] - band.omegas[0]) / band.spacing * refinement;
            int below = (int) place;
            for (int part = 0; part < 2; part++) {
                double value = band.weights[k] * residual[2 * k + part];
                sums[2 * below + part] += (below + 1 - place) * value;
                sums[2 * below + 2 + part] += (place - below) * value;
            }
        }
        Dft.of(length).forward(sums);
        size = length / refinement;
        step = band.range() / size;
    }

    int size() {
        return size;
    }

    /** |E|² / N at point m: the cost that a lone echo there would explain. */
    double power(int m) {
        return (sums[2 * m] * sums[2 * m] + sums[2 * m + 1] * sums[2 * m + 1]) / band.size();
    }

    /** The time nearest to point m at which E is real, as it is at a true echo. */
    double crest(int m) {
        double phase = Math.atan2(sums[2 * m + 1], sums[2 * m]) - 2 * band.omegas[0] * m * step;
        return Math.max(0, m * step + Math.IEEEremainder(phase, Math.PI) / (2 * band.centre));
    }

    /** |E| at about one point to a resolution, over half the range after time zero and then half before it. */
    double[] record() {
        int stride = (int) (band.resolution() / step);
        double[] record = new double[size / stride];
        for (int i = 0; i < record.length; i++) {
            int m = i < record.length / 2 ? i * stride : sums.length / 2 - (record.length - i) * stride;
            record[i] = Math.sqrt(power(m));
        }
        return record;
    }

    double peak() {
        double peak = 0;
        for (int m = 0; m < size; m++) {
            peak = Math.max(peak, power(m));
        }
        return peak;
    }
}
