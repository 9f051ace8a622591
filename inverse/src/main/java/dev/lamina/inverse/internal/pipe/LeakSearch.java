package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import dev.lamina.forward.internal.chain.Plane;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.pipe.Estimate.Point;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Fits a pipe with a hole in its wall, as the rival of one without. But for its loss, a hole sounds exactly like a kink
 * from which the bore widens: both are an impulse in the potential r″/r. So a closed wall always fits roughly, and only
 * a better fit with the hole tells them apart.
 */
final class LeakSearch {
    /** In metres: the holes that are tried at each place, from a pinhole to a tone hole. */
    private static final double[] RADII = {1.5e-4, 3e-4, 6e-4, 12e-4};
    /** Each may be this many times as high or as low as usual. */
    private static final double HEIGHTS = 3;
    /** Places tried along the pipe. */
    private static final int PLACES = 48;

    /** A hole's admittance falls with frequency, so a band of fewer resonances than this shows it, at far less cost. */
    private static final int RESONANCES = 24;
    /** In nats: a gain that chance does not reach in so many trials. */
    private static final double CLEARLY = 7;
    /** A bore that is this many times as wide as another is not the same with a small fault. */
    private static final double WIDER = 1.5;

    private LeakSearch() {}

    /**
     * An opening in the wall.
     *
     * @param certain false if a closed wall of quite another shape fits nearly as well
     * @param limit the distance up to which the bore can still be believed
     */
    record Leak(double position, boolean certain, double limit) {}

    /** @param stages the best fit on each band, from the narrowest */
    static Optional<Leak> run(List<BandFit> stages) {
        BandFit last = stages.get(stages.size() - 1);
        if (last.estimate().hole() != null) {
            return Optional.of(new Leak(last.estimate().hole().position(), true, 0));
        }
        BandFit plain = stages.stream()
                .filter(fit -> fit.estimate().hole() == null)
                .reduce((narrow, wide) -> isCheap(wide) ? wide : narrow)
                .orElseThrow();
        Optional<Leak> found = Optional.empty();
        double best = 0;
        for (BandFit holed : rivals(plain)) {
            double gain = holed.gain(plain, BandFit.FAINT);
            if (gain > best) {
                // The gain may be only that of a longer descent.
                gain = Math.min(gain, holed.gain(holed.sealed(), BandFit.FAINT));
            }
            if (gain > best && (gain > CLEARLY || narrows(plain.pipe(), holed.pipe()))) {
                best = gain;
                double position =
                        Objects.requireNonNull(holed.estimate().hole()).position();
                found = Optional.of(new Leak(position, gain > CLEARLY, gain > CLEARLY ? 0 : position));
            }
        }
        return found.or(() -> balloon(last));
    }

    /** A closed wall imitates a wide hole, or several, by a chamber that is a wavelength across. */
    private static Optional<Leak> balloon(BandFit fit) {
        Pipe pipe = fit.pipe();
        double half = fit.data().wavelength() / 2;
        double foot = 0;
        for (double x : pipe.positions()) {
            double radius = pipe.radiusAt(x);
            if (radius > Math.max(half, WIDER * pipe.radiusAt(pipe.length()))) {
                return Optional.of(new Leak(foot, false, 0));
            }
            foot = radius < Math.min(half / 2, WIDER * pipe.radiusAt(x - half)) ? x : foot;
        }
        return Optional.empty();
    }

    static boolean isCheap(BandFit fit) {
        return fit.data().resonances(fit.pipe().length()) < RESONANCES;
    }

    /** Fits with a hole, from each start. */
    static List<BandFit> rivals(BandFit plain) {
        return Stream.concat(small(plain).stream(), large(plain).stream())
                .map(start -> BandFit.of(plain.data(), start))
                .filter(holed -> plain.pipe().isClosed() || isClearOfTheEnd(holed))
                .toList();
    }

    /** Within two diameters of an open end, a hole is only another way for the end to radiate. */
    private static boolean isClearOfTheEnd(BandFit holed) {
        Pipe pipe = holed.pipe();
        double rest =
                pipe.length() - Objects.requireNonNull(holed.estimate().hole()).position();
        return rest > 4 * Math.max(pipe.radiusAt(pipe.length()), pipe.radiusAt(pipe.length() - rest));
    }

