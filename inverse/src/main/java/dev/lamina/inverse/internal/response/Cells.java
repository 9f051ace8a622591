package dev.lamina.inverse.internal.response;

/**
 * The grid in time on which a response is peeled. All times are one-way.
 *
 * @param cell Δ, the time across a cell
 * @param lead the matched cells put in front, so that αⱼ arrives from the time (j − lead)·Δ
 * @param resolution the time in which a sharp edge rises from 10% to 90%
 * @param range the time that the sweep tells apart
 */
public record Cells(double cell, int lead, double resolution, double range) {
    /** The cells of a medium that lies on them, seen for so many lags. */
    public static Cells exact(double cell, int lags) {
        return new Cells(cell, 0, cell, lags * cell);
    }

    /** The time at which a row starts. */
    public double time(double row) {
        return (row - lead) * cell;
    }

    /** The resolution in cells. */
    public double blur() {
        return resolution / cell;
    }
}
