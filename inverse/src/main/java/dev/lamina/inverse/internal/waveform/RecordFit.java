package dev.lamina.inverse.internal.waveform;

import dev.lamina.core.Cascade;
import dev.lamina.core.Noise;
import dev.lamina.core.Progress;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Verdict;
import dev.lamina.inverse.internal.data.Units;
import dev.lamina.inverse.internal.fit.CascadeFit;
import dev.lamina.inverse.internal.fit.FitSettings;
import dev.lamina.inverse.internal.fit.Fitter;
import dev.lamina.inverse.internal.fit.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A cascade fitted to a record, by the same search as for a sweep.
 *
 * @param data the spectrum that was fitted, in which the record is continued past its end
 */
public record RecordFit(CascadeFit fit, Spectrum data) {
    /** Refitting stops once the continuation changes χ² by less than this: two deviations of one parameter. */
    private static final double CONVERGED = 4;

    /** Each refit leaves a small share of the error in the continuation, so a few are enough. */
    private static final int MOST_REFITS = 2;

    /** Where noise is not what limits a fit, the weights are tried flat over these shares of the band. */
    private static final double[] FLAT_SHARES = {0.2, 1};

    /**
     * Fits the spectrum, continues the record by what was fitted, and fits again until that changes nothing. This is
     * the EM algorithm, with the echoes after the end as its missing data: A. P. Dempster, N. M. Laird and D. B. Rubin,
     * "Maximum likelihood from incomplete data via the EM algorithm", J. R. Statist. Soc. B 39 (1977), 1–38.
     *
     * <p>A step's noise is least at low frequencies, which then outweigh all the rest. If more than noise is left, as
     * when a real step creeps, that weight is not deserved. Flatter weights are then tried too, and the fit with the
     * fewest parts is kept.
     */
    public static RecordFit of(Deconvolver stages, FitSettings given) {
        FitSettings settings =
                given.withImpedance(given.impedance(), Units.SI).withSpan(stages.earliest(), stages.depth());
        // A step that is continued imperfectly is never a few ideal layers, and a long search for them is wasted.
        Passes passes = new Passes(settings.withThorough(settings.thorough() && !stages.isStep()));
        Spectrum data = stages.spectrum();
        CascadeFit fit = passes.fit(data);
        for (int refits = 0; refits < MOST_REFITS; refits++) {
            boolean lost = stages.isStep() && fit.verdict() == Verdict.POOR && !fit.isNear();
            Cascade guide = (lost ? passes.fit(flattened(data, FLAT_SHARES[0])) : fit).cascade();
            Spectrum next = stages.refinedSpectrum(guide, settings).orElse(data);
            if (chiSquare(next, data) < CONVERGED) {
                break;
            }
            data = next;
            fit = passes.fit(data);
        }
        if (stages.isStep() && (fit.verdict() != Verdict.GOOD || creepsToTotal(fit.cascade()))) {
            for (double share : FLAT_SHARES) {
                CascadeFit other = passes.fit(flattened(data, share));
                fit = isSimpler(other, fit) ? other : fit;
            }
        }
        given.progress().report("done", 1);
        return new RecordFit(fit, data);
    }

    private static boolean isSimpler(CascadeFit one, CascadeFit other) {
        return one.verdict() != Verdict.POOR
                && (other.verdict() == Verdict.POOR
                        || one.cascade().elements().size()
                                < other.cascade().elements().size());
    }

    /** Whether the end reflects nearly all, but is reached by steps that may only follow the slow tail of the edge. */
    private static boolean creepsToTotal(Cascade cascade) {
        double end = cascade.termination().orElseThrow().impedance();
        double reflection = 1 - 2 * cascade.referenceImpedance() / (end + cascade.referenceImpedance());
        return Math.abs(reflection) > Model.NAMED_END && end > 0 && Double.isFinite(end);
    }

    private static Spectrum flattened(Spectrum data, double share) {
        double least = data.noise().level((int) (share * (data.size() - 1)));
        double[] shape = new double[data.size()];
        Arrays.setAll(shape, k -> Math.max(least, data.noise().level(k)));
        return data.withNoise(Noise.proportionalTo(shape));
    }

    /** The fits of one record. Each reports half of the progress that is left, since it may be the last. */
    private static final class Passes {
        private final FitSettings settings;
        private final Map<Spectrum, CascadeFit> done = new HashMap<>();

        Passes(FitSettings settings) {
            this.settings = settings;
        }

        CascadeFit fit(Spectrum data) {
            int before = done.size();
            Progress share = (stage, fraction) -> {
                if (fraction < 1) {
                    settings.progress().report(stage, 1 - Math.scalb(1 - fraction / 2, -before));
                }
            };
            return done.computeIfAbsent(data, spectrum -> Fitter.fit(spectrum, settings.withProgress(share)));
        }
    }

    private static double chiSquare(Spectrum one, Spectrum other) {
        double sum = 0;
        for (int k = 0; k < one.size(); k++) {
            sum += 2
                    * one.get(k).subtract(other.get(k)).norm()
                    / Math.pow(one.noise().level(k), 2);
        }
        return sum;
    }
}