    /** Whether the hole stands in for a widening of the bore, all the way to the end. */
    private static boolean narrows(Pipe plain, Pipe holed) {
        double end = Math.min(plain.length(), holed.length());
        return plain.radiusAt(end) > WIDER * holed.radiusAt(holed.length());
    }

    /** With the hole that explains most of the residual to first order, while the bore moves to suit. */
    private static Optional<Estimate> small(BandFit fit) {
        Posterior posterior = fit.posterior();
        double[] left = posterior.residual.clone();
        double[] move = posterior.factor.solve(Gram.dots(posterior.columns, left));
        for (int i = 0; i < move.length; i++) {
            Gram.add(left, -move[i], posterior.columns[i]);
        }
        Plane[] planes = posterior.problem.model(posterior.x).planes(posterior.problem.weights());
        double[] x = fit.pipe().positions();
        Optional<Hole> found = Optional.empty();
        double best = 0;
        for (double radius : RADII) {
            double[] capacitance = new Hole(0, radius, Hole.USUAL_HEIGHT)
                    .capacitance(
                            fit.data().air(), fit.data().reference(), fit.bins().omegas());
            double next = 0;
            for (int j = 0; j < x.length - 1; j++) {
                if (x[j] >= next) {
                    next = x[j] + fit.pipe().length() / PLACES;
                    double[] column = PipeModel.product(capacitance, planes[j].byCapacitance());
                    double[] overlap = Gram.of(new double[][] {column}, posterior.columns)[0];
                    double own = Gram.dot(column, column) - posterior.factor.variance(overlap);
                    double along = Gram.dot(column, left);
                    double size = Math.max(1 / HEIGHTS, Math.min(HEIGHTS, along / own));
                    if (size * (2 * along - size * own) > best) {
                        best = size * (2 * along - size * own);
                        found = Optional.of(new Hole(x[j], radius, Hole.USUAL_HEIGHT / size));
                    }
                }
            }
        }
        return found.map(fit.estimate()::withHole);
    }

    /**
     * With a hole in place of the sharpest widening kink, a cylinder behind it, and either end. A hole of area S and
     * height h makes a kink of S/πr²h in r′/r.
     */
    private static List<Estimate> large(BandFit fit) {
        double wavelength = fit.data().wavelength();
        double reach = 2 * wavelength / BandFit.PER_WAVELENGTH;
        Estimate estimate =
                Steps.ends(fit.estimate(), wavelength).stream().findFirst().orElse(fit.estimate());
        Pipe pipe = estimate.pipe();
        double kink = 0;
        double at = 0;
        for (double x : pipe.positions()) {
            double radius = pipe.radiusAt(x);
            double bend = ((pipe.radiusAt(x + reach) + pipe.radiusAt(x - reach)) / radius - 2) / reach;
            if (x > reach
                    && x < pipe.length() - reach / 2
                    && Math.abs(Math.log(radius / pipe.radiusAt(x - reach))) < Math.log(WIDER)
                    && bend > kink) {
                kink = bend;
                at = x;
            }
        }
        if (at == 0) {
            return List.of();
        }
        Hole hole = new Hole(at, pipe.radiusAt(at) * Math.sqrt(kink * Hole.USUAL_HEIGHT), Hole.USUAL_HEIGHT);
        double front = at - reach / 2;
        List<Point> points = estimate.points().stream()
                .map(point -> point.x() < front ? point : new Point(point.x(), pipe.radiusAt(front), estimate.scale()))
                .distinct()
                .toList();
        Estimate straight = estimate.with(points);
        Pipe smooth = straight.pipe().withLossFactor(1);
        return Stream.of(smooth.withClosedEnd(false), smooth.withClosedEnd(true))
                .map(ended ->
                        new Estimate(ended, straight.variances(), straight.scale(), new double[OpenEnd.TERMS], hole))
                .toList();
    }
}
