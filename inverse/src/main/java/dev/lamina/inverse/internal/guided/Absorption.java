package dev.lamina.inverse.internal.guided;

import dev.lamina.core.LossLaw;
import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.core.internal.Decibels;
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
    private static final double ERROR = 0.15;

    /** DC resistance takes over somewhere below the octaves that were read. Sigma puts that at this share of them. */
    private static final double KNEE = 0.25;

    /** With less power than this, the echo of an open no longer stands above those of the layers in front. */
    private static final double FAINTEST_END = 0.2;

    /** In nepers: a calibration can hide or feign less than this. */
    private static final double LEAST = 0.02;

    /** Less power than this, −40 dB, may be leakage or noise. */
    private static final double FAINTEST = 1e-4;

    /** The octaves that are read, from the top down, and how many samples one needs to average over. */
    private static final int OCTAVES = 10;

    private static final int FEWEST_SAMPLES = 2;

    /** A line's loss doubles across this many octaves, as √ω does. An attenuator's does not rise even by half. */
    private static final int FEWEST_OCTAVES = 3;

    private static final double LEAST_RISE = 1.5;

    /** From the transmission of a two-port, with the power that port 1 reflects left out. */
    public static Absorption of(TwoPort twoPort) {
        Samples back = Samples.of(twoPort.s11()).folded();
        Samples through = Samples.of(twoPort.s21()).folded();
        return of(
                through,
                k -> -Math.log(through.power(k) / Math.max(FAINTEST, 1 - back.power(k))) / 2,
                delay(through),
                FAINTEST);
    }

    /** From the echo of an open or a short at a one-way time. */
    public static Absorption of(Spectrum reflection, double end) {
        Samples back = Samples.of(reflection).folded();
        return of(back, k -> -Math.log(back.power(k)) / 4, end, FAINTEST_END);
    }

    private static Absorption of(Samples samples, IntToDoubleFunction loss, double length, double faintest) {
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
            if (count >= FEWEST_SAMPLES && sums[1] / count > LEAST && sums[2] / count > faintest) {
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

    /**
     * The law and two deviations of it, unless the loss is too small to measure or is not that of a line. Standing
     * waves average out least in the lowest octaves, so those are dropped until a law fits.
     */
    public Optional<List<LossLaw>> laws(double referenceHertz) {
        int count = omega.size();
        if (count < FEWEST_OCTAVES || !(length > 0) || nepers.get(count - 1) < LEAST_RISE * nepers.get(0)) {
            return Optional.empty();
        }
        return law(referenceHertz)
                .map(law -> {
                    double dc = law.skin() * Math.sqrt(KNEE * omega.get(0) / (Math.PI * referenceHertz));
                    return List.of(
                            law,
                            LawErrors.scaled(law, 1 + ERROR, 1 + ERROR),
                            LossLaw.of(referenceHertz, law.skin(), law.tangent(), law.dc() + dc));
                })
                .or(() ->
                        new Absorption(omega.subList(1, count), nepers.subList(1, count), length).laws(referenceHertz));
    }

    private Optional<LossLaw> law(double referenceHertz) {
        double toDecibelsPerMetre = Decibels.PER_NEPER / (Light.SPEED * length);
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
