package dev.lamina.cli;

import dev.lamina.report.Check;
import dev.lamina.report.Specification;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that ask for a pass or a fail. */
final class LimitOptions {
    private static final int FAILED = 3;
    private static final int UNTRUSTED = 4;

    @Option(
            names = "--limit",
            paramLabel = "Z+-T",
            description = "Pass or fail: 50+-10%%, 50+-5 or 45:55. The status is 3 for a fail, 4 if not trusted.")
    @Nullable
    String limit;

    @Option(
            names = "--zone",
            paramLabel = "FROM:TO",
            description = "Where the limit holds: 30%%:70%% of the trace (default), or times such as 200ps:1ns.")
    @Nullable
    String zone;

    Optional<Specification> specification() {
        if (limit == null) {
            if (zone != null) {
                throw new IllegalArgumentException("--zone says where a limit holds, so it needs --limit");
            }
            return Optional.empty();
        }
        Specification limits = limits(limit);
        return Optional.of(zone == null ? limits : within(limits, zone));
    }

    static int status(Check.Outcome outcome) {
        return switch (outcome) {
            case PASS -> 0;
            case FAIL -> FAILED;
            case UNTRUSTED -> UNTRUSTED;
        };
    }

    private static Specification limits(String text) {
        String form = "--limit takes a target and a tolerance, as in 50+-10% or 50+-5, or two limits, as in 45:55";
        boolean ends = text.contains(":") && !text.endsWith("%");
        String[] parts = two(text, ends ? ":" : "\\+/?-|±|:", form);
        try {
            double first = Quantities.number(parts[0]);
            if (ends) {
                return Specification.between(first, Quantities.number(parts[1]));
            }
            double tolerance = parts[1].endsWith("%") ? first * share(parts[1]) : Quantities.number(parts[1]);
            return Specification.between(first - tolerance, first + tolerance);
        } catch (TypeConversionException | IllegalArgumentException e) {
            throw new IllegalArgumentException(form + ": " + e.getMessage(), e);
        }
    }

    private static Specification within(Specification limits, String text) {
        String form = "--zone takes two shares of the trace, as in 30%:70%, or two times, as in 200ps:1ns";
        String[] parts = two(text, ":", form);
        try {
            return text.contains("%")
                    ? limits.withZone(share(parts[0]), share(parts[1]))
                    : limits.withZoneTimes(Quantities.time(parts[0]), Quantities.time(parts[1]));
        } catch (TypeConversionException | IllegalArgumentException e) {
            throw new IllegalArgumentException(form + ": " + e.getMessage(), e);
        }
    }

    private static String[] two(String text, String separator, String form) {
        String[] parts = text.split(separator, -1);
        if (parts.length != 2) {
            throw new IllegalArgumentException(form + ", not '" + text + "'");
        }
        return parts;
    }

    private static double share(String percentage) {
        return Quantities.number(percentage.replaceFirst("%$", "")) / 100;
    }
}
