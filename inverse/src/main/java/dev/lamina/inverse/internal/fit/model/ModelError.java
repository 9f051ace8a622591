package dev.lamina.inverse.internal.fit.model;

import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;

/**
 * The error of a model of real hardware, beside the noise: what the calibration leaves, and what a few lines and lumps
 * cannot imitate. It is taken to grow with frequency at least as a calibration's does, and is otherwise read from the
 * residual. Unlike noise it does not average away. It lies within the delays of the device and of its first multiple
 * echo, so it has one independent value for each resolution of their depth, however many samples there are.
 */
public final class ModelError {
    /** What a good calibration leaves at the top of its band, −40 dB. No weaker echo can be told from that. */
    public static final double CALIBRATION = 0.01;

    /** The share of that which is left at low frequencies, −54 dB. */
    private static final double AT_ZERO = 0.2;
    /** The error is estimated in this many parts of the band, each with several independent values. */
    private static final int PARTS = 8;

    /** A lump is right to first order in the frequency, and a matched pair of them to second. The error is of third. */
    private static final double STEEPEST = 3;

    private final Band band;
    private final double depth;
    private final double noise;
    private final double[] residual;
    /** For each channel and part, the variance over a calibration's. */
    private final double[][] excess;

    private ModelError(Band band, double depth, double noise, double[] residual, double[][] excess) {
        this.residual = residual;
        this.band = band;
        this.depth = depth;
        this.noise = noise;
        this.excess = excess;
    }

    /**
     * The error that a model leaves on a band whose weights are those of its noise. It is
     * at least the given share of what a calibration leaves.
     */
    public static ModelError of(Objective objective, Model model, double least) {
        Band band = objective.band();
        Misfit misfit = Misfit.of(objective, model);
        double noise = misfit.noise();
        double[][] excess = new double[band.channels()][];
        for (int channel = 0; channel < excess.length; channel++) {
            double[] levels = levels(band, channel, misfit, noise, 1, least);
            // A step's noise is under a calibration's error in its first few samples alone. Those would set the error
            // of the whole band, so high that no echo earns its place. So a record's samples are weighed again, against
            // the error that was found.
            if (band.span().certain() && levels[0] > 1) {
                levels = levels(band, channel, misfit, noise, levels[0], least);
            }
            excess[channel] = foreshadowed(levels, band);
        }
        return new ModelError(band, Math.max(band.resolution(), 2 * model.depth()), noise, misfit.values(), excess);
    }

    /** The variance in each part of a channel over a calibration's, where that ratio is expected to be as given. */
    private static double[] levels(Band band, int channel, Misfit misfit, double noise, double expected, double least) {
        // The noise in a part may be two standard errors high by chance.
        double scatter = 1 + 2 / Math.sqrt((double) band.size() / PARTS);
        double[] sums = new double[PARTS];
        double[] masses = new double[PARTS];
        for (int k = 0, at = channel * band.size(); k < band.size(); k++, at++) {
            double weight = band.weights()[at] * band.weights()[at];
            double floor = Math.pow(calibration(band, band.omegas()[k]), 2);
            double beyondNoise = (Statistics.energy(misfit.values(), 2 * at, 2 * at + 2) - scatter * noise) / weight;
            // A sample that is mostly noise says little about the model.
            double mass = spacing(band, k) * Math.pow(expected * floor / (expected * floor + noise / weight), 2);
            int part = Math.min(PARTS - 1, (int) (PARTS * (band.omegas()[k] - band.omegas()[0]) / band.width()));
            sums[part] += mass * beyondNoise / floor;
            masses[part] += mass;
        }
        return rising(sums, masses, least * least);
    }

