package dev.lamina.io;

import static dev.lamina.io.Reading.rows;
import static dev.lamina.io.Reading.spectrum;
import static dev.lamina.io.Reading.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Noise;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrumTableTest {
    private static final String EXPECTED = "1500000000,0.1,0 2000000000,0,-0.01";
    private static final String PARTS = "1.5,0.1,0¶2,0,-0.01¶";
    private static final String DECIBELS = "1.5,-20,0¶2,-40,-90¶";

    /** Each holds {@link #EXPECTED}. */
    static List<String> spellings() {
        return List.of(
                "frequency_hz,re,im¶1.5e9,0.1,0¶2e9,0,-0.01",
                "f (GHz),Re(S11),-Im(S11)¶1.5,0.1,-0¶2,0,0.01¶",
                "f (GHz),Mag (dB),-Phase (deg)¶1.5,-20,-0¶2,-40,90¶",
                "IMAG;note;Real;F [MHz];¶0;\"a; b\";0,1;1.500,0;¶;;;;¶-0,01;\"two¶lines\";0;2.000;¶",
                "Board A, 3.5\" trace¶\"unclosed title¶Points,2,Span,5¶¶Freq (GHz),S11 Real,S11 Imag¶" + PARTS,
                "Freq (GHz)  S11 Real  S11 Imag¶1.5 0.1 0¶2 0 -0.01¶",
                "Freq (GHz) S11 Real S11 Imag¶  1.5   0.1   0 # first¶  2 0 -0.01¶",
                "f / GHz Real S11 Imag S11¶1.5 0.1 0¶2 0 -0.01¶",
                "Frequency GHz Log Mag (dB) Phase (deg)¶1.5 -20 0¶2 -40 -90¶",
                "# made by a script¶# f_GHz,re,im¶# (do not edit)¶1.5 0.1 0¶2 0 -0.01¶",
                "#¶# GHz re im¶1.5 0.1 0¶# halfway¶2 0 -0.01¶",
                "f (GHz)→→re→im¶1.5→0.1→→0¶2→→0→-0.01¶",
                "f (GHz)→re→im¶1.5→→0.1→0¶2→→0→-0.01¶",
                "!CSV A.01.01¶!Source: Standard¶¶BEGIN CH1_DATA¶"
                        + "Freq(GHz),S21(DB),S21(DEG),S11(DB),S11(DEG)¶1.5,9,9,-20,0¶2,9,9,-40,-90¶END¶",
                "! DATA Freq (GHz),S11 Real,S11 Imag¶! CORRECTION ON¶BEGIN¶" + PARTS + "END¶",
                "# Version 1.00¶#¶freq[Hz];re:Trc1_S11;im:Trc1_S11;¶1.5E9;1E-1;0;¶2E9;0;-1E-2;¶",
                "\"Freq [GHz]\",\"dB(S(1,1)) []\",\"ang_deg(S(1,1)) [deg]\"¶" + DECIBELS,
                "freqGHz,dB(S(1,1)),phase(S(1,1)) (°)¶" + DECIBELS,
                "FREQ.GHZ,S11RE,S11IM¶" + PARTS,
                "GHz,ReS11,ImS11¶" + PARTS,
                "Frequency/GHz,|S11|,∠S11 (º)¶1.5,0.1,0¶2,0.01,270¶",
                "Frequency (GHz),S11 (dB),Phase (deg),S21 (dB),Phase (deg)¶1.5,-20,0,9,9¶2,-40,-90,9,9¶",
                "Frequency (GHz),Return Loss (dB),VSWR,Phase (deg)¶1.5,20,1.22,0¶2,40,1.02,-90¶",
                "Frequency,Magnitude,Phase¶GHz,dB,deg¶" + DECIBELS,
                "Frequency Magnitude Phase¶[GHz] [dB] [deg]¶----- ---- ----¶1.5 -20 0¶2 -40 -90¶",
                "GHz,dB,deg¶" + DECIBELS,
                "GHz Re R Im R¶1.5 0.1 0¶2 0 -0.01¶",
                "GHz,re,im¶# omega, real, imag¶" + PARTS,
                "# columns: f_GHz re im¶1.5 0.1 0¶2 0 -0.01¶",
                "Freq(GHz),S11 Real (U),S11 Imag (mU)¶1.5,0.1,0¶2,0,-10¶",
                "Freq(GHz),\"A,1\"(REAL),\"A,1\"(IMAG),S11(REAL),S11(IMAG)¶1.5,9,9,0.1,0¶2,9,9,0,-0.01¶",
                ",S21,,S11,¶Freq (GHz),Re,Im,Re,Im¶1.5,9,9,0.1,0¶2,9,9,0,-0.01¶",
                "Frequency,Magnitude,Phase¶1.5 GHz,-20 dB,0°¶2000MHz,-40 dB,−90°¶",
                "| f (GHz) | re | im |¶|---|--:|--:|¶| 1.5 | 0.1 | 0 |¶| 2 | 0 | -0.01 |¶",
                ",f_ghz,re,im¶0,1.5,0.1,0¶1,2,0,-0.01¶",
                "\"f_ghz\" \"re\" \"im\"¶\"1\" 1.5 0.1 0¶\"2\" 2 0 -0.01¶",
                "sample,f_ghz,r_re,r_im,t_re,t_im,Re(Z) (Ω),when¶"
                        + "A 1,1.5,0.1,0,9,9,9,2026-01-02 10:00¶A 1,2,0,-0.01,9,9,9,2026-01-02 10:01¶",
                "sep=;¶Frequenz (Hz);Realteil;Imaginärteil¶1\u00A0500\u00A0000\u00A0000;0,1;0¶2'000'000'000;0;-1.0e-2¶",
                "Hz,re,im¶\"1,500,000,000\",0.1,0¶\"2,000,000,000\", \"0\" ,-0.01¶",
                "GHz,re,im¶\"1,5\",\"0,1\",0¶2,0,\"-0,01\"¶",
                "GHz re im¶1,5 0,1 0¶2 0 -0,01¶",
                "GHz\u00A0re\u00A0im¶1.5\u00A00.1\u00A00¶2\u00A00\u00A0-0.01¶",
                "GHz,re,im¶1.5,0.1,0¶\uFEFFGHz,re,im¶2,0,-0.01¶",
                "# f_GHz S11¶ (1.5e+00+0.0e+00j)  (1e-01+0e+00j)¶ (2e+00+0e+00j)  (0e+00+-1e-02j)¶",
                "GHz,R¶1.5,0.1¶2,-0.01j¶",
                "GHz,S11¶1.5,0.1+0i¶2,0-0.01i¶",
                "GHz   gamma¶1.5   0.1000 + 0.0000i¶2   0.0000 - 0.0100i¶",
                "GHz,value¶1.5,(0.1,0)¶2,0 - 1*^-2*I¶",
                "GHz;S11¶1,5;0,1 + j0¶2;0,0 - 0,01im¶");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsEverySpelling(String text) throws IOException {
        SpectrumFile file = spectrum(text);
        assertThat(rows(file)).isEqualTo(EXPECTED);
        assertThat(file.isHertz()).isTrue();
        assertThat(file.referenceImpedance()).isEmpty();
        assertThat(file.warnings()).isEmpty();
    }

    static List<String> faults() {
        return List.of(
                PARTS + " => in:1: no header above these numbers says what they are; name the columns",
                "GHz,re,im¶ => there are no data",
                "GHz,dB¶1,-3¶2,-4¶ => in:1: \"dB\" is a magnitude, and there is no phase",
                "GHz,dB,Temperature (°C)¶1,-3,21¶ => there is no phase",
                "GHz,|R|²,deg¶1,0.5,21¶ => the unit of",
                "GHz,S11¶1,0.3¶2,0.4¶ => holds real numbers, and there is no phase",
                "GHz,mag,deg¶" + DECIBELS + " => in:2: \"-20\" under \"mag\" gives a negative magnitude",
                "GHz,mag,phase¶1,1,0.5¶2,1,1.5¶ => could be degrees or radians",
                "GHz,mag,phase¶1,1,-5¶2,1,-7¶3,1,-9¶ => could be degrees or radians",
                "freq,re,im¶" + PARTS + " => \"freq\" has no unit",
                "freq (cm-1),re,im¶" + PARTS + " => the unit of \"freq (cm-1)\"",
                "freq (mHz),re,im¶" + PARTS + " => the unit of",
                "omega (Hz),re,im¶" + PARTS + " => the unit of",
                "omega,Hz,re,im¶1,2,3,4¶ => opposite sign conventions",
                "Hz,re,im,re,im¶1,2,3,4,5¶ => columns 2 and 4",
                "Frequency,Formatted Data,Formatted Data¶" + PARTS + " => --columns",
                "Hz,S21 re,S21 im¶" + PARTS + " => \"S21 re\" is not a reflection",
                "x,speed¶0,1¶ => looks like a medium",
                "Hz,re,im¶1,5,0,1,0¶ => are its commas decimal marks?",
                "Hz,re,im¶1,0,0¶2,0,1,0¶ => in:3: expected 3 cells, found 4",
                "Hz,re,im¶1,0,0¶2,0 => in:3: expected 3 cells, found 2; the file looks cut short",
                "Hz,re,im,other¶1,0,0,5¶2,0,0 => in:3: expected 4 cells, found 3; the file looks cut short",
                "Hz,re,im¶1,0,0¶2,0,\"0. => in:3: a quote is opened",
                "Hz,re,im¶1,0,0¶2,NaN,0¶ => in:3: expected a finite number under \"re\", found \"NaN\"",
                "Hz,re,im¶1,0,0¶NaN,NaN,NaN¶ => in:3: expected a finite number",
                "Hz,re,im¶NaN,NaN,NaN¶1,0,0¶ => in:2: expected a row of finite numbers",
                "Hz,re,im¶1,0,0¶#N/A,0,0¶ => in:3: expected a finite number",
                "Hz,re,im¶1,0,0¶oops¶2,0,0¶ => in:3: expected numbers, found \"oops\"",
                "Hz re im¶1 0 0¶two 0 0¶ => in:3: expected a finite number",
                "Hz→re→im¶1→0→0¶2→→0¶3→0→0¶ => in:3: expected a finite number under \"re\", found an empty cell",
                "Hz,re,im¶1,0,0¶2,1+2j,0¶ => this column should be real",
                "Hz,re,im¶1,0,0¶2 ms,0,0¶ => not the column's unit",
                "Hz;re;im¶1,500;1;0¶ => in:2: \"1,500\" may have a decimal mark or grouped thousands",
                "Hz;re;im¶1.500;0.5;0¶2;0,5;0¶ => in:2: the table mixes decimal marks");
    }

    @ParameterizedTest
    @MethodSource("faults")
    void namesTheFault(String example) {
        Reading.assertRefused(example, Reading::spectrum);
    }

    @ParameterizedTest
    @ValueSource(strings = {"omega", "ω", "w", "Angular frequency", "Frequency (rad/s)", "omega_rad_s"})
    void keepsThePapersConventionForOmega(String heading) throws IOException {
        SpectrumFile file = spectrum(heading + ",re,im¶2,0.5,0.25¶-1,0,1¶");
        assertThat(file.isHertz()).isFalse();
        assertThat(file.spectrum().grid().omegas()).containsExactly(-1, 2);
        assertThat(file.spectrum().imaginary()).containsExactly(1, 0.25);
        assertThat(Reading.csv(file.toTable())).isEqualTo("omega,re,im\n-1,0,1\n2,0.5,0.25\n");
    }

    @Test
    void takesColumnsAndTheDecimalMarkFromTheUser() throws IOException {
        SpectrumReader reader = SpectrumReader.create().withColumns("GHz,dB,deg");
        assertThat(rows(reader.read(stream(DECIBELS), "in"))).isEqualTo(EXPECTED);
        assertThat(rows(reader.read(stream("Points,2¶a,b,c¶" + DECIBELS), "in")))
                .isEqualTo(EXPECTED);
        assertThat(rows(reader.withColumns("-,GHz,complex").read(stream("7 1.5 0.1+0j 9¶8 2 -0.01j 9¶"), "in")))
                .isEqualTo(EXPECTED);
        assertThatThrownBy(() -> reader.read(stream("1,x,y¶" + DECIBELS), "in")).hasMessageStartingWith("in:1: ");
        assertThatThrownBy(() -> reader.withColumns("GHz,rel,im").read(stream(PARTS), "in"))
                .hasMessageContaining("in --columns \"GHz,rel,im\"");
        String doubtful = "Hz;re;im¶1,500;1;0¶";
        assertThat(rows(SpectrumReader.create()
                        .withDecimalMark(DecimalMark.COMMA)
                        .read(stream(doubtful), "in")))
                .isEqualTo("1.5,1,0");
        assertThat(rows(SpectrumReader.create()
                        .withDecimalMark(DecimalMark.POINT)
                        .read(stream(doubtful), "in")))
                .isEqualTo("1500,1,0");
    }

    @Test
    void saysWhatItAssumes() throws IOException {
        SpectrumFile degrees = spectrum("Frequency,Mag,Phase¶1.5e9,0.1,0¶2e9,0.01,-90¶Saved by the analyser¶");
        assertThat(rows(degrees)).isEqualTo(EXPECTED);
        assertThat(String.join("\n", degrees.warnings()))
                .contains("in:4: skipped the text", "taken as hertz", "taken as degrees");
        SpectrumFile radians = spectrum("omega,abs,arg¶1,2,-3¶2,2,3¶");
        assertThat(radians.spectrum().imaginary()).containsExactly(2 * Math.sin(-3), 2 * Math.sin(3));
        assertThat(radians.warnings()).singleElement().asString().contains("taken as radians");
        assertThat(spectrum("GHz,dB,deg¶1,-1,0¶2,-2,0¶3,-3,0¶4,-4,0¶5,-5,0¶6,-6,0¶7,-7,0¶8,-8,0¶")
                        .warnings())
                .singleElement()
                .asString()
                .contains("the phase seems to be missing");
        SpectrumFile second = spectrum("GHz,S21 re,S21 im¶7,0,0¶GHz,S11 re,S11 im¶" + PARTS);
        assertThat(rows(second)).isEqualTo(EXPECTED);
        assertThat(second.warnings()).singleElement().asString().startsWith("in:2: the rows from here to line 3");
        SpectrumFile blocks = spectrum("BEGIN¶GHz,re,im¶" + PARTS + "END¶BEGIN¶GHz,re,im¶3,0,0¶END¶");
        assertThat(rows(blocks)).isEqualTo(EXPECTED);
        assertThat(blocks.warnings()).singleElement().asString().startsWith("in:8: only the block");
    }

    @Test
    void choosesAPortOrAPair() throws IOException {
        String text = "Hz,S11,S12,S21,S22¶1,0.5+1j,0.25j,0.125+0j,-0.25+0.5j¶";
        assertThat(rows(SpectrumReader.create().withPort(2).read(stream(text), "in")))
                .isEqualTo("1,-0.25,0.5");
        SpectrumFile pair = SpectrumReader.create().withPair(1, 2).read(stream(text), "in");
        assertThat(rows(pair)).isEqualTo("1,0.0625,0.625");
        assertThat(pair.referenceImpedance()).hasValue(100);
        assertThat(pair.portCount()).isEqualTo(2);
        assertThat(rows(spectrum("GHz,S22 re,S22 im¶" + PARTS))).isEqualTo(EXPECTED);
        assertThat(spectrum("GHz,Sdd11 re,Sdd11 im¶" + PARTS).referenceImpedance())
                .hasValue(100);
        assertThatThrownBy(() -> SpectrumReader.create().withPort(3).read(stream(text), "in"))
                .hasMessageContaining("no reflection for port 3, only S1,1 S2,2");
        assertThatThrownBy(() -> SpectrumReader.create().withPort(2).read(stream("GHz,re,im¶" + PARTS), "in"))
                .hasMessageContaining("--port");
    }

    @Test
    void turnsUncertaintiesIntoNoise() throws IOException {
        Noise parts = spectrum("Hz,re,im,sigma_re,sigma_im¶2,0,0,3,4¶1,0,0,5,12¶")
                .spectrum()
                .noise();
        assertThat(parts).isEqualTo(Noise.of(new double[] {13, 5}));
        assertThat(spectrum("omega,re,im,sigma¶1,0,0,0.5¶").spectrum().noise()).isEqualTo(Noise.of(new double[] {0.5}));
        // A tenth of a decibel is 1.1513% of the magnitude, and a degree is 1.7453%.
        assertThat(spectrum("Hz,Mag (dB),u(Mag),Phase (deg),u(Phase)¶1,-20,0.1,30,1¶")
                        .spectrum()
                        .noise()
                        .level(0))
                .isCloseTo(Math.hypot(0.0011513, 0.0017453), within(1e-7));
        SpectrumFile gap = spectrum("Hz,re,im,sigma¶1,0,0,1¶2,0,0,NaN¶");
        assertThat(gap.spectrum().noise().isKnown()).isFalse();
        assertThat(gap.warnings()).singleElement().asString().startsWith("in:3: an uncertainty is missing");
    }
}
