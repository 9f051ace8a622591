package dev.lamina.cli;

import dev.lamina.core.Spectrum;
import dev.lamina.report.Report;
import java.util.List;
import java.util.function.Supplier;

/**
 * A file's reflection, and how results found from it are to be shown.
 *
 * @param impedance whether the profile is one of impedance, or of speed
 * @param reference the impedance or the speed at the source
 * @param velocityFactor zero if no distance is wanted
 */
record Measurement(
        String name,
        Spectrum reflection,
        boolean hertz,
        boolean impedance,
        double reference,
        double source,
        double velocityFactor,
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

    /** A report with this measurement's name, units and warnings. */
    Report label(Report report) {
        Report named = report.withName(name).withWarnings(warnings);
        named = hertz ? named : named.withOwnUnits();
        named = impedance ? named : named.withSpeeds();
        return velocityFactor == 0 ? named : named.withVelocityFactor(velocityFactor);
    }
}
