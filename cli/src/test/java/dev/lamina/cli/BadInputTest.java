package dev.lamina.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    private static final Path BOARD = Run.example("board.s1p");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "invert --prot 2 | did you mean --plot or --port?",
                "invert --methd szego | did you mean --method?",
                "invert -output z.csv | did you mean --output?",
                "invert -output=z.csv | did you mean --output?",
                "invert -o caf\uFFFD.csv | this locale cannot spell",
                "invret | did you mean invert?",
                "invert --port 2 | port",
                "invert --cells 0 | at least 1",
                "invert --cells 5 --max-time 1ns | not both",
                "invert --max-time 2 | too coarse",
                "invert --rise-time 100 | is its unit right",
                "invert --z0 NaN | not a number",
                "invert --c0 -1 | not positive",
                "invert --c0 1 --z0 50 | cannot go with",
                "invert --velocity-factor 66 | such as 0.66",
                "invert --period often | band, auto",
                "invert --period band --window hann | not tapered",
                "invert --source-strength paper | needs --receiver",
                "invert --plot chart.svg | .png",
                "layers --count -1 | count",
                "simulate --omega 1:2 | FIRST:LAST:COUNT",
                "simulate --omega 2:1:10 | LAST must be above",
                "simulate --omega 1:2:1e12 | COUNT must be"
            })
    void badUsageNamesItsCause(String line, String cause) {
        List<Object> args = new ArrayList<>(List.of(line.split(" ")));
        args.add(1, BOARD);
        Run.of(args.toArray()).wasRefused(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'' | empty",
                "# GHz S RI~1 0 0~2 0.1 | bad.s1p:3",
                "# GHz S RI~1 0 0~2 NaN 0~ | bad.s1p:3",
                "# GHz S RI~1 0 0~2 zero 0~ | bad.s1p:3",
                "# GHz S RI~1 0 0~ | at least 8"
            })
    void aBadFileLeavesTheOutputAsItWas(String content, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.s1p"), content.replace('~', '\n'));
        Path output = Files.writeString(folder.resolve("profile.csv"), "earlier");
        Run.of("invert", file, "-o", output).wasRefused("bad.s1p", cause);
        assertThat(output).hasContent("earlier");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void theInputIsNeverOverwritten() throws IOException {
        Path file = Files.copy(BOARD, folder.resolve("board.s1p"));
        Run.of("invert", file, "-o", Files.createLink(folder.resolve("link"), file))
                .wasRefused("is the input");
        Run.of("convert", file, "-o", folder.resolve("./board.s1p")).wasRefused("is the input");
        assertThat(file).hasSameBinaryContentAs(BOARD);
    }

    @Test
    void neitherFileIsWrittenIfOneCannotBe() {
        Run.of("invert", BOARD, "-o", folder.resolve("a.csv"), "--plot", folder.resolve("none/a.png"))
                .wasRefused("a.png");
        Run.of("invert", BOARD, "-o", folder.resolve("none/a.csv"), "--plot", folder.resolve("a.png"))
                .wasRefused("a.csv");
        Run.of("invert", BOARD, "-o", folder).wasRefused("folder");
        Run.of("invert", folder).wasRefused("folder");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"Broken pipe, 0", "No space left on device, 2"})
    void aClosedPipeIsNoErrorButAFullDiskIs(String failure, int status) {
        OutputStream out = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(failure);
            }
        };
        Console console = new Console(InputStream.nullInputStream(), out, new ByteArrayOutputStream(), false, false);
        assertThat(Main.run(console, "invert", BOARD.toString())).isEqualTo(status);
    }
}
