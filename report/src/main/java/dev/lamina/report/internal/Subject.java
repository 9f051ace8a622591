package dev.lamina.report.internal;

import dev.lamina.core.internal.Light;
import dev.lamina.io.Table;
import java.io.File;
import java.util.Arrays;
import java.util.List;

/**
 * What a result is of, and the terms in which it is shown.
 *
 * @param hertz whether times are seconds and the data came in the instruments' convention
 * @param impedance whether the values are impedances, or speeds
 * @param velocityFactor zero if no distance is wanted
 * @param warnings what came to light before the inversion, such as a reader's warnings
 */
public record Subject(String name, boolean hertz, boolean impedance, double velocityFactor, List<String> warnings) {
    public static final Subject DEFAULT = new Subject("data", true, true, 0, List.of());

    /** In metres a second. */
    double velocity() {
        return velocityFactor * Light.SPEED;
    }

    /** The name without its folder. */
    public String title() {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar)) + 1);
    }

    public Axis values() {
        return impedance ? new Axis("Impedance", hertz ? "ohm" : null, 1) : new Axis("Speed", null, 1);
    }

    /** The columns that a profile and a list of layers share. */
    Table table(double[] times, double[] positions, double[] values, double[] sigmas) {
        Table table = Table.create().withColumn("time", times);
        table = impedance
                ? table.withColumn("impedance", values)
                : table.withColumn("x", positions).withColumn("speed", values);
        return table.withColumn("sigma", sigmas);
    }

    Table withDistance(Table table, double[] times) {
        return velocityFactor == 0
                ? table
                : table.withColumn(
                        "distance",
                        Arrays.stream(times).map(time -> time * velocity()).toArray());
    }

    /** A time, and the distance that it stands for if one is wanted. */
    String place(Axis time, double at) {
        return time.format(at) + distance(at);
    }

    String distance(double time) {
        return velocityFactor == 0 ? "" : " (" + Axis.number(time * velocity(), 4) + " m)";
    }
}
