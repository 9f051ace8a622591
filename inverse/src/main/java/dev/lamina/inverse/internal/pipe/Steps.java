package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import dev.lamina.inverse.internal.pipe.Estimate.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Proposes a step wherever the radius changes as fast as the band can show. A fit on its own leaves a ramp there. */
final class Steps {
    /** A smaller change of ln r is left as a ramp, which is then nowhere more than 3% off. */
    static final double SMALLEST = 0.06;
    /** So is one whose ramp adds less than about this to the RMS error of the whole bore. */
    private static final double SLIGHT = 0.015;
    /** Only one that is this large makes the pipe ring, and needs placing before the band is whole. */
    static final double LARGE = 0.3;
    /** A change of ln r by this much reflects three quarters of a wave's amplitude. */
    private static final double END = 1;
    /** In shortest wavelengths: a ramp is measured this far to either side, and its surroundings three times as far. */
    private static final double REACH = 1.0 / 8;
    /** A step stays if it is this many deviations high. */
    private static final double DEVIATIONS = 3;
    /** Places looked at in each reach. */
    private static final int SAMPLES = 8;

    private Steps() {}

    /**
     * With a step at each such place that has none; empty if there is no such place. Those under half of the largest
     * wait, since they may be its ripple.
     *
     * @param smallest the least change of ln r
     */
    static Optional<Estimate> sharpened(Estimate estimate, double wavelength, double smallest) {
        Pipe pipe = estimate.pipe();
        double reach = REACH * wavelength;
        double least = Math.max(smallest, SLIGHT * Math.sqrt(pipe.length() / reach));
        double widest = PipeData.CUT_ON * wavelength / (2 * Math.PI);
        List<Double> places = DoubleStream.iterate(3 * reach, x -> x < pipe.length() - reach, x -> x + reach / SAMPLES)
                .filter(x -> jump(pipe, x, reach) > least)
                .filter(x -> Math.min(pipe.radiusAt(x - reach), pipe.radiusAt(x + reach)) < widest)
                // The last of a bell would pass for a ramp, since nothing lies behind it.
                .filter(x -> x < pipe.length() - 3 * reach || pipe.isClosed() || change(pipe, x, reach) < 0)
                .boxed()
                .sorted(Comparator.comparingDouble(x -> -jump(pipe, x, reach)))
                .toList();
        Estimate stepped = estimate;
        double largest = 0;
        for (double x : places) {
            boolean clear = Arrays.stream(stepped.anchors())
                    .allMatch(at -> at == pipe.length() || Math.abs(at - x) > 2 * reach);
            if (clear && jump(pipe, x, reach) > largest / 2) {
                largest = Math.max(largest, jump(pipe, x, reach));
                stepped = replaced(stepped, x, Math.min(2 * reach, pipe.length() - x - reach / 2));
            }
        }
        return largest == 0 ? Optional.empty() : Optional.of(stepped);
    }

    /** Without the steps that a fit has all but levelled, or cannot tell from none; empty if there are none such. */
    static Optional<Estimate> pruned(BandFit fit) {
        List<Point> points = new ArrayList<>(fit.estimate().points());
        int count = points.size();
        for (int j = count - 2; j > 0; j--) {
            Point front = points.get(j);
            Point back = points.get(j + 1);
            double least = Math.max(SMALLEST / 2, DEVIATIONS * fit.posterior().jumpSigma(j));
            if (front.x() == back.x() && Math.abs(Math.log(back.radius() / front.radius())) < least) {
                points.set(j, new Point(front.x(), (front.radius() + back.radius()) / 2, back.variance()));
                points.remove(j + 1);
            }
        }
        return points.size() == count
                ? Optional.empty()
                : Optional.of(fit.estimate().with(points));
    }

    /** The pipe cut off at each place, from the entry on, where the radius changes as much as it does at an end. */
    static List<Estimate> ends(Estimate estimate, double wavelength) {
        Pipe pipe = estimate.pipe();
        List<Estimate> cuts = new ArrayList<>();
        double reach = REACH * wavelength;
        double stride = reach / SAMPLES;
        for (double x = 2 * reach; x < pipe.length() - reach / 2; x += stride) {
            if (Math.abs(change(pipe, x, reach)) > Math.max(END, Math.abs(change(pipe, x + stride, reach)))) {
                double front = x - reach;
                List<Point> points = new ArrayList<>(estimate.points());
                points.removeIf(point -> point.x() >= front - stride);
                points.add(new Point(front, pipe.radiusAt(front), estimate.scale()));
                points.add(new Point(x, pipe.radiusAt(front), estimate.scale()));
                Pipe cut = estimate.with(points).pipe().withClosedEnd(change(pipe, x, reach) < 0);
                cuts.add(Estimate.of(cut, wavelength));
                x += 2 * reach;
            }
        }
        return cuts;
    }

    /** Of ln r, from a reach before a place to a reach behind it. */
    static double change(Pipe pipe, double x, double reach) {
        return Math.log(pipe.radiusAt(x + reach) / pipe.radiusAt(x - reach));
    }

    /** The size of the change, less what the surrounding slope accounts for; none if that is a quarter of it. */
    private static double jump(Pipe pipe, double x, double reach) {
        double change = change(pipe, x, reach);
        double slope = (change(pipe, x, 3 * reach) - change) / 2 * Math.signum(change);
        return slope > Math.abs(change) / 4 ? 0 : Math.abs(change) - Math.max(0, slope);
    }

    /** Puts a step in place of a stretch, where it leaves the mean of ln r as it was. */
    private static Estimate replaced(Estimate estimate, double centre, double half) {
        Pipe pipe = estimate.pipe();
        double before = pipe.radiusAt(centre - half);
        double behind = pipe.radiusAt(centre + half);
        double risen = 0;
        for (int i = 1 - 2 * SAMPLES; i < 2 * SAMPLES; i += 2) {
            double radius = pipe.radiusAt(centre + half * i / (2 * SAMPLES));
            risen += Math.log(radius / before) / Math.log(behind / before) / SAMPLES;
        }
        double at = centre + half * (Math.abs(1 - risen) < 0.5 ? 1 - risen : 0);
        List<Point> points = new ArrayList<>(estimate.points());
        points.removeIf(point -> Math.abs(point.x() - at) < half / SAMPLES && !estimate.isAnchor(point.x()));
        points.replaceAll(point -> Math.abs(point.x() - centre) < half
                ? new Point(point.x(), point.x() < at ? before : behind, estimate.scale())
                : point);
        points.add(new Point(at, before, estimate.scale()));
        points.add(new Point(at, behind, estimate.scale()));
        return estimate.with(points);
    }
}
