package dev.lamina.core.internal;

/** Argument checks whose messages name the value at fault. Each returns its argument. */
public final class Require {
    private Require() {}

    public static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " must be finite, but is " + value);
        }
        return value;
    }

    public static double[] finite(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                finite(name + "[" + i + "]", values[i]);
            }
        }
        return values;
    }

    public static double positive(String name, double value) {
        if (!isPositive(value)) {
            throw new IllegalArgumentException(name + " must be positive and finite, but is " + value);
        }
        return value;
    }

    public static double[] positive(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!isPositive(values[i])) {
                positive(name + "[" + i + "]", values[i]);
            }
        }
        return values;
    }

    public static double notNegative(String name, double value) {
        if (finite(name, value) < 0) {
            throw new IllegalArgumentException(name + " must not be negative, but is " + value);
        }
        return value;
    }

    public static int atLeast(String name, int value, int minimum) {
        if (value < minimum) {
            throw new IllegalArgumentException(name + " must be at least " + minimum + ", but is " + value);
        }
        return value;
    }

    public static void length(String name, int actual, int expected) {
        if (actual != expected) {
            throw new IllegalArgumentException("expected " + expected + " " + name + ", found " + actual);
        }
    }

    private static boolean isPositive(double value) {
        return value > 0 && value < Double.POSITIVE_INFINITY;
    }
}
