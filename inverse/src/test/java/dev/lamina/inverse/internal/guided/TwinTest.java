package dev.lamina.inverse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TwinTest {
    private static final double RISE = 2.4;
    private static final RowGrid FINE = new RowGrid(-16, 0.01, 12_000);

    private static Cascade.Line line(double impedance, double time) {
        return new Cascade.Line(impedance, time, LossLaw.none());
    }

    private static Twin twin(Cascade cascade) {
        return new Twin(cascade, 1, time -> RISE);
    }

    @Test
    void aStepIsInItsPlaceWithTheRiseAskedForAndNoOvershoot() {
        double[] logs = twin(Cascade.of(50, List.of(line(50, 20.3))).withTermination(Termination.load(50 * Math.E)))
                .logs(FINE);
        assertThat(logs).isSorted();
        assertThat(logs[logs.length - 1]).isCloseTo(1, within(1e-14));
        // Straight lines between nodes are within 0.3% of the step.
        assertThat(logs[FINE.rowAt(20.3)]).isCloseTo(0.5, within(3e-3));
        assertThat(logs[FINE.rowAt(20.3 - RISE / 2)]).isCloseTo(0.1, within(3e-3));
        assertThat(logs[FINE.rowAt(20.3 + RISE / 2)]).isCloseTo(0.9, within(3e-3));
    }

    @Test
    void lumpsKeepTheTotalInductanceAndCapacitance() {
        Twin twin = twin(Cascade.of(
                2, List.of(line(2, 10), new Cascade.Capacitor(4), line(2, 15), new Cascade.Inductor(5), line(2, 10))));
        double[] logs = twin.logs(FINE);
        double matched = logs.length * FINE.width() - (twin.length() - 35);
        double inductance = Arrays.stream(logs).map(log -> 2 * Math.exp(log)).sum() * FINE.width();
        double capacitance = Arrays.stream(logs).map(log -> Math.exp(-log) / 2).sum() * FINE.width();
        assertThat(inductance - 2 * matched).isCloseTo(5, within(0.05));
        assertThat(capacitance - matched / 2).isCloseTo(4, within(0.04));
    }

    @Test
    void aSmallLumpDelaysByHalfItsTimeConstant() {
        Twin twin = twin(Cascade.of(50, List.of(line(50, 10), new Cascade.Capacitor(0.002), line(50, 10))));
        assertThat(twin.clock(4)).isCloseTo(4, within(1e-12));
        // The next term is smaller by the time constant over the Gaussian's width.
        assertThat(twin.length() - 20).isCloseTo(50 * 0.002 / 2, within(1e-3));
    }

    @Test
    void theViewFromPortTwoIsTheMirrorImage() {
        Cascade cascade = Cascade.of(
                50, List.of(new Cascade.Capacitor(0.05), line(30, 12.7), line(80, 9.1), new Cascade.Inductor(100)));
        RowGrid cells = new RowGrid(-16, 1, 60);
        double[] near = twin(cascade).logs(cells);
        Twin back = twin(cascade.reversed());
        double[] far = back.logs(cells.mirrored(back.length()));
        for (int j = 0; j < near.length; j++) {
            assertThat(far[60 - j]).isCloseTo(near[j], within(6e-3));
        }
    }

    @Test
    void aLateReferencePlanePutsTheFirstStepBeforeZero() {
        Twin twin = twin(Cascade.of(1, List.of(line(1, -30), line(2, 100))).withTermination(Termination.OPEN));
        assertThat(twin.start()).isBetween(-36.0, -34.0);
        double[] logs = twin.logs(new RowGrid(-40, 1, 200));
        assertThat(logs[20]).isCloseTo(Math.log(2), within(1e-14));
        assertThat(logs[200]).isCloseTo(Math.log(2), within(1e-14));
    }
}
