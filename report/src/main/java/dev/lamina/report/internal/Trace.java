package dev.lamina.report.internal;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.Reconstruction;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Where things lie along a profile. */
public final class Trace {
    private Trace() {}

    /** Where each row starts, and where the last ends. */
    public static double[] edges(Reconstruction profile) {
        int n = profile.size();
        double[] edges = Arrays.copyOf(profile.times(), n + 1);
        edges[n] = edges[n - 1] + (n > 1 ? edges[1] - edges[0] : profile.resolution());
        return edges;
    }

    /** The one-way time at which the device ends, if the data show it. */
    public static OptionalDouble end(Reconstruction profile) {
        if (profile.limit() == Limit.OPEN || profile.limit() == Limit.SHORT) {
            return profile.limitTime();
        }
        return OptionalDouble.empty();
    }
}
