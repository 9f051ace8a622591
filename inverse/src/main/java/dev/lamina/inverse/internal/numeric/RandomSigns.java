package dev.lamina.inverse.internal.numeric;

/** Random variables of unit variance for Monte Carlo, which are the same on every run. */
public final class RandomSigns {
    private RandomSigns() {}

    /**
     * The value, +1 or −1, of one variable in one draw: a Walsh function times a fixed random sign. Over 2ᵐ draws any
     * 2ᵐ consecutive variables are exactly uncorrelated, so a variance is found with no more scatter than Gaussian
     * draws give, and with none where few variables matter.
     */
    public static int sign(int draw, int variable) {
        // SplitMix64: Steele, Lea and Flood, "Fast splittable pseudorandom number generators", OOPSLA 2014.
        long mixed = (variable + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return 1 - 2 * ((Integer.bitCount(draw & variable) + (int) (mixed >>> 63)) & 1);
    }

    /** The number of the i-th of a very few draws. Their bits are spread, so that they share few signs. */
    public static int apart(int i) {
        return i * 0x55555 + i / 2 * 0x33333;
    }
}
