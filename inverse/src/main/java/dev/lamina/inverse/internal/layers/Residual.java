package dev.lamina.inverse.internal.layers;

import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;

/**
 * Tells noise from what a model has missed. Noise is spread evenly over all delays and is unrelated from one sample to
 * the next; a missed or misplaced echo is neither. Variances are those of one real component at weight 1.
 */
final class Residual {
    /** Each test fails on pure noise about once in e to this power. */
    private static final double RARITY = 10;

    /** A stated noise level may be this much too low before the fit is blamed. */
    private static final double LEVEL_SLACK = 1.1;

    /** The share of the echoes' energy that may come after their depth. */
    private static final double LATE = 0.002;

    private final Objective objective;
    private final Band band;
    private final double[] values;
    private final double cost;
    private final double freedom;
    private final double rounding;
    private final double stated;

    Residual(Objective objective, Model model) {
        this.objective = objective;
        band = objective.band;
        values = objective.residual(model);
        cost = Gram.dot(values, values);
        freedom = Math.max(1, values.length - model.parameters.length);
        rounding = objective.roundingCost(model);
        stated = band.noiseKnown ? band.level * band.level / 2 : 0;
    }

    boolean isRounding() {
        return cost <= rounding;
    }

    double cost() {
        return cost;
    }

    /** The part of the cost that is not noise. */
    double excess() {
        return cost - floor() * freedom;
    }

    /** The variance that error bars follow: the noise's, or the residual's where that is more than noise. */
    double errorVariance() {
        double noise = band.noiseKnown && !exceedsStatedNoise() ? stated : variance();
        return Math.max(isWhite() ? noise : disturbance(), rounding / freedom / 100 + Double.MIN_NORMAL);
    }

    /** The one-way time by which nearly all of the residual that stands out of the noise has arrived. */
    double depth() {
        double least = 2 * (Math.log(band.size()) + 1) * floor();
        double[] echoes =
                Arrays.stream(powers()).map(power -> power > least ? power : 0).toArray();
        double total = Arrays.stream(echoes).sum();
        // Negative times lie at the far end. They hold the skirt of an echo at zero, and ghosts of the calibration.
        int end = echoes.length * 3 / 4;
        if (Arrays.stream(echoes, 0, end).sum() < 0.6 * total) {
            end = echoes.length - Math.min(echoes.length / 4, 8 * echoes.length / band.size());
        }
        for (double late = 0; end > 1 && late <= LATE * total; ) {
            late += echoes[--end];
        }
        return Math.max(band.resolution(), (end + 1.0) / echoes.length * Math.PI * (band.size() - 1) / band.width());
    }

    /** The mean power in one third of the band: 0 for the lowest, 2 for the highest. */
    double power(int third) {
        int from = third * band.size() / 3;
        int to = (third + 1) * band.size() / 3;
        double sum = 0;
        double mass = Double.MIN_NORMAL;
        for (int k = from; k < to; k++) {
            sum += values[2 * k] * values[2 * k] + values[2 * k + 1] * values[2 * k + 1];
            mass += band.weights[k] * band.weights[k];
        }
        return sum / mass;
    }

    /** Whether the top of the band is far weaker than the bottom, as no lossless layers make it. */
    boolean fades() {
        return power(2) < 0.03 * power(0);
    }

    /** The band with the residual around each sample counted as noise there. */
    Band whitened() {
        int size = band.size();
        double[] sums = new double[size + 1];
        double[] masses = new double[size + 1];
        for (int k = 0; k < size; k++) {
            sums[k + 1] = sums[k] + values[2 * k] * values[2 * k] + values[2 * k + 1] * values[2 * k + 1];
            masses[k + 1] = masses[k] + band.weights[k] * band.weights[k];
        }
        // Strays grow with frequency. Free to fall again, the weights would gather where a wrong model happens to fit.
        double[] shares = new double[size];
        double worst = 0;
        for (int k = 0; k < size; k++) {
            int from = Math.max(0, k - size / 12);
            int to = Math.min(size, k + size / 12 + 1);
            worst = Math.max(worst, (sums[to] - sums[from]) / (masses[to] - masses[from] + Double.MIN_NORMAL));
            shares[k] = (worst * masses[size] + 0.003 * cost) / (band.energy + Double.MIN_NORMAL);
        }
        return band.withMismatch(k -> shares[k]);
    }

