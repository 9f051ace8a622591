package dev.lamina.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lamina.fixtures.TestData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What one run of the command, in this JVM, did. */
record Run(int status, String out, String err) {
    static Path example(String name) {
        return TestData.root().resolve("examples").resolve(name);
    }

    static Run of(Object... args) {
        return with("", false, args);
    }

    static Run with(String input, boolean terminal, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), out, err, terminal, terminal);
        int status = Main.run(console, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(Charset.defaultCharset()));
    }

    Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Exit 2 with one line that holds the given words, and no result. */
    void wasRefused(String... words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).hasLineCount(1).startsWith("lamina: ").contains(words).doesNotContain("Exception");
    }

    String header() {
        return succeeded().out.lines().findFirst().orElseThrow();
    }

    double[] column(String name) {
        int index = List.of(header().split(",")).indexOf(name);
        return out.lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[index]))
                .toArray();
    }

    /** The value in the row that holds at a time. */
    double at(String name, double time) {
        int row = Arrays.binarySearch(column("time"), time);
        return column(name)[row >= 0 ? row : ~row - 1];
    }
}
