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

    /** Receives p and q at a tile's places {@code from} up to {@code to}; place k has the index first + k·direction. */
    private interface Reader {
        void read(Tile tile, int from, int to, int first, int direction);
    }

    /** Takes every step of a ladder at the frequencies below and above each centre. */
    interface Climber {
        void climb(Ladder ladder, Tile[] below, Tile[] above);
    }

    final double[] centres;
    final double[] offsets;

    /** The index in the grid of the first frequency. */
    private final int from;

    private final int count;

    /** The first frequency and half the step, in quarter turns for each unit of time. */
    final DD origin;

    final DD halfStep;

    private final Kernel kernel;
    private final Climber climber;
    private final Tile[] below;
    private final Tile[] above;

    // Each frequency's place and a phase there, made on first use.
    private double[] halfSteps = {};
    private double[] cos = {};
    private double[] sin = {};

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

    /** Writes R at each frequency. */
    void writeReflection(Ladder ladder, double[] re, double[] im) {
        climb(ladder, (tile, start, end, first, direction) -> {
            for (int k = start; k < end; k++) {
                tile.write(k, re, im, from + first + k * direction);
            }
        });
    }

    /** Writes Q and P, times scale·exp(iω·time), in the layout of {@link Resampler}. */
    void writeMatrices(Ladder ladder, DD time, double scale, double[] matrices) {
        if (halfSteps.length == 0) {
            halfSteps = new double[Phases.padded(count)];
            for (int k = 0; k < count; k++) {
                halfSteps[k] = 2 * k;
            }
            cos = new double[halfSteps.length];
            sin = new double[halfSteps.length];
        }
        kernel.cis(halfSteps, Ramp.overIntegers(halfStep.multiply(time), origin.multiply(time)), scale, cos, sin);
        climb(ladder, (tile, start, end, first, direction) -> {
            for (int k = start; k < end; k++) {
                int at = first + k * direction;
                tile.writeMatrix(k, cos[at], sin[at], matrices, Resampler.SIZE * (from + at));
            }
        });
    }

    private void climb(Ladder ladder, Reader reader) {
        for (int centre = 0; centre < centres.length; centre++) {
            below[centre].reset();
            above[centre].reset();
        }
        climber.climb(ladder, below, above);
        for (int centre = 0; centre < centres.length; centre++) {
            int middle = (2 * centre + 1) * offsets.length;
            reader.read(below[centre], Math.max(0, middle - count), offsets.length, middle - 1, -1);
            reader.read(above[centre], 0, Math.min(offsets.length, count - middle), middle, 1);
        }
    }
}
