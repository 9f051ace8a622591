package dev.lamina.validation.internal;

import dev.lamina.core.Spectrum;
import dev.lamina.core.TwoPort;
import dev.lamina.inverse.Deembedded;
import dev.lamina.inverse.Deembedding;
import dev.lamina.inverse.Finding;
import dev.lamina.validation.internal.LinePart.Lump;
import dev.lamina.validation.internal.LinePart.Material;
import dev.lamina.validation.internal.LinePart.Stretch;
import dev.lamina.validation.internal.RealisticLine.Ports;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** De-embeds random boards, whose devices are known. The numbers here describe hardware, and tune nothing. */
public final class FixtureStudy {
    private static final int POINTS = 1000;
    private static final double NOISE = 1e-3;
    private static final double MISCALIBRATION = 2e-3;
    /** A result is wrong if its RMS error is above this. */
    private static final double WRONG = 0.02;
    /** The findings that speak of more than the top of the band. */
    private static final Set<Finding.Kind> DOUBTS =
            Set.of(Finding.Kind.AMBIGUOUS, Finding.Kind.EARLY_ECHO, Finding.Kind.LOSS_OR_TAPER, Finding.Kind.MISFIT);

    /** What is known of the fixtures. */
    enum Given {
        THRU,
        OPEN,
        SHORT,
        TIMES
    }

    /** RMS errors over the whole band. */
    record Score(double reflection, double transmission) {
        double worse() {
            return Math.max(reflection, transmission);
        }
    }

    /** A device between two equal fixtures, and a coupon whose impedance is up to 5% off. */
    @SuppressWarnings("ArrayRecordComponent")
    record Board(double[] hertz, List<LinePart> fixture, List<LinePart> coupon, List<LinePart> device, long seed) {

        static Board draw(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            double step = (random.nextBoolean() ? 1e10 : 2e10) / POINTS;
            Material laminate = LineFamily.laminate(random);
            List<LinePart> launch = List.of(
                    Stretch.of(RealisticLine.OHMS, random.nextDouble(20e-12, 70e-12), Material.LOSSLESS),
                    new Lump(random.nextDouble(1e-12), 0),
                    new Lump(0, random.nextDouble(0.3e-9)));
            double ohms = random.nextDouble(38, 58);
            double time = random.nextDouble(0.15e-9, 0.6e-9);
            List<LinePart> device = new ArrayList<>();
            for (int j = random.nextInt(1, 4); j > 0; j--) {
                device.add(Stretch.of(random.nextDouble(25, 90), random.nextDouble(0.1e-9, 0.3e-9), laminate));
            }
            return new Board(
                    IntStream.rangeClosed(1, POINTS).mapToDouble(k -> k * step).toArray(),
                    joined(launch, List.of(Stretch.of(ohms, time, laminate)), List.of()),
                    joined(
                            launch,
                            List.of(Stretch.of(ohms * random.nextDouble(0.95, 1.05), time, laminate)),
                            List.of()),
                    device,
                    random.nextLong());
        }

        /** The last part is turned around. */
        private static List<LinePart> joined(List<LinePart> first, List<LinePart> middle, List<LinePart> last) {
            List<LinePart> parts = new ArrayList<>(last);
            Collections.reverse(parts);
            parts.addAll(0, middle);
            parts.addAll(0, first);
            return parts;
        }

        /** Each measurement has errors of its own. */
        RealisticLine measure(List<LinePart> parts, double load, int index) {
            Ports ports = load == RealisticLine.OHMS ? Ports.TWO : Ports.ONE;
            return new RealisticLine(hertz, parts, ports, load, NOISE, MISCALIBRATION, seed + index);
        }

        TwoPort measurement() {
            return measure(joined(fixture, device, fixture), RealisticLine.OHMS, 0)
                    .twoPort();
        }

        TwoPort thru() {
            return measure(joined(coupon, List.of(), coupon), RealisticLine.OHMS, 1)
                    .twoPort();
        }

