package dev.lamina.inverse.internal.peel;

import dev.lamina.inverse.Method;
import dev.lamina.inverse.internal.data.Samples;
import dev.lamina.inverse.internal.numeric.Gram;
import dev.lamina.inverse.internal.numeric.Interrupts;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.inverse.internal.response.Response;
import dev.lamina.opuc.BreakdownException;
import dev.lamina.opuc.Moments;
import dev.lamina.opuc.Schur;
import dev.lamina.opuc.Szego;
import dev.lamina.opuc.internal.Dft;
import dev.lamina.opuc.internal.Stripping;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** The direct routes from an impulse response to reflectivities. Each stops short where one reaches 1. */
public final class Peel {
    /** Up to this many cells, the fastest route is Schur's algorithm undivided. */
    private static final int CLASSICAL = 256;
    /** The record that is stripped is this many times the depth, and no shorter, for what is left to ring in. */
    private static final int RINGING_DEPTHS = 4;

    private static final int RINGING_LAGS = 4096;

    private Peel() {}

    /** The route that {@link #fastest} takes for so many cells. */
    public static Method fastestMethod(int cells) {
        return cells > CLASSICAL ? Method.SUPERFAST : Method.SCHUR;
    }

    /** The first cells of a response, by the method named if it is a direct one, and otherwise by the fastest. */
    public static Solution.Direct by(Method asked, Response response, int cells) {
        Interrupts.check();
        double[] alpha = Arrays.copyOf(response.alpha(), cells);
        double[] r = untilBreakdown(() -> switch (asked) {
            case SZEGO -> Szego.parameters(Moments.fromCoefficients(alpha)); // The paper's Steps 2 and 3.
            case STRIPPING -> strip(response, cells);
            case SCHUR -> Schur.classical(alpha);
            case SUPERFAST -> Schur.superfast(alpha);
            case AUTO, RATIONAL -> Schur.parameters(alpha);
        });
        boolean named = asked != Method.AUTO && asked != Method.RATIONAL;
        return new Solution.Direct(named ? asked : fastestMethod(cells), r, cells);
    }

    /** The reflectivities once an error, which is overwritten, has been added to as many coefficients. */
    public static double[] disturbed(double[] alpha, double[] error) {
        Interrupts.check();
        Gram.add(error, 1, alpha);
        return fastest(error);
    }

    public static double[] fastest(double[] alpha) {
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
    public static double failing(double[] alpha, double[] r) {
        double transmitted = 1;
        for (double reflectivity : r) {
            transmitted *= 1 - reflectivity * reflectivity;
        }
        double multiples = r.length == 0 ? 0 : Schur.coefficients(r, r.length + 1)[r.length];
        return (alpha[r.length] - multiples) / transmitted;
    }

    private static double[] strip(Response response, int cells) {
        OptionalDouble firstAngle = response.firstAngle();
        Samples samples = response.samples();
        if (firstAngle.isPresent()) {
            return Stripping.parameters(samples.re().clone(), samples.im().clone(), firstAngle.getAsDouble(), cells);
        }
        // Stripping needs one even period, which the coefficients give.
        int lags = (int) Math.min(response.alpha().length, Math.max(RINGING_LAGS, (long) RINGING_DEPTHS * cells));
        int count = Statistics.powerOfTwoAtLeast(2 * lags);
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
