package dev.lamina.io;

import dev.lamina.io.internal.Png;
import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws a chart with XChart, which lays out each panel and draws its frame, titles and series. It is given points in
 * the unit square, so that scales and ticks are {@link ChartScale}'s, and {@link ChartOverlay} adds what it lacks.
 */
final class ChartPainter {
    private static final int WIDTH = 1200;
    private static final int SINGLE_HEIGHT = 680;
    private static final int PANEL_HEIGHT = 460;
    private static final int PADDING = 18;

    /** The height, beyond the padding, of the horizontal axis's ticks and label. */
    private static final int X_AXIS_ROOM = 44;
    /** Hues that stay apart for readers with the common kinds of colour blindness. */
    private static final int[] PALETTE = {0x0B62A4, 0xD55E00, 0x009E73, 0xB5559B, 0xE69F00, 0x56B4E9, 0x6B4C2A};

    private static final float[][] DASHES = {{8, 5}, {2, 4}, {12, 4, 2, 4}};

    private ChartPainter() {}

    static byte[] png(Chart chart) throws IOException {
        List<Chart> panels = new ArrayList<>(chart.below);
        panels.add(0, chart);
        int height = panels.size() == 1 ? SINGLE_HEIGHT : PANEL_HEIGHT;
        BufferedImage image = new BufferedImage(WIDTH, height * panels.size(), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = open(image);
        try {
            for (Chart panel : panels) {
                paint(panel, g, height);
                g.translate(0, height);
            }
        } finally {
            g.dispose();
        }
        return Png.encode(image);
    }

    /** The JDK reports a missing display or missing fonts with errors of many kinds, so both are tried here first. */
    private static Graphics2D open(BufferedImage image) throws IOException {
        try {
            Graphics2D g = image.createGraphics();
            g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            g.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 15));
            if (g.getFontMetrics().charWidth('0') <= 0) {
                throw new IllegalStateException("the font has no digits");
            }
            return g;
        } catch (AWTError e) {
            throw new IOException(
                    "cannot draw a chart: the display cannot be reached; unset DISPLAY, or run Java with"
                            + " -Djava.awt.headless=true",
                    e);
        } catch (RuntimeException | Error e) {
            if (e instanceof OutOfMemoryError memory) {
                throw memory;
            }
            throw new IOException(
                    "cannot draw a chart: this machine has no usable fonts; install fontconfig and a font such as"
                            + " DejaVu Sans",
                    e);
        }
    }

    private static void paint(Chart panel, Graphics2D g, int height) {
        ChartScale horizontal = ChartScale.horizontal(panel);
        FontMetrics text = g.getFontMetrics();
        ChartOverlay overlay =
                new ChartOverlay(panel.marks, horizontal, ChartScale.vertical(panel, horizontal), text, height);
        XYChart chart = new XYChart(WIDTH, height);
        style(chart.getStyler(), text.getFont());
        chart.getStyler().setAxisTitlePadding(overlay.tickRoom());
        chart.setTitle(fit(panel.title, g.getFontMetrics(chart.getStyler().getChartTitleFont()), WIDTH - 200));
        // Without a title XChart leaves no room for the ticks, and a lone no-break space draws nothing.
        chart.setYAxisTitle(fit(panel.y.label(), text, height - 150).concat("\u00A0"));
        ChartLegend legend = new ChartLegend(text, WIDTH - 140);
        addSeries(panel.series, chart, overlay, legend);
        chart.addAnnotation(overlay);

        int axisBottom = height - legend.height() - PADDING / 2;
        Graphics2D own = (Graphics2D) g.create();
        own.setColor(Color.WHITE);
        own.fillRect(0, 0, WIDTH, height);
        chart.paint((Graphics2D) own.create(), WIDTH, axisBottom - X_AXIS_ROOM);
        int centre = (int) chart.getScreenXFromChart(0.5);
        String label = fit(panel.x.label(), text, WIDTH / 2);
        own.setColor(ChartOverlay.INK);
        own.drawString(label, centre - text.stringWidth(label) / 2, axisBottom - 10);
        own.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        legend.paint(own, centre, axisBottom);
        own.dispose();
    }

    private static void addSeries(List<Series> all, XYChart chart, ChartOverlay overlay, ChartLegend legend) {
        List<Color> colours = colours(all);
        List<BasicStroke> strokes = new ArrayList<>();
        int dashed = 0;
        for (int k = 0; k < all.size(); k++) {
            strokes.add(stroke(all.get(k).role, DASHES[dashed % DASHES.length]));
            dashed += all.get(k).role == Series.Role.REFERENCE ? 1 : 0;
            legend.add(all.get(k), colours.get(k), strokes.get(k));
        }
        // XChart needs at least one series, and layers them in the order given.
        chart.addSeries("none", new double[] {0}, new double[] {Double.NaN});
        for (Series.Role role : Series.Role.values()) {
            for (int k = 0; k < all.size(); k++) {
                if (all.get(k).role == role) {
                    add(chart, overlay, all.get(k), colours.get(k), strokes.get(k));
                }
            }
        }
    }

    private static void add(XYChart chart, ChartOverlay overlay, Series series, Color colour, BasicStroke stroke) {
        ChartTrace trace = overlay.trace(series, 0);
        boolean markers = series.shape == Series.Shape.MARKERS;
        overlay.addBand(series, colour);
        if (!markers && stroke.getDashArray() != null) {
            // XChart restarts the dashes at every point, which would make a smooth curve look solid.
            overlay.addLine(trace, colour, stroke);
            return;
        }
        XYSeries drawn = chart.addSeries(Integer.toString(chart.getSeriesMap().size()), trace.x(), trace.y());
        drawn.setXYSeriesRenderStyle(
                markers ? XYSeries.XYSeriesRenderStyle.Scatter : XYSeries.XYSeriesRenderStyle.Line);
        drawn.setMarker(markers ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE).setMarkerColor(colour);
        drawn.setLineColor(colour).setLineStyle(stroke);
        if (markers && trace.x().length > 100) {
            chart.getStyler().setMarkerSize(4);
        }
    }
    /** Main series take the first colours. */
    private static List<Color> colours(List<Series> all) {
        int main = 0;
        int secondary = 0;
        for (Series series : all) {
            secondary += series.role == Series.Role.MAIN ? 1 : 0;
        }
        List<Color> colours = new ArrayList<>();
        for (Series series : all) {
            colours.add(new Color(
                    switch (series.role) {
                        case MAIN -> PALETTE[main++ % PALETTE.length];
                        case SECONDARY -> PALETTE[secondary++ % PALETTE.length];
                        case BACKGROUND -> 0xB4B9C0;
                        case UNTRUSTED -> 0xE0A088;
                        case REFERENCE -> 0x24292F;
                    }));
        }
        return colours;
    }

    private static BasicStroke stroke(Series.Role role, float[] dashes) {
        return role == Series.Role.REFERENCE
                ? new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0)
                : new BasicStroke(
                        role == Series.Role.MAIN ? 2.3f : 1.6f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    private static void style(XYStyler style, Font font) {
        style.setChartBackgroundColor(Color.WHITE)
                .setChartFontColor(ChartOverlay.INK)
                .setChartPadding(PADDING)
                .setChartTitleFont(font.deriveFont(19f))
                .setChartTitlePadding(10)
                .setPlotBorderColor(ChartOverlay.FRAME)
                .setPlotContentSize(1)
                .setLegendVisible(false)
                .setMarkerSize(8);
        style.setAxisTicksVisible(false).setPlotGridLinesVisible(false).setAxisTitleFont(font);
        style.setXAxisTitleVisible(false).setPlotMargin(0);
        style.setXAxisMin(0.0).setXAxisMax(1.0).setYAxisMin(0.0).setYAxisMax(1.0);
    }

    /** The text on one line, cut to a width in pixels. */
    static String fit(String text, FontMetrics metrics, int width) {
        StringBuilder line = new StringBuilder();
        int used = 0;
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = Character.isISOControl(text.codePointAt(i)) ? ' ' : text.codePointAt(i);
            used += Math.max(1, metrics.charWidth(c));
            if (used > width) {
                return line.append('…').toString();
            }
            line.appendCodePoint(c);
        }
        return line.toString().strip();
    }
}
