package dev.lamina.io.internal.touchstone;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The wave of one port or pair, as a real amplitude on each row of a network's matrix. */
final class Wave {
    final double[] amplitudes;

    /** The rows whose amplitude is not zero. */
    final int[] rows;

    /** The sum of the squared amplitudes. */
    final double power;

    Wave(double[] amplitudes) {
        this.amplitudes = amplitudes;
        rows = IntStream.range(0, amplitudes.length)
                .filter(row -> amplitudes[row] != 0)
                .toArray();
        power = Arrays.stream(amplitudes).reduce(0, (sum, amplitude) -> sum + amplitude * amplitude);
    }
}
