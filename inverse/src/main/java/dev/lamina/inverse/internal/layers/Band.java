package dev.lamina.inverse.internal.layers;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Noise;
import dev.lamina.core.Progress;
import dev.lamina.core.Spectrum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The samples as the fit sees them: folded onto ω ≥ 0 by R(−ω) = conj R(ω), with repeats averaged, and in a unit of
 * frequency that puts the highest between 1 and 2. Times are in the inverse of that unit.
 */
final class Band {
    /** A sample said to be exact counts as this much better than the typical one, so that weights stay finite. */
    private static final double FINEST_LEVEL = 1e-5;

    /** An uneven sweep is searched to at most this many times the delay that its mean spacing resolves. */
    private static final int LONGEST_REACH = 16;

    private static final int BLOCK = 2048;

    /** One unit of frequency, in the caller's units: a power of two, so that scaling rounds nothing. */
    final double unit;

    final double[] omegas;
    /** Re and im of each sample in turn. */
    final double[] values;
    /** The inverse noise levels, times {@link #level}; their mean square over the whole band is 1. */
    final double[] weights;
    /** The stated noise level of a sample of weight 1, which is relative unless the noise is known. */
    final double level;

    final boolean noiseKnown;
    /** The spacing that sets how long a delay the samples can tell from a shorter one. */
    final double spacing;
    /** The mean frequency, by squared weight. */
    final double centre;
    /** The middle of the whole sweep, at which a dispersive medium's delays are quoted. */
    final double reference;
    /** Σ weight²·|value|², the cost of a medium with no interfaces. */
    final double energy;

    private Band(
            double unit,
            double[] omegas,
            double[] values,
            double[] weights,
            double level,
            boolean noiseKnown,
            double spacing,
            double reference) {
        this.unit = unit;
        this.omegas = omegas;
        this.values = values;
        this.weights = weights;
        this.level = level;
        this.noiseKnown = noiseKnown;
        this.spacing = spacing;
        this.reference = reference;
        double moment = 0;
        double mass = 0;
        double sum = 0;
        for (int k = 0; k < omegas.length; k++) {
            double square = weights[k] * weights[k];
            moment += square * omegas[k];
            mass += square;
            sum += square * (values[2 * k] * values[2 * k] + values[2 * k + 1] * values[2 * k + 1]);
        }
        centre = moment / mass;
        energy = sum;
    }

    /** @throws IllegalArgumentException if there are under four distinct frequencies */
    static Band of(Spectrum spectrum) {
        double[] signed = spectrum.grid().omegas();
        double[] re = spectrum.real();
        double[] im = spectrum.imaginary();
        double[] levels = levels(spectrum.noise(), signed.length);
        double[] positive = Arrays.stream(levels).filter(x -> x > 0).sorted().toArray();
        double typical = positive.length == 0 ? 0 : positive[positive.length / 2];
        double highest = Math.max(-signed[0], signed[signed.length - 1]);
        double unit = Math.scalb(1.0, Math.getExponent(highest));
        double same = 4 * Math.ulp(highest);
        double[] omegas = new double[signed.length];
        double[] values = new double[2 * signed.length];
        double[] mass = new double[signed.length];
        int last = -1;
        for (int k : byMagnitude(signed)) {
            if (last < 0 || Math.abs(signed[k]) - omegas[last] * unit > same) {
                omegas[++last] = Math.abs(signed[k]) / unit;
            }
            double relative = typical == 0 ? 1 : Math.min(Math.max(levels[k] / typical, FINEST_LEVEL), 1e100);
            double square = 1 / (relative * relative);
            mass[last] += square;
            values[2 * last] += (re[k] - values[2 * last]) * (square / mass[last]);
            values[2 * last + 1] += ((signed[k] < 0 ? -im[k] : im[k]) - values[2 * last + 1]) * (square / mass[last]);
        }
        int size = last + 1;
        if (size < 4) {
            throw new IllegalArgumentException(
                    "a layer fit needs at least 4 distinct frequencies, but there are " + size);
        }
        double mean = Arrays.stream(mass).sum() / size;
        double[] gaps = IntStream.range(1, signed.length)
                .mapToDouble(k -> signed[k] / unit - signed[k - 1] / unit)
                .filter(gap -> gap > same / unit)
                .sorted()
                .toArray();
        return new Band(
                unit,
                Arrays.copyOf(omegas, size),
                Arrays.copyOf(values, 2 * size),
                Arrays.stream(mass, 0, size).map(m -> Math.sqrt(m / mean)).toArray(),
                typical / Math.sqrt(mean),
                spectrum.noise().isKnown(),
                Math.max(gaps[gaps.length / 4], (omegas[last] - omegas[0]) / last / LONGEST_REACH),
                (omegas[0] + omegas[last]) / 2);
    }

