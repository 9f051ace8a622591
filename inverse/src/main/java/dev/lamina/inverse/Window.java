package dev.lamina.inverse;

/** The taper that takes a spectrum to zero at the top of its band. It trades resolution against ripple. */
public enum Window {
    /** Flat over the lower half of the band, then a raised cosine. It keeps the height of short sections. */
    TUKEY,
    /** A raised cosine over the whole band. It has less overshoot, and reads short sections low. */
    HANN,
    /** No taper: the sharpest edges, with ripple that dies away slowly. */
    NONE
}
