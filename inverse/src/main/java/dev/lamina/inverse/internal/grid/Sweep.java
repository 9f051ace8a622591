package dev.lamina.inverse.internal.grid;

import dev.lamina.core.FrequencyGrid;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** How a grid's frequencies, folded to ω ≥ 0 and with repeats merged, lie against the harmonics of one step. */
final class Sweep {
    private static final int MIN_POINTS = 8;
    /** The widest gap to zero that is bridged, as a share of the top frequency. */
    private static final double MAX_GAP = 0.1;
    /** In steps. An offset this small turns the latest echo by under a milliradian. */
    private static final double ON_HARMONIC = 1e-4;

    private final int[] order;
    /** Where each merged point's samples start in {@link #order}, and where the last ends. */
    private final int[] starts;

    private final double step;
    private final int top;
    private final int missing;
    private final boolean harmonic;

    Sweep(FrequencyGrid grid) {
        double[] signed = grid.omegas();
        order = orderByMagnitude(signed);
        double[] omega = new double[signed.length];
        for (int i = 0; i < omega.length; i++) {
            omega[i] = Math.abs(signed[order[i]]);
        }
        double lowest = omega[0];
        double highest = omega[omega.length - 1];
        int[] distinct = groups(omega, ON_HARMONIC * (highest - lowest) / omega.length);
        int points = distinct.length - 1;
        if (points < MIN_POINTS) {
            throw new IllegalArgumentException(
                    "a profile needs at least " + MIN_POINTS + " different frequencies, and there are " + points);
        }
        double meanStep = (highest - lowest) / (points - 1);
        if (lowest > Math.max(MAX_GAP * highest, 2.001 * meanStep)) {
            throw new IllegalArgumentException(Text.format(
                    "the band has no low frequencies: it starts at %.0f%% of its top, and a profile needs data from"
                            + " below %.0f%%. Fit a few layers instead (lamina layers, or LayerInversion), or give the"
                            + " period if the medium lies on a travel-time grid",
                    100 * lowest / highest, 100 * MAX_GAP));
        }
        top = (int) Math.round(highest / Math.max(meanStep, lowest / (Bridge.MAX_UNKNOWN - 1)));
        step = highest / top;
        boolean onHarmonics = points <= top + 1;
        for (int i = 0; i < points && onHarmonics; i++) {
            onHarmonics = Math.abs(omega[distinct[i]] / step - (top - points + 1 + i)) < ON_HARMONIC;
        }
        harmonic = onHarmonics;
        missing = (int) Math.ceil(lowest / step - (harmonic ? 0.5 : 0.1));
        starts = harmonic ? distinct : groups(omega, step / 8);
    }

    private static int[] orderByMagnitude(double[] omega) {
        IntStream indices = IntStream.range(0, omega.length);
        return omega[0] >= 0
                ? indices.toArray()
                : indices.boxed()
                        .sorted(Comparator.comparingDouble(k -> Math.abs(omega[k])))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    private static int[] groups(double[] omega, double width) {
        int[] starts = new int[omega.length + 1];
        int count = 1;
        for (int i = 1; i < omega.length; i++) {
            if (omega[i] - omega[starts[count - 1]] > width) {
                starts[count++] = i;
            }
        }
        starts[count] = omega.length;
        return Arrays.copyOf(starts, count + 1);
    }

    double step() {
        return step;
    }

    int top() {
        return top;
    }

    int missing() {
        return missing;
    }

    /** Whether the merged points are the harmonics from {@link #missing} to {@link #top}. */
    boolean isHarmonic() {
        return harmonic;
    }

    /** The samples at ω ≥ 0, each group averaged by its weights. */
    Samples merge(Samples samples) {
        int points = starts.length - 1;
        if (points == samples.size() && samples.omega()[0] >= 0) {
            return samples;
        }
        Samples merged = new Samples(
                new double[points], new double[points], new double[points], new double[points], samples.known());
        for (int g = 0; g < points; g++) {
            double total = 0;
            for (int i = starts[g]; i < starts[g + 1]; i++) {
                total += 1 / samples.variance()[order[i]];
            }
            for (int i = starts[g]; i < starts[g + 1]; i++) {
                int k = order[i];
                double share = 1 / samples.variance()[k] / total;
                merged.omega()[g] += share * Math.abs(samples.omega()[k]);
                merged.re()[g] += share * samples.re()[k];
                merged.im()[g] += share * (samples.omega()[k] < 0 ? -samples.im()[k] : samples.im()[k]);
            }
            merged.variance()[g] = 1 / total;
        }
        return merged;
    }

    /** Merged samples that already lie on the harmonics. */
    Harmonics place(Samples merged) {
        Harmonics harmonics = empty();
        System.arraycopy(merged.re(), 0, harmonics.re(), missing, merged.size());
        System.arraycopy(merged.im(), 0, harmonics.im(), missing, merged.size());
        System.arraycopy(merged.variance(), 0, harmonics.variance(), missing, merged.size());
        return harmonics;
    }

    Harmonics empty() {
        return new Harmonics(step, new double[top + 1], new double[top + 1], new double[top + 1], missing);
    }
}
