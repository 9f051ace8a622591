package dev.lamina.inverse.internal.peel;

import dev.lamina.inverse.Method;
import dev.lamina.inverse.internal.numeric.RidgedCholesky;
import dev.lamina.inverse.internal.response.Response;

/** The reflectivities that one route found, with what that route knows of their errors. */
public sealed interface Solution {
    /** The route that was run. */
    Method method();

    double[] r();

    /** How many were wanted; there are fewer if one reached 1. */
    int cells();

    /** The factor on the variances of the response's samples. */
    double noiseScale(Response response);

    default boolean brokeDown() {
        return r().length < cells();
    }

    /** By peeling the impulse response. */
    @SuppressWarnings("ArrayRecordComponent")
    record Direct(Method method, double[] r, int cells) implements Solution {
        @Override
        public double noiseScale(Response response) {
            return response.errors().scale();
        }
    }

    /** By peeling a rational function that was fitted to the samples. */
    @SuppressWarnings("ArrayRecordComponent")
    record Rational(RationalFit fit, double[] r, int cells) implements Solution {
        @Override
        public Method method() {
            return Method.RATIONAL;
        }

        @Override
        public double noiseScale(Response response) {
            return fit.noiseScale();
        }
    }

    /**
     * By fitting the cells themselves.
     *
     * @param precision the inverse covariance of the atanh rⱼ
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Likeliest(double[] r, double scale, RidgedCholesky precision) implements Solution {
        @Override
        public Method method() {
            return Method.RATIONAL;
        }

        @Override
        public int cells() {
            return r.length;
        }

        @Override
        public double noiseScale(Response response) {
            return scale;
        }
    }
}
