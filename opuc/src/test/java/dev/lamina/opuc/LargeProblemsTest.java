package dev.lamina.opuc;

import static dev.lamina.opuc.Cases.EPS;
import static dev.lamina.opuc.Cases.distance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lamina.core.ComplexVector;
import dev.lamina.opuc.internal.Lattice;
import dev.lamina.opuc.internal.Series;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes that only long inputs take. */
class LargeProblemsTest {
    private static final int LONG = 70_000;

    @Test
    void anyExecutorGivesTheSameBits() throws InterruptedException {
        double[] alpha = Cases.uniform(1, LONG, 0.001);
        ComplexVector complex = Cases.complex(2, LONG, 0.0005);
        double[] expected = Schur.parameters(alpha, Runnable::run);
        assertThat(distance(expected, Schur.parameters(alpha))).isLessThan(EPS);
        ExecutorService pool = Executors.newSingleThreadExecutor();
        Executor refusing = task -> {
            throw new RejectedExecutionException();
        };
        for (Executor executor : List.of(pool, task -> {}, refusing)) {
            assertThat(Schur.parameters(alpha, executor)).isEqualTo(expected);
        }
        assertThat(distance(Schur.parameters(complex, pool), Schur.parameters(complex)))
                .isLessThan(EPS);

        alpha[LONG - 7] = 1.5;
        BreakdownException breakdown =
                catchThrowableOfType(BreakdownException.class, () -> Schur.parameters(alpha, pool));
        assertThat(breakdown.order()).isEqualTo(LONG - 6);
        pool.shutdown();
        assertThat(pool.awaitTermination(1, TimeUnit.MINUTES))
                .as("the thread is given back")
                .isTrue();
    }

    /** The last is too strong for transforms. A transform's error is a few ε times a range of up to 8. */
    @ParameterizedTest
    @CsvSource({"2048,2048,0.001", "2500,7001,0.05", "5000,3000,0.04", "3000,3000,0.3"})
    void coefficientsByTransformsMatchTheLattice(int n, int count, double bound) {
        double[] r = Cases.uniform(n, n, bound);
        assertThat(distance(Schur.coefficients(r, count), Lattice.coefficients(Series.of("r", r), count).re))
                .isLessThan(16 * EPS);
        ComplexVector complex = Cases.complex(n, n, bound);
        ComplexVector expected = Lattice.coefficients(Series.of(complex), count).toVector();
        assertThat(distance(Schur.coefficients(complex, count), expected)).isLessThan(16 * EPS);
    }

    /** Two interfaces k apart ring with the ratio −ab. */
    @Test
    void aLongCavityHasGeometricEchoes() {
        int k = LONG / 4;
        double[] r = new double[k + 1];
        r[0] = 0.9;
        r[k] = -0.8;
        double[] expected = new double[LONG];
        Arrays.setAll(
                expected, j -> j % k != 0 ? 0 : j == 0 ? 0.9 : -0.8 * 0.19 * Math.pow(0.72, (j - k) / (double) k));
        assertThat(distance(Schur.coefficients(r, LONG), expected)).isLessThan(16 * EPS);
    }
}
