package dev.lamina.inverse;

/** How well a fit explains its data. */
public enum Verdict {
    /** What is left is noise, and the data fix every part of the answer. */
    GOOD,
    /** What is left is small, but more than noise, as it is for any measured line. The error bars allow for it. */
    APPROXIMATE,
    /** Much is left unexplained, or the data do not fix the answer. Do not rely on it. */
    POOR
}
