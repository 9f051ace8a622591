package dev.lamina.report;

import dev.lamina.report.internal.Json;
import dev.lamina.report.internal.Subject;
import dev.lamina.report.internal.View;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One result, with what a report adds to its view: a name, earlier warnings, and a check. */
record Entry(Subject subject, View view, @Nullable Check check) {
    View checked() {
        return check == null ? view : new CheckedView(subject, view, check);
    }

    List<String> warnings() {
        return Stream.concat(subject.warnings().stream(), view.warnings().stream())
                .toList();
    }

    Json json() {
        return Json.object()
                .with("name", subject.name())
                .withAll(checked().json())
                .with("warnings", warnings());
    }

    String result() {
        return check == null ? "" : check.outcome().name().toLowerCase(Locale.ROOT);
    }
}
