package dev.lamina.inverse.internal.response;

import dev.lamina.inverse.Limit;
import dev.lamina.inverse.internal.numeric.PowerSpectrum;
import dev.lamina.inverse.internal.numeric.RandomSigns;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;

/** One kind of error in the coefficients α₁, α₂, …, as something to draw from. */
public interface Disturbance {
    /** Enough to fix a deviation to 6%. */
    int NOISE_DRAWS = 128;
    /** Enough for an error whose own size is only a bound. */
    int BOUND_DRAWS = 32;

    Limit cause();

    /** How many draws describe it; a power of two. */
    int draws();

    /** The error in the first n coefficients, as a new array for each draw. */
    IntFunction<double[]> sampler(int n);

    /** If the error is stationary, its covariance at the lags below n; zeros at the end may be left out. */
    default Optional<double[]> autocovariance(int n) {
        return Optional.empty();
    }

    /** An error that comes and goes with the medium's edges. It has one draw, which gives its size around each row. */
    interface Local extends Disturbance {
        /** The cells to each side over which that size is averaged. */
        int reach();

        /** The variance that noise alone gives the draw in ln c, which is counted elsewhere. */
        double noise();

        @Override
        default Limit cause() {
            return Limit.RESOLUTION;
        }

        @Override
        default int draws() {
            return 1;
        }
    }

    /** Independent errors of one size. */
    record White(Limit cause, int draws, double sigma) implements Disturbance {
        @Override
        public IntFunction<double[]> sampler(int n) {
            return draw -> {
                double[] error = new double[n];
                Arrays.setAll(error, j -> sigma * RandomSigns.sign(draw, j));
                return error;
            };
        }

        @Override
        public Optional<double[]> autocovariance(int n) {
            return Optional.of(new double[] {sigma * sigma});
        }
    }

    /** Stationary errors, whose spectrum is multiplied by {@code scale}. */
    record Coloured(Limit cause, int draws, PowerSpectrum spectrum, double scale) implements Disturbance {
        @Override
        public IntFunction<double[]> sampler(int n) {
            return spectrum.sampler(n, scale);
        }

        @Override
        public Optional<double[]> autocovariance(int n) {
            double[] covariance = spectrum.autocovariance(n);
            Arrays.setAll(covariance, lag -> scale * covariance[lag]);
            return Optional.of(covariance);
        }
    }

    /** An error of known shape and either sign. It is zero beyond its array. */
    @SuppressWarnings("ArrayRecordComponent")
    record Shaped(Limit cause, double[] shape) implements Disturbance {
        @Override
        public int draws() {
            return 2;
        }

        @Override
        public IntFunction<double[]> sampler(int n) {
            return draw -> {
                double[] error = Arrays.copyOf(shape, n);
                Arrays.setAll(error, j -> draw % 2 == 0 ? error[j] : -error[j]);
                return error;
            };
        }
    }
}
