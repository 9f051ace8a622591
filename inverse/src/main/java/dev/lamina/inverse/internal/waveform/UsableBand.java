package dev.lamina.inverse.internal.waveform;

import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.function.IntPredicate;

/**
 * The frequencies around the incident wave's peak at which it can be divided out.
 *
 * @param low the lowest ω, which is zero for a step
 * @param high the highest ω
 */
record UsableBand(double low, double high) {
    /** Below this share of the wave's peak, aliases and slight changes between records outweigh it. */
    private static final double WEAKEST = 0.1;

    /** The same for a step that is only assumed. Further down, real edges of one rise time differ severalfold. */
    private static final double WEAKEST_ASSUMED = 0.2;

    /** A peel takes noise for echoes, and their power as lost to the wave. This much on R at the top takes 1%. */
    private static final double NOISIEST = 0.2;

    /** The share of the Nyquist frequency up to which a sampler's aliases are taken as small. */
    private static final double NYQUIST_SHARE = 0.8;

    /** The most periods of the top frequency in a record. It bounds the time and memory of what follows. */
    static final int MOST_PERIODS = 1 << 13;

    /** The band is read from a transform of this many widths, which puts its edges within a few per cent. */
    private static final int WIDTHS = 128;

    static UsableBand of(Incident incident, Levels echoes) {
        Signal wave = Signal.of(incident.trace(), incident.step(), incident.last());
        int length = Statistics.powerOfTwoAtLeast(Math.max(wave.values().length, WIDTHS * echoes.width()));
        int count = (int) (NYQUIST_SHARE * length / 2);
        double[] bins = wave.transform(wave.start(), length, 0, count);
        int peak = 0;
        for (int k = 1; k < count && !incident.step(); k++) {
            peak = Signal.power(bins, k) > Signal.power(bins, peak) ? k : peak;
        }
        double least = Math.pow(incident.isAssumed() ? WEAKEST_ASSUMED : WEAKEST, 2) * Signal.power(bins, peak);
        int samples = echoes.trace().size();
        double variance = Math.pow(echoes.noise(), 2) * samples + Math.pow(incident.noise(), 2) * wave.values().length;
        IntPredicate usable = k -> Signal.power(bins, k) >= least
                && Signal.power(bins, k) * NOISIEST * NOISIEST
                        >= variance * incident.noiseGain(2 * Math.PI * k / length);
        int low = peak;
        int high = peak;
        while (low > 0 && usable.test(low - 1)) {
            low--;
        }
        while (high + 1 < count && usable.test(high + 1)) {
            high++;
        }
        double spacing = wave.spacing(length);
        double top = Math.min(high * spacing, MOST_PERIODS * wave.spacing(samples));
        if (top <= low * spacing) {
            throw new RefusalException(
                    RefusalException.Kind.TOO_FEW_POINTS,
                    "the record is too noisy or too long for its incident wave to be divided out; average more records,"
                            + " or keep only the part that holds the echoes");
        }
        return new UsableBand(low * spacing, top);
    }
}
