package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import dev.lamina.core.internal.Air;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.data.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A bore with its error bars and findings.
 *
 * @param top the highest ω that was fitted
 */
@SuppressWarnings("ArrayRecordComponent")
public record Assessment(
        Pipe pipe,
        double[] sigmas,
        boolean[] trusted,
        double lengthSigma,
        List<Finding> findings,
        double misfit,
        double noise,
        double top,
        double range) {
    /** A radius is trusted while its deviation is under this share of it. */
    private static final double TRUSTED = 0.05;
    /** The fit's points crowd at steps. Cutting its cones into this many rows spreads them evenly. */
    private static final int ROWS = 400;
    /** In metres: a step takes at least this much to either side, so that no two rows have the same position. */
    private static final double SHARPEST = 1e-5;

    /**
     * Fits and assesses folded samples of the reflection against the entry's impedance.
     *
     * @throws RefusalException if they cannot be a pipe's
     */
    public static Assessment of(Samples samples, double entryRadius, Air air) {
        PipeData data = PipeData.of(samples, entryRadius, air);
        List<BandFit> stages = PipeSearch.run(data);
        BandFit fit = stages.get(stages.size() - 1);
        double[] omegas = fit.data().omegas();
        double[] residual = fit.data().residual(fit.estimate());
        double misfit = BandFit.rms(residual);
        double systematic = Math.min(misfit, correlated(residual, k -> 1));
        double range = Math.PI * (data.omegas().length - 1) / (data.highest() - data.lowest());

        Pipe pipe = rows(fit);
        Diagnosis diagnosis = new Diagnosis(fit, pipe, systematic, range, LeakSearch.run(stages));
        BoreErrors uncertainty = new BoreErrors(
                fit, Math.max(systematic, correlated(residual, k -> Math.log(omegas[k] / omegas[k - 1]))));
        double[] x = pipe.positions();
        double[] radii = pipe.radii();
        double[] sigmas = uncertainty.ofLogRadius(x);
        boolean[] trusted = new boolean[x.length];
        int vague = 0;
        for (int j = 0; j < x.length; j++) {
            trusted[j] = sigmas[j] < TRUSTED && x[j] < diagnosis.limit;
            vague += sigmas[j] < TRUSTED ? 0 : 1;
            sigmas[j] *= radii[j];
        }
        List<Finding> findings = new ArrayList<>(diagnosis.findings);
        if (2 * vague > x.length && diagnosis.limit > 0) {
            findings.add(Finding.of(
                    Finding.Kind.NOISE,
                    "The data do not fix most of the bore. A sweep should start below the pipe's first resonance, and"
                            + " take in at least a few more."));
        }
        double noise = Math.sqrt(misfit * misfit - systematic * systematic);
        return new Assessment(
                pipe,
                sigmas,
                trusted,
                uncertainty.ofLength(),
                List.copyOf(findings),
                misfit,
                noise,
                fit.data().highest(),
                range);
    }

    /** The bore on evenly spread points. Each step becomes a cone as long as its place is unsure. */
    private static Pipe rows(BandFit fit) {
        double[] x = fit.pipe().positions();
        for (int j = 1; j < x.length - 2; j++) {
            if (x[j] == x[j + 1]) {
                double room = Math.min(x[j] - x[j - 1], x[j + 2] - x[j]) / 2;
                double half = Math.min(room, Math.max(SHARPEST, fit.posterior().positionSigma(j)));
                x[j] -= half;
                x[j + 1] += half;
            }
        }
        return Estimate.of(
                        Estimate.reshaped(fit.pipe(), x, fit.pipe().radii()),
                        fit.data().wavelength())
                .refined(fit.pipe().length() / ROWS, Double.POSITIVE_INFINITY)
                .pipe();
    }

    /** The weighted RMS size of what each sample shares with the one before, which white noise adds nothing to. */
    private static double correlated(double[] residual, IntToDoubleFunction weight) {
        double sum = 0;
        double total = 0;
        for (int k = 1, i = 2; i < residual.length; k++, i += 2) {
            sum += weight.applyAsDouble(k) * (residual[i] * residual[i - 2] + residual[i + 1] * residual[i - 1]);
            total += weight.applyAsDouble(k);
        }
        return Math.sqrt(Math.max(0, sum) / total);
    }
}
