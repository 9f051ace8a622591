package dev.lamina.inverse.internal.guided;

import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.core.internal.Light;
import dev.lamina.inverse.internal.data.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The loss of a medium that no few sections describe, from the power that it neither reflects nor passes on.
 *
 * <p>Over a band wide enough to average out standing waves, that is the loss of the wave that goes straight through.
 * Multiple echoes travel farther and add to it, so the law is good only to about {@link #ERROR}.
 *
 * @param omega the middle of each octave in which the loss could be measured
 * @param nepers the one-way loss there
 * @param length the one-way time over which it is lost
 */
public record Absorption(List<Double> omega, List<Double> nepers, double length) {
    /** One standard deviation of the law, as a share of it. */
    static final double ERROR = 0.15;

    /** In nepers: a calibration can hide or feign less than this. */
    private static final double LEAST = 0.02;

    /** Less power than this, −40 dB, may be leakage or noise. */
    private static final double FAINTEST = 1e-4;

    /** The octaves that are read, from the top down, and how many samples one needs to average over. */
    private static final int OCTAVES = 7;

    private static final int FEWEST_SAMPLES = 8;

    /** A line's loss doubles across this many octaves, as √ω does. An attenuator's does not rise even by half. */
    private static final int FEWEST_OCTAVES = 3;

    private static final double LEAST_RISE = 1.5;

    /** From the transmission of a two-port, with the power that port 1 reflects left out. */
    public static Absorption of(TwoPort twoPort) {
        Samples back = Samples.of(twoPort.s11()).folded();
        Samples through = Samples.of(twoPort.s21()).folded();
        return of(
                through, k -> -Math.log(through.power(k) / Math.max(FAINTEST, 1 - back.power(k))) / 2, delay(through));
    }

    /** From the echo of an open or a short at a one-way time. */
    public static Absorption of(Spectrum reflection, double end) {
        Samples back = Samples.of(reflection).folded();
        return of(back, k -> -Math.log(back.power(k)) / 4, end);
    }

    private static Absorption of(Samples samples, IntToDoubleFunction loss, double length) {
        List<Double> omega = new ArrayList<>();
        List<Double> nepers = new ArrayList<>();
        int k = samples.size() - 1;
        for (int octave = 0; octave < OCTAVES && k >= 0; octave++) {
            double[] sums = new double[3];
            int top = k;
            for (; k >= 0 && 2 * samples.omega()[k] > samples.omega()[top]; k--) {
                sums[0] += samples.omega()[k];
                sums[1] += loss.applyAsDouble(k);
                sums[2] += samples.power(k);
            }
            int count = top - k;
            if (count >= FEWEST_SAMPLES && sums[1] / count > LEAST && sums[2] / count > FAINTEST) {
                omega.add(0, sums[0] / count);
                nepers.add(0, sums[1] / count);
            }
        }
        return new Absorption(omega, nepers, length);
    }

    /** The slope of a transmission's phase, by least squares weighted by its power. */
    private static double delay(Samples through) {
        double phase = 0;
        double moment = 0;
        double squares = Double.MIN_NORMAL;
        for (int k = 0; k < through.size(); k++) {
            double omega = through.omega()[k];
            double expected = k == 0 ? 0 : phase + moment / squares * (omega - through.omega()[k - 1]);
            phase = expected + Math.IEEEremainder(Math.atan2(through.im()[k], through.re()[k]) - expected, 2 * Math.PI);
            moment += through.power(k) * phase * omega;
            squares += through.power(k) * omega * omega;
        }
        return moment / squares;
    }

    /** The law, unless the loss is too small to measure or is not that of a line. */
    public Optional<LossLaw> law(double referenceHertz) {
        int count = omega.size();
        if (count < FEWEST_OCTAVES || !(length > 0) || nepers.get(count - 1) < LEAST_RISE * nepers.get(0)) {
            return Optional.empty();
        }
        double toDecibelsPerMetre = 20 / Math.log(10) / (Light.SPEED * length);
        try {
            return Optional.of(LossLaw.ofAttenuation(
                    referenceHertz,
                    1,
                    omega.stream().mapToDouble(w -> w / (2 * Math.PI)).toArray(),
                    nepers.stream().mapToDouble(n -> n * toDecibelsPerMetre).toArray()));
        } catch (IllegalArgumentException noLawFits) {
            return Optional.empty();
        }
    }
}
