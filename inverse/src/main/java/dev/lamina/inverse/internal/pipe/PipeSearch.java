package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the end on the first few resonances, where a fit is cheap and has a wide basin, and then doubles the band until
 * it is whole.
 */
final class PipeSearch {
    /** The first band holds at least this many resonances, and fewer than twice as many. */
    private static final int FIRST_RESONANCES = 4;
    /** A pipe starts with at least this many cones. */
    private static final int FIRST_CONES = 16;
    /** The band stops where a pipe would need more cones than this, since the time grows as their cube. */
    private static final int MOST_CONES = 400;
    /** The first cone is halved this often, because a mouthpiece is finer than any band resolves. */
    private static final int ENTRY_HALVINGS = 3;
    /** A longer pipe imitates a shorter one and a measurement's faults, so ends are compared above this misfit. */
    private static final double MEASURED = 0.01;
    /** In nats: the gain by which one end beats another. */
    private static final double CLEARLY = 3;
    /** The other kind of end is followed through at most this many doublings of the band. */
    private static final int RIVAL_STAGES = 2;
    /** But not if it is this many times as far away, where only an echo of the true end lies. */
    private static final double RIVAL_LENGTH = 1.5;
    /** A doubling that loses the fit is taken again in this many parts. */
    private static final int PARTS = 5;
    /** Steps are proposed this often on each band, since the ripple beside a large one hides others. */
    private static final int STEP_PASSES = 3;
    /** With more resonances than this a pass costs too much, and a ramp is a small share of the pipe. */
    private static final int MANY = 30;

    private PipeSearch() {}

    /** The best fit on each band, from the narrowest, and last the one with every step. */
    static List<BandFit> run(PipeData data) {
        List<BandFit> fits = new PeeledStart(data)
                .candidates().stream().map(peeled -> first(data, peeled)).toList();
        BandFit best = shortest(fits);
        if (best.misfit() > BandFit.DOUBTFUL) {
            best = shortest(fits.stream().map(PipeSearch::holed).toList());
        }
        best = trimmed(best);
        List<BandFit> stages = new ArrayList<>(List.of(best));
        Pipe leader = best.pipe();
        // A large chamber sounds like an open end, and a capillary like a closed one, until the band is wider.
        Optional<BandFit> rival = fits.stream()
                .filter(fit -> fit.pipe().isClosed() != leader.isClosed())
                .filter(fit -> fit.pipe().length() < RIVAL_LENGTH * leader.length())
                .min(Comparator.comparingDouble(BandFit::misfit));
        PipeData usable = usable(data, leader);
        for (int stage = 0; best.data().highest() < usable.highest(); stage++) {
            BandFit narrow = sharpened(best, Steps.LARGE);
            BandFit wide = widened(usable, narrow);
            rival = stage < RIVAL_STAGES ? rival.filter(other -> !beats(narrow, other)) : Optional.empty();
            rival = rival.map(other -> refitted(wide.data(), other));
            best = holed(trimmed(rival.filter(other -> beats(other, wide)).orElse(wide)));
            stages.add(best);
            usable = stage < RIVAL_STAGES ? usable(data, best.pipe()) : usable;
        }
        stages.add(sharpened(best, Steps.SMALLEST));
        return stages;
    }

    /** Of fits from the shortest to the longest, the last that beats those before it on its own band. */
    private static BandFit shortest(List<BandFit> fits) {
        BandFit best = fits.get(0);
        for (BandFit longer : fits.subList(1, fits.size())) {
            BandFit held = BandFit.of(longer.data(), best.estimate());
            best = beats(longer, held) ? longer : beats(held, best) ? held : best;
        }
        return best;
    }

    /** With a hole, if a closed wall fits poorly and that fits clearly better; and with none unless it does. */
    private static BandFit holed(BandFit fit) {
        if (fit.estimate().hole() != null) {
            BandFit sealed = fit.sealed();
            return beats(fit, sealed) ? fit : sealed;
        }
        return fit.misfit() < BandFit.DOUBTFUL || !LeakSearch.isCheap(fit)
                ? fit
                : LeakSearch.rivals(fit).stream()
                        .filter(other -> other.misfit() < fit.misfit() / 2 && beats(other, fit))
                        .min(Comparator.comparingDouble(BandFit::misfit))
                        .orElse(fit);
    }

