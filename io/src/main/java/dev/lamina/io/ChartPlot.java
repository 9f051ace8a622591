package dev.lamina.io;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The plot area around the series: ticks, grid, bands and shading below them; dashed curves and labels above. */
final class ChartPlot {
    static final Color INK = new Color(0x24292F);
    private static final Color FRAME = new Color(0x9AA1A9);
    private static final Color GRID = new Color(0xE8EAED);
    private static final Color SHADE = new Color(90, 90, 90, 26);
    private static final Color MARK = new Color(0x6E7781);
    private static final int BAND_ALPHA = 52;
    private static final int GAP = 8;

    /** A path in the unit square. It is filled if it has no stroke. */
    private record Layer(Shape path, Color colour, @Nullable BasicStroke stroke) {}

    private final List<Layer> bands = new ArrayList<>();
    private final List<Layer> lines = new ArrayList<>();
    private final List<Chart.Mark> marks;
    private final ChartScale horizontal;
    private final ChartScale vertical;
    private final FontMetrics text;
    private final List<ChartScale.Tick> yTicks;

    ChartPlot(List<Chart.Mark> marks, ChartScale horizontal, ChartScale vertical, FontMetrics text, int height) {

        this.marks = marks;
        this.horizontal = horizontal;
        this.vertical = vertical;
        this.text = text;
        this.yTicks = vertical.ticks(height / 60);
    }

    /** The width that the vertical axis's labels need. Most fit the minimum, which keeps stacked panels in line. */
    int tickRoom() {
        return Math.max(widest(yTicks), 52) + 2 * GAP;
    }

    private int widest(List<ChartScale.Tick> ticks) {
        int widest = 0;
        for (ChartScale.Tick tick : ticks) {
            widest = Math.max(widest, text.stringWidth(tick.label()));
        }
        return widest;
    }

    ChartTrace trace(Series series, int side) {
        return ChartTrace.of(series, side, horizontal, vertical);
    }

    void addLine(ChartTrace trace, Color colour, BasicStroke stroke) {
        double[] x = trace.x();
        double[] y = trace.y();
        Path2D path = new Path2D.Double();
        for (int k = 0; k + 1 < x.length; k = extend(path, x, y, k) + 1) {
            path.moveTo(x[k], Double.isNaN(y[k]) ? 0 : y[k]);
        }
        lines.add(new Layer(path, colour, stroke));
    }

    /** Continues a path from point k to the next gap, whose index it returns. */
    private static int extend(Path2D path, double[] x, double[] y, int k) {
        for (; !Double.isNaN(y[k]); k++) {
            path.lineTo(x[k], y[k]);
        }
        return k;
    }

