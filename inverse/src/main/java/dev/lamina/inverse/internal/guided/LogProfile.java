package dev.lamina.inverse.internal.guided;

import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A profile of ln(Z/Z₀) with its errors, row by row.
 *
 * @param noise the variance from noise in the data
 * @param shifts what each independent error of the cascade does, at one standard deviation
 * @param ripple the variance from the band's edge, and from detail in which two ports differ
 * @param discord the variance that the difference between two ports' levels shows
 */
@SuppressWarnings("ArrayRecordComponent")
record LogProfile(double[] logs, double[] noise, List<double[]> shifts, double[] ripple, double[] discord) {
    /** Rows to either side over which a wave at half the top frequency, the slowest that rings, is averaged. */
    static final int RIPPLE_REACH = 4;

    /** Rows to either side over which two ports' levels are compared, so that the sharpness of edges does not count. */
    private static final int LEVEL_REACH = 16;

    /** Two ports' levels may differ by two deviations, which is this many variances. */
    private static final double ALLOWED = 4;

    /** A port has less weight than this only outside the line, where the other one is known by definition. */
    private static final double OUTSIDE = 0.002;

    /** The mean square of errors around each row, so that a ripple's zeros are not taken for certainty. */
    static double[] envelope(double[] errors) {
        double[] variance = new double[errors.length];
        for (int j = 1; j < errors.length; j++) {
            int to = Math.min(errors.length - 1, j + RIPPLE_REACH);
            int from = Math.max(0, j - RIPPLE_REACH);
            for (int i = from; i <= to; i++) {
                variance[j] += errors[i] * errors[i] / (to - from + 1);
            }
        }
        return variance;
    }

    /** The variance from the cascade: its law, and the frequencies that it supplies. */
    double[] model() {
        double[] variance = new double[logs.length];
        for (double[] shift : shifts) {
            Arrays.setAll(variance, j -> variance[j] + shift[j] * shift[j]);
        }
        return variance;
    }

    /**
     * This profile and the one from the other end, each weighted by the inverse of its variance. The cascade's errors
     * are common to both, and are added before they are squared.
     *
     * @param far its last row is this one's first. Beyond its own first row lies the port, which is known.
     * @param offset by how many rows the line is longer than that
     */
    LogProfile join(LogProfile far, int offset) {
        double[] near = reach();
        double[] back = far.mirror(far.reach(), logs.length, offset);
        double[] other = far.mirror(far.logs, logs.length, offset);
        double[] share = new double[logs.length];
        double[] apart = new double[logs.length];
        for (int j = 1; j < share.length; j++) {
            if (Double.isNaN(logs[j]) || Double.isNaN(other[j])) {
                share[j] = Double.isNaN(other[j]) ? 0 : 1;
            } else {
                share[j] = near[j] > 0 ? near[j] / (near[j] + back[j]) : 0;
                apart[j] = logs[j] - other[j];
            }
        }
        List<double[]> both = new ArrayList<>();
        for (int i = 0; i < shifts.size(); i++) {
            both.add(mix(shifts.get(i), far.mirror(far.shifts.get(i), logs.length, offset), share, 1));
        }
        double[] lasting = new double[share.length];
        double[] local = envelope(apart);
        double[] mixed = mix(ripple, far.mirror(far.ripple, logs.length, offset), share, 1);
        for (int j = 1; j < share.length; j++) {
            int from = Math.max(0, j - LEVEL_REACH);
            int to = Math.min(share.length, j + LEVEL_REACH + 1);
            double level = Math.min(local[j], Math.pow(Statistics.sum(apart, from, to) / (to - from), 2));
            lasting[j] = share[j] * (1 - share[j]) * level;
            mixed[j] += share[j] * (1 - share[j]) * (local[j] - level);
            // A difference that neither variance allows discredits the weights too, so each port may be the wrong one.
            double excess = Math.max(0, level - ALLOWED * (near[j] + back[j]));
            mixed[j] += Math.min(1, share[j] * (1 - share[j]) / OUTSIDE) * excess / 4;
        }
        return new LogProfile(
                mix(logs, other, share, 1),
                mix(noise, far.mirror(far.noise, logs.length, offset), share, 2),
                both,
                mixed,
                lasting);
    }

    /** The offset, up to so many rows either way, at which the far port's steps agree best with these. */
    int align(LogProfile far, int slack) {
        int best = 0;
        double most = 0;
        for (int offset = -slack; offset <= slack; offset++) {
            double[] other = far.mirror(far.logs, logs.length, offset);
            double agreement = 0;
            for (int j = 1; j < logs.length; j++) {
                double product = (logs[j] - logs[j - 1]) * (other[j] - other[j - 1]);
                agreement += Double.isNaN(product) ? 0 : product;
            }
            best = agreement > most ? offset : best;
            most = Math.max(most, agreement);
        }
        return best;
    }

    /** The variance of the level down to each row. It never falls, so the weights change smoothly. */
    private double[] reach() {
        double[] model = model();
        double[] variance = new double[logs.length];
        for (int j = 1; j < variance.length; j++) {
            variance[j] = Math.max(variance[j - 1], noise[j] + model[j]);
        }
        return variance;
    }

    private double[] mirror(double[] values, int rows, int offset) {
        double[] mirrored = new double[rows];
        Arrays.setAll(mirrored, j -> values[Math.max(0, Math.min(logs.length - 1, logs.length - 1 + offset - j))]);
        return mirrored;
    }

    private static double[] mix(double[] near, double[] far, double[] share, int power) {
        double[] mixed = new double[share.length];
        Arrays.setAll(
                mixed,
                j -> (share[j] < 1 ? Math.pow(1 - share[j], power) * near[j] : 0)
                        + (share[j] > 0 ? Math.pow(share[j], power) * far[j] : 0));
        return mixed;
    }
}