    /** Cut off where its own bore balloons or collapses, if the rest adds nothing: an end that the peel had missed. */
    private static BandFit trimmed(BandFit fit) {
        for (Estimate shorter : Steps.ends(fit.estimate(), fit.data().wavelength())) {
            BandFit cut = BandFit.of(fit.data(), shorter);
            if (!beats(fit, cut)) {
                return cut;
            }
        }
        return fit;
    }

    private static boolean beats(BandFit one, BandFit other) {
        return one.gain(other, MEASURED) > CLEARLY;
    }

    /**
     * On a band about twice as wide, from which doubling leads to the whole. A chamber behind a neck rings so sharply
     * that a misplaced resonance has no pull on the fit; at the band's edge, its skirt has.
     */
    private static BandFit widened(PipeData whole, BandFit fit) {
        double from = fit.data().highest();
        double next = whole.highest();
        while (next > 3 * from) {
            next /= 2;
        }
        int fewest = fit.data().omegas().length + 1;
        BandFit wide = refitted(whole.upTo(next, fewest), fit);
        if (wide.misfit() < BandFit.POOR || fit.misfit() > BandFit.DOUBTFUL) {
            return wide;
        }
        BandFit slow = fit;
        for (int part = PARTS - 1; part >= 0; part--) {
            slow = sharpened(refitted(whole.upTo(next - (next - from) * part / PARTS, fewest), slow), Steps.LARGE);
        }
        return beats(slow, wide) ? slow : wide;
    }

    private static BandFit refitted(PipeData band, BandFit fit) {
        return BandFit.of(band, fit.estimate().loosened(band.wavelength()));
    }

    /** With steps in place of ramps, for as long as they fit as well. */
    private static BandFit sharpened(BandFit smooth, double smallest) {
        PipeData data = smooth.data();
        BandFit best = smooth;
        int passes = data.resonances(smooth.pipe().length()) < MANY ? STEP_PASSES : 1;
        for (int pass = 0; pass < passes; pass++) {
            Optional<Estimate> start = Steps.sharpened(best.estimate(), data.wavelength(), smallest);
            if (start.isEmpty()) {
                break;
            }
            BandFit stepped = pruned(BandFit.of(data, start.get()));
            if (stepped.gain(best, BandFit.FAINT) < -CLEARLY
                    || stepped.estimate().anchors().length <= best.estimate().anchors().length) {
                break;
            }
            best = stepped;
        }
        return pruned(best);
    }

    private static BandFit pruned(BandFit fit) {
        return Steps.pruned(fit).map(fewer -> BandFit.of(fit.data(), fewer)).orElse(fit);
    }

    /** The band that is fitted: no higher than plane waves are alone in half of the pipe. */
    private static PipeData usable(PipeData data, Pipe pipe) {
        double[] radii = new double[MOST_CONES];
        Arrays.setAll(radii, j -> pipe.radiusAt((j + 0.5) * pipe.length() / radii.length));
        double planar = PipeData.CUT_ON * pipe.soundSpeed() / Statistics.median(radii);
        double affordable = 2 * data.spacing(pipe.length()) * MOST_CONES / BandFit.PER_WAVELENGTH;
        return data.upTo(Math.min(planar, affordable), PipeData.FEWEST_POINTS);
    }

    private static BandFit first(PipeData data, Pipe peeled) {
        double top = usable(data, peeled).highest();
        while (top / 2 > data.lowest() + FIRST_RESONANCES * data.spacing(peeled.length())) {
            top /= 2;
        }
        PipeData band = data.upTo(top, PipeData.FEWEST_POINTS);
        int cones =
                (int) Math.max(FIRST_CONES, Math.ceil(BandFit.PER_WAVELENGTH * peeled.length() / band.wavelength()));
        double[] positions = new double[ENTRY_HALVINGS + cones + 1];
        for (int j = 1; j < positions.length; j++) {
            double steps = j > ENTRY_HALVINGS ? j - ENTRY_HALVINGS : Math.scalb(1.0, j - ENTRY_HALVINGS - 1);
            positions[j] = steps * peeled.length() / cones;
        }
        Pipe coarse = Estimate.reshaped(
                peeled,
                positions,
                Arrays.stream(positions).map(peeled::radiusAt).toArray());
        return BandFit.of(band, Estimate.of(coarse, band.wavelength()));
    }
}
