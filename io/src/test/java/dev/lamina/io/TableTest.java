package dev.lamina.io;

import static dev.lamina.io.Reading.csv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Spectrum;
import dev.lamina.io.internal.StagedFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableTest {
    @Test
    void writesEachKindOfColumnInAnyLocale() throws IOException {
        double[] numbers = {1, 2.5e-9};
        Table table = Table.create()
                .withColumn("n", numbers)
                .withOptionalColumn("error", new double[] {Double.NaN, -0.25})
                .withColumn("trusted", new boolean[] {true, false})
                .withColumn("note", new String[] {"a, \"b\"", "Ω"});
        numbers[0] = 7;
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(csv(table)).isEqualTo("n,error,trusted,note\n1,,true,\"a, \"\"b\"\"\"\n2.5e-9,-0.25,false,Ω\n");
            assertThat(Reading.rows(Reading.spectrum("HZ,REAL,IMAG¶1,2,3¶"))).isEqualTo("1,2,3");
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(table.columnNames()).containsExactly("n", "error", "trusted", "note");
        assertThat(table.rowCount()).isEqualTo(2);
    }

    @Test
    void disarmsFormulas() throws IOException {
        Table table = Table.create().withColumn("=h", new String[] {"=1+1", " @a", "-x", "a;+b", "\t=c", "off-grid"});
        assertThat(csv(table)).isEqualTo("'=h\n'=1+1\n '@a\n'-x\na;'+b\n\t'=c\noff-grid\n");
    }

    @Test
    void refusesBadColumns() {
        Table table = Table.create().withColumn("a", new double[2]);
        assertThatIllegalArgumentException().isThrownBy(() -> table.withColumn("a", new double[2]));
        assertThatIllegalArgumentException().isThrownBy(() -> table.withColumn("b", new double[3]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> table.withColumn("b", new double[] {0, Double.NaN}))
                .withMessage("b[1] is NaN");
    }

    @Test
    void reportsAFailingWriterAsItself() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        assertThatIOException()
                .isThrownBy(
                        () -> Table.create().withColumn("a", new double[9999]).write(closed));
    }

    @Test
    void writesASpectrumThatReadsBackToTheBit(@TempDir Path folder) throws IOException {
        Random random = new Random(5);
        int count = 5000;
        double[] imaginary = random.doubles(count)
                .map(x -> Math.scalb(x - 0.5, random.nextInt(2000) - 1000))
                .toArray();
        imaginary[0] = -0.0;
        Spectrum spectrum = Spectrum.of(
                FrequencyGrid.uniform(-3, Math.PI / 1000, count),
                random.doubles(count).toArray(),
                imaginary);
        Table.of(spectrum).write(folder.resolve("r.csv"));
        assertThat(SpectrumReader.create().read(folder.resolve("r.csv")).spectrum())
                .isEqualTo(spectrum);
    }

    @Test
    void aProgramThatIsStoppedLeavesNoTemporaryFile(@TempDir Path folder) throws Exception {
        assertThat(Reading.fork(Stopped.class, Map.of("FOLDER", folder.toString())))
                .isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    /** Exits in the middle of a write, which runs no finally block, just as a signal does. */
    static final class Stopped {
        private Stopped() {}

        public static void main(String[] args) throws IOException {
            Runtime.getRuntime().addShutdownHook(new Thread(StagedFile::abandonAll));
            StagedFile.write(Path.of(System.getenv("FOLDER"), "a.csv"), out -> System.exit(0));
        }
    }
}
