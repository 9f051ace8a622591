package dev.lamina.forward.internal;

/**
 * The variance of the error in a {@link Piece}'s interpolated values near each frequency, in units of the rounding that
 * one weak layer adds. It has two parts.
 *
 * <p>Rounding follows the size of the numbers that a value was made from, which a resonance can make far larger than
 * the value. Truncation is a rounding of the largest |Q| at any frequency, in the band or not. That shows where many
 * echoes slow the wave, so that Q turns faster than its one-way time says. It is measured: the stencil's alternating
 * window sums to zero on samples that it can interpolate.
 */
final class Variance {
    /** A bin has 2 to this power samples. Two bins divide their number and the margin. */
    private static final int BIN = 2;

    /** The share of a bin that counts in the next, which is how far interpolation spreads an error. */
    private static final double SPREAD = 0.2;

    /** The window's sum, times the stencil's turn, that stands for one unit. It is tens of times the error. */
    private static final double UNIT_RESIDUAL = 1.5e-14;

    private final double[] bins;

    /** How often the rate has been doubled since the bins were made. */
    private final int doublings;

    private Variance(double[] bins, int doublings) {
        this.bins = bins;
        this.doublings = doublings;
    }

    /** For samples that the recursion found through so many layers. */
    static Variance ofLeaf(double[] samples, int layers, Stencil stencil) {
        double[] bins = new double[(samples.length / Resampler.SIZE) >> BIN];
        for (int bin = 0; bin < bins.length; bin++) {
            bins[bin] = layers * meanNorm(samples, bin);
        }
        return interpolated(bins, samples, stencil);
    }

    /** For the product of two pieces, each of which magnifies the error of the other. */
    static Variance ofProduct(Piece front, Piece back, double[] product, Stencil stencil) {
        double[] bins = new double[(product.length / Resampler.SIZE) >> BIN];
        for (int bin = 0; bin < bins.length; bin++) {
            bins[bin] = front.variance().at(bin << BIN) * meanNorm(back.samples(), bin)
                    + back.variance().at(bin << BIN) * meanNorm(front.samples(), bin);
        }
        return interpolated(bins, product, stencil);
    }

    /** Of |Q|². */
    private static double meanNorm(double[] samples, int bin) {
        double sum = 0;
        for (int sample = 0; sample < 1 << BIN; sample++) {
            int at = Resampler.SIZE * ((bin << BIN) + sample);
            sum += samples[at] * samples[at] + samples[at + 1] * samples[at + 1];
        }
        return sum / (1 << BIN);
    }

    /** Adds the truncation, measured between every two bins that the stencil fits around, and spreads the sum. */
    private static Variance interpolated(double[] bins, double[] samples, Stencil stencil) {
        int edge = (Nodes.MARGIN / 2) >> BIN;
        for (int bin = edge; bin <= bins.length - edge; bin += 2) {
            double truncation = truncation(samples, Resampler.SIZE * (bin << BIN), stencil);
            bins[bin - 1] += truncation;
            bins[bin] += truncation;
        }
        double carried = bins[0];
        for (int bin = 0; bin < bins.length; bin++) {
            carried = SPREAD * carried + (1 - SPREAD) * bins[bin];
            bins[bin] = carried;
        }
        for (int bin = bins.length - 1; bin >= 0; bin--) {
            carried = SPREAD * carried + (1 - SPREAD) * bins[bin];
            bins[bin] = carried;
        }
        return new Variance(bins, 0);
    }

    private static double truncation(double[] samples, int middle, Stencil stencil) {
        double[] window = stencil.weights;
        double re = 0;
        double im = 0;
        for (int j = 0; j < window.length; j++) {
            int upper = middle + Resampler.SIZE * j;
            int lower = middle - Resampler.SIZE * j - Resampler.SIZE;
            re += window[j] * (samples[upper] - samples[lower]);
            im += window[j] * (samples[upper + 1] - samples[lower + 1]);
        }
        double scale = stencil.turn * (1 / UNIT_RESIDUAL);
        return (re * re + im * im) * (scale * scale);
    }

    boolean isWithin(double bound) {
        for (double variance : bins) {
            if (!(variance <= bound)) {
                return false;
            }
        }
        return true;
    }

    /** The same for the next finer nodes. */
    Variance refined() {
        return new Variance(bins, doublings + 1);
    }

    /** Near a sample. The node at the end of the margin is the same on every level. */
    double at(int sample) {
        return bins[((sample - Nodes.MARGIN) >> (BIN + doublings)) + (Nodes.MARGIN >> BIN)];
    }
}
