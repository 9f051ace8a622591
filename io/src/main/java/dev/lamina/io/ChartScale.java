package dev.lamina.io;

import dev.lamina.io.internal.DecimalWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** An axis fitted to its data: the map from values to the unit interval, and round ticks along it. */
final class ChartScale {
    /** Far enough outside the plot that clamping there does not visibly bend a line. */
    private static final double FAR = 1e4;

    /** Keeps the difference of two coordinates finite. */
    private static final double LARGEST = 1e307;

    /** A narrower range than this, relative to its values, is drawn as a constant. */
    private static final double FLAT = 1e-9;

    record Tick(double position, String label) {}

    private final boolean log;
    private final double low;
    private final double high;

    private ChartScale(boolean log, double low, double high) {
        boolean flat = high - low <= FLAT * Math.max(log ? 1 : 1e-290, Math.max(Math.abs(low), Math.abs(high)));
        double room = !flat ? 0 : log || Math.abs(low) < 1e-290 ? 1 : Math.abs(low) / 10;
        this.log = log;
        this.low = low - room;
        this.high = high + room;
    }

    static ChartScale horizontal(Chart chart) {
        Extent extent = new Extent(chart.x.log());
        boolean markers = false;
        for (Series series : chart.series) {
            markers |= series.shape == Series.Shape.MARKERS;
            for (double x : series.x) {
                extent.include(x);
            }
        }
        return extent.toScale(chart.x, markers ? 0.03 : 0);
    }

    /** Fits what is in view. Bands and untrusted series can be wild, so they may widen the range only so far. */
    static ChartScale vertical(Chart chart, ChartScale horizontal) {
        Extent firm = new Extent(chart.y.log());
        Extent loose = new Extent(chart.y.log());
        for (Series series : chart.series) {
            Extent extent = series.role == Series.Role.UNTRUSTED ? loose : firm;
            int reach = series.shape == Series.Shape.STEPS ? 1 : 0;
            for (int k = 0; k < series.y.length; k++) {
                if (horizontal.position(series.x[k]) <= 1
                        && horizontal.position(series.x[Math.min(k + reach, series.x.length - 1)]) >= 0) {
                    extent.include(series.y[k]);
                    if (series.band != null) {
                        loose.include(series.y[k] - series.band[k]);
                        loose.include(series.y[k] + series.band[k]);
                    }
                }
            }
        }
        double room = firm.high > firm.low ? (firm.high - firm.low) / 3 : Double.POSITIVE_INFINITY;
        loose.low = Math.min(firm.low, firm.low > firm.high ? loose.low : Math.max(loose.low, firm.low - room));
        loose.high = Math.max(firm.high, firm.low > firm.high ? loose.high : Math.min(loose.high, firm.high + room));
        return loose.toScale(chart.y, 0.07);
    }

    /** Where a value lies, from 0 to 1 within the plot; NaN if it cannot be drawn. */
    double position(double value) {
        return Double.isFinite(value) && !(log && value <= 0) ? edge(value) : Double.NaN;
    }

    /** As {@link #position}, but for the edge of an area, which runs off the plot where a point would vanish. */
    double edge(double value) {
        double coordinate = log ? Math.log10(Math.max(value, 0)) : value;
        return Math.max(-FAR, Math.min(FAR, (coordinate - low) / (high - low)));
    }

    /** At most about {@code most} ticks, at round values. */
    List<Tick> ticks(int most) {
        List<BigDecimal> values = new ArrayList<>();
        if (log && high - low >= 1) {
            int stride = (int) Math.ceil((high - low) / most);
            int[] multiples = 3 * (high - low) <= most ? new int[] {1, 2, 5} : new int[] {1};
            for (int decade = Math.floorDiv((int) Math.floor(low), stride) * stride; decade <= high; decade += stride) {
                for (int multiple : multiples) {
                    values.add(BigDecimal.valueOf(multiple, -decade));
                }
            }
        } else {
            double from = log ? Math.pow(10, Math.max(-300, Math.min(low, 300))) : low;
            double span = log ? from * (Math.pow(10, high - low) - 1) : high - low;
            int decade = (int) Math.floor(Math.log10(span / most));
            double least = span / most / Math.pow(10, decade);
            int multiple = least <= 1 ? 1 : least <= 2 ? 2 : least <= 5 ? 5 : 10;
            long first = (long) Math.floor(from / (multiple * Math.pow(10, decade)));
            for (long k = first; k <= first + most + 1; k++) {
                values.add(BigDecimal.valueOf(k * multiple, -decade));
            }
        }
        return label(values);
    }

    /** One axis has one notation, so that its labels can be compared at a glance. */
    private List<Tick> label(List<BigDecimal> values) {
        List<BigDecimal> shown = new ArrayList<>();
        boolean plain = true;
        for (BigDecimal value : values) {
            if (Math.abs(position(value.doubleValue()) - 0.5) <= 0.5 + 1e-6) {
                double size = Math.abs(value.doubleValue());
                plain &= size == 0 || (size >= 1e-4 && size < 1e6);
                shown.add(value.stripTrailingZeros());
            }
        }
        List<Tick> ticks = new ArrayList<>();
        for (BigDecimal value : shown) {
            int exponent = plain || value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
            StringBuilder text = new StringBuilder(
                    DecimalWriter.format(value.movePointLeft(exponent).doubleValue()));
            if (exponent != 0) {
                text.append('e').append(exponent);
            }
            ticks.add(new Tick(position(value.doubleValue()), text.toString().replace('-', '−')));
        }
        return ticks;
    }

    /** The least and greatest coordinates seen, which are logarithms on a logarithmic axis. */
    private static final class Extent {
        private final boolean log;
        private double low = Double.POSITIVE_INFINITY;
        private double high = Double.NEGATIVE_INFINITY;

        Extent(boolean log) {
            this.log = log;
        }

        void include(double value) {
            double coordinate = log ? Math.log10(value) : value;
            if (Double.isFinite(coordinate)) {
                coordinate = Math.max(-LARGEST, Math.min(coordinate, LARGEST));
                low = Math.min(low, coordinate);
                high = Math.max(high, coordinate);
            }
        }

        ChartScale toScale(Chart.Axis axis, double margin) {
            if (!Double.isNaN(axis.min())) {
                Extent given = new Extent(log);
                given.include(axis.min());
                given.include(axis.max());
                return new ChartScale(log, given.low, given.high);
            }
            double room = margin * (high - low);
            return low > high ? new ChartScale(log, 0, 1) : new ChartScale(log, low - room, high + room);
        }
    }
}
