package dev.lamina.inverse.internal.waveform;

import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One rise or fall of a trace: a lobe of its smoothed slope. Places and lengths are in samples.
 *
 * @param centre where it is half done
 * @param rise from 10% to 90%, without the smoothing
 * @param height with its sign
 * @param steepness its greatest slope, without the sign
 * @param contrast that slope over its noise
 */
record Edge(double centre, double rise, double height, double steepness, double contrast) {
    /** The 10–90% rise of a Gaussian step, in standard deviations. */
    static final double GAUSSIAN_RISE = 2.5631;

    /** A slope of this many deviations is an edge. */
    private static final double VISIBLE = 7;

    /** One of this many gives its rise time to a few per cent, and needs no more smoothing. */
    private static final double CLEAR = 40;

    /** Smoothing stops at this share of the rise time, where it starts to merge neighbours. */
    private static final double MOST_SMOOTHING = 0.25;

    /** A lobe ends at this share of the steepest slope, so that a slow creep is no part of it. */
    private static final double FOOT = 0.002;

    /** A lobe is two if its slope recovers by this share of its peak. */
    private static final double VALLEY = 0.1;

    /** Noise shortens a rise by up to this share of it, over the contrast. */
    private static final double CUT_FEET = 3;

    /** The whole number of samples in its rise. */
    int width() {
        return (int) Math.max(1, Math.round(rise));
    }

    /** The most that its rise may be. Noise cuts the feet off a weak edge, which makes it seem sharper. */
    double slowestRise() {
        return rise * (1 + CUT_FEET / contrast);
    }

    static Edge steepest(List<Edge> edges) {
        return edges.stream().max(Comparator.comparingDouble(Edge::steepness)).orElseThrow();
    }

    /** The edges that stand out of the noise, in order, found with the least smoothing that shows the steepest well. */
    static List<Edge> findAll(TimeSeries trace) {
        List<Edge> edges = List.of();
        double[] slopes = new double[trace.size()];
        for (int width = 1; 8 * width <= trace.size(); width *= 2) {
            double deviation = Levels.noise(trace, width) * Math.sqrt(2.0 / width) / width;
            for (int n = width; n <= trace.size() - width && n < slopes.length; n++) {
                slopes[n] = trace.change(n, width) / width;
            }
            Arrays.fill(slopes, 0, width, 0);
            Arrays.fill(slopes, trace.size() - width + 1, slopes.length, 0);
            List<Edge> found = lobes(slopes, width, deviation);
            if (!found.isEmpty()) {
                edges = found;
                Edge steepest = steepest(found);
                if (steepest.steepness > CLEAR * deviation || width > MOST_SMOOTHING * steepest.rise) {
                    break;
                }
            }
        }
        return edges;
    }

    private static List<Edge> lobes(double[] slopes, int width, double deviation) {
        double foot = FOOT * Statistics.maxAbs(slopes);
        List<Edge> edges = new ArrayList<>();
        for (int from = 0; from < slopes.length; ) {
            double sign = Math.signum(slopes[from]);
            int peak = from;
            int valley = from;
            int to = from;
            for (; to < slopes.length && sign * slopes[to] > foot; to++) {
                double recovery = sign * (slopes[to] - slopes[valley]);
                double needed = Math.max(VISIBLE * deviation, VALLEY * sign * slopes[peak]);
                if (recovery > needed && sign * (slopes[peak] - slopes[valley]) > needed) {
                    to = valley;
                    break;
                }
                peak = sign * slopes[to] > sign * slopes[peak] ? to : peak;
                valley = peak == to || recovery < 0 ? to : valley;
            }
            if (to > from && sign * slopes[peak] > VISIBLE * deviation) {
                double height = Statistics.sum(slopes, from, to);
                double blurred = reached(slopes, from, 0.9 * height) - reached(slopes, from, 0.1 * height);
                // The two windows and the interpolation together spread an edge with a variance of width²/6.
                double squared = blurred * blurred - Math.pow(GAUSSIAN_RISE * width, 2) / 6;
                double rise = Math.sqrt(Math.max(1, squared));
                edges.add(new Edge(
                        reached(slopes, from, height / 2),
                        rise,
                        height,
                        sign * slopes[peak],
                        sign * slopes[peak] / deviation));
            }
            from = Math.max(to, from + 1);
        }
        return edges;
    }

    /** Where the slopes from a sample on add up to a level. Slope n is the change from sample n − 1 to sample n. */
    private static double reached(double[] slopes, int from, double level) {
        double rest = level;
        int n = from;
        while (rest / slopes[n] > 1) {
            rest -= slopes[n++];
        }
        return n - 1 + rest / slopes[n];
    }
}
