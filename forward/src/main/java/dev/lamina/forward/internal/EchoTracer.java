package dev.lamina.forward.internal;

import dev.lamina.core.LayeredMedium;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Follows an impulse through the layers, one echo at a time.
 *
 * <p>A wave is labelled with the time at which it would be back at the first interface if it turned round at the next
 * one. Going up leaves that label as it is, so all waves with the earliest label make one echo, which is gathered in a
 * single sweep to the top. Only waves going down have to wait, and each layer receives them in order. Coincident rays
 * merge as soon as they meet, so equal layers cost O(n) an echo although their rays are exponentially many.
 */
public final class EchoTracer {
    private static final int MOST_WAVES = 4_000_000;
    private static final long MOST_CROSSINGS = 200_000_000;
    private static final double FINEST_RESOLUTION = 1e-12;
    private static final double COARSEST_RESOLUTION = 1e-9;

    private final double[] r;

    /** Two-way times across the layer above each interface; the first is the time of the first echo. */
    private final double[] roundTrips;

    private final double latestArrival;
    private final double resolution;

    /** The waves on their way down to each interface. */
    private final WaveQueue[] falling;

    private final WaveQueue echoes = new WaveQueue();
    private int reached = 1;
    private int waves;

    private EchoTracer(LayeredMedium medium, double source, double latestArrival) {
        this.latestArrival = latestArrival;
        r = medium.reflectivities();
        roundTrips = Arrays.stream(medium.travelTimes(source)).map(t -> 2 * t).toArray();
        falling = new WaveQueue[r.length];
        Arrays.setAll(falling, j -> new WaveQueue());
        double[] x = medium.jumps();
        double rounding = FINEST_RESOLUTION;
        for (int j = 1; j < x.length; j++) {
            rounding = Math.max(rounding, 2 * (Math.ulp(x[j]) + Math.ulp(x[j - 1])) / (x[j] - x[j - 1]));
        }
        resolution = Math.min(rounding, COARSEST_RESOLUTION);
    }

    /** Finds the echoes up to a time, or refuses if there are more than {@code limit}. */
    public static EchoTracer trace(LayeredMedium medium, double source, double latestArrival, int limit) {
        medium.travelTimes(source); // The source must precede every jump, even one that reflects nothing.
        EchoTracer tracer = new EchoTracer(withoutIdleJumps(medium), source, latestArrival);
        if (tracer.r.length > 0) {
            tracer.run(limit);
        }
        return tracer;
    }

    public double[] arrivalTimes() {
        return IntStream.range(0, echoes.size()).mapToDouble(echoes::time).toArray();
    }

    public double[] amplitudes() {
        return IntStream.range(0, echoes.size()).mapToDouble(echoes::amplitude).toArray();
    }

    private static LayeredMedium withoutIdleJumps(LayeredMedium medium) {
        double[] jumps = medium.jumps();
        double[] speeds = medium.speeds();
        int kept = 0;
        for (int j = 0; j < jumps.length; j++) {
            if (speeds[j + 1] != speeds[kept]) {
                jumps[kept++] = jumps[j];
                speeds[kept] = speeds[j + 1];
            }
        }
        return LayeredMedium.of(Arrays.copyOf(jumps, kept), Arrays.copyOf(speeds, kept + 1));
    }

    private void run(int limit) {
        double last = (latestArrival - roundTrips[0]) * (1 + resolution) + 4 * Math.ulp(latestArrival);
        requireFewReverberations(last, limit);
        send(0, 0, 1, last);
        long crossings = 0;
        while (waves > 0) {
            double time = earliest();
            record(roundTrips[0] + time, sweep(time, last));
            crossings += reached;
            if (echoes.size() > limit) {
                throw tooMany("more than " + limit + " echoes arrive", roundTrips[0] + time);
            }
            if (waves > MOST_WAVES || crossings > MOST_CROSSINGS) {
                throw tooMany(
                        "too many echoes to follow through " + reached + " interfaces arrive", roundTrips[0] + time);
            }
        }
    }

    /** One layer ringing alone makes an echo every round trip, which refuses a hopeless request at once. */
    private void requireFewReverberations(double last, int limit) {
        double depth = 0;
        for (int j = 1; j < r.length; j++) {
            double tooLate = depth + limit * roundTrips[j];
            if (tooLate < last) {
                throw new IllegalArgumentException("more than " + limit + " echoes arrive by time " + latestArrival
                        + " from one layer alone; ask for an earlier time");
            }
            depth += roundTrips[j];
        }
    }

    private IllegalArgumentException tooMany(String cause, double safeTime) {
        return new IllegalArgumentException(
                cause + " by time " + latestArrival + "; ask for a time before " + (float) safeTime);
    }

    /** The next echo's time. Of times that count as equal it takes the strongest wave's, so that none drifts. */
    private double earliest() {
        double time = Double.POSITIVE_INFINITY;
        double strongest = 0;
        for (int j = 0; j < reached; j++) {
            if (falling[j].size() > 0) {
                double candidate = falling[j].time(0);
                double strength = Math.abs(falling[j].amplitude(0) * r[j]);
                if (candidate < time * (1 - resolution)
                        || (strength > strongest && candidate <= time * (1 + resolution))) {
                    time = candidate;
                    strongest = strength;
                }
            }
        }
        return time;
    }

    /** Scatters every wave that is due at this time, from the bottom up, and returns what leaves the top. */
    private double sweep(double time, double last) {
        double due = time * (1 + resolution);
        double rising = 0;
        for (int j = reached - 1; j >= 0; j--) {
            double arriving = 0;
            while (falling[j].size() > 0 && falling[j].time(0) <= due) {
                arriving += falling[j].remove();
                waves--;
            }
            if (j + 1 < r.length) {
                send(j + 1, time + roundTrips[j + 1], (1 + r[j]) * arriving - r[j] * rising, last);
            }
            rising = r[j] * arriving + (1 - r[j]) * rising;
        }
        return rising;
    }

    private void send(int target, double time, double amplitude, double last) {
        if (time <= last && Math.abs(amplitude) >= Double.MIN_NORMAL) {
            falling[target].add(time, amplitude);
            waves++;
            reached = Math.max(reached, target + 1);
        }
    }

    /** A distant source can round two arrival times to one. */
    private void record(double time, double amplitude) {
        double sum = amplitude;
        if (echoes.size() > 0 && time <= echoes.time(echoes.size() - 1)) {
            sum += echoes.removeLast();
        }
        if (Math.abs(sum) >= Double.MIN_NORMAL) {
            echoes.add(time, sum);
        }
    }
}
