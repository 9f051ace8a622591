package dev.lamina.inverse.internal.error;

import dev.lamina.inverse.internal.numeric.Correlation;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.Interrupts;
import java.util.List;

/**
 * The variance of ln c under stationary errors in α, to first order. It is exact at chosen rows, which lie close where
 * the medium changes fast, and is interpolated between them.
 */
final class LinearPropagation {
    /** Beyond this many cells, its O(n²) costs more than draws of the superfast peel. */
    static final int MOST_CELLS = 1 << 15;

    /** Between two exact rows, at most: the growth in depth, the range of ln c, and the energy reflected, Σ r². */
    private static final double GROWTH = 1.25;

    private static final double SWING = 0.2;
    private static final double REFLECTED = 0.02;

    private LinearPropagation() {}

    /** For each autocovariance, the variance behind each interface. Behind extreme contrasts it may not be finite. */
    static double[][] variances(double[] r, List<double[]> autocovariances) {
        double[][] variances = new double[autocovariances.size()][r.length];
        boolean coloured = autocovariances.stream().anyMatch(covariance -> covariance.length > 1);
        Sensitivity sensitivity = new Sensitivity(r.length);
        for (int done = 0, next; done < r.length; done = next) {
            Interrupts.check();
            next = nextExactRow(r, done);
            for (int j = done; j < next; j++) {
                sensitivity.pass(r[j]);
            }
            double[] derivatives = sensitivity.derivatives();
            double[] products =
                    coloured ? Correlation.auto(derivatives) : new double[] {Gram.dot(derivatives, derivatives)};
            for (int i = 0; i < variances.length; i++) {
                double before = done == 0 ? 0 : variances[i][done - 1];
                double after = quadraticForm(products, autocovariances.get(i));
                for (int j = done; j < next; j++) {
                    variances[i][j] = before + (after - before) * (j + 1 - done) / (next - done);
                }
            }
        }
        return variances;
    }

    private static int nextExactRow(double[] r, int done) {
        double level = 0;
        double low = 0;
        double high = 0;
        double reflected = 0;
        int next = done;
        for (; next < r.length && next + 1 <= GROWTH * done; next++) {
            level += 2 * r[next];
            low = Math.min(low, level);
            high = Math.max(high, level);
            reflected += r[next] * r[next];
            if (high - low > SWING || reflected > REFLECTED) {
                break;
            }
        }
        return Math.max(next, done + 1);
    }

    /** kᵀ·C·k for a symmetric Toeplitz C, from the autocorrelation of k. */
    private static double quadraticForm(double[] products, double[] covariance) {
        double sum = products[0] * covariance[0];
        for (int lag = 1; lag < Math.min(products.length, covariance.length); lag++) {
            sum += 2 * products[lag] * covariance[lag];
        }
        return Math.max(0, sum);
    }
}
