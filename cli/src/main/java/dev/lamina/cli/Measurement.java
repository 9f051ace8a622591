package dev.lamina.cli;

import dev.lamina.core.Spectrum;
import dev.lamina.inverse.Limit;
import dev.lamina.io.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A file's reflection, and how results found from it are to be shown.
 *
 * @param impedance whether the profile is one of impedance, or of speed
 * @param reference the impedance or the speed at the source
 * @param velocity in metres a second, or zero if no distance is wanted
 */
record Measurement(
        String name,
        Spectrum reflection,
        boolean hertz,
        boolean impedance,
        double reference,
        double source,
        double velocity,
        List<String> warnings) {

    /** Runs library code, and puts the file's name on any refusal. */
    static <T> T naming(String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException e) {
            String message = String.valueOf(e.getMessage());
            String hint = message.contains("sign convention")
                    ? " (see --conjugate)"
                    : message.contains("field data, or") ? " (see --receiver, --source-strength and --columns)" : "";
            throw new IllegalArgumentException(name + ": " + message + hint, e);
        }
    }

    /** The name without its folder. */
    String title() {
        return String.valueOf(Path.of(name).getFileName());
    }

    Axis values() {
        return impedance ? new Axis("Impedance", hertz ? "ohm" : "", 1) : new Axis("Speed", "", 1);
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
        return velocity == 0
                ? table
                : table.withColumn(
                        "distance",
                        Arrays.stream(times).map(time -> time * velocity).toArray());
    }

    /** A time, and the distance that it stands for if one is wanted. */
    String place(Axis time, double at) {
        return time.format(at) + (velocity == 0 ? "" : " (" + Axis.number(at * velocity, 4) + " m)");
    }

    String termination(Limit kind, Axis time, double at) {
        return (kind == Limit.OPEN ? "An open" : "A short") + " at " + place(time, at)
                + ". Nothing behind it can be known.";
    }

    SpectrumView view() {
        return new SpectrumView(reflection, hertz);
    }

    String describe() {
        return name + ": " + view().band();
    }
}
