package dev.lamina.cli;

import dev.lamina.io.Chart;
import dev.lamina.io.Series;
import java.io.IOException;

/** Loads fonts and the chart library on another core, while this one reads and inverts. */
final class Warmup {
    private Warmup() {}

    static void charts() {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Thread thread = new Thread(Warmup::draw, "chart warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void draw() {
        try {
            double[] points = {0, 1};
            Chart.create().withSeries(Series.steps("warm-up", points, points)).toPng();
        } catch (IOException expected) {
            // The real chart meets the same failure, and reports it.
        }
    }
}
