package dev.lamina.inverse.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeastSquaresTest {
    private static double[][] columns(int count, int length) {
        SplittableRandom random = new SplittableRandom(count);
        double[][] columns = new double[count][];
        for (int i = 0; i < count; i++) {
            columns[i] = random.doubles(length, -1, 1).toArray();
        }
        return columns;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 8, 11})
    void productsAndSolutionsMatchDenseAlgebra(int count) {
        double[][] columns = columns(count, 41);
        DMatrixRMaj rows = new DMatrixRMaj(columns);
        DMatrixRMaj normal = CommonOps_DDRM.multTransB(rows, rows, null);
        DMatrixRMaj inverse = normal.copy();
        CommonOps_DDRM.invert(inverse);
        double[][] lower = Gram.lower(columns);
        RidgedCholesky factor = RidgedCholesky.of(lower);
        for (int i = 0; i < count; i++) {
            assertThat(lower[i]).hasSize(i + 1);
            // Sums of 41 terms below 1, and a condition number under 20.
            assertThat(factor.variance(i)).isCloseTo(inverse.get(i, i), within(1e-13));
            assertThat(factor.solve(Gram.dots(columns, columns[i]))[i]).isCloseTo(1, within(1e-13));
            for (int j = 0; j <= i; j++) {
                assertThat(lower[i][j]).isCloseTo(normal.get(i, j), within(1e-13));
                assertThat(Gram.of(columns, columns)[j][i]).isCloseTo(normal.get(i, j), within(1e-13));
            }
        }
    }

    @Test
    void aSingularMatrixGetsAFactorAndAnIndefiniteOneAnError() {
        RidgedCholesky factor = RidgedCholesky.of(new double[][] {{1}, {1, 1}, {0, 0, 0}});
        assertThat(factor.variance(new double[] {1, 1, 0})).isCloseTo(1, within(1e-12));
        assertThat(factor.variance(new double[] {1, -1, 0})).isGreaterThan(1e12);
        assertThat(factor.variance(2)).isGreaterThan(1e100);
        assertThatThrownBy(() -> RidgedCholesky.of(new double[][] {{1}, {100, 1}}))
                .isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> RidgedCholesky.of(new double[][] {{Double.NaN}}))
                .isInstanceOf(ArithmeticException.class);
    }

    /** Rosenbrock's valley, whose minimum is (1, 1), or (most, most²) if the first value may not pass most. */
    private record Valley(double most) implements LeastSquares {
        @Override
        public Evaluation at(double[] x) {
            return new Evaluation(new double[] {1 - x[0], 10 * (x[0] * x[0] - x[1])}, () ->
                    new double[][] {{1, -20 * x[0]}, {0, 10}});
        }

        @Override
        public double scale(int parameter) {
            return 1;
        }

        @Override
        public double upper(int parameter) {
            return parameter == 0 ? most : Double.POSITIVE_INFINITY;
        }
    }

    @Test
    void theSolverFollowsACurvedValleyToItsEndOrToABound() {
        double[] start = {-1.2, 1};
        LevenbergMarquardt solver = new LevenbergMarquardt(100, 1e-14);
        assertThat(solver.minimise(new Valley(5), start).x()).containsExactly(new double[] {1, 1}, within(1e-14));
        LevenbergMarquardt.Minimum bounded = solver.minimise(new Valley(0.5), start);
        // A minimum of non-zero cost is found to the square root of the tolerance.
        assertThat(bounded.x()).containsExactly(new double[] {0.5, 0.25}, within(1e-7));
        assertThat(bounded.converged()).isTrue();
        assertThat(new LevenbergMarquardt(2, 0).minimise(new Valley(5), start).converged())
                .isFalse();
    }
}