    /** The variance if all of the residual is noise. */
    double variance() {
        return cost / freedom;
    }

    /** The variance of the noise alone, from the delays at which the residual is quiet. */
    double floor() {
        double[] powers = powers();
        Arrays.sort(powers);
        // The lower quartile of an exponential distribution is ln(4/3) of its mean.
        return Math.min(variance(), powers[powers.length / 4] / Math.log(4.0 / 3));
    }

    /** The variance of white noise that would be as strong as the residual at the delays where that lies. */
    double disturbance() {
        double sum = Double.MIN_NORMAL;
        double squares = 0;
        for (double power : powers()) {
            sum += power;
            squares += power * power;
        }
        return Math.max(variance(), squares / sum / 2);
    }

    /** The fall in cost that an interface must bring to be more than the best of many tries at fitting noise. */
    double threshold() {
        double floor = floor();
        double noise = Math.max(stated, variance() < 2 * floor ? variance() : floor);
        return Math.max(rounding, 2 * (Math.log(band.size()) + RARITY - 1) * noise);
    }

    /** Whether little of the residual stands out of the noise, even if enough does to be seen. */
    boolean isMostlyNoise() {
        return variance() < 1.5 * floor();
    }

    /** Whether the residual is larger than a known noise level allows. */
    boolean exceedsStatedNoise() {
        double allowed = stated * LEVEL_SLACK * LEVEL_SLACK * chiSquareBound(freedom) / freedom;
        return band.noiseKnown && !isRounding() && variance() > allowed;
    }

    /** Whether no echo stands out, and neighbouring samples are unrelated. */
    boolean isWhite() {
        if (isRounding()) {
            return true;
        }
        double noise = Math.max(stated, variance());
        double sum = 0;
        for (int lag = 1; lag <= Math.min(16, band.size() / 2); lag++) {
            sum += correlation(lag) / (2 * noise * noise * (band.size() - lag));
            if (Integer.bitCount(lag) == 1 && sum > unevenness() * chiSquareBound(2 * lag)) {
                return false;
            }
        }
        return new Envelope(objective, values).peak() < 2 * noise * (Math.log(band.size()) + RARITY + 1);
    }

    /** Fitting p parameters itself leaves a correlation near −p/2N between neighbours. */
    private double unevenness() {
        double fitted = values.length - freedom;
        return 1 + fitted * fitted / (4.0 * RARITY * band.size());
    }

    /** |Σ eₖ·conj eₖ₊ₗ|². */
    private double correlation(int lag) {
        double re = 0;
        double im = 0;
        for (int i = 0, j = 2 * lag; j < values.length; i += 2, j += 2) {
            re += values[i] * values[j] + values[i + 1] * values[j + 1];
            im += values[i + 1] * values[j] - values[i] * values[j + 1];
        }
        return re * re + im * im;
    }

    /** The periodogram over the sample index, under a sin⁴ window, scaled so that noise gives its variance. */
    private double[] powers() {
        int size = band.size();
        int length = Integer.highestOneBit(size) * 2;
        double[] sums = new double[2 * length];
        double mass = 0;
        for (int k = 0; k < size; k++) {
            double sine = Math.sin(Math.PI * (k + 0.5) / size);
            double window = sine * sine * sine * sine;
            sums[2 * k] = window * values[2 * k];
            sums[2 * k + 1] = window * values[2 * k + 1];
            mass += 2 * window * window;
        }
        Dft.of(length).forward(sums);
        double[] powers = new double[length];
        for (int m = 0; m < length; m++) {
            powers[m] = (sums[2 * m] * sums[2 * m] + sums[2 * m + 1] * sums[2 * m + 1]) / mass;
        }
        return powers;
    }

    /** The value that χ² passes about once in e^RARITY, after Laurent and Massart's bound. */
    private static double chiSquareBound(double freedom) {
        return freedom + 1.8 * Math.sqrt(freedom * RARITY) + RARITY;
    }
}
