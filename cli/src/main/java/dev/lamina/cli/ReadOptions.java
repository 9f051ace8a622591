package dev.lamina.cli;

import dev.lamina.io.DecimalMark;
import dev.lamina.io.MediumFile;
import dev.lamina.io.MediumReader;
import dev.lamina.io.SpectrumReader;
import dev.lamina.io.WaveformReader;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle how a table is read. */
final class ReadOptions {
    @Option(
            names = "--columns",
            paramLabel = "NAMES",
            description = "A table's columns in order, if it has no usable header: GHz,dB,deg or MHz,R,X or x,speed.")
    @Nullable
    String columns;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "A table's decimal mark, if it is unclear.")
    DecimalMark decimal = DecimalMark.AUTO;

    static boolean isStandardStream(Path file) {
        return file.toString().equals("-");
    }

    static String name(Path file) {
        return isStandardStream(file) ? "standard input" : file.toString();
    }

    SpectrumReader spectrumReader() {
        SpectrumReader reader = SpectrumReader.create().withDecimalMark(decimal);
        return columns == null ? reader : reader.withColumns(columns);
    }

    WaveformReader waveformReader() {
        WaveformReader reader = WaveformReader.create().withDecimalMark(decimal);
        return columns == null ? reader : reader.withColumns(columns);
    }

    MediumFile readMedium(Path file, double lossReference, Console console) throws IOException {
        MediumReader reader = MediumReader.create().withDecimalMark(decimal).withLossReference(lossReference);
        reader = columns == null ? reader : reader.withColumns(columns);
        return isStandardStream(file) ? reader.read(console.input(), name(file)) : reader.read(file);
    }
}
