package dev.lamina.forward.internal;

import dev.lamina.core.FrequencyGrid;
import dev.lamina.core.internal.fft.Fft;
import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/**
 * The chirp-z transform: a real polynomial in z = e^(iω·time) at a block of evenly spaced ω, for any spacing.
 *
 * <p>Since mk = (m² + k² − (k − m)²)/2, the sum over m is a convolution between two multiplications by a chirp. Angles
 * are reduced in double-double arithmetic, as m² times a rounded angle would keep few digits.
 */
final class Chirp {
    private final FrequencyGrid grid;
    private final DD time;
    private final Fft fft;
    private final int terms;

    /** Half the angle of z from one frequency to the next, in quarter turns. */
    private final DD rate;

    private final Table filter;
    private final Table after;
    private final double[] re;
    private final double[] im;
    private Table before;

    /** For polynomials of up to so many terms, at the grid's first block. */
    Chirp(FrequencyGrid grid, DD time, int terms) {
        this.grid = grid;
        this.time = time;
        this.terms = terms;
        fft = Fft.of(size(terms, grid.size()));
        rate = Ramp.reduced(Ramp.quarters(grid.step() / 2).multiply(time));
        int count = Math.min(grid.size(), fft.size() - terms + 1);
        after = Table.phases(Math.max(count, terms), DD.ZERO, DD.ZERO, rate);
        filter = new Table(fft.size());
        for (int lag = 1 - terms; lag < count; lag++) {
            filter.re[terms - 1 + lag] = after.re[Math.abs(lag)] / fft.size();
            filter.im[terms - 1 + lag] = -after.im[Math.abs(lag)] / fft.size();
        }
        fft.forward(filter.re, filter.im);
        re = new double[fft.size()];
        im = new double[fft.size()];
        before = before(0);
    }

    /** The length of the transforms: enough for the whole grid, but no more than a few times the polynomial. */
    static int size(int terms, int frequencies) {
        int wanted = Math.min(terms + frequencies - 1, Math.max(2 * terms, Math.min(4 * terms, 1 << 18)));
        return Math.max(Fft.SHORTEST, 2 * Integer.highestOneBit(wanted - 1));
    }

    /** The number of frequencies in a block. */
    int block() {
        return fft.size() - terms + 1;
    }

    /** Moves to the block that starts at this index of the grid. */
    void moveTo(int from) {
        before = before(from);
    }

    private Table before(int from) {
        return Table.phases(terms, DD.ZERO, angle(grid, from, time), rate);
    }

    /** The polynomial's values at the first {@code count} frequencies of the block. */
    Table evaluate(double[] coefficients, int count) {
        int used = Math.min(coefficients.length, terms);
        for (int m = 0; m < used; m++) {
            re[m] = coefficients[m] * before.re[m];
            im[m] = coefficients[m] * before.im[m];
        }
        Arrays.fill(re, used, re.length, 0);
        Arrays.fill(im, used, im.length, 0);
        fft.forward(re, im);
        filter.multiply(re, im);
        fft.backward(re, im);
        Table values = new Table(count);
        System.arraycopy(re, terms - 1, values.re, 0, count);
        System.arraycopy(im, terms - 1, values.im, 0, count);
        after.multiply(values.re, values.im);
        return values;
    }

    /** ω·time in quarter turns, at one index of a uniform grid. */
    static DD angle(FrequencyGrid grid, int index, DD time) {
        return Ramp.reduced(Ramp.quarters(1)
                .multiply(time)
                .multiply(DD.ofProduct(index, grid.step()).add(grid.first())));
    }
}