    void addBand(Series series, Color colour) {
        if (series.band == null) {
            return;
        }
        ChartTrace lower = trace(series, -1);
        ChartTrace upper = trace(series, 1);
        double[] lowX = lower.x();
        double[] lowY = lower.y();
        double[] topX = upper.x();
        double[] topY = upper.y();
        Path2D path = new Path2D.Double();
        if (series.shape == Series.Shape.MARKERS) {
            for (int k = 0; k < lowX.length; k++) {
                if (!Double.isNaN(lowY[k])) {
                    path.moveTo(lowX[k], lowY[k]);
                    path.lineTo(topX[k], topY[k]);
                }
            }
            bands.add(new Layer(path, colour, new BasicStroke(1.4f)));
            return;
        }
        // The two edges have the same gaps, so each stretch is closed along the lower edge backwards.
        for (int top = 0, low = 0; top < topX.length; top++, low++) {
            if (!Double.isNaN(topY[top])) {
                path.moveTo(topX[top], topY[top]);
                top = extend(path, topX, topY, top);
                int start = low;
                while (!Double.isNaN(lowY[low])) {
                    low++;
                }
                for (int k = low - 1; k >= start; k--) {
                    path.lineTo(lowX[k], lowY[k]);
                }
                path.closePath();
            }
        }
        bands.add(new Layer(path, new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), BAND_ALPHA), null));
    }

    void paintBelowSeries(Graphics2D g, Rectangle2D plot) {
        paintTicks(g, plot);
        for (Chart.Mark mark : marks) {
            if (isInView(mark)) {
                int from = screenX(mark.from(), plot);
                int to = screenX(mark.to(), plot);
                g.setColor(to > from ? SHADE : MARK);
                g.fillRect(from, (int) plot.getY(), Math.max(1, to - from), (int) plot.getHeight());
            }
        }
        paintLayers(g, plot, bands);
    }

    void paintAboveSeries(Graphics2D g, Rectangle2D plot) {
        paintLayers(g, plot, lines);
        paintLabels(g, plot);
        g.setColor(FRAME);
        g.drawRect((int) plot.getX(), (int) plot.getY(), (int) plot.getWidth(), (int) plot.getHeight());
    }

    private boolean isInView(Chart.Mark mark) {
        return horizontal.edge(mark.to()) >= 0 && horizontal.edge(mark.from()) <= 1;
    }

    private int screenX(double value, Rectangle2D plot) {
        return (int) Math.round(plot.getX() + Math.max(0, Math.min(1, horizontal.edge(value))) * plot.getWidth());
    }

    private static void paintLayers(Graphics2D graphics, Rectangle2D plot, List<Layer> layers) {
        Graphics2D g = (Graphics2D) graphics.create();
        g.clip(plot);
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        AffineTransform toScreen =
                new AffineTransform(plot.getWidth(), 0, 0, -plot.getHeight(), plot.getX(), plot.getMaxY());
        for (Layer layer : layers) {
            g.setColor(layer.colour);
            if (layer.stroke == null) {
                g.fill(toScreen.createTransformedShape(layer.path));
            } else {
                g.setStroke(layer.stroke);
                g.draw(toScreen.createTransformedShape(layer.path));
            }
        }
        g.dispose();
    }

    private void paintTicks(Graphics2D g, Rectangle2D plot) {
        int left = (int) plot.getX();
        int bottom = (int) plot.getMaxY();

        List<ChartScale.Tick> xTicks = horizontal.ticks(12);
        xTicks = horizontal.ticks(Math.max(3, Math.min(12, (int) plot.getWidth() / (widest(xTicks) + 5 * GAP))));
        for (ChartScale.Tick tick : xTicks) {
            int x = (int) Math.round(plot.getX() + tick.position() * plot.getWidth());
            int width = text.stringWidth(tick.label());
            g.setColor(GRID);
            g.fillRect(x, (int) plot.getY(), 1, (int) plot.getHeight());
            g.setColor(INK);
            int start = Math.min(x - width / 2, (int) plot.getMaxX() + 2 * GAP - width);
            g.drawString(tick.label(), start, bottom + GAP + text.getAscent());
        }
        for (ChartScale.Tick tick : yTicks) {
            int y = (int) Math.round(plot.getMaxY() - tick.position() * plot.getHeight());
            g.setColor(GRID);
            g.fillRect(left, y, (int) plot.getWidth(), 1);
            g.setColor(INK);
            g.drawString(tick.label(), left - GAP - text.stringWidth(tick.label()), y + text.getAscent() / 2 - 1);
        }
    }

    private void paintLabels(Graphics2D g, Rectangle2D plot) {
        List<Rectangle2D> labels = new ArrayList<>();
        int top = (int) plot.getY();
        for (Chart.Mark mark : marks) {
            int from = screenX(mark.from(), plot);
            String label = ChartPainter.fit(mark.label(), text, (int) plot.getWidth() / 2 - 4 * GAP);
            int width = text.stringWidth(label);
            int x = from + GAP + width < plot.getMaxX() ? from + GAP : from - GAP - width;
            Rectangle2D box = new Rectangle2D.Double(x - 3, top + GAP, width + 6, text.getHeight());
            for (Rectangle2D other : labels) {
                if (other.intersects(box)) {
                    box.setRect(box.getX(), other.getMaxY() + 2, box.getWidth(), box.getHeight());
                }
            }
            if (width > 0 && isInView(mark)) {
                labels.add(box);
                g.setColor(new Color(255, 255, 255, 200));
                g.fill(box);
                g.setColor(MARK.darker());
                g.drawString(label, x, (int) box.getY() + text.getAscent());
            }
        }
    }
}
