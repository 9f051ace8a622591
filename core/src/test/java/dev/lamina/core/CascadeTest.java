package dev.lamina.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.lamina.core.Cascade.Capacitor;
import dev.lamina.core.Cascade.Inductor;
import dev.lamina.core.Cascade.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Cascades, their ends, and two-ports as values. */
class CascadeTest {
    private static final LossLaw LOSSY = LossLaw.of(1e9, 0.01, 0.02, 0);
    private static final Line EARLY = new Line(50, -0.25, LossLaw.none());
    private static final Line TRACE = new Line(40, 2, LOSSY);

    @Test
    void aCascadeKeepsItsOwnCopyOfItsElements() {
        List<Cascade.Element> elements = new ArrayList<>(List.of(EARLY, new Capacitor(1), TRACE));
        Cascade cascade = Cascade.of(50, elements);
        elements.clear();
        assertThat(cascade.travelTime()).isEqualTo(1.75);
        assertThat(cascade.reversed().elements()).containsExactly(TRACE, new Capacitor(1), EARLY);
        assertThat(cascade.reversed().reversed()).isEqualTo(cascade).hasSameHashCodeAs(cascade);
        assertThat(cascade).isNotEqualTo(Cascade.of(75, cascade.elements()));
    }

    @Test
    void anEndMakesAOnePort() {
        Cascade twoPort = Cascade.of(50, List.of(TRACE));
        Cascade open = twoPort.withTermination(Termination.OPEN);
        assertThat(twoPort.termination()).isEmpty();
        assertThat(open.termination()).contains(Termination.OPEN);
        assertThat(open).isNotEqualTo(twoPort).isNotEqualTo(twoPort.withTermination(Termination.SHORT));
        assertThatIllegalStateException().isThrownBy(open::reversed).withMessageContaining("no second port");
        assertThat(Termination.load(50))
                .isEqualTo(Termination.line(50, LossLaw.none()))
                .hasSameHashCodeAs(Termination.load(50))
                .isNotEqualTo(Termination.line(50, LOSSY))
                .isNotEqualTo(Termination.radiating(50, 1));
    }

    @Test
    void impossibleValuesAreRefusedByName() {
        Map<String, ThrowingCallable> faults = Map.of(
                "a line's impedance", () -> new Line(0, 1, LOSSY),
                "a line's time", () -> new Line(50, Double.NaN, LossLaw.none()),
                "a lossy line's time", () -> new Line(50, -1, LOSSY),
                "a capacitance", () -> new Capacitor(-1),
                "an inductance", () -> new Inductor(Double.POSITIVE_INFINITY),
                "the reference impedance", () -> Cascade.of(-50, List.of()),
                "a termination's impedance", () -> Termination.load(0),
                "the inductance", () -> Termination.radiating(1, 0));
        faults.forEach((name, call) ->
                assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(name));
    }

    @Test
    void aTwoPortTurnsRoundOnlyIfBothHalvesWereMeasured() {
        TwoPort whole = TwoPort.of(sample(1, 0.1), sample(1, 0.2), sample(1, 0.3), sample(1, 0.4));
        assertThat(whole.reversed())
                .isEqualTo(TwoPort.of(sample(1, 0.4), sample(1, 0.3), sample(1, 0.2), sample(1, 0.1)));
        TwoPort half = TwoPort.of(whole.s11(), whole.s21());
        assertThat(half.s12()).isEmpty();
        assertThat(half).isNotEqualTo(whole).hasSameHashCodeAs(TwoPort.of(sample(1, 0.1), sample(1, 0.2)));
        assertThatIllegalStateException().isThrownBy(half::reversed).withMessageContaining("not measured");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TwoPort.of(sample(1, 0), sample(2, 0)))
                .withMessageContaining("one grid");
    }

    private static Spectrum sample(double omega, double value) {
        return Spectrum.of(FrequencyGrid.of(omega), new double[] {value}, new double[] {0});
    }
}
