package dev.lamina.inverse;

/** A route from the samples of R to the reflectivities. Costs are for n cells and N samples. */
public enum Method {
    /**
     * The fastest route that the data allow: {@link #SCHUR} or {@link #SUPERFAST} by size, and {@link #RATIONAL} where
     * a periodic medium rings past the record or a few samples hold most of the noise.
     */
    AUTO,
    /** The paper's Steps 1 to 3: Fourier coefficients, moments, then the Szegő recurrence. O(N log N + n²). */
    SZEGO,
    /** Layer stripping on the samples: r = mean(R/z), then invert one Möbius map. O(nN). */
    STRIPPING,
    /** Schur's algorithm on the Fourier coefficients. O(N log N + n²), and the most accurate of the direct routes. */
    SCHUR,
    /** Schur's algorithm by divide and conquer. O(N log N + n log² n). */
    SUPERFAST,
    /**
     * A least-squares fit of R = P/Q to the samples, weighted by their noise, and immune to aliasing. O(nN), then
     * O(n²N) to refine a small noisy problem to the maximum of its likelihood. It needs a {@link Period}. Without one,
     * or where the fit is no better than the Fourier series, a direct route is run and the result names that.
     */
    RATIONAL
}
