package dev.lamina.cli;

import dev.lamina.io.Chart;
import dev.lamina.io.Table;
import dev.lamina.io.Touchstone;
import dev.lamina.io.internal.StagedFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where one result goes. Its files are written together or not at all, and never over an input.
 *
 * @param table null for standard output unless that is a terminal, and "-" for standard output in any case
 */
record Destination(@Nullable Path table, @Nullable Path chart) {

    /** Refuses what is bound to fail or to destroy data, before any work is done. */
    Destination checkedAgainst(Path input) throws IOException {
        Path source = ReadOptions.isStandardStream(input) ? Path.of("/dev/stdin") : input;
        for (Path file : new Path[] {table, chart}) {
            if (file != null
                    && !ReadOptions.isStandardStream(file)
                    && Files.isRegularFile(file)
                    && same(file, source)) {
                throw new IllegalArgumentException(file + ": this is the input, and will not be overwritten");
            }
        }
        if (chart != null && !chart.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new IllegalArgumentException(chart + ": charts are PNG, so the name must end in .png");
        }
        if (table != null && chart != null && same(table, chart)) {
            throw new IllegalArgumentException(table + ": the table and the chart need different files");
        }
        return this;
    }

    static boolean same(Path one, Path other) throws IOException {
        return (Files.exists(one) && Files.exists(other))
                ? Files.isSameFile(one, other)
                : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    /** Whether the rows would scroll past on a terminal, so that a summary takes their place. */
    boolean isScreen(Console console) {
        return table == null && console.outputIsTerminal();
    }

    /** The ports of the Touchstone file that the table's name asks for, or 0 if it asks for none. */
    int touchstonePorts() {
        String name = String.valueOf(table).toLowerCase(Locale.ROOT);
        int ports = name.endsWith(".s1p") ? 1 : name.endsWith(".s2p") ? 2 : 0;
        if (ports == 0 && name.matches(".*\\.s\\d+p")) {
            throw new IllegalArgumentException(table + ": only .s1p and .s2p files are written");
        }
        return ports;
    }

    void write(Table rows, Supplier<Chart> figure, Console console) throws IOException {
        write(figure, () -> {
            if (table != null && !ReadOptions.isStandardStream(table)) {
                rows.write(table);
            } else if (!isScreen(console)) {
                console.print(rows);
            }
        });
    }

    /** Needs a file to write to. */
    void write(Touchstone network, Supplier<Chart> figure) throws IOException {
        write(figure, () -> network.write(Objects.requireNonNull(table)));
    }

    private void write(Supplier<Chart> figure, ReportOptions.Step rest) throws IOException {
        byte[] png = chart == null ? new byte[0] : figure.get().toPng();
        try (StagedFile picture = chart == null ? null : StagedFile.stage(chart, out -> out.write(png))) {
            rest.run();
            if (picture != null) {
                picture.commit();
            }
        }
    }
}