    /**
     * The means sums/masses, made to rise by pooling adjacent violators, and no less than a floor. Free to fall again,
     * the weights would gather where a wrong model happens to fit.
     */
    static double[] rising(double[] sums, double[] masses, double floor) {
        double[] levels = new double[sums.length];
        for (int from = 0; from < sums.length; ) {
            int to = sums.length;
            double least = Double.POSITIVE_INFINITY;
            for (int end = from + 1; end <= sums.length; end++) {
                double mean = Statistics.sum(sums, from, end) / Statistics.sum(masses, from, end);
                if (mean <= least) {
                    least = mean;
                    to = end;
                }
            }
            Arrays.fill(levels, from, to, Double.isFinite(least) ? Math.max(floor, least) : floor);
            from = to;
        }
        return levels;
    }

    /**
     * The levels raised so that the error grows no faster than a power of the frequency. What defeats a model at the
     * top of the band is at work below it too, where parts that only imitate it would otherwise hide it.
     */
    private static double[] foreshadowed(double[] levels, Band band) {
        for (int part = PARTS - 2; part >= 0; part--) {
            double here = band.omegas()[0] + band.width() * (part + 0.5) / PARTS;
            double next = here + band.width() / PARTS;
            double ratio = Math.pow(here / next, STEEPEST) * calibration(band, next) / calibration(band, here);
            levels[part] = Math.max(levels[part], levels[part + 1] * ratio * ratio);
        }
        return levels;
    }

    private static double calibration(Band band, double omega) {
        return CALIBRATION * (AT_ZERO + (1 - AT_ZERO) * omega / band.highest());
    }

    /** The stretch of frequencies that a sample stands for. */
    private static double spacing(Band band, int k) {
        int from = Math.max(0, k - 1);
        int to = Math.min(band.size() - 1, k + 1);
        return (band.omegas()[to] - band.omegas()[from]) / (to - from);
    }

    /** The RMS error of a channel at a frequency. */
    public double at(int channel, double omega) {
        double place = Math.max(0, Math.min(PARTS - 1, PARTS * (omega - band.omegas()[0]) / band.width() - 0.5));
        int below = Math.min(PARTS - 2, (int) place);
        double[] levels = excess[channel];
        double level = levels[below] * Math.pow(levels[below + 1] / levels[below], place - below);
        return calibration(band, omega) * Math.sqrt(level);
    }

    /**
     * A band of the same data, weighted so that its cost is the length of their description in nats.
     *
     * @param fewest the independent values that each channel's error is given, if its depth holds fewer
     */
    public Band weigh(Band plain, double fewest) {
        double spread = Math.max(depth, fewest * band.resolution());
        return plain.weighted(
                at -> {
                    int k = at % plain.size();
                    double error = at(at / plain.size(), plain.omegas()[k]);
                    double sharing = Math.PI / spread / spacing(plain, k);
                    return 1 / Math.sqrt(noise / Math.pow(plain.weights()[at], 2) + sharing * error * error);
                },
                1);
    }

    /** Whether the reflection's error is at most twice a calibration's, as it is only where the model is the device. */
    public boolean isSmall() {
        return excess[0][PARTS / 2] <= 4;
    }

    /**
     * The nats that this residual takes to describe, less those of another on the same band. Each is the sum over the
     * independent values of ln variance + |value|²/variance, with its own error but one noise and one depth.
     */
    public double longerThan(ModelError other, double fewest) {
        double spread = Math.max(Math.max(depth, other.depth), fewest * band.resolution());
        double least = Math.min(noise, other.noise);
        return length(spread, least) - other.length(spread, least);
    }

    private double length(double spread, double commonNoise) {
        double sum = 0;
        for (int at = 0; at < band.weights().length; at++) {
            int k = at % band.size();
            double sharing = Math.PI / spread / spacing(band, k);
            double error = sharing * Math.pow(at(at / band.size(), band.omegas()[k]) * band.weights()[at], 2);
            double beyondNoise = Statistics.energy(residual, 2 * at, 2 * at + 2) - commonNoise;
            sum += Math.log(commonNoise + error) / sharing
                    + (beyondNoise + commonNoise / sharing) / (commonNoise + error);
        }
        return sum;
    }
}
