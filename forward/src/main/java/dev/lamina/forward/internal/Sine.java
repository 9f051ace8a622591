package dev.lamina.forward.internal;

/**
 * The constants of the kernels' sine and cosine, which need no branch and so run in vector lanes.
 *
 * <p>An angle of k + f quarter turns, with k whole and |f| ≤ ½, has the phase iᵏ·(cos + i·sin)(πf/2). The polynomials
 * are Chebyshev fits in f², good to 2e-17. With m = k mod 4 taken in −2 … 2, iᵏ = (1 − |m|) + i·m·(2 − |m|).
 */
final class Sine {
    /** Adding and subtracting this rounds a number below 2⁵¹ to an integer. */
    static final double TO_INTEGER = 0x1.8p52;

    /** Likewise, to a multiple of 4. */
    static final double TO_WHOLE_TURN = 0x1.8p54;

    static final double S1 = Math.PI / 2;
    static final double S1_LOW = 6.123233995736766e-17;
    static final double S3 = -0.6459640975062462;
    static final double S5 = 0.07969262624614415;
    static final double S7 = -0.004681754134250803;
    static final double S9 = 1.604411665705349e-4;
    static final double S11 = -3.5987027270612293e-6;
    static final double S13 = 5.642185580961653e-8;

    static final double C2 = -1.2337005501361697;
    static final double C4 = 0.2536695079010478;
    static final double C6 = -0.020863480763340724;
    static final double C8 = 9.192602745459088e-4;
    static final double C10 = -2.520203902001171e-5;
    static final double C12 = 4.710678092075785e-7;
    static final double C14 = -6.329350775549387e-9;

    private Sine() {}
}
