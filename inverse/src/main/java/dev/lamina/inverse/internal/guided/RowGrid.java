package dev.lamina.inverse.internal.guided;

/**
 * Rows of equal travel time. Row 0 is the source medium, and reflectivity j lies at the start of row j + 1.
 *
 * @param first the one-way time at which row 0 starts
 * @param width Δ
 * @param count the number of reflectivities, one less than the number of rows
 */
record RowGrid(double first, double width, int count) {
    double start(int row) {
        return first + row * width;
    }

    double centre(int row) {
        return first + (row + 0.5) * width;
    }

    /** The row that holds a time, or the nearest one. */
    int rowAt(double time) {
        return (int) Math.max(0, Math.min(count, Math.floor((time - first) / width)));
    }

    RowGrid withCount(int newCount) {
        return new RowGrid(first, width, newCount);
    }

    /** The same rows seen from the far end of a line of the given length, so that row j there is row count − j here. */
    RowGrid mirrored(double length) {
        return new RowGrid(length - start(count + 1), width, count);
    }
}
