package dev.lamina.inverse.internal.data;

import dev.lamina.inverse.Finding;
import dev.lamina.inverse.RefusalException;
import dev.lamina.inverse.internal.numeric.Statistics;
import dev.lamina.opuc.BreakdownException;
import dev.lamina.opuc.Schur;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the echoes lie in one period of an impulse response, and which way time runs in it.
 *
 * <p>The end of such a record is both late time and negative time. Echoes there come from near the sweep's range, from
 * in front of the reference plane, or from data in the opposite sign convention, which reverses the record. Only their
 * shape can tell: loss leaves a tail behind each echo, and multiple echoes follow their causes.
 *
 * @param record the response or its envelope, from lag 0
 * @param blur how many lags to either side a band-limited echo covers
 * @param range the one-way time that the whole record spans
 */
@SuppressWarnings("ArrayRecordComponent")
public record Causality(double[] record, int blur, double range) {
    /** A port extension is too long by at most this share of the range. */
    public static final double EARLY_SHARE = 1.0 / 32;

    /** How many times the energy of the first half another part must hold to be where the echoes lie. */
    private static final double DOMINANT = 4;
    /** The fewest lags in which energies can be compared. */
    private static final int FEWEST_LAGS = 4;
    /** The share of an echo at time zero that leaks beyond its blur. */
    private static final double LEAK = 0.01;
    /** In deviations of the noise: what it does not reach by chance. */
    private static final double DEVIATIONS = 4;
    /** In blurs: a tail is looked for from here, where the side lobes have died, for one blur more. */
    private static final double TAIL_FROM = 0.75;
    /** Against the strongest echo, a smooth taper's skirt is below this there. */
    private static final double SKIRT = 2e-4;
    /** And its side lobes are below this everywhere. */
    private static final double SIDE_LOBE = 5e-3;
    /** Descriptions that differ by less than this factor, and one nat, differ by chance. */
    private static final double SIMPLER = 1.1;
    /** Two resamplings also fill the gap differently, so their descriptions must differ by more. */
    private static final double SHARPER = 1.3;
    /** Behind a reflection this strong, peeling amplifies noise whichever way it runs. */
    private static final double TOTAL = 0.9;

    /** Where most of the energy lies. */
    public enum Arrival {
        FIRST_HALF,
        SECOND_HALF,
        LAST_QUARTER
    }

    /** Which way time runs. */
    public enum Direction {
        FORWARDS,
        BACKWARDS,
        UNKNOWN
    }

    /** Where most of the energy lies. Lags that the user has asked for, and so vouches for, count as early. */
    public Arrival arrival(int asked) {
        int n = record.length;
        int end = n - blur;
        if (n / 2 - blur < FEWEST_LAGS) {
            return Arrival.FIRST_HALF;
        }
        int half = Math.max(n / 2, Math.min(asked + 1, end));
        double atZero = Statistics.energy(record, 0, blur + 1) + Statistics.energy(record, end, n);
        double early = Statistics.energy(record, blur + 1, half) + LEAK * atZero;
        // In a short record, noise alone often makes one half several times the other.
        double margin = Math.max(DOMINANT, Math.pow(Statistics.chiSquareBound(n / 4.0, DEVIATIONS), 2));
        if (Statistics.energy(record, Math.max(n - n / 4, half), end) > margin * early) {
            return Arrival.LAST_QUARTER;
        }
        return Statistics.energy(record, half, end) > margin * early ? Arrival.SECOND_HALF : Arrival.FIRST_HALF;
    }

    /** The lag of the strongest echo in the second half. */
    public int peak() {
        int peak = record.length / 2;
        for (int j = peak; j < record.length - blur; j++) {
            peak = Math.abs(record[j]) > Math.abs(record[peak]) ? j : peak;
        }
        return peak;
    }

    /** The one-way time of {@link #peak}, taken as late. */
    public double peakTime() {
        return range * peak() / record.length;
    }

    /** Which way time runs, by loss if that shows and otherwise by multiple echoes. */
    public Direction direction() {
        Direction byLoss = byLoss();
        return byLoss == Direction.UNKNOWN ? byMultiples() : byLoss;
    }

    /**
     * Whether its echoes are more compact than those of another reading of the same samples. On a grid that is offset
     * from the harmonics, an echo put a whole range away from its place has a false phase, which spreads it out.
     */
    public boolean isSharperThan(Causality other) {
        double floor = Math.max(DEVIATIONS * noise(), SIDE_LOBE * Math.abs(record[peak()]));
        return other.extent(floor) > SHARPER * extent(floor) + 1;
    }

    private double extent(double floor) {
        double level = Statistics.median(record);
        return nats(Arrays.stream(record).map(value -> value - level).toArray(), floor);
    }

