package dev.lamina.inverse.internal.fit.search;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Misfit;
import dev.lamina.inverse.internal.fit.model.Model;
import dev.lamina.inverse.internal.fit.model.Objective;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * As few of a sweep's samples as tell its echoes apart. The stride follows the depth of the echoes, and a model found
 * on the few is checked against the rest, since an echo too faint to count towards the depth can still wrap around.
 *
 * @param depth the one-way time by which the echoes have arrived
 * @param noiseShare the noise's share of the data's power
 */
record Thinning(Band whole, double depth, double noiseShare) {
    /** The thinned sweep's range, in depths. The part beyond the echoes shows the noise. */
    private static final double MARGIN = 3;
    /** The power of the echoes over that of the noise, summed over the samples kept: 45 dB. */
    private static final double LEAST_CONTRAST = 3e4;
    /** A search keeps at most this many frequencies. If the echoes need more, it gives up the top of the band. */
    private static final int MOST_SEARCHED = 8192;
    /** The last refit keeps at most this many, which bounds the Jacobian's memory. */
    private static final int MOST_REFITTED = 20_000;
    /** The other samples may be fitted worse by this factor before the thinning is blamed. */
    private static final double OVERFIT = 1.5;

    static Thinning of(Band whole) {
        return of(whole, 0);
    }

    /** The thinning for a search that takes no echo weaker than the given one. The deepest stays as it is. */
    Thinning ignoring(double faintest) {
        return depth < whole.range() ? of(whole, faintest) : this;
    }

    private static Thinning of(Band whole, double faintest) {
        // Samples said to be much better than the rest would otherwise be the only ones heard.
        double typical = Statistics.median(whole.weights());
        Misfit echoes = Misfit.ofNothing(whole.weighted(at -> Math.min(whole.weights()[at], typical), 0));
        return new Thinning(whole, echoes.depth(faintest), echoes.floor() / (echoes.power() + Double.MIN_NORMAL));
    }

    /** The thinning that trusts nothing to be silent. */
    Thinning deepest() {
        return new Thinning(whole, whole.range(), noiseShare);
    }

    /** The samples for a search, of which at least so many are kept. */
    Band forSearch(int fewest) {
        double range = (whole.size() - 1) * whole.resolution();
        double wanted = Math.min(MOST_SEARCHED, Math.max(fewest, LEAST_CONTRAST * noiseShare));
        int stride = (int) Math.max(1, Math.min(whole.size() / wanted, range / (MARGIN * depth)));
        int count = Math.min(MOST_SEARCHED, (whole.size() + stride - 1) / stride);
        return count == whole.size()
                ? whole
                : whole.select(
                        IntStream.range(0, count).map(k -> k * stride).toArray(),
                        whole.channels(),
                        whole.spacing() * stride);
    }

    /** The samples for the last refit. If not all, they are drawn at random, which makes no echo pass for another. */
    Band forRefit() {
        if (whole.size() <= MOST_REFITTED) {
            return whole;
        }
        SplittableRandom random = new SplittableRandom(whole.size());
        double stride = (double) whole.size() / MOST_REFITTED;
        int[] kept = IntStream.range(0, MOST_REFITTED)
                .map(k -> random.nextInt((int) (k * stride), (int) ((k + 1) * stride)))
                .toArray();
        return whole.select(kept, whole.channels(), whole.spacing() * stride);
    }

    /** Whether a model found on some samples fails on those between them, by more than a given echo. */
    boolean hasMisled(Objective few, Model model, double faintest) {
        if (few.band().spacing() == whole.spacing()) {
            return false;
        }
        Misfit all = Misfit.of(few.on(forRefit()), model);
        // The lower half of the band, where a real device's own error is small.
        double allowed = OVERFIT * Misfit.of(few, model).meanSquare(0, 0.5) + faintest * faintest;
        return !all.isRounding() && all.meanSquare(0, 0.5) > allowed;
    }
}
