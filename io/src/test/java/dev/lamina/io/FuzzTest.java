package dev.lamina.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lamina.core.Cascade;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded mutations of the other tests' samples give a result or a {@link FormatException}, and nothing else. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("lamina.fuzz", 1200);
    private static final long SEED = Long.getLong("lamina.seed", 1);
    private static final String[] NAMES = {"-", "-", "a.s1p", "a.s2p", "a.s3p", "a.ts", "a.csv", "a.s9999p"};
    private static final String[] PIECES = ("\n~\r~ ~\t~,~;~|~\"~#~!~%~(~)~[~]~-~+~.~=~/~"
                    + "e~j~0~1~-0~"
                    + "1e308~1e-320~1e999~NaN~-inf~\0~"
                    + "\377\376~\302\240~"
                    + "99999999999999999999~1,234~ Z ~ Y ~ H ~ G ~ DB ~ R ~"
                    + " S22~ dB~ u()~ Sdd11~ S999,1~ km~\nEND\n~\n[End]\n~"
                    + "\n[Noise Data]\n~\n[Reference] ~\n[Number of Ports] 3\n~\n[Matrix Format] Lower\n~"
                    + "\n[Mixed-Mode Order] D1,2 C1,2\n~\n! Port Impedance 40 1 60 2\n~,sigma~\nHz,-,-\n~"
                    + "\nBEGIN\n~\nVAR w MAG 2\n~\nDATA S[2,1] RI\n~ ohm~ d='1mm'~S(a,b)~:2~/Z0~\nTotal,~open~\n\n")
            .split("~");

    private interface Parser {
        void parse(ByteArrayInputStream in, SplittableRandom random) throws IOException;
    }

    @Test
    void touchstone() throws IOException {
        fuzz(TouchstoneTest.spellings(), TouchstoneTest.faults(), FuzzTest::readSpectrum);
    }

    @Test
    void spectrumTables() throws IOException {
        fuzz(SpectrumTableTest.spellings(), SpectrumTableTest.faults(), FuzzTest::readSpectrum);
    }

    @Test
    void exports() throws IOException {
        List<String> others = Stream.concat(ExportsTest.doubtful().stream(), ExportsTest.faults().stream())
                .toList();
        fuzz(ExportsTest.plain(), others, FuzzTest::readSpectrum);
    }

    @Test
    void citifiles() throws IOException {
        List<String> samples = Stream.of(ExportsTest.plain(), ExportsTest.doubtful(), ExportsTest.faults())
                .flatMap(List::stream)
                .filter(text -> text.contains("CITIFILE"))
                .toList();
        fuzz(samples.subList(0, 4), samples, FuzzTest::readSpectrum);
    }

    @Test
    void linesAndPipes() throws IOException {
        fuzz(MediumReaderTest.pipes(), MediumReaderTest.lines(), (in, random) -> {
            MediumFile file = MediumReader.create().read(in, "-");
            Cascade cascade = file.pipe().map(pipe -> pipe.cascade(0)).orElseGet(file::cascade);
            assertThat(cascade.termination()).isPresent();
        });
    }

    @Test
    void mediumTables() throws IOException {
        fuzz(MediumReaderTest.spellings(), MediumReaderTest.faults(), (in, random) -> {
            MediumReader reader = MediumReader.create();
            MediumFile file = (random.nextInt(8) == 0 ? reader.withColumns("x,speed") : reader).read(in, "-");
            assertThat(file.medium().jumps())
                    .satisfiesAnyOf(
                            jumps -> assertThat(jumps).isEmpty(),
                            jumps -> assertThat(jumps[0]).isGreaterThanOrEqualTo(file.source() - Double.MIN_VALUE));
        });
    }

    private static void readSpectrum(ByteArrayInputStream in, SplittableRandom random) throws IOException {
        SpectrumReader plain = SpectrumReader.create();
        SpectrumReader reader = switch (random.nextInt(12)) {
            case 0 -> plain.withPort(2);
            case 1 -> plain.withPair(2, 1);
            case 2 -> plain.withColumns("GHz,dB,deg");
            case 3 -> plain.withDecimalMark(DecimalMark.COMMA);
            case 4 -> plain.withPipeImpedance(1e6);
            default -> plain;
        };
        SpectrumFile file = reader.read(in, NAMES[random.nextInt(NAMES.length)]);
        file.toTable().write(Writer.nullWriter());
        assertThat(file.referenceImpedance().orElse(50)).isPositive().isFinite();
    }

    private static void fuzz(List<String> good, List<String> bad, Parser parser) throws IOException {
        List<String> samples = Stream.of(good, good, bad)
                .flatMap(List::stream)
                .map(text -> text.split(" => ")[0].replace('¶', '\n').replace('→', '\t'))
                .map(text -> new String(text.getBytes(UTF_8), ISO_8859_1))
                .toList();
        SplittableRandom random = new SplittableRandom(SEED);
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            StringBuilder text = new StringBuilder(samples.get(random.nextInt(samples.size())));
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                mutate(text, samples.get(random.nextInt(samples.size())), random);
            }
            try {
                parser.parse(new ByteArrayInputStream(text.toString().getBytes(ISO_8859_1)), random);
                read++;
            } catch (FormatException e) {
                assertThat(e.getMessage()).hasSizeLessThan(600).doesNotContain("\n", "Exception");
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("seed " + SEED + ", round " + round + ":\n" + text, e);
            }
        }
        assertThat(read)
                .as("mutants that were read; the rest were refused")
                .isBetween(ROUNDS / 50, ROUNDS - ROUNDS / 50);
    }

    private static void mutate(StringBuilder text, String other, SplittableRandom random) {
        int from = random.nextInt(text.length() + 1);
        int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 3 : 30));
        int cut = random.nextInt(other.length());
        switch (random.nextInt(8)) {
            case 0 -> text.delete(from, to);
            case 1 -> text.setLength(from);
            case 2 -> text.insert(from, text.substring(from, to));
            case 3 -> text.replace(from, to, String.valueOf((char) random.nextInt(256)));
            case 4 -> text.insert(from, other, cut, Math.min(other.length(), cut + 40));
            case 5 -> text.replace(from, to, PIECES[random.nextInt(PIECES.length)]);
            default -> text.insert(from, PIECES[random.nextInt(PIECES.length)]);
        }
    }
}
