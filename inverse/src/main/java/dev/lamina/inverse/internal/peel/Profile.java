package dev.lamina.inverse.internal.peel;

import dev.lamina.core.LayeredMedium;
import dev.lamina.inverse.internal.data.Settings;
import dev.lamina.inverse.internal.response.Cells;
import java.util.Arrays;

/** The rows of a profile: the paper's Step 4. Row 0 is the source medium. */
@SuppressWarnings("ArrayRecordComponent")
public record Profile(
        Cells cells,
        double[] times,
        double[] positions,
        double[] speeds,
        double[] reflectivities,
        LayeredMedium medium) {

    /** Jumps closer than this many units in the last place would not keep their travel times. */
    private static final double DISTINCT_ULPS = 8;
    /** Speeds and positions within this factor of 1 leave room for the products of double-double arithmetic. */
    private static final double LARGEST = 1e290;

    /** Builds the rows, up to the last whose speed and position double precision can still hold apart. */
    public static Profile of(Settings settings, Cells cells, double[] found) {
        double cell = cells.cell();
        int lead = cells.lead();
        double start = settings.source - lead * cell * settings.sourceSpeed;
        double[] r = Arrays.copyOf(found, representable(found, start, settings.sourceSpeed, cell));
        double[] crossings = new double[r.length];
        Arrays.fill(crossings, cell);
        LayeredMedium medium = LayeredMedium.ofReflectivities(start, settings.sourceSpeed, r, crossings);
        if (lead > 0 && r.length > 0) {
            // The lead is not quite uniform, so the start is moved to put time zero at the source.
            int known = Math.min(lead, r.length);
            start += settings.source - medium.jumps()[known - 1] - (lead - known) * cell * medium.speeds()[known];
            medium = LayeredMedium.ofTravelTimes(start, crossings, medium.speeds())
                    .withReferencePlane(settings.source);
        }
        double[] times = new double[r.length + 1];
        double[] positions = new double[r.length + 1];
        positions[0] = start;
        System.arraycopy(medium.jumps(), 0, positions, 1, r.length);
        for (int j = 0; j < times.length; j++) {
            times[j] = cells.time(j);
        }
        return new Profile(cells, times, positions, medium.speeds(), r, medium);
    }

    /** The row that holds at a time. The first and the last go on for ever. */
    public int rowAt(double time) {
        int found = Arrays.binarySearch(times, time + 0.0);
        return Math.max(0, found >= 0 ? found : ~found - 1);
    }

    /** What a plain step response of the given coefficients reads at each row. */
    public double[] stepResponse(double[] alpha) {
        double[] values = speeds.clone();
        double sum = 0;
        for (int j = 1; j < values.length; j++) {
            sum += alpha[j - 1];
            double step = Math.max(-1, Math.min(1, sum));
            values[j] = values[0] * (1 + step) / (1 - step);
        }
        return values;
    }

    private static int representable(double[] r, double start, double sourceSpeed, double cell) {
        double speed = sourceSpeed;
        double reach = Math.abs(start);
        for (int j = 0; j < r.length; j++) {
            reach += speed * cell;
            double next = speed * (1 + r[j]) / (1 - r[j]);
            if (!(speed * cell > DISTINCT_ULPS * Math.ulp(reach)
                    && reach < LARGEST
                    && next > 1 / LARGEST
                    && next < LARGEST)) {
                return j;
            }
            speed = next;
        }
        return r.length;
    }
}
