package dev.lamina.cli;

import dev.lamina.forward.SourceStrength;
import dev.lamina.forward.Survey;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say that values are the field d at a receiver, and not the reflection R. */
final class FieldOptions {
    @Option(
            names = "--receiver",
            paramLabel = "X",
            converter = Quantities.Finite.class,
            description = "The values are the field at X, not the reflection.")
    @Nullable
    Double receiver;

    @Option(
            names = "--source-strength",
            paramLabel = "unit|paper",
            description = "With --receiver: the equation's unit source (default), or the paper's.")
    @Nullable
    SourceStrength strength;

    Optional<Survey> survey(double source) {
        if (receiver == null) {
            if (strength != null) {
                throw new IllegalArgumentException("--source-strength applies to field data, and needs --receiver");
            }
            return Optional.empty();
        }
        return Optional.of(
                Survey.of(source, receiver).withSourceStrength(strength == null ? SourceStrength.UNIT : strength));
    }
}
