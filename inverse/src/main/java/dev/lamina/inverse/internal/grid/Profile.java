package dev.lamina.inverse.internal.grid;

import dev.lamina.core.LayeredMedium;
import java.util.Arrays;

/** The rows of a profile: the paper's Step 4. Row 0 is the source medium. */
@SuppressWarnings("ArrayRecordComponent")
public record Profile(
        double[] times, double[] positions, double[] speeds, double[] reflectivities, LayeredMedium medium) {

    /** Builds the rows, up to the last whose speed and position double precision can still hold apart. */
    static Profile of(Settings settings, Response response, double[] found) {
        double cell = response.cell();
        int lead = response.lead();
        double start = settings.source - lead * cell * settings.sourceSpeed;
        double[] r = Arrays.copyOf(found, representable(found, start, settings.sourceSpeed, cell));
        double[] cells = new double[r.length];
        Arrays.fill(cells, cell);
        LayeredMedium medium = LayeredMedium.ofReflectivities(start, settings.sourceSpeed, r, cells);
        if (lead > 0 && r.length >= lead) {
            // The lead is not quite uniform, so the start is moved to put time zero at the source.
            start += settings.source - medium.jumps()[lead - 1];
            medium = LayeredMedium.ofTravelTimes(start, cells, medium.speeds());
        }
        double[] times = new double[r.length + 1];
        double[] positions = new double[r.length + 1];
        positions[0] = start;
        System.arraycopy(medium.jumps(), 0, positions, 1, r.length);
        for (int j = 0; j < times.length; j++) {
            times[j] = (j - lead) * cell;
        }
        return new Profile(times, positions, medium.speeds(), r, medium);
    }

    private static int representable(double[] r, double start, double sourceSpeed, double cell) {
        double speed = sourceSpeed;
        double reach = Math.abs(start);
        for (int j = 0; j < r.length; j++) {
            reach += speed * cell;
            double next = speed * (1 + r[j]) / (1 - r[j]);
            if (!(speed * cell > 8 * Math.ulp(reach) && reach < 1e290 && next > 1e-290 && next < 1e290)) {
                return j;
            }
            speed = next;
        }
        return r.length;
    }
}
