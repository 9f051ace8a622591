package dev.lamina.cli;

import dev.lamina.io.SpectrumFile;
import dev.lamina.io.SpectrumReader;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that pick one reflection out of a file. */
final class SpectrumOptions {
    @Option(names = "--port", paramLabel = "N", description = "The port whose reflection is read. Default: 1.")
    @Nullable
    Integer port;

    @Option(
            names = "--pair",
            paramLabel = "P,N",
            description = "Read the differential reflection of these two ports, such as 1,3.")
    @Nullable
    String pair;

    @Mixin
    ReadOptions table = new ReadOptions();

    SpectrumFile read(Path file, Console console) throws IOException {
        return read(reader(), file, console);
    }

    static SpectrumFile read(SpectrumReader reader, Path file, Console console) throws IOException {
        return ReadOptions.isStandardStream(file)
                ? reader.read(console.input(), ReadOptions.name(file))
                : reader.read(file);
    }

    SpectrumReader reader() {
        SpectrumReader reader = table.spectrumReader();
        if (pair == null) {
            return port == null ? reader : reader.withPort(port);
        }
        if (port != null) {
            throw new IllegalArgumentException("give --port or --pair, not both");
        }
        if (!pair.matches("\\d{1,6},\\d{1,6}")) {
            throw new IllegalArgumentException("--pair takes two port numbers, such as 1,3, not '" + pair + "'");
        }
        String[] ports = pair.split(",", 2);
        return reader.withPair(Integer.parseInt(ports[0]), Integer.parseInt(ports[1]));
    }
}
