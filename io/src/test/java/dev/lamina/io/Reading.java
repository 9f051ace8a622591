package dev.lamina.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Shorthand for the tests. In their sample texts, ¶ stands for a line ending and → for a tab. */
final class Reading {
    private Reading() {}

    static InputStream stream(String text) {
        return new ByteArrayInputStream(
                text.replace('¶', '\n').replace('→', '\t').getBytes(UTF_8));
    }

    static SpectrumFile spectrum(String text) throws FormatException {
        return SpectrumReader.create().read(stream(text), "in");
    }

    /** Checks an example of the form "text => part of the message". */
    static void assertRefused(String example, ThrowingConsumer<String> reader) {
        String[] parts = example.split(" => ");
        assertThatThrownBy(() -> reader.accept(parts[0]))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(parts[1]);
    }

    static String csv(Table table) throws IOException {
        StringWriter text = new StringWriter();
        table.write(text);
        return text.toString();
    }

    /** The rows as the convert command shows them, on one line. */
    static String rows(SpectrumFile file) throws IOException {
        String csv = csv(file.toTable());
        return csv.substring(csv.indexOf('\n') + 1).strip().replace('\n', ' ');
    }

    /** Runs a class in a JVM of its own, and returns what it printed. */
    static String fork(Class<?> main, Map<String, String> environment, String... options) throws Exception {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(options));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().remove("DISPLAY");
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
