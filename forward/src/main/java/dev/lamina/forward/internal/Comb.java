package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import org.apache.commons.numbers.core.DD;

/**
 * A run of evenly spaced frequencies, each written as a centre plus or minus an offset.
 *
 * <p>A phase is then the product of two table entries that are each good to the last place. No error is handed on
 * from one frequency to the next, and a layer needs about 2√N sines in place of N. Centres and offsets are counted in
 * half steps, which makes them integers.
 */
final class Comb {
    static final int LARGEST = Ramp.LARGEST_INTEGER / 4;

    final double[] centres;
    final double[] offsets;

    private final int count;
    private final DD origin;
    private final double halfStep;

    /** The grid's points from {@code from} on, at most {@link #LARGEST} of them, with so many offsets. */
    Comb(FrequencyGrid grid, int from, int count, int width) {
        this.count = count;
        origin = DD.ofProduct(from, grid.step()).add(grid.first());
        halfStep = grid.step() / 2;
        offsets = new double[width];
        for (int k = 0; k < width; k++) {
            offsets[k] = 2 * k + 1;
        }
        centres = new double[divideUp(count, 2 * width)];
        for (int k = 0; k < centres.length; k++) {
            centres[k] = 4 * k * width + 2 * width - 1;
        }
    }

    /** The least width, up to {@code widest}, that covers the points with as few centres as {@code widest} does. */
    static int width(int count, int widest) {
        return divideUp(count, 2 * divideUp(count, 2 * widest));
    }

    static int divideUp(int a, int b) {
        return (a + b - 1) / b;
    }

    /** The angle ω·time at the centres; without its offset, at the offsets. */
    Ramp ramp(double time) {
        DD rate = Ramp.quarters(time);
        return Ramp.overIntegers(rate.multiply(halfStep), rate.multiply(origin));
    }

    /** Writes R at the frequencies around one centre, where the comb's first frequency has the place {@code at}. */
    void write(int centre, Tile below, Tile above, double[] re, double[] im, int at) {
        int middle = (2 * centre + 1) * offsets.length;
        for (int k = 0; k < offsets.length; k++) {
            if (middle - 1 - k < count) {
                below.write(k, re, im, at + middle - 1 - k);
            }
            if (middle + k < count) {
                above.write(k, re, im, at + middle + k);
            }
        }
    }
}
