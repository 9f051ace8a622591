package dev.lamina.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** A time in microseconds, or a ratio of two, with the half-width of its confidence interval; NaN if it has none. */
record Figure(double value, double margin) {
    Figure over(Figure other) {
        double ratio = value / other.value;
        return new Figure(ratio, ratio * Math.hypot(margin / value, other.margin / other.value));
    }

    /** Three digits, and the margin rounded up to the same place. */
    String asRatio() {
        BigDecimal rounded = digits(value, 3);
        if (Double.isNaN(margin)) {
            return rounded.toPlainString();
        }
        return rounded.toPlainString() + " ± "
                + BigDecimal.valueOf(margin)
                        .setScale(rounded.scale(), RoundingMode.UP)
                        .toPlainString();
    }

    /** Two digits and a unit. */
    String asTime() {
        int thousands = value < 995 ? 0 : value < 995_000 ? 1 : 2;
        String unit = thousands == 0 ? " µs" : thousands == 1 ? " ms" : " s";
        return digits(value / Math.pow(1000, thousands), 2).toPlainString() + unit;
    }

    private static BigDecimal digits(double number, int count) {
        BigDecimal rounded = BigDecimal.valueOf(number).round(new MathContext(count));
        return rounded.setScale(rounded.scale() + count - rounded.precision(), RoundingMode.UNNECESSARY);
    }
}
