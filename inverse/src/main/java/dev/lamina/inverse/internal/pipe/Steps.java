package dev.lamina.inverse.internal.pipe;

import dev.lamina.core.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Proposes a step wherever the radius changes as fast as the band can show. A fit on its own leaves a ramp there. */
final class Steps {
    /** A smaller change of ln r is left as a ramp, which is then nowhere more than 4% off. */
    private static final double SMALLEST = 0.08;
    /** A change of ln r by this much reflects three quarters of a wave's amplitude. */
    private static final double END = 1;
    /** In shortest wavelengths: a ramp is measured this far to either side, and its surroundings three times as far. */
    private static final double REACH = 1.0 / 8;
    /** The surroundings of a step change by less than this share of it. Those of a flare change by twice it. */
    private static final double LEVEL = 0.5;
    /** A step is two cones of this share of a wavelength, so that the radius between them can move it a little. */
    private static final double WIDTH = 0.01;
    /** Places looked at in each reach. */
    private static final int SAMPLES = 8;

    private Steps() {}

    /** Empty if there is no such place. */
    static Optional<Estimate> sharpened(Estimate estimate, double wavelength) {
        Pipe pipe = estimate.pipe();
        double[] positions = pipe.positions();
        TreeMap<Double, double[]> points = new TreeMap<>();
        for (int j = 0; j < positions.length; j++) {
            points.put(positions[j], new double[] {pipe.radiusAt(positions[j]), estimate.variances()[j]});
        }
        double reach = REACH * wavelength;
        double stride = reach / SAMPLES;
        boolean found = false;
        for (double x = 2 * reach; x < pipe.length() - 2 * reach; x += stride) {
            double jump = change(pipe, x, reach);
            if (Math.abs(jump) > Math.max(SMALLEST, Math.abs(change(pipe, x + stride, reach)))
                    && Math.abs(change(pipe, x, 3 * reach) - jump) < LEVEL * Math.abs(jump)) {
                replace(points, estimate, x, 2 * reach, WIDTH * wavelength);
                found = true;
                x += 4 * reach;
            }
        }
        if (!found) {
            return Optional.empty();
        }
        Pipe stepped = Estimate.reshaped(
                pipe,
                points.keySet().stream().mapToDouble(x -> x).toArray(),
                points.values().stream().mapToDouble(point -> point[0]).toArray());
        double[] variances =
                points.values().stream().mapToDouble(point -> point[1]).toArray();
        return Optional.of(new Estimate(stepped, variances, estimate.scale()));
    }

    /** The places, from the entry on, where the radius changes so much within a reach that an end may lie there. */
    static List<Double> largest(Pipe pipe, double reach) {
        List<Double> places = new ArrayList<>();
        double stride = reach / SAMPLES;
        for (double x = 2 * reach; x < pipe.length() - reach; x += stride) {
            if (Math.abs(change(pipe, x, reach)) > Math.max(END, Math.abs(change(pipe, x + stride, reach)))) {
                places.add(x);
                x += 2 * reach;
            }
        }
        return places;
    }

    /** Of ln r, from a reach before a place to a reach behind it. */
    static double change(Pipe pipe, double x, double reach) {
        return Math.log(pipe.radiusAt(x + reach) / pipe.radiusAt(x - reach));
    }

    /** Puts a step in place of a stretch, where it leaves the mean of ln r as it was. */
    private static void replace(
            NavigableMap<Double, double[]> points, Estimate estimate, double centre, double half, double width) {
        Pipe pipe = estimate.pipe();
        double before = pipe.radiusAt(centre - half);
        double behind = pipe.radiusAt(centre + half);
        double risen = 0;
        for (int i = 1 - 2 * SAMPLES; i < 2 * SAMPLES; i += 2) {
            double radius = pipe.radiusAt(centre + half * i / (2 * SAMPLES));
            risen += Math.log(radius / before) / Math.log(behind / before) / SAMPLES;
        }
        double at = centre + half * Math.max(-LEVEL, Math.min(LEVEL, 1 - risen));
        points.subMap(at - 2 * width, at + 2 * width).clear();
        for (Map.Entry<Double, double[]> point :
                points.subMap(centre - half, false, centre + half, false).entrySet()) {
            point.setValue(new double[] {point.getKey() < at ? before : behind, estimate.scale()});
        }
        double free = Estimate.variance(1, width);
        points.put(at - width, new double[] {before, free});
        points.put(at, new double[] {Math.sqrt(before * behind), free});
        points.put(at + width, new double[] {behind, free});
    }
}