        TwoPort truth() {
            return measure(device, RealisticLine.OHMS, 0).exact().twoPort();
        }

        Deembedding method(Given given) {
            double time = fixture.stream().mapToDouble(LinePart::time).sum();
            Spectrum reflect = measure(coupon, given == Given.OPEN ? RealisticLine.OPEN : RealisticLine.SHORT, 2)
                    .reflection();
            return switch (given) {
                case THRU -> Deembedding.create().withThru(thru());
                case OPEN, SHORT -> Deembedding.create().withReflects(reflect, reflect);
                case TIMES -> Deembedding.create().withLeft(time).withRight(time);
            };
        }

        Score score(Given given) {
            return FixtureStudy.score(method(given).removeFrom(measurement()), truth());
        }
    }

    private FixtureStudy() {}

    /** Against a truth whose frequencies are some of the result's. */
    static Score score(Deembedded result, TwoPort truth) {
        TwoPort found = result.twoPort().orElseThrow();
        TwoPort back = found.reversed();
        return new Score(
                rms(found.s11(), truth.s11(), back.s11(), truth.reversed().s11()),
                rms(found.s21(), truth.s21(), back.s21(), truth.reversed().s21()));
    }

    private static double rms(Spectrum found, Spectrum truth, Spectrum foundBack, Spectrum truthBack) {
        double sum = 0;
        for (int j = 0, k = 0; j < truth.size(); j++) {
            while (found.grid().omega(k) < truth.grid().omega(j) * (1 - 1e-9)) {
                k++;
            }
            sum += found.get(k).subtract(truth.get(j)).norm()
                    + foundBack.get(k).subtract(truthBack.get(j)).norm();
        }
        return Math.sqrt(sum / (2 * truth.size()));
    }

    /**
     * How one board came out. A refusal counts as an infinite error.
     *
     * @param whole the worse of its two errors
     * @param usable the same over the band that the result calls usable
     * @param warned whether a finding casts doubt on that band
     */
    record Outcome(double whole, double usable, boolean warned) {
        static Outcome of(Board board, Given given) {
            try {
                Deembedded result = board.method(given).removeFrom(board.measurement());
                TwoPort truth = board.truth();
                double top = 2 * Math.PI * Math.max(result.usableHertz(), board.hertz()[0]);
                return new Outcome(
                        score(result, truth).worse(),
                        score(result, upTo(truth, top)).worse(),
                        result.findings().stream().anyMatch(finding -> DOUBTS.contains(finding.kind())));
            } catch (IllegalArgumentException e) {
                return new Outcome(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, true);
            }
        }
    }

    static TwoPort upTo(TwoPort whole, double top) {
        return TwoPort.of(
                whole.s11().crop(0, top),
                whole.s21().crop(0, top),
                whole.s12().orElseThrow().crop(0, top),
                whole.s22().orElseThrow().crop(0, top));
    }

    /** In ascending order of the error over the whole band. */
    static List<Outcome> outcomes(Given given, long firstSeed, int count) {
        return Trials.run(count, j -> Outcome.of(Board.draw(firstSeed + j), given)).stream()
                .sorted(Comparator.comparingDouble(Outcome::whole))
                .toList();
    }

    /** Prints the manual's table, for a first seed and a number of boards. */
    public static void main(String[] args) {
        int count = Integer.parseInt(args[1]);
        for (Given given : Given.values()) {
            List<Outcome> all = outcomes(given, Long.parseLong(args[0]), count);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.4f | %.4f | %.4f | %.4f | %d |%n",
                    given,
                    all.get(count / 2).whole(),
                    all.get((int) Math.ceil(0.9 * count) - 1).whole(),
                    all.get(count - 1).whole(),
                    all.stream().mapToDouble(Outcome::usable).max().orElseThrow(),
                    all.stream()
                            .filter(one -> one.usable() > WRONG && !one.warned())
                            .count());
        }
    }
}
