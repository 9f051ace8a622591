package dev.lamina.forward.internal;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Finds the frequencies at which the paper's recursion would lose digits.
 *
 * <p>That recursion holds a reflection v. Where the speed changes by a large factor K within a small part of a
 * wavelength, v comes within 1/K of ±1, and its rounding error counts K times over. At shorter wavelengths the rounding
 * of the phases matters as much, and no solver does better.
 */
final class Contrast {
    /** The K that is accepted at any frequency. Steps within it have |r| below 0.993. */
    private static final double LARGEST = 256;

    /** The phase, in radians, that counts as a small part of a wavelength. */
    private static final double SMALL_PHASE = 0.1;

    private Contrast() {}

    /** The |ω| below which {@link Transfer} is needed: zero for most media, and infinite if a single step is large. */
    static double lowestSafeFrequency(double[] r, double[] travelTimes) {
        return isMild(r) ? 0 : SMALL_PHASE / shortestLargeChange(r, travelTimes);
    }

    private static boolean isMild(double[] r) {
        double speed = 1;
        double least = 1;
        double most = 1;
        for (double step : r) {
            speed *= (1 + step) / (1 - step);
            least = speed < least ? speed : least;
            most = speed > most ? speed : most;
        }
        return most <= LARGEST * least;
    }

    /** The least travel time between two layers whose speeds differ by more than {@link #LARGEST}. */
    private static double shortestLargeChange(double[] r, double[] travelTimes) {
        // Each queue holds the layers that are slower, or faster, than all that follow them so far.
        Deque<Layer> slow = new ArrayDeque<>();
        Deque<Layer> fast = new ArrayDeque<>();
        double shortest = Double.POSITIVE_INFINITY;
        double logSpeed = 0;
        double time = 0;
        for (int j = 0; j < r.length && shortest > 0; j++) {
            time += j == 0 ? 0 : Math.abs(travelTimes[j]);
            double next = logSpeed + Math.log((1 + r[j]) / (1 - r[j]));
            shortest = Math.min(shortest, time - latestBelow(slow, new Layer(logSpeed, time), next));
            shortest = Math.min(shortest, time - latestBelow(fast, new Layer(-logSpeed, time), -next));
            logSpeed = next;
        }
        return shortest;
    }

    /** Queues a layer, drops those far below {@code level}, and returns when the last of them ended. */
    private static double latestBelow(Deque<Layer> queue, Layer layer, double level) {
        while (!queue.isEmpty() && queue.getLast().level >= layer.level) {
            queue.removeLast();
        }
        queue.addLast(layer);
        double end = Double.NEGATIVE_INFINITY;
        while (!queue.isEmpty() && queue.getFirst().level < level - Math.log(LARGEST)) {
            end = queue.removeFirst().end;
        }
        return end;
    }

    private record Layer(double level, double end) {}
}
