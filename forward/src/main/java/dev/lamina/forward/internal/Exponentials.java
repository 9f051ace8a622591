package dev.lamina.forward.internal;

/**
 * The two factors of e^(ikt) for a table of complex wavenumbers k, by polynomials in loops that run in vector lanes.
 * Any time is taken: one that is not finite gives NaN.
 */
public final class Exponentials {
    /** Nothing in double precision tells more nepers than this from an endless line, and e to it does not overflow. */
    public static final double MOST_NEPERS = 60;

    /** Up to here, the series of eˣ − 1 through x⁹ is good to rounding. */
    private static final double SMALL = 0.08;

    final double[] re;
    final double[] im;
    final Kernel kernel;
    private final double largestRe;
    private final double largestIm;

    /**
     * @param wavenumber Re k and Im k ≥ 0, for each frequency in turn
     * @param job about how many phases will be taken in all, which decides whether vector code is worth loading
     */
    public Exponentials(double[] wavenumber, long job) {
        re = new double[wavenumber.length / 2];
        im = new double[re.length];
        double mostRe = 0;
        double mostIm = 0;
        for (int k = 0; k < re.length; k++) {
            re[k] = wavenumber[2 * k];
            im[k] = wavenumber[2 * k + 1];
            mostRe = Math.abs(re[k]) > mostRe ? Math.abs(re[k]) : mostRe;
            mostIm = im[k] > mostIm ? im[k] : mostIm;
        }
        largestRe = mostRe;
        largestIm = mostIm;
        kernel = Kernel.forJob(job);
    }

    public int size() {
        return re.length;
    }

    /** The largest Im k: nepers for each unit of time. */
    public double attenuation() {
        return largestIm;
    }

    boolean isModerate(double time) {
        return Phases.isModerate(largestRe, Math.abs(time));
    }

    /** Writes e^(ikt), to an absolute error of a few roundings of the larger of it and 1. */
    public void exp(double time, double[] real, double[] imaginary, double[] scratch) {
        cis(time, 0, real, imaginary);
        if (largestIm > 0) {
            expm1(-time, scratch);
            for (int k = 0; k < scratch.length; k++) {
                real[k] += real[k] * scratch[k];
                imaginary[k] += imaginary[k] * scratch[k];
            }
        }
    }

    /** Writes the cosine and sine of Re k·time + phase. */
    public void cis(double time, double phase, double[] cos, double[] sin) {
        if (isModerate(time) && Phases.isModerate(1, Math.abs(phase))) {
            kernel.cis(re, Ramp.ofTime(time).withPhase(phase), 1, cos, sin);
            return;
        }
        for (int k = 0; k < re.length; k++) {
            cos[k] = Math.cos(re[k] * time + phase);
            sin[k] = Math.sin(re[k] * time + phase);
        }
    }

    /** Writes exp(Im k·time) − 1, with the exponent kept within ±{@link #MOST_NEPERS}. */
    public void expm1(double time, double[] values) {
        double largest = largestIm * Math.abs(time);
        int halvings = largest > SMALL ? Math.getExponent(Math.min(largest, MOST_NEPERS) / SMALL) + 1 : 0;
        double share = 1.0 / (1 << halvings);
        if (largest <= MOST_NEPERS) {
            series(im, time * share, values);
        } else {
            for (int k = 0; k < values.length; k++) {
                values[k] = Math.max(-MOST_NEPERS, Math.min(MOST_NEPERS, im[k] * time));
            }
            series(values, share, values);
        }
        for (int j = 0; j < halvings; j++) {
            doubleExponent(values);
        }
    }

    private static void series(double[] rates, double time, double[] values) {
        for (int k = 0; k < values.length; k++) {
            double x = rates[k] * time;
            double tail = 1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40320 + x * (1.0 / 362880)));
            values[k] = x + x * x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * tail))));
        }
    }

    private static void doubleExponent(double[] values) {
        for (int k = 0; k < values.length; k++) {
            values[k] *= 2 + values[k];
        }
    }
}
