package dev.lamina.io.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalTest {
    private static final int DRAWS = Integer.getInteger("lamina.fuzz", 5000);

    private static double parse(String text, int shift) {
        DecimalParser parser = new DecimalParser();
        int end = parser.scan(text.getBytes(US_ASCII), 0, text.length(), '.');
        return end == text.length() ? parser.value(shift) : Double.NaN;
    }

    private static double draw(SplittableRandom random) {
        return random.nextBoolean()
                ? Double.longBitsToDouble(random.nextLong(1, 0x7FEFFFFFFFFFFFFFL))
                : Math.scalb(random.nextDouble(0.5, 1), random.nextInt(-70, 70));
    }

    @Test
    void roundsAsTheJdkDoesEvenNextToATie() {
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < DRAWS; k++) {
            double value = draw(random);
            BigDecimal tie = new BigDecimal(value)
                    .add(new BigDecimal(Math.nextUp(value)))
                    .divide(BigDecimal.valueOf(2));
            BigDecimal near = tie.round(new MathContext(random.nextInt(1, 40)));
            int shift = 3 * random.nextInt(-4, 5);
            assertEquals(
                    Double.parseDouble(near.toString()),
                    parse(near.movePointLeft(shift).toString(), shift));
            assertEquals(Double.parseDouble(tie.toString()), parse(tie.toString(), 0));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"-0", "+.5", "5.", "9007199254740993", "1e23", "4.9e-324", "1e-400", "1e400", "0e99999999999"})
    void readsEdgeCases(String text) {
        assertEquals(Double.parseDouble(text), parse(text, 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "-", "1e", "1e+", "e5", "1.2.3", "0x10", "1f", "1d", "NaN", "Infinity", "--1"})
    void refusesWhatIsNotANumber(String text) {
        assertThat(parse(text, 0)).isNaN();
    }

    @Test
    void scalesBeforeRounding() {
        assertThat(1.001 * 1e9).isNotEqualTo(1001e6);
        assertThat(parse("1.001", 9)).isEqualTo(1001e6);
        assertThat(parse("1.5D-3", 6)).isEqualTo(1500);
    }

    @Test
    void writesWhatTheJdkReadsBack() {
        SplittableRandom random = new SplittableRandom(2);
        for (int k = 0; k < 4 * DRAWS; k++) {
            double value = draw(random) * (k % 2 == 0 ? 1 : -1);
            assertEquals(value, Double.parseDouble(DecimalWriter.format(value)));
            String brief = random.nextLong(1, 1_000_000_000_000L) + "e" + random.nextInt(-300, 290);
            assertEquals(
                    0,
                    new BigDecimal(brief).compareTo(new BigDecimal(DecimalWriter.format(Double.parseDouble(brief)))),
                    brief);
        }
        for (int exponent = -1074; exponent <= 1023; exponent++) {
            for (double edge : new double[] {Math.scalb(1.0, exponent), Double.parseDouble("1e" + exponent % 308)}) {
                for (double value : new double[] {Math.nextDown(edge), edge, Math.nextUp(edge)}) {
                    assertEquals(value, Double.parseDouble(DecimalWriter.format(value)));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "3.0,3",
        "1e7,10000000",
        "-0.0,-0",
        "2e-3,0.002",
        "1e-4,0.0001",
        "1.5e-5,1.5e-5",
        "1e15,1e15",
        "-12.75,-12.75",
        "0.30000000000000004,0.30000000000000004",
        "1.7976931348623157e308,1.7976931348623157e308"
    })
    void writesPlainly(double value, String text) {
        assertThat(DecimalWriter.format(value)).isEqualTo(text);
    }
}
