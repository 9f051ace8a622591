package dev.lamina.io.internal;

/** Frequencies as they are written. */
public final class Hertz {
    private Hertz() {}

    /** The shortest f with 2πf = ω. Dividing alone would turn some round frequencies into 999999999.9999999. */
    public static double of(double omega) {
        double quotient = omega / (2 * Math.PI);
        double best = quotient;
        int shortest = Integer.MAX_VALUE;
        for (double candidate : new double[] {quotient, Math.nextDown(quotient), Math.nextUp(quotient)}) {
            int length = 2 * Math.PI * candidate == omega
                    ? DecimalWriter.format(candidate).length()
                    : Integer.MAX_VALUE;
            if (length < shortest) {
                best = candidate;
                shortest = length;
            }
        }
        return best;
    }
}