    private static double[] levels(Noise noise, int size) {
        return IntStream.range(0, size).mapToDouble(noise::level).toArray();
    }

    private static int[] byMagnitude(double[] omegas) {
        return IntStream.range(0, omegas.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> Math.abs(omegas[k])))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Every stride-th sample. */
    Band thinned(int stride) {
        int size = (size() + stride - 1) / stride;
        double[] keptOmegas = new double[size];
        double[] keptValues = new double[2 * size];
        double[] keptWeights = new double[size];
        for (int k = 0; k < size; k++) {
            keptOmegas[k] = omegas[k * stride];
            keptWeights[k] = weights[k * stride];
            System.arraycopy(values, 2 * k * stride, keptValues, 2 * k, 2);
        }
        return new Band(unit, keptOmegas, keptValues, keptWeights, level, noiseKnown, spacing * stride, reference);
    }

    /** The same samples with other weights, whose noise is then not known. */
    private Band weighted(double[] others) {
        return new Band(unit, omegas, values, others, level, false, spacing, reference);
    }

    /**
     * The same samples, weighted as if each had this much more noise, as a share of the data's mean power. Noise of an
     * unknown level is taken to be a tenth of the data's RMS, so that samples which are all noise still weigh little.
     */
    Band withMismatch(IntToDoubleFunction share) {
        double power = energy / Curvature.inner(weights, weights) + Double.MIN_NORMAL;
        double[] sorted = weights.clone();
        Arrays.sort(sorted);
        double least = Math.min(sorted[size() / 2], 1);
        double[] others = new double[size()];
        for (int k = 0; k < size(); k++) {
            double excess = Math.max(1, least / weights[k]);
            double own = noiseKnown ? Math.pow(level / weights[k], 2) / power : 0.01 * (excess * excess - 1);
            others[k] = 1 / Math.sqrt(Math.min(own, 1e100) + share.applyAsDouble(k) + 1e-30);
        }
        double scale = Math.sqrt(size() / Curvature.inner(others, others));
        return weighted(Arrays.stream(others).map(weight -> weight * scale).toArray());
    }

    /** The same samples under a raised cosine. It is centred on zero if the band reaches down there. */
    Band tapered() {
        double[] tapered = new double[size()];
        for (int k = 0; k < tapered.length; k++) {
            double place = (omegas[k] - omegas[0]) / width();
            double sine = Math.sin(Math.PI * (isBandPass() ? place : (1 + place) / 2));
            tapered[k] = weights[k] * (0.05 + 1.5 * sine * sine);
        }
        return weighted(tapered);
    }

    /** The RMS over the band of a noise that has the given level at weight 1. */
    double rms(double atUnitWeight) {
        return atUnitWeight
                * Math.sqrt(Arrays.stream(weights).map(w -> 1 / (w * w)).sum() / size());
    }

    /** A model's reflection at the caller's frequencies, taken in blocks so that memory stays bounded. */
    Spectrum spectrum(Model model, FrequencyGrid grid) {
        double[] signed = grid.omegas();
        double[] re = new double[signed.length];
        double[] im = new double[signed.length];
        for (int from = 0; from < signed.length; from += BLOCK) {
            double[] block = Arrays.stream(signed, from, Math.min(signed.length, from + BLOCK))
                    .map(omega -> Math.abs(omega) / unit)
                    .toArray();
            Band part = new Band(
                    unit, block, new double[2 * block.length], new double[block.length], 0, false, spacing, reference);
            double[] reflection = new Objective(part, new Effort(Progress.NONE)).reflect(model);
            for (int k = 0; k < block.length; k++) {
                re[from + k] = reflection[2 * k];
                im[from + k] = signed[from + k] < 0 ? -reflection[2 * k + 1] : reflection[2 * k + 1];
            }
        }
        return Spectrum.of(grid, re, im);
    }

    int size() {
        return omegas.length;
    }

    double highest() {
        return omegas[omegas.length - 1];
    }

    double width() {
        return highest() - omegas[0];
    }

    /** The one-way time at which echoes fold back to time zero. */
    double range() {
        return Math.PI / spacing;
    }

    /** The one-way time between two echoes whose envelopes just part. */
    double resolution() {
        return Math.PI / width();
    }

    /** The resolution of an evenly weighted band whose frequencies are as widely spread. */
    double weightedResolution() {
        double spread = 0;
        for (int k = 0; k < size(); k++) {
            spread += Math.pow(weights[k] * (omegas[k] - centre), 2);
        }
        return Math.PI / Math.sqrt(12 * spread / Curvature.inner(weights, weights));
    }

    /** The shift in one-way time that turns an echo upside down at the centre of the band. */
    double halfCycle() {
        return Math.PI / (2 * centre);
    }

    /** Whether an echo has several cycles under its envelope, so that a fit can settle on the wrong one. */
    boolean isBandPass() {
        return reference > 0.8 * width();
    }
}
