package dev.lamina.validation.internal;

import dev.lamina.core.Pipe;
import dev.lamina.validation.internal.RealisticPipe.Hole;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Kinds of random pipe, at 10 to 35 °C. A sweep has 1500 points, starts at 20 to 100 Hz and ends at 2 to 5 kHz. Its
 * noise is 0.0003 to 0.01.
 */
public enum PipeFamily {
    /** 0.3 to 1.5 m long, from a radius of 3 to 8 mm to 1.5 to 4 times that. */
    CONE,
    /** Two to four cylinders of 0.15 to 0.5 m, with steps of 15 to 50% in radius. */
    STEPS,
    /** The same, open or closed, with steps of two or three times that go up and down in turn. */
    CHAMBERS,
    /** A cylinder, steps or a cone that widens or narrows, with a cap. */
    CLOSED,
    /** A mouthpiece, a lead pipe, a cylinder and a flaring bell: 1.2 to 4 m. */
    BRASS,
    /** The same with an impedance that is miscalibrated by 1%. */
    MISCALIBRATED,
    /** A cylinder of 1 to 2 mm in radius and 0.2 to 1 m. */
    NARROW,
    /** A cylinder and a cone, of 15 to 40 mm in radius and 0.5 to 3 m. */
    WIDE,
    /** A cylinder or a cone of 6 to 25 cm, open or closed. */
    SHORT,
    /** A cylinder or a cone with an open side hole, of 20 to 70% of its radius. */
    SIDE_HOLE,
    /** A cylinder or a cone, open or closed, with a pinhole of 0.25 to 0.6 mm in radius. */
    LEAK;

    /** Not the number of families, so that a seed's pipe does not depend on which others there are. */
    private static final int STRIDE = 10;

    private static final int POINTS = 1500;
    private static final int BELL_POINTS = 40;

    boolean hasHole() {
        return this == SIDE_HOLE || this == LEAK;
    }

    public RealisticPipe draw(long seed) {
        Draw draw = new Draw(new Random(new Random(seed * STRIDE + name().hashCode()).nextLong()));
        boolean closed = shape(draw);
        Pipe pipe =
                Pipe.of(draw.column(0), draw.column(1)).withClosedEnd(closed).withTemperature(draw.between(10, 35));
        double lowest = draw.between(20, 100);
        double highest = draw.between(2000, 5000);
        double[] hertz = new double[POINTS];
        Arrays.setAll(hertz, k -> lowest + (highest - lowest) * k / (POINTS - 1));
        return new RealisticPipe(
                pipe, draw.hole, hertz, draw.between(3e-4, 1e-2), this == MISCALIBRATED ? 0.01 : 0, seed);
    }

    /** Lays out the points, and says whether the end is closed. */
    private boolean shape(Draw draw) {
        switch (this) {
            case CONE -> draw.start(3e-3, 8e-3).add(draw.between(0.3, 1.5), draw.between(1.5, 4));
            case STEPS -> steps(draw);
            case CHAMBERS -> {
                draw.start(3e-3, 6e-3).add(draw.between(0.15, 0.5), 1);
                for (int step = 0, count = 1 + draw.random.nextInt(3); step < count; step++) {
                    draw.add(0, Math.pow(draw.between(2, 3), step % 2 == 0 ? 1 : -1))
                            .add(draw.between(0.15, 0.5), 1);
                }
            }
            case CLOSED -> {
                if (draw.coin()) {
                    steps(draw);
                } else {
                    draw.start(4e-3, 12e-3).add(draw.between(0.3, 1.5), draw.coin() ? 1 : draw.between(0.5, 2.5));
                }
            }
            case BRASS, MISCALIBRATED -> brass(draw);
            case NARROW -> draw.start(1e-3, 2e-3).add(draw.between(0.2, 1), 1);
            case WIDE ->
                draw.start(15e-3, 25e-3)
                        .add(draw.between(0.25, 1.5), 1)
                        .add(draw.between(0.25, 1.5), draw.between(1, 1.6));
            case SHORT -> draw.start(3e-3, 8e-3).add(draw.between(0.06, 0.25), draw.coin() ? 1 : draw.between(0.7, 2));
            case SIDE_HOLE, LEAK -> {
                double growth = draw.coin() ? 1 : draw.between(1.1, 1.5);
                draw.start(4e-3, 9e-3).add(draw.between(0.1, 0.5), growth);
                double radius = this == LEAK ? draw.between(0.25e-3, 0.6e-3) : draw.radius * draw.between(0.2, 0.7);
                draw.hole = new Hole(draw.x, radius, draw.between(2e-3, 6e-3));
                draw.add(draw.between(0.1, 0.5), growth);
            }
        }
        return this == CLOSED || ((this == SHORT || this == LEAK || this == CHAMBERS) && draw.coin());
    }

    private static void steps(Draw draw) {
        draw.start(4e-3, 10e-3).add(draw.between(0.15, 0.5), 1);
        for (int left = 1 + draw.random.nextInt(3); left > 0; left--) {
            draw.add(0, Math.pow(draw.between(1.15, 1.5), draw.coin() ? 1 : -1)).add(draw.between(0.15, 0.5), 1);
        }
    }

    /** The bell is a Bessel horn: its radius grows as a power of the distance to a point beyond its mouth. */
    private static void brass(Draw draw) {
        double length = draw.between(1.2, 4);
        draw.start(8e-3, 13e-3)
                .add(draw.between(4e-3, 8e-3), 0.7)
                .add(draw.between(4e-3, 12e-3), draw.between(0.33, 0.45))
                .add(draw.between(0.05, 0.08), draw.between(1.6, 2))
                .add(length * draw.between(0.1, 0.2), draw.between(1.1, 1.4))
                .add(length * draw.between(0.2, 0.5), 1);
        double bell = length - draw.x;
        double flare = draw.between(0.55, 0.85);
        double growth = Math.pow(draw.between(8, 16), 1.0 / BELL_POINTS);
        double distance = bell / (1 - Math.pow(growth, -BELL_POINTS / flare));
        for (int j = 0; j < BELL_POINTS; j++) {
            double next = distance * Math.pow(growth, -1 / flare);
            draw.add(distance - next, growth);
            distance = next;
        }
    }

    private static final class Draw {
        final Random random;
        final List<double[]> points = new ArrayList<>();
        Hole hole = Hole.NONE;
        double x;
        double radius;

        Draw(Random random) {
            this.random = random;
        }

        /** Evenly in the logarithm. */
        double between(double low, double high) {
            return low * Math.pow(high / low, random.nextDouble());
        }

        boolean coin() {
            return random.nextBoolean();
        }

        Draw start(double low, double high) {
            radius = between(low, high);
            return add(0, 1);
        }

        Draw add(double length, double growth) {
            x += length;
            radius *= growth;
            points.add(new double[] {x, radius});
            return this;
        }

        double[] column(int index) {
            return points.stream().mapToDouble(point -> point[index]).toArray();
        }
    }
}
