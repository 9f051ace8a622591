package dev.lamina.io;

import static dev.lamina.io.Reading.rows;
import static dev.lamina.io.Reading.spectrum;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every format shares: encodings, line endings, cut-off files, things that are not text, and the limits. */
class InputTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false",
        "windows-1251,false",
        "IBM850,false",
        "x-MacRoman,false",
        "Shift_JIS,false",
        "GBK,false"
    })
    void readsAnyEncodingAndLineEndingAByteAtATime(String charset, boolean marked) throws IOException {
        for (String text :
                new String[] {"! 23 °C¶# Hz MA¶1 2 90 ! é¶¶2 1 0¶3 x", "% 23 °C¶Hz;mag;Phase (°)¶1;2;90¶¶2;1;0¶3;x;0"
                }) {
            for (String ending : new String[] {"\n", "\r\n", "\r"}) {
                String whole = (marked ? "\uFEFF" : "") + text.replace("¶", ending);
                byte[] good = whole.substring(0, whole.lastIndexOf('3')).getBytes(charset);
                assertThat(rows(SpectrumReader.create().read(trickle(good), "in")))
                        .isEqualTo("1,0,2 2,1,0");
                assertThatThrownBy(() -> SpectrumReader.create().read(trickle(whole.getBytes(charset)), "in"))
                        .isInstanceOfSatisfying(
                                FormatException.class, e -> assertThat(e.line()).isEqualTo(6));
            }
        }
    }

    private static InputStream trickle(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1));
            }
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# Hz RI¶|%d %.6f %.5e¶",
                "# Hz RI¶|%d %.6f %.6f 0.1 0.2 0.3 0.4 0.500000 0.600000¶",
                "Hz,re,im¶|%d,%.6f,%.6f¶"
            })
    void refusesAFileCutAnywhereInItsLastRow(String form) throws IOException {
        Random random = new Random(3);
        StringBuilder text = new StringBuilder(form.substring(0, form.indexOf('|')));
        int lastRow = 0;
        for (int k = 10; k < 30; k++) {
            lastRow = text.length();
            text.append(String.format(
                    Locale.ROOT, form.substring(form.indexOf('|') + 1), k, random.nextDouble(), -random.nextDouble()));
        }
        assertThat(spectrum(text.substring(0, text.length() - 1)).warnings()).isEmpty();
        for (int cut = lastRow + 1; cut < text.length() - 1; cut++) {
            String start = text.substring(0, cut);
            assertThatThrownBy(() -> spectrum(start), start)
                    .hasMessageStartingWith("in:21: ")
                    .hasMessageContaining("cut short");
        }
    }

    @Test
    void saysWhatAFileIsWhenItIsNotData(@TempDir Path folder) throws IOException {
        SpectrumReader reader = SpectrumReader.create();
        byte[] noise = new byte[5000];
        new Random(1).nextBytes(noise);
        Path huge = folder.resolve("huge.s1p");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength((1L << 30) + 1);
        }
        assertThatThrownBy(() -> reader.read(huge)).hasMessageContaining("limit of 1 GiB");
        assertThatThrownBy(() -> reader.read(folder))
                .hasMessage(folder + ": cannot be read: it is a folder, not a file");
        assertThatThrownBy(() -> reader.read(folder.resolve("a.csv"))).hasMessageEndingWith("no such file");
        assertThatThrownBy(() -> reader.read(new ByteArrayInputStream(noise), "in"))
                .hasMessageContaining("binary");
        assertThatThrownBy(() -> spectrum("PK\3\4")).hasMessageContaining("save the data as CSV");
        assertThatThrownBy(() -> spectrum("{\"f\": [1]}")).hasMessageContaining("JSON");
        assertThatThrownBy(() -> spectrum(" ¶¶")).hasMessage("in: the file is empty");
        assertThatThrownBy(() -> spectrum("# RI¶1 \033[2J" + "x".repeat(999) + " 0¶"))
                .message()
                .hasSizeLessThan(120)
                .doesNotContain("\033");
    }

    @Test
    void refusesEndlessInputInASmallHeap() throws Exception {
        assertThat(Reading.fork(Endless.class, Map.of(), "-Xmx256m", "-XX:+UseSerialGC")
                        .lines())
                .containsExactly(
                        "in:2: the line is longer than the limit of 4 MiB",
                        "in:2000002: there are more frequencies than the limit of 2000000",
                        "in:2: there are more ports than the limit of 1000",
                        "in:2: there are more columns than the limit of 20000",
                        "in:8389: no data begin within the limit of 8 MiB from the start",
                        "in:2000002: there are more frequencies than the limit of 2000000",
                        "in:5: expected no more than the 2000000 frequencies that VAR declares,"
                                + " found \"SEG 1 2 1500000\"",
                        "in:10002: expected a name and a format, for at most 10000 arrays, found \"DATA E RI\"");
    }

    /** Reads streams that never end. */
    static final class Endless {
        private Endless() {}

        public static void main(String[] args) {
            refuse("# Hz S RI\n", "1 ");
            refuse("# Hz S RI\n", "1 0 0\n");
            refuse("# Hz S RI\n1 ", "0 0 0 0 0 0 0 0\n");
            refuse("Hz,re,im\n", "1,".repeat(30_000) + "\n");
            refuse("", "#" + "x".repeat(998) + "\n");
            refuse("Hz,R,X\n", "1,5,0\n");
            refuse("CITIFILE A.01.00\nVAR FREQ MAG 2000000\nSEG_LIST_BEGIN\n", "SEG 1 2 1500000\n");
            refuse("CITIFILE A.01.00\n", "DATA E RI\n");
        }

        private static void refuse(String head, String repeated) {
            byte[] unit = repeated.getBytes(ISO_8859_1);
            InputStream rest = new InputStream() {
                private int at = -1;

                @Override
                public int read() {
                    at = at + 1 == unit.length ? 0 : at + 1;
                    return unit[at];
                }
            };
            try {
                SpectrumReader.create().read(new SequenceInputStream(Reading.stream(head), rest), "in");
            } catch (FormatException e) {
                System.out.println(e.getMessage());
            }
        }
    }
}
