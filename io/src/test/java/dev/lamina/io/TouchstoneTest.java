package dev.lamina.io;

import static dev.lamina.io.Reading.rows;
import static dev.lamina.io.Reading.spectrum;
import static dev.lamina.io.Reading.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TouchstoneTest {
    /** Each holds S11 = 0.5 at 1 GHz and −0.25j at 2 GHz. */
    static List<String> spellings() {
        return List.of(
                "# GHz S RI R 50¶1 0.5 0¶2 0 -0.25¶",
                "#¶1 .5 0¶2 .25 -90",
                "  #MHz ri r 50 s ! why not¶1000→5e-1 0 !a¶¶!b¶2D3 0 -2.5E-001!c¶",
                "# R50 KHZ MA¶1e6 0.5 720¶2e6 0.25 270¶",
                "# Hz S RI R 50 Ohm¶2e9 0 -0.25¶1e9 0.5 0¶",
                "# GHz S RI R 50,0¶1,0 0,5 0¶2,0 0 -0,25¶",
                "# GHz S RI R 50¶1, 0.5, 0¶2,0,−0.25¶\032",
                "# GHz S RI R 50¶1 0.5 0¶# GHz S RI R 50¶2 0 -0.25¶",
                "# saved by hand¶# GHz S RI R 50¶1 0.5 0¶2 0 -0.25¶",
                "# RI¶1 0.5 0 9 9 9 9 9 9¶2 0 -0.25 9 9 9 9 9 9¶1 .7 .6 69 .3¶3 2.7 .4 -33 .4¶",
                "# RI¶1 0.5 0 9 9 9 9 9 9¶2 0 -0.25 9 9 9 9 9 9¶2 .7 .6 69 .3¶",
                "# RI¶2 0 -0.25 9 9 9 9 9 9¶1 0.5 0 9 9 9 9 9 9¶! Noise parameters¶5 .7 .6 69 .3¶",
                "# RI¶2 0 -0.25 9 9¶9 9 9 9¶1 0.5 0 9 9¶9 9 9 9¶",
                "# RI R 50 75 25¶1 0.5 0 9 9 9 9¶9 9 9 9 9 9¶9 9 9 9 9 9¶2¶0 -0.25 9 9 9 9¶9 9 9 9 9 9¶9 9 9 9 9 9¶",
                "[Version] 2.0¶# RI¶[Number of Ports] 1¶[Network Data]¶1 0.5¶0¶2¶0¶-0.25¶[End]¶! done¶",
                "[VERSION] 2.1¶# RI R 1¶[number_of_ports] 2¶[Two-Port Data Order] 12_21¶[Begin Information]¶"
                        + "[Anything] 1 2 3¶4 5 6¶[End Information]¶[Reference]¶50 ! one¶75¶[Matrix Format] upper¶"
                        + "[Number of Frequencies] 2¶[Network Data]¶1 0.5 0 9 9 9 9¶2 0 -0.25 9 9 9 9¶"
                        + "[Noise Data]¶7 1 1 1 1¶[End]");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsEverySpellingWithoutAName(String text) throws IOException {
        SpectrumFile file = spectrum(text);
        assertThat(rows(file)).isEqualTo("1000000000,0.5,0 2000000000,0,-0.25");
        assertThat(file.referenceImpedance()).hasValue(50);
        assertThat(file.warnings()).isEmpty();
        assertThat(file.spectrum().get(1)).isEqualTo(Complex.ofCartesian(0, 0.25));
        assertThat(file.spectrum().grid().omega(1)).isEqualTo(2 * Math.PI * 2e9);
    }

    static List<String> faults() {
        String two = "[Version] 2.0¶# RI¶[Number of Ports] 2¶";
        String row = "1 0 0 0 0 0 0 0 0¶";
        return List.of(
                "# RI¶1 0 0¶2 0 => in:3: expected 3 numbers, found 2; the file looks cut short",
                "# RI¶1 0 0¶2 0¶3 0 0¶ => in:3: expected 3 numbers, found 2",
                "# RI¶1 0 0¶2 0 0 0¶ => in:3: expected 3 numbers, found 4",
                "# RI¶1 0¶2 0 0¶3 0 0¶ => in:2: expected 3 numbers",
                "# RI¶1 0 0¶2 NaN 0¶ => in:3: expected a finite number, found \"NaN\"",
                "# GHz S RI¶oops 0 0¶2 0 0¶ => in:2: expected a finite number, found \"oops\"",
                "# RI¶1 1e999 0¶ => in:2: expected a finite number",
                "# DB¶1 9999 0¶ => in:2: the numbers are too large",
                "# RI¶" + row + "2 0 0 0 0¶ => in:3: expected 9 numbers, found 5; the file looks cut short",
                "# RI¶3 0 0 0 0 0 0 0 0¶" + row + "0.5 0 0 0 0 => in:4: expected 9 numbers, found 5",
                "# RI¶" + row + "1 0 0 0 0¶" + row + " => in:3: expected 9 numbers, found 5",
                "# RI¶" + row + "2 0 0¶3 0 0¶4 0 0¶ => in:3: expected 9 numbers, found 3",
                "# GHz S RI R 50¶ => has a header but no data",
                "# GHz S RI Q 50¶1 0 0¶ => in:1: the option line has the unknown word \"Q\"",
                "# GHz S RI MA¶1 0 0¶ => gives both \"RI\" and \"MA\"",
                "# GHz S RI R -50¶1 0 0¶ => positive resistance",
                "# GHz S RI R 50 50¶1 0 0¶ => gives 2 resistances for 1 port",
                "# GHz H RI¶1 0 0¶ => H parameters need 2 ports",
                "# GHz Z RI¶1 -1 0¶ => in:2: this Z matrix has no finite reflection",
                two + "[Number of Frequencies] 2¶[Network Data]¶" + row + " => says 2, but the data have 1",
                two + "[Reference] 50¶[Network Data]¶" + row + " => [Reference] gives 1 resistance for 2 ports",
                two + "[Mixed-Mode Order] D1,2 S2¶[Network Data]¶" + row + " => [Mixed-Mode Order] must give each",
                two + "[Matrix Format] Diagonal¶ => in:4: expected Full, Lower or Upper",
                two + "[Begin Information]¶" + row + " => in:4: [Begin Information] has no [End Information]",
                "[Version] 3.0¶# RI¶[Number of Ports] 1¶ => in:1: expected a version from 1.0 to 2.1",
                "[Version] 2.0¶[Number of Ports] 1¶[Network Data]¶1 0 0¶ => an option line such as",
                "[Version] 2.0¶[Number of Ports] 2000000000¶ => limit of 1000",
                two + "[Number of Frequencies] 999999999999¶ => limit of 2000000");
    }

    @ParameterizedTest
    @MethodSource("faults")
    void namesTheFault(String example) {
        Reading.assertRefused(example, Reading::spectrum);
    }

    @Test
    void takesVersionOneDataAsNormalisedAndVersionTwoAsOhms() throws IOException {
        assertThat(rows(spectrum("# MHz Y RI R 50¶100 1 0¶"))).isEqualTo("100000000,0,0");
        assertThat(rows(spectrum("# MHz Z RI R 50¶100 3 0¶"))).isEqualTo("100000000,0.5,0");
        assertThat(rows(spectrum("[Version] 2.0¶# MHz Z RI R 64¶[Number of Ports] 1¶[Network Data]¶100 192 0¶")))
                .isEqualTo("100000000,0.5,0");
    }

    @Test
    void readsDecibels() throws IOException {
        assertThat(rows(spectrum("# Hz DB¶1 -20 180¶2 -inf 0¶"))).isEqualTo("1,-0.1,0 2,0,0");
    }

    @Test
    void keepsAFullRowThatStepsBackAndSortsStably() throws IOException {
        String rest = " 0 9 9 9 9 9 9¶";
        SpectrumFile file = spectrum(
                "# Hz RI¶1 .1" + rest + "3 .2" + rest + "1 .3" + rest + "2 .4" + rest + "1 .5" + rest + "3 .6" + rest);
        assertThat(rows(file)).isEqualTo("1,0.1,0 1,0.3,0 1,0.5,0 2,0.4,0 3,0.2,0 3,0.6,0");
        assertThat(file.warnings()).hasSize(2);
        assertThat(file.warnings().get(0)).startsWith("in:4: the frequencies change direction");
        assertThat(file.warnings().get(1)).contains("3 rows with a repeated frequency");
    }

    @Test
    void trustsTheDataOverAWrongNameButNotOverACut() throws IOException {
        SpectrumFile file = SpectrumReader.create().read(stream("# Hz RI¶1 .1 0¶2 .2 0¶3 .3 0¶"), "a.S2P");
        assertThat(rows(file)).isEqualTo("1,0.1,0 2,0.2,0 3,0.3,0");
        assertThat(file.warnings()).containsExactly("a.S2P: the name says 2 ports, but the data have 1");
        assertThatThrownBy(() -> SpectrumReader.create().read(stream("# RI¶1 0 0 0 0 0 0 0 0¶"), "a.s4p"))
                .hasMessage("a.s4p:2: expected 33 numbers, found 9; the file looks cut short");
        assertThatThrownBy(() -> SpectrumReader.create().read(stream("1 0 0¶2 0 0¶"), "a.s1p"))
                .hasMessageContaining("add a Touchstone option line");
    }

    @Test
    void checksThePortsAskedFor() throws IOException {
        String text = "# Hz RI R 50 75¶1 .5 0 .9 0 0 0 0 0¶";
        SpectrumFile second = SpectrumReader.create().withPort(2).read(stream(text), "in");
        assertThat(second.referenceImpedance()).hasValue(75);
        assertThat(second.warnings()).singleElement().asString().contains("not measured");
        assertThatThrownBy(() -> SpectrumReader.create().withPort(3).read(stream(text), "in"))
                .hasMessage("in: --port 3 was given, but the file has 2 ports");
        assertThatThrownBy(() -> SpectrumReader.create().withPair(1, 2).read(stream(text), "in"))
                .hasMessageContaining("references differ");
        assertThatThrownBy(() -> SpectrumReader.create().withPair(2, 2)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> SpectrumReader.create().withPort(0)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void honoursOrWarnsOfPortImpedanceComments() throws IOException {
        String text = "# Hz RI R 50¶1 .5 0 0 0 0 0 .5 0¶! Gamma 1 2 3 4¶! Port Impedance%s¶"
                + "2 .5 0 0 0 0 0 .5 0¶! Port Impedance %s¶";
        SpectrumReader reader = SpectrumReader.create().withPort(2);
        SpectrumFile agreeing = reader.read(stream(text.formatted("40 0 50 0", "41 0 50 0")), "in");
        assertThat(agreeing.warnings()).isEmpty();
        SpectrumFile constant = reader.read(stream(text.formatted("40 0¶! 75 0", "40 0 0 0¶! 0 0 75 0")), "in");
        assertThat(constant.referenceImpedance()).hasValue(75);
        assertThat(constant.warnings()).singleElement().asString().contains("75.00 ohms, which was used");
        SpectrumFile varying = reader.read(stream(text.formatted("40 0 60 1", "40 0 62 -3")), "in");
        assertThat(varying.referenceImpedance()).hasValue(61);
        assertThat(varying.warnings()).singleElement().asString().contains("60.00 to 62.00 ohms", "--z0");
        SpectrumFile unread = reader.read(stream(text.formatted(" unknown", "1 2 3")), "in");
        assertThat(unread.warnings()).singleElement().asString().contains("cannot be applied");
    }

    @Test
    void warnsOfWhatItSkips() throws IOException {
        SpectrumFile file = spectrum("2026-01-05 board A¶# Hz S RI¶freq re im¶1 .5 0¶# GHz S MA¶2 .5 0¶[End]¶3 0 0¶");
        assertThat(rows(file)).isEqualTo("1,0.5,0 2,0.5,0");
        assertThat(file.warnings())
                .extracting(warning -> warning.substring(0, 4))
                .containsExactly("in:1", "in:3", "in:5", "in:8");
    }
}
