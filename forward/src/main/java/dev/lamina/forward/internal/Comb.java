package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.core.DD;

/**
 * A run of evenly spaced frequencies, each written as a centre plus or minus an offset.
 *
 * <p>A phase is then the product of two table entries that are each good to the last place. No error is handed on
 * from one frequency to the next, and a layer needs about 2√N sines in place of N. Centres and offsets are counted in
 * half steps, which makes them integers. A comb serves one thread.
 */
final class Comb {
    private static final int LARGEST = Ramp.LARGEST_INTEGER / 4;

    /** Receives p and q at the frequency that has the place {@code k} in a tile and {@code index} in the grid. */
    interface Reader {
        void read(Tile tile, int k, int index);
    }

    /** Takes every step of a ladder at the frequencies below and above each centre. */
    interface Climber {
        void climb(Ladder ladder, Tile[] below, Tile[] above);
    }

    final double[] centres;
    final double[] offsets;

    /** The index in the grid of the first frequency. */
    final int from;

    final int count;

    /** The first frequency and half the step, in quarter turns for each unit of time. */
    final DD origin;

    final DD halfStep;

    private final Kernel kernel;
    private final Climber climber;
    private final Tile[] below;
    private final Tile[] above;

    private Comb(FrequencyGrid grid, int from, int count, Kernel kernel) {
        int width = kernel.combWidth(count);
        this.kernel = kernel;
        this.from = from;
        this.count = count;
        origin = Ramp.quarters(1).multiply(DD.ofProduct(from, grid.step()).add(grid.first()));
        halfStep = Ramp.quarters(grid.step() / 2);
        offsets = new double[width];
        for (int k = 0; k < width; k++) {
            offsets[k] = 2 * k + 1;
        }
        centres = new double[divideUp(count, 2 * width)];
        below = new Tile[centres.length];
        above = new Tile[centres.length];
        for (int k = 0; k < centres.length; k++) {
            centres[k] = 4 * k * width + 2 * width - 1;
            below[k] = new Tile(width);
            above[k] = new Tile(width);
        }
        climber = kernel.climber(this);
    }

    /** As few combs as hold the points {@code from} up to {@code to} of a uniform grid. */
    static List<Comb> covering(FrequencyGrid grid, int from, int to, Kernel kernel) {
        List<Comb> combs = new ArrayList<>();
        int share = divideUp(to - from, divideUp(to - from, LARGEST));
        for (int first = from; first < to; first += share) {
            int count = Math.min(share, to - first);
            combs.add(new Comb(grid, first, count, kernel));
        }
        return combs;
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
        return Ramp.overIntegers(halfStep.multiply(time), origin.multiply(time));
    }

    /** Returns scale·cos and scale·sin of ω·time at each frequency, and at a few beyond the last. */
    double[][] cis(DD time, double scale) {
        double[] halfSteps = new double[Phases.padded(count)];
        for (int k = 0; k < count; k++) {
            halfSteps[k] = 2 * k;
        }
        double[][] phases = {new double[halfSteps.length], new double[halfSteps.length]};
        Ramp ramp = Ramp.overIntegers(halfStep.multiply(time), origin.multiply(time));
        kernel.cis(halfSteps, ramp, scale, phases[0], phases[1]);
        return phases;
    }

    /** Takes every step of the ladder at each frequency. */
    void climb(Ladder ladder, Reader reader) {
        for (int centre = 0; centre < centres.length; centre++) {
            below[centre].reset();
            above[centre].reset();
        }
        climber.climb(ladder, below, above);
        for (int centre = 0; centre < centres.length; centre++) {
            int middle = (2 * centre + 1) * offsets.length;
            for (int k = Math.max(0, middle - count); k < offsets.length; k++) {
                reader.read(below[centre], k, from + middle - 1 - k);
            }
            for (int k = 0; k < Math.min(offsets.length, count - middle); k++) {
                reader.read(above[centre], k, from + middle + k);
            }
        }
    }
}
