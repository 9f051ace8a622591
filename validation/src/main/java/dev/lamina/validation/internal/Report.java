package dev.lamina.validation.internal;

import dev.lamina.io.Chart;
import dev.lamina.io.Table;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** What a study writes: tables and figures by file name, and its findings in a line or two. */
public record Report(Map<String, Table> tables, Map<String, Chart> figures, List<String> findings) {

    static <T> double[] numbers(List<T> rows, ToDoubleFunction<T> column) {
        return rows.stream().mapToDouble(column).toArray();
    }

    static <T> String[] words(List<T> rows, Function<T, String> column) {
        return rows.stream().map(column).toArray(String[]::new);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
    static String line(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }
}
