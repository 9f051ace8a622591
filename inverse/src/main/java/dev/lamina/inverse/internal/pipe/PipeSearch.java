package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Finds the end on the first few resonances, where a fit is cheap and has a wide basin, and then doubles the band until
 * it is whole.
 */
final class PipeSearch {
    /** The kr at which a round pipe's first mode other than the plane wave travels: the first zero of J₁′. */
    static final double CUT_ON = 1.8412;

    /** The first band holds at least this many resonances, and fewer than twice as many. */
    private static final int FIRST_RESONANCES = 4;

    /** A pipe starts with at least this many cones, and ends with at least the second number. */
    private static final int FIRST_CONES = 16;

    private static final int LAST_CONES = 64;
    /** The band stops where a pipe would need more cones than this, since the time grows as their cube. */
    private static final int MOST_CONES = 400;
    /** The first cone is halved this often, because a mouthpiece is finer than any band resolves. */
    private static final int ENTRY_HALVINGS = 3;
    /** Fits are compared as if each had this much more error, as the wall's law has in the narrowest pipes. */
    private static final double MODEL_ERROR = 0.025;
    /** A longer pipe can imitate a shorter one, so it wins only if it halves the power of the misfit. */
    private static final double CLEARLY = Math.sqrt(0.5);
    /** The other kind of end is followed through at most this many doublings of the band. */
    private static final int RIVAL_STAGES = 2;
    /** But not if it is this many times as far away, where only an echo of the true end lies. */
    private static final double RIVAL_LENGTH = 1.5;
    /** On the whole band, a cone whose ln r changes by more than this is halved, to sharpen steps. */
    private static final double STEEP = 0.05;

    /** Steps are placed this often, since ripple beside a ramp misplaces them at first. */
    private static final int STEP_PASSES = 4;
    /** With more points than this a pass costs too much, and a misplaced step is a small share of the pipe. */
    private static final int CHEAP = 180;

    private PipeSearch() {}

    static BandFit run(PipeData data) {
        List<BandFit> fits = new PeeledStart(data)
                .candidates().stream().map(peeled -> first(data, peeled)).toList();
        BandFit best = fits.get(0);
        for (BandFit longer : fits.subList(1, fits.size())) {
            BandFit held = BandFit.of(longer.data(), best.estimate());
            best = beats(longer, held) ? longer : beats(held, best) ? held : best;
        }
        best = trimmed(best);
        Pipe leader = best.pipe();
        Optional<BandFit> rival = fits.stream()
                .filter(fit -> fit.pipe().isClosed() != leader.isClosed())
                .filter(fit -> fit.pipe().length() < RIVAL_LENGTH * leader.length())
                .min(Comparator.comparingDouble(BandFit::misfit));
        // A large chamber sounds like an open end, and a capillary like a closed one, until the band is wider.
        PipeData usable = usable(data, best.pipe());
        for (int stage = 0; best.data().highest() < usable.highest(); stage++) {
            BandFit narrow = best;
            BandFit wide = widened(usable, narrow);
            rival = stage < RIVAL_STAGES ? rival.filter(other -> !beats(narrow, other)) : Optional.empty();
            rival = rival.map(other -> refitted(wide.data(), other));
            best = rival.filter(other -> beats(other, wide)).orElse(wide);
            usable = stage < RIVAL_STAGES ? usable(data, best.pipe()) : usable;
        }
        return sharpened(best);
    }

    /** Cut off where its own bore balloons or collapses, if the rest adds nothing: an end that the peel had missed. */
    private static BandFit trimmed(BandFit fit) {
        Pipe pipe = fit.pipe();
        double reach = fit.data().wavelength() / BandFit.PER_WAVELENGTH;
        for (double x : Steps.largest(pipe, reach)) {
            double[] positions = DoubleStream.concat(
                            Arrays.stream(pipe.positions()).filter(at -> at < x), DoubleStream.of(x))
                    .toArray();
            double[] radii = Arrays.stream(positions)
                    .map(at -> pipe.radiusAt(Math.min(at, x - reach)))
                    .toArray();
            boolean closed = pipe.radiusAt(x + reach) < pipe.radiusAt(x - reach);
            Pipe shorter = Estimate.reshaped(pipe, positions, radii).withClosedEnd(closed);
            BandFit cut = BandFit.of(fit.data(), Estimate.of(shorter, fit.data().wavelength()));
            if (!beats(fit, cut)) {
                return cut;
            }
        }
        return fit;
    }

    private static boolean beats(BandFit one, BandFit other) {
        return Math.hypot(one.misfit(), MODEL_ERROR) < CLEARLY * Math.hypot(other.misfit(), MODEL_ERROR);
    }

    /** On a band about twice as wide, from which doubling leads to the whole. */
    private static BandFit widened(PipeData whole, BandFit fit) {
        double next = whole.highest();
        while (next > 3 * fit.data().highest()) {
            next /= 2;
        }
        return refitted(whole.upTo(next, fit.data().omegas().length + 1), fit);
    }

    private static BandFit refitted(PipeData band, BandFit fit) {
        return BandFit.of(band, fit.estimate().loosened(band.wavelength()));
    }

    /** With finer cones where the radius changes fast, and with steps unless they fit clearly worse than ramps. */
    private static BandFit sharpened(BandFit coarse) {
        PipeData data = coarse.data();
        Estimate finer = coarse.estimate().refined(coarse.pipe().length() / LAST_CONES, STEEP);
        double bound = Math.max(coarse.misfit() / CLEARLY, BandFit.FAINT);
        int passes = finer.variances().length < CHEAP ? STEP_PASSES : 1;
        Optional<BandFit> best = Optional.empty();
        Optional<Estimate> start = Steps.sharpened(finer, data.wavelength());
        for (int pass = 0; pass < passes && start.isPresent(); pass++) {
            BandFit stepped = BandFit.of(data, start.get());
            best = stepped.misfit() < bound ? Optional.of(stepped) : best;
            start = Steps.sharpened(stepped.estimate(), data.wavelength());
        }
        return best.orElseGet(() -> BandFit.of(data, finer));
    }

    /** The band that is fitted: no higher than plane waves are alone in half of the pipe. */
    private static PipeData usable(PipeData data, Pipe pipe) {
        double[] radii = new double[LAST_CONES];
        Arrays.setAll(radii, j -> pipe.radiusAt((j + 0.5) * pipe.length() / radii.length));
        Arrays.sort(radii);
        double planar = CUT_ON * pipe.soundSpeed() / radii[radii.length / 2];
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
