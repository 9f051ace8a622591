package dev.lamina.opuc.internal;

/** The coefficients of Szegő's polynomials. */
public final class Polynomials {
    private Polynomials() {}

    /** Φ*ₙ for n parameters, constant term first, in O(n²). Φₙ is its conjugate in reverse. */
    public static Series dual(Series r) {
        int n = r.length();
        Series star = r.zeros(n + 1);
        // Φⱼ starts at index n − j, which multiplies it by z for nothing.
        Series phi = r.zeros(n + 1);
        star.re[0] = 1;
        phi.re[n] = 1;
        for (int j = 0; j < n; j++) {
            Series.rotate(star, 0, phi, n - j - 1, j + 2, r.get(j));
        }
        return star;
    }
}
