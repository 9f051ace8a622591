package dev.lamina.inverse.internal.numeric;

import java.util.concurrent.CancellationException;

/** Lets a long loop be stopped. */
public final class Interrupts {
    private Interrupts() {}

    /** Throws {@link CancellationException} if the thread has been interrupted, and leaves its flag set. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the inversion was interrupted");
        }
    }
}
