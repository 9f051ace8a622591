package dev.lamina.inverse.internal.grid;

import dev.lamina.inverse.Window;
import java.util.function.DoubleUnaryOperator;

/**
 * The window and the optional Gaussian filter, as a function of a frequency's fraction of the top one.
 *
 * @param width the Gaussian's standard deviation in round-trip time, times the top angular frequency
 */
record Taper(Window window, double width) implements DoubleUnaryOperator {
    /** The 10–90% rise of a Gaussian step, in standard deviations. */
    private static final double GAUSSIAN_RISE = 2.5631;

    static Taper of(Settings settings, double topOmega) {
        return new Taper(settings.window, settings.riseTime / GAUSSIAN_RISE * topOmega);
    }

    @Override
    public double applyAsDouble(double x) {
        double edge = switch (window) {
            case TUKEY -> x < 0.5 ? 1 : (1 - Math.cos(2 * Math.PI * x)) / 2;
            case HANN -> (1 + Math.cos(Math.PI * x)) / 2;
            case NONE -> 1;
        };
        return width == 0 ? edge : edge * Math.exp(-x * x * width * width / 2);
    }

    /** The 10–90% rise of a step in round-trip time, times the top angular frequency. */
    double rise() {
        int points = 64;
        double reach = Math.min(1, 8 / width);
        double low = 0;
        double high = 2.5 + 1.5 * width;
        for (int halving = 0; halving < 20; halving++) {
            double t = (low + high) / 2;
            double level = 0.5;
            for (int i = 0; i < points; i++) {
                double x = reach * (i + 0.5) / points;
                level += applyAsDouble(x) * Math.sin(x * t) / (Math.PI * x) * reach / points;
            }
            low = level < 0.9 ? t : low;
            high = level < 0.9 ? high : t;
        }
        return low + high;
    }
}
