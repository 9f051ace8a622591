package dev.lamina.io;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;

/** The key below a panel, in centred rows. XChart's own neither wraps nor keeps its entries on one baseline. */
final class ChartLegend {
    private static final int SAMPLE = 30;
    private static final int GAP = 8;
    private static final int SPACING = 28;
    private static final int ROW = 24;
    private static final int MAX_ROWS = 4;

    private record Entry(String label, Color colour, BasicStroke stroke, boolean markers, int row, int offset) {}

    private final FontMetrics text;
    private final int width;
    private final List<Entry> entries = new ArrayList<>();
    private final int[] used = new int[MAX_ROWS];
    private int rows;

    ChartLegend(FontMetrics text, int width) {
        this.text = text;
        this.width = width;
    }

    void add(Series series, Color colour, BasicStroke stroke) {
        String label = ChartPainter.fit(series.name, text, width / 2);
        int size = SAMPLE + GAP + text.stringWidth(label) + SPACING;
        int row = rows == 0 || used[rows - 1] + size > width ? rows : rows - 1;
        if (!label.isEmpty() && row < MAX_ROWS) {
            entries.add(new Entry(label, colour, stroke, series.shape == Series.Shape.MARKERS, row, used[row]));
            used[row] += size;
            rows = row + 1;
        }
    }

    int height() {
        return rows * ROW;
    }

    void paint(Graphics2D g, int centre, int top) {
        for (Entry entry : entries) {
            int x = centre - (used[entry.row] - SPACING) / 2 + entry.offset;
            int y = top + entry.row * ROW + ROW / 2;
            g.setColor(entry.colour);
            g.setStroke(entry.stroke);
            if (entry.markers) {
                g.fillOval(x + SAMPLE - 12, y - 4, 8, 8);
            } else {
                g.drawLine(x, y, x + SAMPLE, y);
            }
            g.setColor(ChartPlot.INK);
            g.drawString(entry.label, x + SAMPLE + GAP, y + text.getAscent() / 2 - 2);
        }
    }
}
