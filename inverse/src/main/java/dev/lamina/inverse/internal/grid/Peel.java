package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Method;
import dev.lamina.opuc.BreakdownException;
import dev.lamina.opuc.Moments;
import dev.lamina.opuc.Schur;
import dev.lamina.opuc.Szego;
import dev.lamina.opuc.internal.Dft;
import dev.lamina.opuc.internal.Stripping;
import java.util.Arrays;
import java.util.function.Supplier;

/** The direct routes from an impulse response to reflectivities. Each stops short where one reaches 1. */
final class Peel {
    private Peel() {}

    static double[] by(Method method, Response response, int cells) {
        double[] alpha = Arrays.copyOf(response.alpha(), cells);
        return untilBreakdown(() -> switch (method) {
            case SZEGO -> Szego.parameters(Moments.fromCoefficients(alpha)); // The paper's Steps 2 and 3.
            case STRIPPING -> strip(response, cells);
            case SCHUR -> Schur.classical(alpha);
            case SUPERFAST -> Schur.superfast(alpha);
            case AUTO, RATIONAL -> Schur.parameters(alpha);
        });
    }

    static double[] fastest(double[] alpha) {
        return untilBreakdown(() -> Schur.parameters(alpha));
    }

    static double[] untilBreakdown(Supplier<double[]> route) {
        try {
            return route.get();
        } catch (BreakdownException e) {
            return e.parameters();
        }
    }

    /** The reflectivity, of size 1 or more, at which a route stopped after finding r. */
    static double failing(double[] alpha, double[] r) {
        double transmitted = 1;
        for (double reflectivity : r) {
            transmitted *= 1 - reflectivity * reflectivity;
        }
        double multiples = r.length == 0 ? 0 : Schur.coefficients(r, r.length + 1)[r.length];
        return (alpha[r.length] - multiples) / transmitted;
    }

    private static double[] strip(Response response, int cells) {
        Double firstAngle = response.firstAngle();
        Samples samples = response.samples();
        if (firstAngle != null) {
            return Stripping.parameters(samples.re().clone(), samples.im().clone(), firstAngle, cells);
        }
        // Stripping needs one even period, which the coefficients give. It is made long, for what is left to ring in.
        int lags = (int) Math.min(response.alpha().length, Math.max(4096, 4L * cells));
        int count = Stats.powerOfTwoAtLeast(2 * lags);
        double[] work = new double[2 * count];
        for (int j = 1; j <= lags; j++) {
            work[2 * j] = response.alpha()[j - 1];
        }
        Dft.of(count).backward(work);
        double[] re = new double[count];
        double[] im = new double[count];
        Arrays.setAll(re, k -> work[2 * k]);
        Arrays.setAll(im, k -> work[2 * k + 1]);
        return Stripping.parameters(re, im, 0, cells);
    }
}
