package dev.lamina.inverse.internal.fit.model;

import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The samples as the fit sees them, in a unit of frequency that puts the highest between 1 and 2. Times are in the
 * inverse of that unit. The channels are S11, and for a two-port S21 and any S22. The arrays are never written to.
 *
 * @param unit one unit of frequency, in the caller's units: a power of two, so that scaling rounds nothing
 * @param values re and im of each sample in turn, for one channel after another
 * @param weights the inverse of each sample's error, on any scale
 * @param level the RMS error of a sample of weight 1, or zero if that is not known
 * @param spacing the step in frequency that sets how long a delay can be told from a shorter one
 * @param span where a junction may lie
 * @param centre the mean frequency, by squared weight
 */
@SuppressWarnings("ArrayRecordComponent")
public record Band(
        double unit,
        double[] omegas,
        double[] values,
        double[] weights,
        double level,
        double spacing,
        Span span,
        double centre) {
    /** Two parameters for one interface, and as many samples again to judge it by. */
    private static final int FEWEST = 4;
    /** A sample said to be exact counts as this much better than the typical one, so that weights stay finite. */
    private static final double FINEST_LEVEL = 1e-5;
    /** An uneven sweep is searched to at most this many times the delay that its mean spacing resolves. */
    private static final int LONGEST_REACH = 16;
    /** Above this ratio of middle frequency to width, an echo's neighbouring crests are nearly as high as its own. */
    private static final double BAND_PASS = 0.8;

    /**
     * The band of folded samples that share their frequencies.
     *
     * @throws RefusalException if there are too few
     */
    public static Band of(List<Samples> channels) {
        double[] omega = channels.get(0).omega();
        int size = omega.length;
        if (size < FEWEST) {
            throw new RefusalException(
                    RefusalException.Kind.TOO_FEW_POINTS,
                    "a layer fit needs at least " + FEWEST + " distinct frequencies, but there are " + size);
        }
        double unit = Math.scalb(1.0, Math.getExponent(omega[size - 1]));
        double[] omegas = Arrays.stream(omega).map(value -> value / unit).toArray();
        double typical = Statistics.median(channels.get(0).variance());
        double[] values = new double[2 * size * channels.size()];
        double[] weights = new double[size * channels.size()];
        for (int at = 0; at < weights.length; at++) {
            Samples channel = channels.get(at / size);
            values[2 * at] = channel.re()[at % size];
            values[2 * at + 1] = channel.im()[at % size];
            weights[at] = Math.min(Math.sqrt(typical / channel.variance()[at % size]), 1 / FINEST_LEVEL);
        }
        double mean = Math.sqrt(Statistics.meanSquare(weights, 0, weights.length));
        Arrays.setAll(weights, at -> weights[at] / mean);
        double level = channels.stream().allMatch(Samples::known) ? Math.sqrt(typical) / mean : 0;
        double[] gaps = IntStream.range(1, size)
                .mapToDouble(k -> omegas[k] - omegas[k - 1])
                .sorted()
                .toArray();
        double spacing = Math.max(gaps[gaps.length / 4], (omegas[size - 1] - omegas[0]) / gaps.length / LONGEST_REACH);
        return new Band(unit, omegas, values, weights, level, spacing, Span.CAUSAL, centre(omegas, weights));
    }

    private static double centre(double[] omegas, double[] weights) {
        double moment = 0;
        for (int at = 0; at < weights.length; at++) {
            moment += weights[at] * weights[at] * omegas[at % omegas.length];
        }
        return moment / Statistics.energy(weights, 0, weights.length);
    }

    /** The samples at some frequencies, in the first so many channels. */
    public Band select(int[] kept, int channels, double newSpacing) {
        double[] keptOmegas = Arrays.stream(kept).mapToDouble(k -> omegas[k]).toArray();
        double[] keptValues = new double[2 * kept.length * channels];
        double[] keptWeights = new double[kept.length * channels];
        for (int at = 0; at < keptWeights.length; at++) {
            int from = at / kept.length * size() + kept[at % kept.length];
            keptWeights[at] = weights[from];
            keptValues[2 * at] = values[2 * from];
            keptValues[2 * at + 1] = values[2 * from + 1];
        }
        double middle = centre(keptOmegas, keptWeights);
        return new Band(unit, keptOmegas, keptValues, keptWeights, level, newSpacing, span, middle);
    }

    /** S11 alone. */
    public Band reflection() {
        return channels() == 1 ? this : select(IntStream.range(0, size()).toArray(), 1, spacing);
    }

    /** The same samples with other weights, and the error at weight 1 if that is known. */
    public Band weighted(IntToDoubleFunction weight, double newLevel) {
        double[] others = IntStream.range(0, weights.length).mapToDouble(weight).toArray();
        return new Band(unit, omegas, values, others, newLevel, spacing, span, centre(omegas, others));
    }

    public Band within(Span other) {
        return new Band(unit, omegas, values, weights, level, spacing, other, centre);
    }

    /** The samples in the opposite sign convention. */
    public Band conjugate() {
        double[] others = new double[values.length];
        Arrays.setAll(others, i -> i % 2 == 0 ? values[i] : -values[i]);
        return withValues(others);
    }

    public Band withValues(double[] others) {
        return new Band(unit, omegas, others, weights, level, spacing, span, centre);
    }

    /** The number of frequencies. */
    public int size() {
        return omegas.length;
    }

    public int channels() {
        return weights.length / omegas.length;
    }

    /** The data times their weights: the residual of a model that predicts nothing. */
    public double[] weightedValues() {
        double[] weighted = new double[values.length];
        Arrays.setAll(weighted, i -> weights[i / 2] * values[i]);
        return weighted;
    }

    /** Σ weight²·|value|². */
    public double energy() {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i / 2] * values[i] * weights[i / 2] * values[i];
        }
        return sum;
    }

    public double highest() {
        return omegas[omegas.length - 1];
    }

    public double width() {
        return highest() - omegas[0];
    }

    /** The one-way time at which echoes fold back to time zero. */
    public double range() {
        return Math.PI / spacing;
    }

    /** The one-way time between two echoes whose envelopes just part. */
    public double resolution() {
        return Math.PI / width();
    }

    /** The shift in one-way time that turns an echo upside down at the centre of the band. */
    public double halfCycle() {
        return Math.PI / (2 * centre);
    }

    /** Whether an echo has several cycles under its envelope, so that a fit can settle on the wrong one. */
    public boolean isBandPass() {
        return (omegas[0] + highest()) / 2 > BAND_PASS * width();
    }

    /** Whether the frequencies are evenly spaced, to a hundredth of a step over the whole band. */
    public boolean isEven() {
        return Math.abs(width() / spacing - (size() - 1)) < 0.01;
    }
}
