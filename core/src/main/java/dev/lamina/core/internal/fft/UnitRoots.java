package dev.lamina.core.internal.fft;

/** The parts of exp(2πik/n). The angle is reduced in integers to an eighth of a turn, so each is good to an ulp. */
public final class UnitRoots {
    private UnitRoots() {}

    public static double cos(long k, long n) {
        return quarterTurns(4 * Math.floorMod(k, n), n);
    }

    public static double sin(long k, long n) {
        return quarterTurns(4 * Math.floorMod(k, n) + 3 * n, n);
    }

    /** The cosine of k/n quarter turns. */
    private static double quarterTurns(long k, long n) {
        long whole = (2 * k + n) / (2 * n);
        double rest = Math.PI / 2 * ((double) (k - whole * n) / n);
        return switch ((int) (whole & 3)) {
            case 0 -> Math.cos(rest);
            case 1 -> -Math.sin(rest);
            case 2 -> -Math.cos(rest);
            default -> Math.sin(rest);
        };
    }
}
