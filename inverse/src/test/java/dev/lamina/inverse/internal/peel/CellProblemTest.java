package dev.lamina.inverse.internal.peel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.Noise;
import dev.lamina.core.Spectrum;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.response.Cells;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CellProblemTest {
    @Test
    void theJacobianMatchesFiniteDifferencesAtFrequenciesOfBothSigns() {
        SplittableRandom random = new SplittableRandom(1);
        int n = 300;
        Spectrum data = Spectrum.of(FrequencyGrid.uniform(-1, 0.01, n), new double[n], new double[n])
                .withNoise(Noise.of(random.doubles(n, 1, 2).toArray()));
        CellProblem problem = new CellProblem(Samples.of(data), Cells.exact(0.7, n));
        double[] rho = random.doubles(5, -0.5, 0.5).toArray();
        double[][] jacobian = problem.at(rho).jacobian().get();
        double h = 1e-5;
        for (int j = 0; j < rho.length; j++) {
            double[] slope = new double[2 * n];
            for (int side : new int[] {1, -1}) {
                double[] moved = rho.clone();
                moved[j] += side * h;
                Gram.add(slope, -side / (2 * h), problem.at(moved).residual());
            }
            // The central difference is good to h² times a third derivative of order ten.
            assertThat(jacobian[j]).containsExactly(slope, within(1e-8));
        }
    }
}
