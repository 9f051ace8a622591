package dev.lamina.inverse.internal.fit.search;

import dev.lamina.inverse.internal.fit.model.Band;
import dev.lamina.inverse.internal.fit.model.Model;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The times at which a new junction is worth trying: where the residual's envelope is largest. */
final class Probes {
    /** So many of the highest points are taken, which finds a junction hidden beside another. */
    private static final int HIGHEST = 36;
    /** And so many of the highest peaks, so that one stubborn echo does not take every probe. */
    private static final int PEAKS = 12;
    /** An echo at time zero spreads this many resolutions into negative times, at the very end of the range. */
    private static final double SKIRT = 4;

    private Probes() {}

    static double[] times(Band band, Model model, double[] residual) {
        Envelope front = new Envelope(band, residual, 0, model.law());
        double step = front.step();
        double latest = band.range()
                - Math.min(band.range() / 8, SKIRT * band.resolution())
                + band.span().earliest();
        if (model.isTwoPort() || (model.endsTotally() && !model.isComplex())) {
            latest = Math.min(latest, model.depth() + (model.isTwoPort() ? step : SKIRT * band.resolution()));
        }
        latest = Math.min(latest, band.span().latest());
        int first = (int) Math.ceil(band.span().earliest() / step);
        double[] powers = new double[Math.max(1, (int) (latest / step) - first + 1)];
        Arrays.setAll(powers, i -> front.power(first + i));
        if (band.channels() > 2) {
            Envelope back = new Envelope(band, residual, 2, model.law());
            int far = (int) Math.round(model.depth() / step);
            Arrays.setAll(powers, i -> powers[i] + back.power(far - first - i));
        }
        IntStream peaks = IntStream.range(0, powers.length)
                .filter(i -> powers[i] >= powers[Math.max(0, i - 1)]
                        && powers[i] >= powers[Math.min(powers.length - 1, i + 1)]);
        boolean onCrests = band.isBandPass() && !model.isComplex() && band.channels() < 3;
        return IntStream.concat(
                        highest(IntStream.range(0, powers.length), powers, HIGHEST), highest(peaks, powers, PEAKS))
                .distinct()
                .mapToDouble(
                        i -> onCrests ? Math.max(band.span().earliest(), front.crest(first + i)) : (first + i) * step)
                .toArray();
    }

    private static IntStream highest(IntStream indices, double[] powers, int count) {
        int[] all = indices.toArray();
        double[] sorted =
                Arrays.stream(all).mapToDouble(i -> powers[i]).sorted().toArray();
        return Arrays.stream(all)
                .filter(i -> powers[i] >= sorted[Math.max(0, sorted.length - count)])
                .limit(count);
    }
}
