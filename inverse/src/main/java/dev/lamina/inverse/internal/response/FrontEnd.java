package dev.lamina.inverse.internal.response;

import dev.lamina.inverse.internal.data.Samples;

/** Step 1 for one kind of data. It is set up once for a frequency grid, and is safe to share between threads. */
@FunctionalInterface
public interface FrontEnd {
    /**
     * The impulse response of samples on that grid.
     *
     * @throws RefusalException if they have none of the kind asked for
     */
    Response respond(Samples samples);
}
