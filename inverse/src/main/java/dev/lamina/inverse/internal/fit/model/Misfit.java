package dev.lamina.inverse.internal.fit.model;

import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.numeric.Whiteness;
import dev.lamina.opuc.internal.Dft;
import java.util.Arrays;

/**
 * Tells noise from what a model has missed. Noise is spread evenly over all delays; a missed or misplaced echo is not.
 * Powers are E|weight·error|² of one sample.
 */
public final class Misfit {
    /** A stated noise level may be this much too low before the fit is blamed. */
    private static final double LEVEL_SLACK = 1.1;
    /** In Gaussian deviations: what noise reaches about once in a million fits. */
    private static final double DEVIATIONS = 5;
    /** The share of the echoes' energy that may come after their depth. */
    private static final double LATE = 0.002;
    /** The lower quartile of an exponential distribution, over its mean. */
    private static final double QUARTILE = Math.log(4.0 / 3);
    /** Up to this many times the floor, the whole residual is taken for noise: a quartile scatters that much. */
    private static final double FLOOR_SCATTER = 2;

    /** In resolutions: how far to either side the periodogram's window spreads an echo. */
    private static final int WINDOW_WIDTH = 3;

    /** A stated noise may be wrong by this factor in power from one part of the band to another. */
    private static final double SHAPE_SLACK = 4;

    private final Band band;
    private final double[] values;
    private final int parameters;
    private final double cost;
    private final double rounding;
    private double[] powers = new double[0];

    private Misfit(Band band, double[] values, int parameters, double rounding) {
        this.band = band;
        this.values = values;
        this.parameters = parameters;
        this.rounding = rounding;
        cost = Gram.dot(values, values);
    }

    public static Misfit of(Objective objective, Model model) {
        int parameters = new Layout(model, objective.band()).size();
        return new Misfit(objective.band(), objective.residual(model), parameters, objective.roundingCost(model));
    }

    /** The data themselves. */
    public static Misfit ofNothing(Band band) {
        return new Misfit(band, band.weightedValues(), 0, 0);
    }

    public double[] values() {
        return values;
    }

    public double cost() {
        return cost;
    }

    public boolean isRounding() {
        return cost <= rounding;
    }

    /** The power if all of the residual is noise. */
    public double power() {
        return 2 * cost / Math.max(1, values.length - parameters);
    }

    /** The power of the noise alone, from the delays at which the residual is quiet. */
    public double floor() {
        double[] sorted = periodogram().clone();
        Arrays.sort(sorted);
        return Math.min(power(), sorted[sorted.length / 4] / QUARTILE);
    }

    /** The power of the noise that a search should allow for: at least what is stated, and never none. */
    public double noise() {
        double floor = floor();
        double seen = power() < FLOOR_SCATTER * floor ? power() : floor;
        return Math.max(Math.max(band.level() * band.level(), seen), rounding / values.length + Double.MIN_NORMAL);
    }

    /** The power that error bars follow if the residual is white: the stated one, unless the residual belies it. */
    public double whitePower() {
        double power = band.level() > 0 && !exceedsStatedNoise() ? band.level() * band.level() : power();
        // The bound on rounding is about ten times what is seen.
        return Math.max(power, rounding / values.length / 100 + Double.MIN_NORMAL);
    }

    /** Whether the residual is larger than a known noise level allows. */
    public boolean exceedsStatedNoise() {
        double level = band.level() * LEVEL_SLACK;
        double bound = Statistics.chiSquareBound(Math.max(1, values.length - parameters), DEVIATIONS);
        return band.level() > 0 && !isRounding() && power() > level * level * bound;
    }

    /** Whether in each channel no echo stands out of the noise, nor any frequency out of a stated noise. */
    public boolean isWhite() {
        double slack = Math.max(1, band.level() * band.level() / power());
        for (int from = 0; from < values.length && !isRounding(); from += 2 * band.size()) {
            double[] channel = Arrays.copyOfRange(values, from, from + 2 * band.size());
            if (!Whiteness.isWhite(channel, parameters / band.channels(), slack)
                    || (band.level() > 0
                            && !Whiteness.isStationary(channel, parameters / band.channels(), SHAPE_SLACK * slack))) {
                return false;
            }
        }
        return true;
    }

    /** The mean of |data − model|² over the frequencies from one share of their number to another. */
    public double meanSquare(double from, double to) {
        double sum = 0;
        double mass = Double.MIN_NORMAL;
        for (int at = 0; at < band.weights().length; at++) {
            double place = (at % band.size() + 0.5) / band.size();
            if (place >= from && place < to) {
                sum += Statistics.energy(values, 2 * at, 2 * at + 2);
                mass += band.weights()[at] * band.weights()[at];
            }
        }
        return sum / mass;
    }

    /**
     * The one-way time by which nearly all of the residual that stands out of the noise has arrived, not counting
     * echoes weaker than the given one.
     */
    public double depth(double faintest) {
        // Under the window, an echo's peak has about half the power of all its samples.
        double ofFaintest = faintest * faintest * Statistics.energy(band.weights(), 0, band.size()) / 2;
        double least = Math.max(ofFaintest, 2 * (Math.log(band.size()) + 1) * floor());
        double[] all = periodogram();
        double[] echoes = new double[all.length / band.channels()];
        for (int m = 0; m < all.length; m++) {
            echoes[m % echoes.length] += all[m] > least ? all[m] : 0;
        }
        double total = Statistics.sum(echoes, 0, echoes.length);
        // Negative times lie at the far end. They hold the skirt of an echo at zero, and ghosts of the calibration.
        int end = echoes.length * 3 / 4;
        if (Statistics.sum(echoes, 0, end) < total * 3 / 5) {
            end = echoes.length - Math.min(echoes.length / 4, 8 * echoes.length / band.size());
        }
        for (double late = 0; end > 1 && late <= LATE * total; ) {
            late += echoes[--end];
        }
        return Math.max(band.resolution(), (end + 1.0) / echoes.length * (band.size() - 1) * band.resolution());
    }

    /** The mean delay of the residual's power, as a share of the record: above a half, it is late. */
    public double meanDelay() {
        double[] all = periodogram();
        int length = all.length / band.channels();
        double moment = 0;
        for (int m = 0; m < all.length; m++) {
            // Delays within a window's width of zero have no sign.
            int place = m % length;
            moment += all[m]
                    * (Math.min(place, length - place) * band.size() < WINDOW_WIDTH * length
                            ? 0.5
                            : (double) place / length);
        }
        return moment / (Statistics.sum(all, 0, all.length) + Double.MIN_NORMAL);
    }

    /** Each channel's periodogram over the sample index, under a sin⁴ window, scaled so that noise gives its power. */
    private double[] periodogram() {
        if (powers.length > 0) {
            return powers;
        }
        int size = band.size();
        int length = Statistics.powerOfTwoAtLeast(size);
        powers = new double[length * band.channels()];
        for (int channel = 0; channel < band.channels(); channel++) {
            double[] sums = new double[2 * length];
            double mass = 0;
            for (int k = 0; k < size; k++) {
                double sine = Math.sin(Math.PI * (k + 0.5) / size);
                double window = sine * sine * sine * sine;
                sums[2 * k] = window * values[2 * (channel * size + k)];
                sums[2 * k + 1] = window * values[2 * (channel * size + k) + 1];
                mass += window * window;
            }
            Dft.of(length).forward(sums);
            for (int m = 0; m < length; m++) {
                powers[channel * length + m] = Statistics.energy(sums, 2 * m, 2 * m + 2) / mass;
            }
        }
        return powers;
    }
}
