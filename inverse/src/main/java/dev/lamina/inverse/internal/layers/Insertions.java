package dev.lamina.inverse.internal.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where one more interface would help most.
 *
 * <p>Probes, which are interfaces of zero strength, go where the residual's envelope is largest. One Jacobian gives
 * every probe's echo as seen through the layers in front, multiples included. Each is scored by the cost that it would
 * remove once the present interfaces had adjusted, which is what finds an interface hidden beside another.
 */
final class Insertions {
    private static final int PROBES = 48;

    /** Bounds the probes' Jacobian, in probes times samples. */
    private static final int MOST_ENTRIES = 1 << 20;

    /** A new interface and the cost that it promises to remove. */
    record Candidate(double time, double real, double imaginary, double gain) {
        Model addTo(Model model) {
            return model.with(time, real, imaginary);
        }
    }

    private Insertions() {}

    /** The local maxima of the gain, best first. There is always one. */
    static List<Candidate> of(Objective objective, Model model) {
        double[] residual = objective.residual(model);
        double[] times = probeTimes(objective, model, residual);
        Model probed = model;
        for (double time : times) {
            probed = probed.with(time, 0, 0);
        }
        objective.reflect(probed);
        double[][] own = objective.jacobian();
        int parts = model.stride() - 1;
        double[][] probes = new double[times.length * parts][];
        for (int i = 0, before = 0; i < times.length; i++) {
            while (before < model.count() && model.time(before) <= times[i]) {
                before++;
            }
            for (int part = 0; part < parts; part++) {
                probes[i * parts + part] = own[(before + i) * model.stride() + 1 + part].clone();
            }
        }
        objective.reflect(model);
        own = objective.jacobian();
        // Damping by the cost keeps a probe from promising what only a huge change could give.
        double damping = Gram.dot(residual, residual) + Double.MIN_NORMAL;
        Curvature curvature = new Curvature(objective, model, own);
        curvature.damp(damping);
        double[] slope = curvature.whiten(Gram.dots(own, residual));
        double[][] overlaps = Gram.of(probes, own, objective.effort);
        Candidate[] scored = new Candidate[times.length];
        for (int i = 0; i < times.length; i++) {
            double[] strength = new double[2];
            double gain = 0;
            for (int part = 0; part < parts; part++) {
                double[] probe = probes[i * parts + part];
                double[] shared = curvature.whiten(overlaps[i * parts + part]);
                double norm = Gram.dot(probe, probe) + damping;
                double pull = Gram.dot(probe, residual) - Curvature.inner(shared, slope);
                gain += pull * pull / Math.max(norm - Curvature.inner(shared, shared), 1e-14 * norm);
                strength[part] = Math.max(-0.7, Math.min(0.7, pull / norm));
            }
            scored[i] = new Candidate(times[i], strength[0], strength[1], gain);
        }
        return peaks(scored, objective.band.resolution() / 2);
    }

    private static double[] probeTimes(Objective objective, Model model, double[] residual) {
        Band band = objective.band;
        Envelope envelope = new Envelope(objective, residual);
        int count = Math.min(envelope.size(), Math.max(8, Math.min(PROBES, MOST_ENTRIES / band.size())));
        double[] powers =
                IntStream.range(0, envelope.size()).mapToDouble(envelope::power).toArray();
        // An echo at time zero spreads to negative times too, which show at the very end of the range.
        int end = powers.length - (int) Math.min(powers.length / 8.0, 8 * band.resolution() / envelope.step);
        double[] sorted = Arrays.copyOf(powers, end);
        Arrays.sort(sorted);
        double least = sorted[Math.max(0, end - count)];
        boolean onCrests = band.isBandPass() && !model.isFree();
        return IntStream.range(0, end)
                .filter(m -> powers[m] >= least)
                .limit(count)
                .mapToDouble(m -> onCrests ? envelope.crest(m) : m * envelope.step)
                .sorted()
                .toArray();
    }

    private static List<Candidate> peaks(Candidate[] scored, double reach) {
        List<Candidate> ranked = new ArrayList<>(Arrays.asList(scored));
        ranked.sort(Comparator.comparingDouble(candidate -> -candidate.gain));
        List<Candidate> peaks = new ArrayList<>();
        for (Candidate candidate : ranked) {
            if (peaks.stream().allMatch(peak -> Math.abs(peak.time - candidate.time) > reach)) {
                peaks.add(candidate);
            }
        }
        return peaks;
    }
}
