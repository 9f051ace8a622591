package dev.lamina.inverse.internal.guided;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.Cascade;
import dev.lamina.core.LossLaw;
import dev.lamina.core.Termination;
import dev.lamina.inverse.internal.numeric.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class SpiralTest {
    private static final int POINTS = 600;
    private static final double[] OMEGA = new double[POINTS + 1];
    private static final double[] WHOLE = new double[POINTS + 1];
    private static final DoubleUnaryOperator TUKEY = w -> w < 0.5 ? 1 : (1 - Math.cos(2 * Math.PI * w)) / 2;
    private static final Passband PASSBAND;

    static {
        Arrays.setAll(OMEGA, k -> (double) k / POINTS);
        Arrays.fill(WHOLE, 1);
        PASSBAND = new Passband(OMEGA, TUKEY, w -> 0, 1);
    }

    private static LossPath path(Termination end, Cascade.Line... lines) {
        return new LossPath(Cascade.of(1, List.of(lines)).withTermination(end), OMEGA, DoubleUnaryOperator.identity());
    }

    @Test
    void itAgreesWithADenseSolve() {
        // The deepest echo has lost 2.3 nepers at half the top frequency, above which these smooth bumps have nothing.
        LossLaw law = LossLaw.of(0.03, 0.02, 0.02, 0.005);
        RowGrid cells = new RowGrid(-Math.PI / 2, Math.PI / 2, 100);
        DMatrixRMaj matrix = new DMatrixRMaj(2 * OMEGA.length, cells.count());
        DMatrixRMaj truth = new DMatrixRMaj(cells.count(), 1);
        for (int j = 0; j < cells.count(); j++) {
            truth.set(j, Math.exp(-Math.pow(j - 20, 2) / 18) - 0.5 * Math.exp(-Math.pow(j - 80, 2) / 18));
            for (int k = 0; k < OMEGA.length; k++) {
                Complex echo = law.wavenumber(OMEGA[k])
                        .multiplyImaginary(2 * cells.start(j + 1))
                        .exp();
                matrix.set(2 * k, j, echo.real());
                matrix.set(2 * k + 1, j, echo.imag());
            }
        }
        DMatrixRMaj values = CommonOps_DDRM.mult(matrix, truth, null);
        DMatrixRMaj dense = new DMatrixRMaj(cells.count(), 1);
        assertThat(CommonOps_DDRM.solve(matrix, values, dense)).isTrue();

        Spiral spiral = new Spiral(cells, path(Termination.line(1, law)), PASSBAND, OMEGA, WHOLE);
        // The cap on the gain takes up to ε²(A − 1)², a few parts in a thousand at the frequencies that are present.
        assertThat(spiral.coefficients(values.data)[0]).containsExactly(dense.data, within(3e-3));
    }

    @Test
    void itsPanelsAgreeWithThePlainSumAcrossSeveralLawsAndHeavyLoss() {
        LossLaw mild = LossLaw.of(0.03, 0.03, 0, 0.01);
        LossLaw heavy = LossLaw.of(0.03, 0.01, 0.08, 0).withDispersion(0.04, 0.1);
        LossPath path = path(
                Termination.load(1),
                new Cascade.Line(1, 10, LossLaw.none()),
                new Cascade.Line(1, 40, mild),
                new Cascade.Line(1, 200, heavy));
        RowGrid cells = new RowGrid(-12.5, Math.PI / 4, 400);
        double[] values =
                new SplittableRandom(1).doubles(2 * OMEGA.length, -1, 1).toArray();
        double[][] sums = new double[2][cells.count()];
        for (int j = 0; j < cells.count(); j++) {
            double time = cells.start(j + 1);
            LossLaw here = time < 10 || time > 250 ? LossLaw.none() : time < 50 ? mild : heavy;
            Complex[] wavenumber =
                    Arrays.stream(OMEGA).mapToObj(here::wavenumber).toArray(Complex[]::new);
            double[] phase = path.phase(time);
            for (int k = 0; k < POINTS; k++) {
                Complex step = wavenumber[k + 1].subtract(wavenumber[Math.max(0, k - 1)]);
                Complex term = Complex.ofCartesian(values[2 * k], values[2 * k + 1])
                        .multiply(Complex.ofCis(-2 * phase[2 * k]))
                        .multiply(step)
                        .multiply(PASSBAND.gain(k, 2 * phase[2 * k + 1]) * cells.width() / Math.PI);
                sums[0][j] += term.real();
                sums[1][j] += term.imag();
            }
        }
        double[][] found = new Spiral(cells, path, PASSBAND, OMEGA, WHOLE).coefficients(values);
        // The poles of the capped gain slow its interpolation to about 1%.
        double tolerance = 0.01 * Statistics.maxAbs(sums[0]);
        assertThat(found[0]).containsExactly(sums[0], within(tolerance));
        assertThat(found[1]).containsExactly(sums[1], within(tolerance));
    }

    @Test
    void thePathAddsUpTheLawsAndStopsThemAtTheEnd() {
        LossLaw law = LossLaw.of(0.03, 0.03, 0.01, 0);
        LossPath path = path(Termination.load(1), new Cascade.Line(1, -2, LossLaw.none()), new Cascade.Line(1, 7, law));
        Complex expected = law.wavenumber(OMEGA[300]).multiply(7).add(OMEGA[300] * (-2 + 4));
        assertThat(path.phase(9)[600]).isCloseTo(expected.real(), within(1e-12));
        assertThat(path.phase(9)[601]).isCloseTo(expected.imag(), within(1e-12));
    }

    @Test
    void resolutionFallsAsTheBandDies() {
        LossPath path = path(Termination.line(1, LossLaw.of(0.03, 0, 0.02, 0)));
        assertThat(PASSBAND.resolution(path, 0)).isEqualTo(1);
        // A gain of 100 is reached at ω = ln 100/(tan δ·t), against a band of 3/4.
        assertThat(PASSBAND.resolution(path, 2000)).isCloseTo(0.75 * 0.02 * 2000 / Math.log(100), within(0.3));
    }
}