    /** Which way the tail of the strongest late echo points. The record must have a smooth taper. */
    private Direction byLoss() {
        int peak = peak();
        double least = Math.max(DEVIATIONS * noise(), SKIRT * Math.abs(record[peak]));
        double[] after = beside(peak, 1);
        double[] before = beside(peak, -1);
        double difference = Statistics.median(after) - Statistics.median(before);
        double[] tail = difference > 0 ? after : before;
        // A tail has the echo's sign and dies away. Other echoes do neither.
        double level = Math.min(Statistics.median(after), Statistics.median(before));
        boolean smooth =
                IntStream.range(1, tail.length).allMatch(d -> tail[d] > level && tail[d] < tail[d - 1] + least);
        if (!(smooth && Math.abs(difference) > least)) {
            return Direction.UNKNOWN;
        }
        return difference > 0 ? Direction.FORWARDS : Direction.BACKWARDS;
    }

    /**
     * Which way peeling the second half leaves the simpler medium: the right way it removes multiple echoes, and the
     * wrong way it adds some. The record must be real, with a smooth taper or none.
     */
    public Direction byMultiples() {
        double[] forwards = Arrays.copyOfRange(record, record.length / 2, record.length);
        if (Math.abs(Statistics.sum(forwards, 0, forwards.length)) > TOTAL) {
            return Direction.UNKNOWN;
        }
        double[] backwards = new double[forwards.length];
        Arrays.setAll(backwards, j -> forwards[forwards.length - 1 - j]);
        double floor = Math.max(DEVIATIONS * noise(), SIDE_LOBE * Math.abs(record[peak()]));
        double one = complexity(forwards, floor);
        double other = complexity(backwards, floor);
        if (!(Math.max(one, other) > SIMPLER * Math.min(one, other) + 1)) {
            return Direction.UNKNOWN;
        }
        return one < other ? Direction.FORWARDS : Direction.BACKWARDS;
    }

    /** What it takes to describe the values down to a floor. */
    private static double nats(double[] values, double floor) {
        return Arrays.stream(values)
                .map(value -> Math.log(Math.max(1, Math.abs(value) / floor)))
                .sum();
    }

    private static double complexity(double[] alpha, double floor) {
        try {
            return nats(Schur.parameters(alpha), floor);
        } catch (BreakdownException e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** The refusal of echoes in the last quarter. It gives each cause that is left, and what settles it. */
    public RefusalException refusal(Direction direction, Units units) {
        String late = Text.format(
                "If the device is about %s long, near the sweep's range of %s, sweep with a finer step",
                units.time(peakTime()), units.time(range));
        String ahead = units.time(range - peakTime());
        if (direction == Direction.BACKWARDS) {
            return new RefusalException(
                    RefusalException.Kind.SIGN_CONVENTION,
                    "the echoes run backwards in time, as they do in the opposite sign convention. If the strongest"
                            + " belongs at " + ahead + ", conjugate the data. " + late);
        }
        return new RefusalException(
                RefusalException.Kind.EARLY_ECHO,
                "the strongest echo comes " + ahead + " before time zero. If it belongs that long after, the data use"
                        + " the opposite sign convention. If it belongs at zero, the reference plane lies beyond it,"
                        + " as after too long a port extension. " + late);
    }

    /** What to say of late echoes that are taken as they stand. */
    public Finding finding(Direction direction, Units units) {
        String where = Text.format(
                "The strongest echo lies at %s, late in the sweep's range of %s.",
                units.time(peakTime()), units.time(range));
        String other = direction == Direction.FORWARDS
                ? ""
                : " Data in the opposite sign convention, from an echo at " + units.time(range - peakTime())
                        + ", would look the same.";
        return Finding.at(
                direction == Direction.FORWARDS ? Finding.Kind.RANGE : Finding.Kind.AMBIGUOUS,
                peakTime(),
                where + other + " A sweep with a finer step would settle where it belongs.");
    }

    /** The lags to one side of an echo, outwards, with its sign taken out. */
    private double[] beside(int peak, int side) {
        double[] values = new double[blur + 1];
        Arrays.setAll(
                values,
                d -> Math.signum(record[peak])
                        * record[Math.floorMod(peak + side * ((int) (TAIL_FROM * blur) + d), record.length)]);
        return values;
    }

    /** The deviation of one lag, from differences across an echo's width, which neither echoes nor offsets move. */
    private double noise() {
        double[] steps = new double[record.length];
        Arrays.setAll(steps, j -> Math.abs(record[j] - record[(j + blur / 2 + 1) % record.length]));
        return Statistics.median(steps) / Statistics.GAUSSIAN_MEDIAN / Math.sqrt(2);
    }
}
