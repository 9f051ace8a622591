package dev.lamina.inverse.internal.response.tapered;

import dev.lamina.inverse.Window;
import dev.lamina.inverse.internal.data.Settings;
import java.util.function.DoubleUnaryOperator;

/**
 * The window and the optional Gaussian filter, as a function of a frequency's fraction of the top one.
 *
 * @param width the Gaussian's standard deviation in round-trip time, times the top angular frequency
 */
public record Taper(Window window, double width) implements DoubleUnaryOperator {
    /** The 10–90% rise of a Gaussian step, in standard deviations. */
    private static final double GAUSSIAN_RISE = 2.5631;
    /** Points of the midpoint rule, and halvings of the bracket: the rise is then good to four digits. */
    private static final int POINTS = 64;

    private static final int HALVINGS = 20;
    /** In deviations: where the Gaussian has fallen to rounding. */
    private static final double GAUSSIAN_REACH = 8;
    /** Half the rise is under the first of these for every window, plus the second times the width. */
    private static final double WINDOW_BRACKET = 2.5;

    private static final double GAUSSIAN_BRACKET = 1.5;
    private static final double TOP_OF_RISE = 0.9;

    public static Taper of(Settings settings, double topOmega) {
        return new Taper(settings.window, settings.riseTime / GAUSSIAN_RISE * topOmega);
    }

    @Override
    public double applyAsDouble(double x) {
        double edge = switch (window) {
            case TUKEY -> x < 0.5 ? 1 : (1 - Math.cos(2 * Math.PI * x)) / 2;
            case HANN -> (1 + Math.cos(Math.PI * x)) / 2;
            case NONE -> 1;
        };
        return edge * gaussian(x);
    }

    /** The Gaussian filter alone. */
    public double gaussian(double x) {
        return width == 0 ? 1 : Math.exp(-x * x * width * width / 2);
    }

    /** The 10–90% rise of a step in round-trip time, times the top angular frequency. */
    public double rise() {
        double reach = Math.min(1, GAUSSIAN_REACH / width);
        double low = 0;
        double high = WINDOW_BRACKET + GAUSSIAN_BRACKET * width;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double t = (low + high) / 2;
            double level = 0.5;
            for (int i = 0; i < POINTS; i++) {
                double x = reach * (i + 0.5) / POINTS;
                level += applyAsDouble(x) * Math.sin(x * t) / (Math.PI * x) * reach / POINTS;
            }
            low = level < TOP_OF_RISE ? t : low;
            high = level < TOP_OF_RISE ? high : t;
        }
        return low + high;
    }
}
