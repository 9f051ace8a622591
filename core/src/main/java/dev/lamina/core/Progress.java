package dev.lamina.core;

/** Hears how far a long computation has come. It is called on the computing thread, and should return quickly. */
@FunctionalInterface
public interface Progress {
    /** Ignores every report. */
    Progress NONE = (stage, fraction) -> {};

    /**
     * Reports progress.
     *
     * @param stage a few words on the work in hand
     * @param fraction an estimate of how much of the whole is done, from 0 to 1
     */
    void report(String stage, double fraction);
}
