package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import dev.lamina.core.internal.Air;
import dev.lamina.inverse.Finding;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.data.Samples;
import java.util.ArrayList;
import java.util.List;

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

    /**
     * Fits and assesses folded samples of the reflection against the entry's impedance.
     *
     * @throws RefusalException if they cannot be a pipe's
     */
    public static Assessment of(Samples samples, double entryRadius, Air air) {
        PipeData data = PipeData.of(samples, entryRadius, air);
        BandFit fit = PipeSearch.run(data);
        double[] residual = fit.data().residual(fit.pipe());
        double misfit = BandFit.rms(residual);
        double systematic = Math.min(misfit, correlated(residual));
        double range = Math.PI * (data.omegas().length - 1) / (data.highest() - data.lowest());

        Pipe pipe = fit.estimate()
                .refined(fit.pipe().length() / ROWS, Double.POSITIVE_INFINITY)
                .pipe();
        Diagnosis diagnosis = new Diagnosis(fit, pipe, systematic, range);
        BoreErrors uncertainty = new BoreErrors(fit, systematic);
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

    /** The RMS size of what neighbouring samples have in common, which white noise adds nothing to. */
    private static double correlated(double[] residual) {
        double sum = 0;
        for (int i = 2; i < residual.length; i++) {
            sum += residual[i] * residual[i - 2];
        }
        return Math.sqrt(2 * Math.max(0, sum) / (residual.length - 2));
    }
}
